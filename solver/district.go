package solver

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/district"
)

// District is an area by which an office reports.
type District struct {
	Name string
	Area orb.MultiPolygon
}

// Districts divide a region. What lies in several counts in the smallest alone. Figures
// by district have a row for each, in order, and then one for what lies in none.
type Districts struct {
	list  []District
	index *district.Index
}

// Districts prepares some districts for the studies. At least one must meet the region.
func (s *Solver) Districts(list []District) (*Districts, error) {
	areas := make([]orb.MultiPolygon, len(list))
	for i, d := range list {
		if !onEarth(d.Area) {
			return nil, fault.InField(fmt.Sprintf("districts[%d]", i), notice.DistrictNotInDegrees())
		}
		areas[i] = d.Area
	}
	if !slices.ContainsFunc(areas, func(area orb.MultiPolygon) bool { return area.Bound().Intersects(s.g.Bound()) }) {
		return nil, fault.InField("districts", notice.DistrictsElsewhere())
	}
	return &Districts{list, district.New(areas, s.g.Bound())}, nil
}

func onEarth(area orb.MultiPolygon) bool {
	offEarth := func(p orb.Point) bool { return !(math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90) }
	for _, polygon := range area {
		if slices.ContainsFunc(polygon, func(ring orb.Ring) bool { return slices.ContainsFunc(ring, offEarth) }) {
			return false
		}
	}
	return true
}

// List returns the districts as they were given. It must not be modified.
func (d *Districts) List() []District { return d.list }

// Rows is the number of rows in figures by district.
func (d *Districts) Rows() int { return len(d.list) + 1 }

// Of returns the row that a point counts in.
func (d *Districts) Of(p orb.Point) int { return d.index.Of(p) }

// Name returns the name of a row's district, or nil for the last row.
func (d *Districts) Name(row int) *string {
	if row == len(d.list) {
		return nil
	}
	return new(d.list[row].Name)
}

// Messages returns what a reader of figures by district should know, for any language.
func (d *Districts) Messages() []notice.Message {
	if d == nil || d.index.Overlap == nil {
		return nil
	}
	return []notice.Message{notice.DistrictsOverlap(d.list[d.index.Overlap[0]].Name, d.list[d.index.Overlap[1]].Name)}
}

// byDistrict sorts some items into rows.
func byDistrict[T any](d *Districts, items []T, location func(T) orb.Point) [][]T {
	rows := make([][]T, d.Rows())
	for _, item := range items {
		row := d.Of(location(item))
		rows[row] = append(rows[row], item)
	}
	return rows
}
