package present

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// orderClock tells times from the scenario's date. Without one it counts minutes,
// since the hour at which a page is made says nothing of when the vehicles left.
type orderClock struct {
	known bool
	start time.Time // as the wall clock shows it
}

// clockOf takes a date that the solver has accepted. A day with no hour gives no clock.
func clockOf(date string) orderClock {
	var year, month, day, hour, minute, second int
	n, _ := fmt.Sscanf(strings.Replace(date, "T", " ", 1), "%d-%d-%d %d:%d:%d", &year, &month, &day, &hour, &minute, &second)
	return orderClock{known: n >= 5, start: time.Date(year, time.Month(month), day, hour, minute, second, 0, time.UTC)}
}

// stamp says when the clock starts, if that is known.
func (c orderClock) stamp(say func(string) notice.Message) notice.Message {
	if !c.known {
		return notice.Message{}
	}
	return say(c.start.Format("2006-01-02 15:04"))
}

// after tells the time some minutes after the start, rounded to a minute.
func (c orderClock) after(minutes float64, round func(float64) float64) notice.Message {
	if !c.known {
		return notice.OrderMinutes(round(minutes))
	}
	clock, days := c.read(minutes, round)
	if days > 0 {
		return notice.OrderDaysLater(clock, days)
	}
	return notice.Verbatim(clock)
}

// read returns what the clock shows some minutes after the start, and how many midnights have passed.
func (c orderClock) read(minutes float64, round func(float64) float64) (clock string, days int) {
	const minutesPerDay = 24 * 60
	total := int(round(float64(60*c.start.Hour()+c.start.Minute()) + float64(c.start.Second())/60 + minutes))
	return fmt.Sprintf("%02d:%02d", total%minutesPerDay/60, total%60), total / minutesPerDay
}

// span rounds outwards.
func (c orderClock) span(fromMin, toMin float64) notice.Message {
	if !c.known {
		return notice.OrderSpan(notice.Verbatim(fmt.Sprint(math.Floor(fromMin))), c.after(toMin, math.Ceil))
	}
	from, _ := c.read(fromMin, math.Floor)
	to, _ := c.read(toMin, math.Ceil)
	return notice.OrderSpan(notice.Verbatim(from), notice.Verbatim(to))
}

// arrival fits into a sentence. It rounds up, so that a late arrival never looks as if it were on time.
func (c orderClock) arrival(minutes float64) notice.Message {
	if c.known {
		return notice.OrderAtClock(c.after(minutes, math.Ceil))
	}
	return notice.OrderAfter(c.after(minutes, math.Ceil))
}

func (c orderClock) deadline(minutes float64) notice.Message {
	if c.known {
		return c.after(minutes, math.Floor)
	}
	return notice.OrderMinutes(minutes)
}

func (c orderClock) arrivalCell(t solver.Trip) page.Cell {
	turnoutMin := t.ArrivalMin - t.TimeMin
	cell := page.Cell{Text: c.after(t.ArrivalMin, math.Ceil), Note: c.span(turnoutMin+t.Range.P10Min, turnoutMin+t.Range.P90Min), Strong: true}
	if t.Late {
		cell.Text = notice.OrderAlso(notice.OrderIsLate(), cell.Text)
	}
	return cell
}
