package table

import (
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// degreesMark returns the decimal mark of a coordinate. Degrees never reach a
// thousand, so 42.507 is in no doubt.
func degreesMark(s string) marks {
	fits := read(s).fits
	switch {
	case fits != point|comma:
		return fits
	case strings.Contains(s, ","):
		return comma
	}
	return point
}

// angle matches degrees, minutes and seconds, with a hemisphere before or after.
var angle = regexp.MustCompile(`^([NSEW]?) *([-+]?)([\d.,]+)` +
	`(?: *[°D:]? *|(?: *[°D:] *| +)([\d.,]+)(?: *'? *|(?: *[':] *| +)([\d.,]+) *(?:"|'')? *))([NSEW]?)$`)

var angleSigns = strings.NewReplacer(
	"º", "°", "˚", "°", "度", "°", "分", "'", "´", "'", "秒", `"`, "″", `"`, "”", `"`, "“", `"`,
	"东经", "E", "西经", "W", "北纬", "N", "南纬", "S")

// hemispheres has the letters that a longitude and a latitude may carry.
var hemispheres = [2]string{"EW", "NS"}

// parseDegrees reads a longitude (axis 0) or a latitude (axis 1), in decimal
// degrees or with minutes and seconds.
func parseDegrees(text string, axis int) (float64, error) {
	if isNothing(text) {
		return 0, notice.CellCoordinateMissing()
	}
	s := plain(text)
	if mark := degreesMark(s); mark != 0 {
		return read(s).with(mark), nil
	}
	m := angle.FindStringSubmatch(strings.ToUpper(angleSigns.Replace(s)))
	if m == nil {
		return 0, notice.CellNotACoordinate(text)
	}
	hemisphere, negative := m[1]+m[6], m[2] == "-"
	degrees, ok := sexagesimal(m[3:6])
	switch {
	case !ok || len(hemisphere) > 1:
		return 0, notice.CellNotACoordinate(text)
	case !strings.Contains(hemispheres[axis], hemisphere):
		return 0, notice.CellOnOtherAxis(text)
	case negative && hemisphere != "":
		return 0, notice.CellSignAndHemisphere(text)
	case negative || hemisphere == "W" || hemisphere == "S":
		return -degrees, nil
	}
	return degrees, nil
}

// sexagesimal adds up degrees, minutes and seconds, of which the last may be
// empty. Only the last one given may have a fraction.
func sexagesimal(parts []string) (degrees float64, ok bool) {
	perDegree, whole := 1.0, true
	for i, part := range parts {
		if part == "" {
			break
		}
		x, ok := parseWith(point, strings.Replace(part, ",", ".", 1))
		// 60 seconds is what rounding 59.96 leaves in many spreadsheets.
		if !ok || !whole || i == 1 && x >= 60 || i == 2 && x > 60 {
			return 0, false
		}
		degrees += x / perDegree
		perDegree, whole = perDegree*60, x == math.Trunc(x)
	}
	return degrees, true
}

var pairSeparator = regexp.MustCompile(` *[,;/、] *| +`)

// parsePair reads both coordinates from one text. The first axis is the one that comes first unless
// a hemisphere says otherwise, and told reports whether one does.
func parsePair(text string, firstAxis int) (p orb.Point, told bool, err error) {
	if isNothing(text) {
		return p, false, notice.CellCoordinateMissing()
	}
	s := strings.Trim(plain(text), "()[] ")
	cuts := pairSeparator.FindAllStringIndex(s, 12)
	// Decimal commas and spaces may stand within a coordinate, but then they do so in both.
	if len(cuts)%2 == 0 {
		return p, false, notice.CellNotAPair(text)
	}
	middle := cuts[len(cuts)/2]
	halves := [2]string{s[:middle[0]], s[middle[1]:]}
	for _, first := range []int{firstAxis, 1 - firstAxis} {
		lon, lonErr := parseDegrees(halves[first], 0)
		lat, latErr := parseDegrees(halves[1-first], 1)
		if lonErr == nil && latErr == nil {
			_, otherWayErr := parseDegrees(halves[first], 1)
			return orb.Point{lon, lat}, otherWayErr != nil, nil
		}
	}
	return p, false, notice.CellNotAPair(text)
}
