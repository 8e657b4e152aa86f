package drives

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

const dateColumn = "calendar_date"

// columns has those of tracks and those of a log. Which of them a table has says what it is.
var columns = slices.Concat(
	[]table.Column{
		{Name: "track", Aliases: strings.Fields(
			"track_id trip trip_id track_name track_fid vehicle vehicle_id truck unit unit_id plate device device_id 轨迹 轨迹编号 车牌 车牌号 车牌号码 车辆 车辆编号")},
		{Name: "time", Aliases: strings.Fields("timestamp datetime gps_time location_time 时间 定位时间 GPS时间 采集时间 日期时间")},
		{Name: dateColumn, Aliases: strings.Fields("date day 日期")},
		{Name: "start", Aliases: strings.Fields("start_time started departure departed depart_time en_route 出发时间 出车时间 出动时间 开始时间")},
		{Name: "end", Aliases: strings.Fields("end_time ended arrival arrived arrival_time on_scene 到达时间 到场时间 结束时间")},
		{Name: "seconds", Units: strings.Fields("s sec 秒"), Aliases: strings.Fields("secs duration_s travel_time_s duration travel_time 秒数 用时 行驶时间")},
		{Name: "minutes", Units: strings.Fields("min 分 分钟"), Aliases: strings.Fields("duration_min travel_time_min time_min 用时分钟 行驶时间分钟 分钟")},
	},
	pointColumns("", ""),
	pointColumns("from_", "start_ origin_ 起点 出发"),
	pointColumns("to_", "end_ dest_ destination_ 终点 到达"),
)

// pointColumns returns the columns for a longitude and a latitude whose headings begin with a prefix, or with one of the others.
func pointColumns(prefix, others string) (pair []table.Column) {
	for _, names := range [][]string{strings.Fields("lon longitude lng long 经度 x"), strings.Fields("lat latitude 纬度 y")} {
		c := table.Column{Name: prefix + names[0], Units: strings.Fields("deg degrees wgs84 度")}
		for _, start := range append([]string{prefix}, strings.Fields(others)...) {
			for _, name := range names {
				if start+name != c.Name {
					c.Aliases = append(c.Aliases, start+name)
				}
			}
		}
		pair = append(pair, c)
	}
	return pair
}

func (f *file) readTable(source io.Reader) (err error) {
	var read func(table.Row) error
	f.Notes, err = table.EachRow(f.path, source, table.Options{Encoding: f.options.Encoding}, columns, func(row table.Row) (err error) {
		if read == nil {
			if read, err = f.readerFor(row); err != nil {
				return err
			}
		}
		return f.count(read(row))
	})
	return err
}

// readerFor returns the reader for the kind of table that a row belongs to.
func (f *file) readerFor(row table.Row) (func(table.Row) error, error) {
	// A need is met by any of its columns.
	read, needs := f.readFix, [][]string{{"time", dateColumn}, {"lon"}, {"lat"}}
	if slices.ContainsFunc([]string{"from_lon", "from_lat", "to_lon", "to_lat"}, row.Has) {
		read = f.readTrip
		needs = [][]string{{"from_lon"}, {"from_lat"}, {"to_lon"}, {"to_lat"}, {"start", "time", dateColumn}, {"seconds", "end", "minutes"}}
	}
	var missing []string
	for _, need := range needs {
		if !slices.ContainsFunc(need, row.Has) {
			missing = append(missing, need[0])
		}
	}
	if len(missing) > 0 {
		return nil, notice.DrivesLackColumns(missing)
	}
	return read, nil
}

func (f *file) readFix(row table.Row) error {
	at, err := f.timeIn(row, firstOf(row, "time", dateColumn))
	location, pointErr := f.pointIn(row, "lon", "lat")
	if err := cmp.Or(err, pointErr); err != nil {
		return err
	}
	f.addFix(row.Text("track"), solver.Fix{Time: at, Location: location})
	return nil
}

func (f *file) readTrip(row table.Row) error {
	start, err := f.timeIn(row, firstOf(row, "start", "time", dateColumn))
	from, fromErr := f.pointIn(row, "from_lon", "from_lat")
	to, toErr := f.pointIn(row, "to_lon", "to_lat")
	if err := cmp.Or(err, fromErr, toErr); err != nil {
		return err
	}
	seconds, err := f.secondsIn(row, start)
	if err != nil {
		return err
	}
	f.Log = append(f.Log, solver.LoggedTrip{From: from, To: to, Start: start, Seconds: seconds})
	return nil
}

// firstOf returns the first of some columns that the table has.
func firstOf(row table.Row, names ...string) string { return names[slices.IndexFunc(names, row.Has)] }

func (f *file) secondsIn(row table.Row, start time.Time) (float64, error) {
	if seconds, ok := parseDuration(row.Text("seconds")); ok {
		return seconds, nil
	}
	if seconds, ok, err := row.Float("seconds"); ok || err != nil {
		return seconds, err
	}
	if !row.Blank("end") {
		end, err := f.endIn(row, start)
		return end.Sub(start).Seconds(), err
	}
	if minutes, ok, err := row.Float("minutes"); ok || err != nil {
		return 60 * minutes, err
	}
	return 0, errIncomplete
}

// endIn reads the end of a trip. If that has no date, it is the first such time after the start.
func (f *file) endIn(row table.Row, start time.Time) (time.Time, error) {
	if !isTimeOfDay(row.Text("end")) {
		return f.timeIn(row, "end")
	}
	end, err := f.parseTime(row, "end", start.Format(time.DateOnly)+" "+row.Text("end"))
	end = time.Date(end.Year(), end.Month(), end.Day(), end.Hour(), end.Minute(), end.Second(), end.Nanosecond(), start.Location())
	if end.Before(start) {
		end = end.AddDate(0, 0, 1)
	}
	return end, err
}

func (f *file) timeIn(row table.Row, column string) (time.Time, error) {
	text := row.Text(column)
	if row.Blank(column) {
		return time.Time{}, errIncomplete
	}
	if row.Has(dateColumn) && isTimeOfDay(text) {
		text = row.Text(dateColumn) + " " + text
	}
	return f.parseTime(row, column, text)
}

func (f *file) parseTime(row table.Row, column, text string) (time.Time, error) {
	t, err := f.clock.parse(text)
	if err != nil {
		return t, row.Fault(column, err)
	}
	return t, nil
}

func (f *file) pointIn(row table.Row, lonColumn, latColumn string) (orb.Point, error) {
	lon, hasLon, lonErr := row.Degrees(lonColumn, 0)
	lat, hasLat, latErr := row.Degrees(latColumn, 1)
	if err := cmp.Or(lonErr, latErr); err != nil || !hasLon || !hasLat {
		return orb.Point{}, cmp.Or(err, errIncomplete)
	}
	p, err := f.position(orb.Point{lon, lat})
	if err != nil {
		return p, row.Fault("", err)
	}
	return p, nil
}
