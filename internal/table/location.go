package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/gisfile"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Position is where a row is, in degrees.
type Position struct {
	Geometry orb.Geometry
	Claim    Claim
	// OrderAssumed says that nothing showed the longitude to be the first of two numbers in one cell.
	OrderAssumed bool
}

// samePlaceM is how far rounding may put a row's coordinates from its geometry.
const samePlaceM = 15

// settlePosition drops the columns for a position that better ones make needless. "Location" is as often an address.
func (h *header) settlePosition() {
	for _, pair := range []string{pairColumn, latLonColumn} {
		if h.has(lonLatColumn) || pair == pairColumn && (h.has(latLonColumn) || h.has(wktColumn) || h.geometry) {
			h.drop(pair)
		}
	}
	pairChosen := slices.ContainsFunc(h.choices, func(c choice) bool {
		return c.column >= 0 && slices.Contains(otherPositions[1:], h.columns[c.column].Name)
	})
	switch {
	case pairChosen:
		h.drop(slices.Concat(angleColumns[0][:], angleColumns[1][:])...)
	case h.has(lonColumn) && h.has(latColumn):
		h.drop(otherPositions[1:]...)
	}
}

// whereabouts returns a row's geometry or WKT, or else the point in its columns. The Geometry is nil if it has none.
// If it has both, the columns may be left from before the feature was moved, and stated has their point.
func (r Row) whereabouts() (p Position, stated Position, err error) {
	stated, statedErr := r.statedPoint()
	p.Geometry = r.record.geometry
	if text := r.Text(wktColumn); p.Geometry == nil && !isNothing(text) {
		if p.Geometry, err = parseWKT(text); err == nil && p.Geometry != nil {
			err = checkBound(p.Geometry)
		}
		if err != nil && stated.Geometry == nil {
			return p, stated, r.Fault(wktColumn, err)
		} else if err != nil { // such as the projected geometry from which the degrees were worked out
			r.header.table.noteOnce(r.heading(wktColumn), notice.GeometryUnreadable(r.Place(), err))
			p.Geometry = nil
		}
	}
	if p.Geometry == nil {
		return stated, stated, statedErr
	}
	p.Geometry = unwrap(p.Geometry)
	if err := checkBound(p.Geometry); err != nil {
		return p, stated, r.Fault("", err)
	}
	// A point that was made from shifted columns is shifted too.
	if at, ok := p.Geometry.(orb.Point); ok && stated.near(at) && stated.Claim.System != "" {
		p.Claim = stated.Claim
		return p, stated, nil
	}
	p.Claim, err = r.claim(wktColumn)
	return p, stated, err
}

// unwrap returns the only part of a geometry that could have several, as QGIS saves the points of some layers.
func unwrap(g orb.Geometry) orb.Geometry {
	if points, ok := g.(orb.MultiPoint); ok && len(points) == 1 {
		return points[0]
	}
	if parts, ok := g.(orb.Collection); ok && len(parts) == 1 {
		return unwrap(parts[0])
	}
	return g
}

func (p Position) near(at orb.Point) bool {
	own, ok := p.Geometry.(orb.Point)
	return ok && geo.Distance(own, at) <= samePlaceM
}

// location returns the one point that stands for a row.
func (r Row) location() (Position, error) {
	p, stated, err := r.whereabouts()
	if err != nil {
		return p, err
	}
	if p.Geometry == nil {
		return p, r.noPosition()
	}
	t := r.header.table
	at, ok := onlyPoint(p.Geometry)
	switch area := areaOf(p.Geometry); {
	case ok:
	case stated.Geometry != nil && (area == nil || planar.MultiPolygonContains(area, stated.Geometry.(orb.Point))):
		return stated, nil // such as the gate of a yard
	default:
		if at, ok = gisfile.PointInside(area...); !ok {
			return p, r.Fault("", notice.FeatureNotAPoint(p.Geometry.GeoJSONType()))
		}
		t.Note(notice.AreasStandForPoints())
	}
	if stated.Geometry != nil && !stated.near(at) {
		t.noteOnce(cmp.Or(r.heading(lonColumn), r.heading(r.pairColumn())), notice.GeometryOverrules(r.Place()))
	}
	p.Geometry = at
	return p, nil
}

func (r Row) noPosition() error {
	if r.header.table.source == featureLayers {
		return r.Fault("", notice.FeatureWithoutGeometry())
	}
	column := cmp.Or(r.pairColumn(), wktColumn)
	if r.Has(lonColumn) {
		column = lonColumn
	}
	return r.Fault(column, notice.CellCoordinateMissing())
}

// onlyPoint returns a point, or the one point of a collection, with which KML labels a polygon.
func onlyPoint(g orb.Geometry) (at orb.Point, ok bool) {
	parts, isCollection := g.(orb.Collection)
	if !isCollection {
		parts = orb.Collection{g}
	}
	points := 0
	for _, part := range parts {
		if p, isPoint := part.(orb.Point); isPoint {
			at, points = p, points+1
		}
	}
	return at, points == 1
}

// areaOf returns the polygons of a geometry.
func areaOf(g orb.Geometry) (area orb.MultiPolygon) {
	switch g := g.(type) {
	case orb.Polygon:
		area = orb.MultiPolygon{g}
	case orb.MultiPolygon:
		area = slices.Clone(g)
	case orb.Collection:
		for _, part := range g {
			area = append(area, areaOf(part)...)
		}
	}
	return slices.DeleteFunc(area, func(p orb.Polygon) bool { return len(p) == 0 || slices.ContainsFunc(p, isFlat) })
}

func isFlat(ring orb.Ring) bool { return len(ring) < 3 }

// pairColumn returns the column that has both coordinates, or "".
func (r Row) pairColumn() string {
	if i := slices.IndexFunc(otherPositions[1:], r.Has); i >= 0 {
		return otherPositions[1+i]
	}
	return ""
}

// statedPoint reads the point in a row's columns. The Geometry is nil if they are empty or wrong.
func (r Row) statedPoint() (p Position, err error) {
	var at orb.Point
	columns := []string{lonColumn, latColumn}
	switch pair := r.pairColumn(); {
	case pair != "" && !isNothing(r.Text(pair)):
		columns = []string{pair}
		if at, p.OrderAssumed, err = r.pair(pair); err != nil {
			return p, r.Fault(pair, err)
		}
	case !r.Has(lonColumn) || !r.Has(latColumn) || isNothing(r.Text(lonColumn)) && isNothing(r.Text(latColumn)):
		return p, nil
	default:
		for axis, column := range columns {
			if at[axis], err = parseDegrees(r.angle(axis), axis); err != nil {
				return p, r.Fault(column, err)
			}
		}
	}
	if err := checkRange(at); err != nil {
		return p, r.Fault("", err)
	}
	p.Geometry = at
	p.Claim, err = r.claim(columns...)
	return p, err
}

func (r Row) pair(column string) (at orb.Point, orderAssumed bool, err error) {
	text := r.Text(column)
	if at, ok := parsePointWKT(text); ok {
		return at, false, nil
	}
	firstAxis := 0
	if column == latLonColumn {
		firstAxis = 1
	}
	at, told, err := parsePair(text, firstAxis)
	orderAssumed = column == pairColumn && !told
	if orderAssumed && math.Abs(at.Lat()) > 90 {
		return orb.Point{at[1], at[0]}, false, err
	}
	return at, orderAssumed, err
}

// angle puts a coordinate together from its columns.
func (r Row) angle(axis int) string {
	columns := angleColumns[axis]
	degrees, minutes, seconds := r.Text(columns[0]), r.Text(columns[1]), r.Text(columns[2])
	// Beside decimal degrees, "lon_min" is the edge of a box.
	if minutes+seconds != "" && degrees != "" && !strings.ContainsAny(degrees, ".,") {
		bare := func(part string) string { return cmp.Or(strings.TrimRight(plain(part), `°度'分"″秒 `), "0") }
		degrees = bare(degrees) + "°" + bare(minutes) + "'" + bare(seconds) + `"`
	}
	return degrees + r.Text(columns[3])
}

func checkBound(g orb.Geometry) error {
	bound := g.Bound()
	return cmp.Or(checkRange(bound.Max), checkRange(bound.Min))
}

func checkRange(p orb.Point) error {
	lon, lat := math.Abs(p.Lon()), math.Abs(p.Lat())
	switch {
	case lon <= 180 && lat <= 90:
		return nil
	case lon <= 90 && lat <= 180:
		return notice.RowBeyondPole(p.Lat())
	case max(lon, lat) > 360:
		return notice.RowLooksProjected(p.Lon(), p.Lat())
	}
	return notice.RowOffTheGlobe(p.Lon(), p.Lat())
}
