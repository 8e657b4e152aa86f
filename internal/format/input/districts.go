package input

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// Districts reads a layer of polygons. One without a name is called by its row.
func (c CRS) Districts(_ *solver.Solver, t *table.Table) ([]solver.District, Source, error) {
	source := Source{File: t.File}
	shapes, err := table.Districts(t)
	if err != nil {
		return nil, source, err
	}
	if !slices.ContainsFunc(shapes, func(s table.Shape) bool { return s.Name != "" }) {
		t.Note(notice.DistrictsUnnamed())
	}
	districts := make([]solver.District, len(shapes))
	for i, s := range shapes {
		g, err := c.shape(t, s)
		if err != nil {
			return nil, source, err
		}
		districts[i] = solver.District{Name: cmp.Or(s.Name, s.Row.String()), Area: polygonsOf(g)}
		if len(districts[i].Area) == 0 {
			return nil, source, fault.At(t.File, s.Row, "", notice.DistrictNotAnArea(g.GeoJSONType()))
		}
		source.rows = append(source.rows, s.Row)
	}
	return districts, source, nil
}

// polygonsOf passes over the stray lines and points that a GIS leaves in a collection when it repairs an outline.
func polygonsOf(g orb.Geometry) (polygons orb.MultiPolygon) {
	switch g := g.(type) {
	case orb.Polygon:
		return orb.MultiPolygon{g}
	case orb.MultiPolygon:
		return g
	case orb.Collection:
		for _, member := range g {
			polygons = append(polygons, polygonsOf(member)...)
		}
	}
	return polygons
}
