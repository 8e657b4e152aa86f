package schedule

import (
	"strings"
	"testing"
	"time"
)

func TestSchedulesHoldWhenTheySay(t *testing.T) {
	// 2027-01-04 is a Monday.
	for _, c := range []struct{ texts, in, out string }{
		{"24/7|00:00-24:00|Mo-Su", "2027-01-04T00:00 2027-01-10T23:59", ""},
		{"Nov-Apr|November to April|(nov. – apr.)|01.11.-30.04.|Nov 1st-Apr 30th|1 Nov - 30 Apr|Nov,Dec,Jan-Apr|Nov-Dec; Jan-Apr",
			"2026-11-01T00:00 2027-01-15T08:00 2027-04-30T23:59", "2026-10-31T23:59 2027-05-01T00:00"},
		{"May 01-15", "2027-05-15T12:00", "2027-05-16T00:00 2027-04-30T12:00"},
		{"2026 Dec 20-2027 Jan 10|2026 Dec 20-Jan 10|2026-12-20 - 2027-01-10|20.12.2026-10.01.2027|20 Dec 2026-10 Jan 2027|Dec 20-Jan 10 2027",
			"2026-12-20T00:00 2027-01-10T23:00", "2027-12-25T00:00 2026-01-05T00:00 2027-01-11T00:00"},
		{"2026-2027", "2026-01-01T00:00 2027-12-31T23:59", "2028-01-01T00:00"},
		{"2027 Mar 05+", "2027-03-05T00:00 2040-01-01T00:00", "2027-03-04T23:59"},
		{"Mo-Fr 07:00-19:00|Mon-Fri 7-19|Monday-Friday: 7am-7pm|Mo-Fr 0700-1900|mo-fr 7.00-19.00|07:00-19:00 Mo-Fr|Mo-Fr 7h-19h|Mo-Fr 07:00-19:00; PH off|07:00-19:00; Sa,Su off",
			"2027-01-04T07:00 2027-01-08T18:59", "2027-01-04T19:00 2027-01-04T06:59 2027-01-09T12:00"},
		{"Fr 22:00-06:00|Fr 22:00-30:00|Fr 2200-0600", "2027-01-08T22:00 2027-01-09T05:59", "2027-01-08T05:00 2027-01-09T06:00 2027-01-09T23:00"},
		{"22:00-06:00; Su off", "2027-01-09T23:00 2027-01-11T23:00", "2027-01-10T03:00 2027-01-10T23:00 2027-01-11T03:00"},
		{"Sa-Mo|Tu-Fr off", "2027-01-09T12:00 2027-01-10T12:00 2027-01-11T12:00", "2027-01-12T12:00"},
		{"07:00-09:00,16:00-18:00|07:00-09:00; 16:00-18:00|07:00-18:00; 09:00-16:00 off", "2027-01-04T08:00 2027-01-04T17:00", "2027-01-04T12:00"},
		{"Mo-Fr 08:00-12:00; We 14:00-16:00", "2027-01-05T09:00 2027-01-06T15:00", "2027-01-06T09:00"},
		{"Mo-Fr 08:00-12:00, We 14:00-16:00", "2027-01-06T09:00 2027-01-06T15:00", "2027-01-05T15:00"},
		{"Jun-Sep Su[1],Su[-1] 10:00-12:00", "2027-06-06T11:00 2027-06-27T11:00", "2027-06-13T11:00 2027-01-03T11:00"},
		{"Sa,Su AND Jun-Sep AND 10:00-18:00|10:00-18:00 and Sa,Su and Jun-Sep|Sa,Su Jun-Sep 10:00-18:00|Sa and Su AND Jun-Sep 10:00-18:00|Th-Su AND Sa-Mo AND Jun-Sep 10:00-18:00",
			"2027-06-05T12:00 2027-06-06T12:00", "2027-01-13T12:00 2027-01-09T12:00 2027-06-04T12:00 2027-06-07T12:00 2027-06-05T09:00"},
		{"07:00-09:00 and 16:00-18:00", "2027-01-04T08:00 2027-01-04T17:00", "2027-01-04T12:00"},
		{"Mo-Fr AND 7-9; Sa AND 10-12|Mo-Fr 7-9 and Sa 10-12|(Mo-Fr 7-9; Sa 10-12) AND Jan", "2027-01-04T08:00 2027-01-09T11:00", "2027-01-04T11:00 2027-01-09T08:00"},
		{"SH Mo-Fr 10:00-18:00|PH Mo,Tu|SH,PH Mo-Fr|Mo-Fr AND SH", "", "2027-01-04T12:00 2027-01-05T12:00"},
		{"SH,Mo-Fr|Mo-Fr; SH Mo-Fr off", "2027-01-04T12:00", "2027-01-09T12:00"},
		{"sunset-sunrise", "2027-01-04T23:00 2027-01-04T03:00", "2027-01-04T12:00"},
	} {
		for text := range strings.SplitSeq(c.texts, "|") {
			s, err := Parse(text)
			if err != nil {
				t.Error(err)
				continue
			}
			for times, want := range map[string]bool{c.in: true, c.out: false} {
				for _, clock := range strings.Fields(times) {
					at, err := time.ParseInLocation("2006-01-02T15:04", clock, time.FixedZone("", 8*3600))
					if err != nil || s.Contains(at) != want {
						t.Errorf("%q at %s: want %v (%v)", text, clock, want, err)
					}
				}
			}
		}
	}
}

func TestWhatIsNotATimeIsRefused(t *testing.T) {
	for _, text := range []string{"", "winter", "snow", `"when flooded"`, "weight>7.5", "Mo-", "Nov-", "Nov 45", "10:00", "10:75-11:00",
		"2027 Jan-2026 Jan", "Mo-Fr wet", "easter", "off"} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestEitherAlternativeIsEnough(t *testing.T) {
	s, err := Parse("Jan || Mo 10:00-12:00")
	january, february := time.Date(2027, 1, 4, 8, 0, 0, 0, time.UTC), time.Date(2027, 2, 1, 8, 0, 0, 0, time.UTC)
	if err != nil || !s.Contains(january) || s.Contains(february) || !s.Contains(february.Add(3*time.Hour)) {
		t.Errorf("wrong on a Monday morning (%v)", err)
	}
}

func TestHolidaysAndTheSunAreVague(t *testing.T) {
	for text, want := range map[string]bool{"Su,PH": true, "dusk-dawn": true, "Su": false} {
		if s, err := Parse(text); err != nil || s.Vague() != want {
			t.Errorf("%q: vague is not %v (%v)", text, want, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("2026 Dec 20-Jan 10 Mo-Fr,Su[-1] 22:00-6am; PH off")
	f.Fuzz(func(t *testing.T, text string) {
		at := time.Date(2027, 1, 4, 23, 0, 0, 0, time.UTC)
		if s, err := Parse(text); s.Contains(at) && err != nil {
			t.Errorf("%q was refused, yet holds", text)
		}
	})
}
