// Package survey reads a table, keyed by OSM way, of what the map lacks or has wrong.
package survey

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Survey is a table that has been read and checked.
type Survey struct {
	Rows  []Row
	Notes []string // what was assumed in reading the file
}

// Row is what was surveyed on one way.
type Row struct {
	Way     int64
	Place   string // such as "row 7"
	changes []func(*roadmodel.Road)
}

// Apply returns the road as surveyed.
func (r *Row) Apply(road roadmodel.Road) roadmodel.Road {
	for _, change := range r.changes {
		change(&road)
	}
	return road
}

func column(name, aliases, units string, converts table.Conversions) table.Column {
	return table.Column{Name: name, Aliases: strings.Fields(aliases), Units: strings.Fields(units), Converts: converts}
}

const wayColumn = "osm_way"

var measures = []struct {
	table.Column
	least, most float64
	set         func(*roadmodel.Road, float32)
}{
	{column("flow_pcu_h", "flow traffic traffic_flow 交通量 流量", "pcu/h pcu/h/lane pcu/h/ln pcu/hr pcu/小时 pcu/h/车道", nil), 0, 3000,
		func(r *roadmodel.Road, v float32) { r.FlowPcuH = v }},
	{column("large_share_pct", "large_share share_large large_pct truck_share hgv_share 大型车比例", "%", table.ToPercent), 0, 100,
		func(r *roadmodel.Road, v float32) { r.LargeSharePct = max(v, 0.001) }}, // a Road's 0 is "not known"
	{column("pci", "pavement_condition_index 路面状况指数", "points 0-100 分", nil), 0, 100,
		func(r *roadmodel.Road, v float32) { r.PCI = max(v, 1) }}, // a Road's 0 is "not known"
	{column("radius_m", "radius min_radius curve_radius 半径 曲线半径", "m 米", table.ToMetres), 3, 100_000,
		func(r *roadmodel.Road, v float32) { r.RadiusM = v }},
	{column("grade_pct", "grade gradient slope incline 坡度 纵坡", "%", table.ToGradePct), -45, 45,
		func(r *roadmodel.Road, v float32) { r.GradePct = &v }},
	{column("width_m", "width road_width 宽度 路宽", "m 米", table.ToMetres), 0.5, 60,
		func(r *roadmodel.Road, v float32) { r.WidthM, r.WidthSource = v, roadmodel.WidthSurveyed }},
}

var limits = []table.Column{
	column("maxheight", "height_limit clearance 限高", "m 米", table.ToMetres),
	column("maxwidth", "width_limit 限宽", "m 米", table.ToMetres),
	column("maxlength", "length_limit 限长", "m 米", table.ToMetres),
	column("maxweight", "weight_limit 限重", "t 吨", table.ToTonnes),
	column("maxaxleload", "max_axle axle_limit axle_load 限轴重", "t 吨", table.ToTonnes),
	column("maxspeed", "speed_limit design_speed 限速 设计速度", "km/h kph", table.ToKmh),
}

// remarks are for people, and are passed over.
const remarks = "name ref highway note notes comment comments remark remarks source date fid objectid description folder wkt tessellate extrude visibility 序号 名称 备注"

func surveyColumns() []table.Column {
	all := []table.Column{column(wayColumn, "osm_way_id way_id way osm_id id", "", nil)}
	all[0].Required = true
	for _, m := range measures {
		all = append(all, m.Column)
	}
	return append(all, limits...)
}

// Read reads and checks the table at path. Encoding and columns are as in [table.Options].
func Read(path, encoding, columns string) (*Survey, error) {
	t, err := table.Read(path, table.Options{Encoding: encoding, Purpose: "survey", Columns: columns, ColumnsOption: "--survey-columns"})
	if err != nil {
		return nil, err
	}
	rows, err := knownRows(t)
	if err != nil {
		return nil, err
	}
	var s Survey
	seen := map[int64]table.Row{}
	for _, cells := range rows {
		row, err := readRow(cells)
		if err != nil {
			return nil, err
		}
		if first, twice := seen[row.Way]; twice {
			return nil, cells.Fault(wayColumn, notice.SurveyWayRepeated(row.Way, first.Place()))
		}
		seen[row.Way] = cells
		s.Rows = append(s.Rows, row)
	}
	s.Notes = notice.Wording{}.Texts(t.Notes)
	return &s, nil
}

// knownRows refuses a column that would be ignored: it may well hold a limit.
func knownRows(t *table.Table) ([]table.Row, error) {
	wanted := surveyColumns()
	var names []string
	for _, c := range wanted {
		names = append(names, c.Name)
	}
	for name := range strings.FieldsSeq(remarks) {
		wanted = append(wanted, table.Column{Name: name})
	}
	rows, err := t.Rows(wanted...)
	if err != nil {
		return nil, err
	}
	if len(t.IgnoredColumns) > 0 {
		return nil, fault.At(t.File, notice.TableHeader(), "", notice.SurveyUnknownColumns(t.IgnoredColumns, names))
	}
	if len(rows) == 0 {
		return nil, fault.InFile(t.File, notice.SurveyHasNoRows())
	}
	return rows, nil
}

func readRow(cells table.Row) (Row, error) {
	id, err := readWay(cells)
	if err != nil {
		return Row{}, err
	}
	row := Row{Way: id, Place: cells.Place().String()}
	for _, m := range measures {
		value, ok, err := cells.Float(m.Name)
		switch {
		case err != nil:
			return Row{}, err
		case !ok:
		case value < m.least || value > m.most:
			return Row{}, cells.Fault(m.Name, notice.SurveyOutOfRange(value, m.least, m.most))
		default:
			row.changes = append(row.changes, func(r *roadmodel.Road) { m.set(r, float32(value)) })
		}
	}
	for _, c := range limits {
		text, err := limitText(cells, c.Name)
		if err != nil {
			return Row{}, err
		}
		if text == "" {
			continue
		}
		value, ok := tagging.ParseLimit(c.Name, text)
		if !ok {
			return Row{}, cells.Fault(c.Name, notice.SurveyBadLimit(text, c.Units[0]))
		}
		tag := fmt.Sprintf("%s=%s (survey)", c.Name, text)
		row.changes = append(row.changes, func(r *roadmodel.Road) { tagging.Override(r, c.Name, value, tag) })
	}
	return row, nil
}

// limitText returns a cell as the value of an OSM tag, or "" if it gives no limit.
func limitText(cells table.Row, column string) (string, error) {
	text := cells.Text(column)
	value, isNumber, err := cells.Float(column)
	asTag, _ := tagging.ParseLimit(column, text)
	switch {
	case isNumber && strings.ContainsFunc(text, unicode.IsLetter) && math.Abs(float64(asTag)-value) < 0.001:
		return text, nil // so that a warning quotes "40 ft", as the sign does
	case isNumber: // the table knows its decimal mark, and the unit in its heading
		return strconv.FormatFloat(value, 'f', -1, 64), nil
	case strings.EqualFold(text, "none"):
		return text, nil
	case err == nil: // an empty cell or a dash
		return "", nil
	case strings.Trim(text, "0123456789., ") == "": // an ambiguous number, such as 3,500
		return "", err
	}
	return text, nil // it may have a unit that only tags use, such as 12'6"
}

func readWay(cells table.Row) (int64, error) {
	id, ok, err := cells.Way(wayColumn)
	if err == nil && !ok {
		err = cells.Fault(wayColumn, notice.SurveyWayMissing())
	}
	return id, err
}
