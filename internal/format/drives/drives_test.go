package drives

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/rescueroute/rescueroute/internal/fault"
)

var beijing = time.FixedZone("", 8*3600)

func read(t *testing.T, content string) (*Records, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "drives")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(t.Context(), []string{path}, Options{Zone: beijing})
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	w.Close()
	return packed.String()
}

func TestSpellingsOfATime(t *testing.T) {
	for _, text := range []string{
		"2027-01-15 20:05:30", "2027-01-15T20:05:30", "2027/1/15 20:05:30", "2027-01-15 20:05:30.000", "20270115200530",
		"2027-01-15T12:05:30Z", "2027-01-15 13:05:30+01", "2027-01-15 12:05:30 UTC", "20270115T120530Z",
		"15.01.2027 20:05:30", "15/01/27 20:05:30", "15-Jan-2027 20:05:30", "Fri, January 15, 2027 8:05:30 pm",
		"2027年1月15日 20时05分30秒", "2027/1/15 下午 8:05:30", "２０２７－０１－１５　２０：０５：３０",
		"1800014730", "1800014730000", "46402.837152778",
	} {
		c := clock{zone: beijing}
		if got, err := c.parse(text); err != nil || got.Format(time.RFC3339) != "2027-01-15T20:05:30+08:00" {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"2027-01-15", "20:05:30", "2027-02-30 10:00", "2027-01-15 25:00", "soon", "330", "NaN"} {
		if got, err := new(clock).parse(text); err == nil {
			t.Errorf("%s: got %v", text, got)
		}
	}
	if got, _ := new(clock).parse("2027-01-15T20:05:30-03:00"); got.Hour() != 20 {
		t.Errorf("with no zone given, an offset's own hour 20 became %d", got.Hour())
	}
}

func TestFormsOfALog(t *testing.T) {
	const plain = "from_lon,from_lat,to_lon,to_lat,start,seconds\n1.5,42.5,1.6,42.6,2027-01-15 23:58:00,270\n"
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(plain)
	gbk, _ := simplifiedchinese.GBK.NewEncoder().String(
		"出车记录\n起点经度,起点纬度,终点经度,终点纬度,出发时间,到达时间\n1.5,42.5,1.6,42.6,2027/1/15 23:58,2027/1/16 0:02:30\n")
	for name, content := range map[string]string{
		"plain": plain, "gzip": gzipped(plain), "UTF-16": utf16, "GBK": gbk,
		"a date column": "Date;Start;End;From Lon;From Lat;To Lon;To Lat\n15.01.2027;23:58:00;00:02:30;1,5;42,5;1,6;42,6\n",
		"minutes":       strings.NewReplacer("seconds", "minutes", "270", "4.5").Replace(plain),
		"a duration":    strings.Replace(plain, "270", "0:04:30", 1),
		"month first":   strings.Replace(plain, "2027-01-15 23:58:00", "1/15/2027 11:58 PM", 1),
	} {
		r, err := read(t, content)
		if err != nil || len(r.Log) != 1 {
			t.Fatalf("%s: got %+v, %v", name, r, err)
		}
		if got := r.Log[0]; got.From != (orb.Point{1.5, 42.5}) || got.To != (orb.Point{1.6, 42.6}) || got.Seconds != 270 ||
			got.Start.Format(time.DateTime) != "2027-01-15 23:58:00" {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

const gpx = `<?xml version="1.0" encoding="ISO-8859-1"?>
<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lon="9" lat="9"><time>2027-01-02T00:00:00Z</time></wpt>
<trk><name>Cami` + "\xF3" + `</name><trkseg><trkpt lon="1.5" lat="42.5"><time>2027-01-02T00:00:00Z</time></trkpt><trkpt lon="1.5" lat="42.5"/></trkseg>
<trkseg><trkpt lon="1.6" lat="42.6"><ele>900</ele><time>2027-01-13T00:00:00Z</time></trkpt></trkseg></trk>
<trk><trkseg><trkpt lon="1.7" lat="42.7"><time>2027-01-02T00:00:00Z</time></trkpt></trkseg></trk></gpx>`

func TestFormsOfTracks(t *testing.T) {
	// Only the last row shows that the month comes first.
	const table = "track,time,lon,lat\na,01/02/2027 08:00,1.5,42.5\nb,01/02/2027 08:00,1.7,42.7\na,01/02/2027 08:01,0,0\na,01/13/2027 08:00,1.6,42.6\n"
	for name, content := range map[string]string{"GPX": gpx, "gzipped GPX": gzipped(gpx), "table": table} {
		r, err := read(t, content)
		if err != nil || len(r.Tracks) != 2 || len(r.Tracks[0]) != 2 || r.Incomplete != 1 || len(r.Notes) != 0 {
			t.Fatalf("%s: got %+v, %v", name, r, err)
		}
		if a := r.Tracks[0]; a[0].Time.Format(time.DateTime) != "2027-01-02 08:00:00" || a[1].Location != (orb.Point{1.6, 42.6}) {
			t.Errorf("%s: got %v", name, a)
		}
	}
}

func TestBadFilesAreRefusedWithThePlace(t *testing.T) {
	const header, row = "track,time,lon,lat\n", "a,2027-01-15 08:00:00,1.5,42.5\n"
	for content, want := range map[string]string{
		header + row + "a,soon,1.5,42.5\n":           `row 3: time: "soon" is not a date with a time`,
		header + "a,2027-01-15 08:00:00,28,115\n":    "row 2: the drives' longitudes and latitudes look swapped",
		"from_lon,from_lat,to_lon,to_lat\n1,2,3,4\n": "has no column for start, seconds",
		header + "a,,1.5,42.5\n":                     "has no trip or track point",
		gzipped(header + row)[:40]:                   "gzip file that is damaged",
		gpx[:len(gpx)-30]:                            "line 5: is GPX that is damaged",
		strings.Replace(gpx, `"42.7"`, `"north"`, 1): "line 5",
		"<kml/>": "not GPX",
	} {
		if _, err := read(t, content); !fault.IsInput(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	r, err := read(t, header+strings.Repeat(row, 100)+"a,soon,1.5,42.5\n")
	if err != nil || r.Unreadable != 1 || len(r.Notes) != 1 || !strings.Contains(r.Notes[0].String(), "row 102") {
		t.Errorf("one bad row in a hundred: got %+v, %v", r, err)
	}
}
