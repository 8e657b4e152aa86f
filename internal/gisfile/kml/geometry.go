package kml

import (
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// appendGeometry appends the parts of e, if it is a geometry and not empty.
func (d *Decoder) appendGeometry(parts []orb.Geometry, e markup.Element) []orb.Geometry {
	switch e.Name {
	case "MultiGeometry", "MultiTrack":
		for inner := range d.xml.Children() {
			parts = d.appendGeometry(parts, inner)
		}
	case "Point":
		switch points := d.points(); len(points) {
		case 0:
		case 1:
			parts = append(parts, points[0])
		default: // as in "1,52 42,5", with decimal commas
			d.xml.Check(notice.DatasetDamaged("KML", notice.DatasetBadStructure()))
		}
	case "LineString", "LinearRing", "Track":
		if points := d.points(); len(points) > 0 {
			parts = append(parts, orb.LineString(points))
		}
	case "Polygon":
		if polygon := d.polygon(); len(polygon) > 0 {
			parts = append(parts, polygon)
		}
	}
	return parts
}

func (d *Decoder) polygon() (polygon orb.Polygon) {
	for boundary := range d.xml.Children() {
		for range d.xml.Children() {
			switch ring := orb.Ring(d.points()); {
			case len(ring) == 0:
			case boundary.Name == "outerBoundaryIs" && len(polygon) > 0:
				polygon = append(polygon, polygon[0])
				polygon[0] = ring
			default:
				polygon = append(polygon, ring)
			}
		}
	}
	return polygon
}

// closeUpCommas drops the spaces that people type beside commas, where the standard has none.
func closeUpCommas(text string) string {
	var closed strings.Builder
	for word := range strings.FieldsSeq(text) {
		if word[0] != ',' && !strings.HasSuffix(closed.String(), ",") {
			closed.WriteByte(' ')
		}
		closed.WriteString(word)
	}
	return closed.String()
}

// points reads the coordinates of the current element.
func (d *Decoder) points() (points []orb.Point) {
	for e := range d.xml.Children() {
		var tuples string
		switch e.Name {
		case "coordinates":
			tuples = d.xml.Text()
		case "coord": // of a track
			tuples = strings.ReplaceAll(d.xml.Text(), " ", ",")
		}
		// Each point has a comma or two, so a list that is too long is refused before it is parsed.
		d.xml.Check(d.budget.Spend(dataset.PointBytes * int64(strings.Count(tuples, ","))))
		if d.xml.Err() != nil {
			return nil
		}
		for tuple := range strings.FieldsSeq(closeUpCommas(tuples)) {
			p, err := parseTuple(tuple)
			d.xml.Check(err)
			if d.xml.Err() != nil {
				return nil
			}
			points = append(points, p)
		}
	}
	return points
}

// parseTuple reads a longitude, a latitude and perhaps a height. More numbers
// than that are decimal commas, or points that have run together.
func parseTuple(tuple string) (orb.Point, error) {
	lonText, rest, _ := strings.Cut(tuple, ",")
	latText, height, _ := strings.Cut(rest, ",")
	lon, lonErr := strconv.ParseFloat(lonText, 64)
	lat, latErr := strconv.ParseFloat(latText, 64)
	if lonErr != nil || latErr != nil || strings.Contains(height, ",") {
		return orb.Point{}, notice.DatasetBadPosition(tuple)
	}
	_, err := crs.WGS84.ToWGS84(orb.Point{lon, lat})
	return orb.Point{lon, lat}, err
}
