package drives

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zones under these names

	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// ParseZone reads a time zone: a name such as Asia/Shanghai, or an offset such as +08:00.
func ParseZone(name string) (*time.Location, error) {
	if seconds, ok := parseOffset(name); ok {
		return time.FixedZone(name, seconds), nil
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		return nil, notice.NotATimeZone(name)
	}
	return zone, nil
}

const offsetForm = `(?:UTC|GMT)? ?([-+])(\d\d?):?(\d\d)?`

var offsetPattern = regexp.MustCompile(`^` + offsetForm + `$`)

func parseOffset(text string) (seconds int, ok bool) {
	m := offsetPattern.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	seconds = 3600*whole(m[2]) + 60*whole(m[3])
	if m[1] == "-" {
		return -seconds, seconds <= 12*3600
	}
	return seconds, seconds <= 14*3600
}

// clock reads the times of one file, and gives each the clock that the driver saw.
type clock struct {
	zone       *time.Location // as in Options
	monthFirst bool           // in a date such as 01/02/2027

	orderNeeded, orderShown bool // some date had its year last; some such date could be read in only one way
	sawUTC                  bool
}

// errMonthFirst asks for the file to be read again, since a date has shown that the month comes first.
var errMonthFirst = errors.New("the month comes first")

func (c *clock) assumptions() (notes []notice.Message) {
	if c.orderNeeded && !c.orderShown {
		notes = append(notes, notice.DayFirstAssumed())
	}
	if c.sawUTC && c.zone == nil {
		notes = append(notes, notice.ComputersZoneAssumed(time.Now().Format("-07:00")))
	}
	return notes
}

func (c *clock) local() *time.Location { return cmp.Or(c.zone, time.Local) }

func (c *clock) parse(text string) (time.Time, error) {
	// Most files use one of these two, and the general way is much slower.
	if len(text) == len(time.DateTime) {
		if t, err := time.ParseInLocation(time.DateTime, strings.Replace(text, "T", " ", 1), c.local()); err == nil {
			return t, nil
		}
	}
	if t, err := time.Parse(time.RFC3339, text); err == nil {
		return c.fromOffset(t), nil
	}
	if t, ok := c.parseNumber(text); ok {
		return t, nil
	}
	return c.parseWritten(text)
}

// fromOffset takes a time that states its offset.
func (c *clock) fromOffset(t time.Time) time.Time {
	if _, offset := t.Zone(); offset != 0 && c.zone == nil {
		return t
	}
	c.sawUTC = true
	return t.In(c.local())
}

// parseNumber reads the time as one number. The ranges for the years 1990 to 2100 do not overlap.
func (c *clock) parseNumber(text string) (time.Time, bool) {
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case err != nil:
	case x >= 32_874 && x < 73_051: // a spreadsheet's days
		return time.Date(1899, 12, 30+int(x), 0, 0, int(math.Round(86_400*(x-math.Floor(x)))), 0, c.local()), true
	case x >= 631e6 && x < 4103e6: // Unix seconds
		return c.fromOffset(time.UnixMilli(int64(math.Round(1000 * x))).UTC()), true
	case x >= 631e9 && x < 4103e9: // Unix milliseconds
		return c.fromOffset(time.UnixMilli(int64(x)).UTC()), true
	}
	return time.Time{}, false
}

const timeForm = `(上午|下午)? ?(\d\d?):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))? ?(AM|PM)?`

var (
	timeOfDay   = regexp.MustCompile(`^` + timeForm + `$`)
	dateAndTime = regexp.MustCompile(`^(.+?)(?:,? +|T|_)` + timeForm + ` ?(Z|UTC|GMT|` + offsetForm + `)?$`)
	compact     = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)[T _]?(\d\d):?(\d\d):?(\d\d)`)
	dateField   = regexp.MustCompile(`\d+|[A-Z]+`)
	duration    = regexp.MustCompile(`^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$`)

	chineseUnits = strings.NewReplacer("年", "-", "月", "-", "日", " ", "时", ":", "点", ":", "分", ":", "秒", "", "\u202F", " ")
)

// plainTime writes a time in ASCII capitals, apart from the Chinese words for the halves of the day.
func plainTime(text string) string {
	text = strings.TrimSuffix(chineseUnits.Replace(strings.ToUpper(width.Fold.String(text))), ":")
	return compact.ReplaceAllString(text, "$1-$2-$3 $4:$5:$6")
}

func isTimeOfDay(text string) bool { return timeOfDay.MatchString(plainTime(text)) }

// parseDuration reads hours, minutes and seconds, as in 0:04:30.
func parseDuration(text string) (seconds float64, ok bool) {
	m := duration.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	return 3600*decimal(m[1]) + 60*decimal(m[2]) + decimal(m[3]), true
}

func (c *clock) parseWritten(text string) (time.Time, error) {
	m := dateAndTime.FindStringSubmatch(plainTime(text))
	if m == nil {
		return time.Time{}, notice.NotADateAndTime(text)
	}
	date, half, hour, minute, seconds, offset := m[1], m[2]+m[6], whole(m[3]), whole(m[4]), decimal(m[5]), m[7]
	year, month, day, err := c.parseDate(date)
	if err != nil {
		return time.Time{}, err
	}
	switch half {
	case "AM", "上午":
		hour %= 12
	case "PM", "下午":
		hour = hour%12 + 12
	}
	isDay := year >= 1970 && month >= 1 && month <= 12 && time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Day() == day
	if !isDay || hour > 24 || minute > 59 || seconds >= 61 {
		return time.Time{}, notice.NotADateAndTime(text)
	}
	in := func(zone *time.Location) time.Time {
		return time.Date(year, time.Month(month), day, hour, minute, 0, 0, zone).Add(time.Duration(seconds * float64(time.Second)))
	}
	if offset == "" {
		return in(c.local()), nil
	}
	east, _ := parseOffset(offset) // 0 for the names of UTC
	return c.fromOffset(in(time.FixedZone("", east))), nil
}

// parseDate returns zeros for what is no date.
func (c *clock) parseDate(text string) (year, month, day int, err error) {
	var numbers []int
	for _, field := range dateField.FindAllString(text, -1) {
		if named, err := time.Parse("Jan", field[:min(len(field), 3)]); err == nil {
			month = int(named.Month())
		} else if field[0] <= '9' { // other words are the day of the week
			numbers = append(numbers, whole(field))
		}
	}
	switch {
	case month != 0 && len(numbers) == 2 && numbers[0] > 31:
		return numbers[0], month, numbers[1], nil
	case month != 0 && len(numbers) == 2:
		return fullYear(numbers[1]), month, numbers[0], nil
	case month != 0 || len(numbers) != 3:
		return 0, 0, 0, nil
	case numbers[0] > 31:
		return numbers[0], numbers[1], numbers[2], nil
	}
	day, month = numbers[0], numbers[1]
	if c.monthFirst {
		day, month = month, day
	} else if month > 12 && day <= 12 && !c.orderShown {
		return 0, 0, 0, errMonthFirst
	}
	c.orderNeeded = true
	c.orderShown = c.orderShown || day > 12 || strings.Contains(text, ".") // nobody puts the month first with points
	return fullYear(numbers[2]), month, day, nil
}

func fullYear(year int) int {
	if year < 100 {
		return 2000 + year
	}
	return year
}

// whole and decimal read what a pattern has matched, which is 0 if it is empty.
func whole(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func decimal(digits string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	return x
}
