package present

import (
	"testing"

	"github.com/paulmach/orb"
)

func TestOrderClockRoundsAgainstTheRescue(t *testing.T) {
	for date, want := range map[string]string{
		"":                          "after 15 min, 11–20 min",
		"2027-01-15":                "after 15 min, 11–20 min",
		"2027-01-15T08:09":          "at 08:24, 08:20–08:29",
		"2027-01-15 08:09:50":       "at 08:25, 08:21–08:29",
		"2027-01-15T23:50:00+08:00": "at 00:05 (+1 d), 00:01–00:10",
	} {
		c := clockOf(date)
		if got := c.arrival(14.3).String() + ", " + c.span(11.9, 19.1).String(); got != want {
			t.Errorf("from %q: got %q, want %q", date, got, want)
		}
	}
}

func TestOnlyChinaGetsGCJ02Unasked(t *testing.T) {
	for want, towns := range map[int]map[string]orb.Point{
		2: {"Hefei": {117.2, 31.8}, "Lhasa": {91.1, 29.7}, "Kashgar": {76, 39.5}, "Mohe": {122.5, 53}, "Sanya": {109.5, 18.3}, "Ruili": {97.9, 24}, "Fuzhou": {119.3, 26.1}},
		1: {"Andorra": {1.5, 42.5}, "Seoul": {127, 37.6}, "Hanoi": {105.8, 21}, "Kathmandu": {85.3, 27.7}, "Delhi": {77.2, 28.6}, "Ulaanbaatar": {106.9, 47.9}},
	} {
		for name, at := range towns {
			if got := len(datumsFor(at, Datum{})); got != want {
				t.Errorf("%s has %d datums, want %d", name, got, want)
			}
		}
	}
}
