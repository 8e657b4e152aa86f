// Package gpx decodes the waypoints, routes and tracks of GPX files.
package gpx

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
	"github.com/rescueroute/rescueroute/internal/notice"
)

type decoder struct {
	xml    *markup.Decoder
	budget *dataset.Budget
}

// Decode returns those of the layers "waypoints", "routes" and "tracks" that have features.
func Decode(data []byte, encoding string, b *dataset.Budget) (*dataset.Dataset, error) {
	xml, err := markup.Open("GPX", data, encoding, b)
	if err != nil {
		return nil, err
	}
	d := decoder{xml, b}
	waypoints, routes, tracks := dataset.NewLayerBuilder("waypoints", b), dataset.NewLayerBuilder("routes", b), dataset.NewLayerBuilder("tracks", b)
	for e := range xml.Children() {
		switch e.Name {
		case "wpt":
			d.waypoint(waypoints, e)
		case "rte":
			d.path(routes)
		case "trk":
			d.path(tracks)
		}
	}
	if xml.Err() != nil {
		return nil, xml.Err()
	}
	set := &dataset.Dataset{Notes: xml.Notes}
	for _, l := range []*dataset.LayerBuilder{waypoints, routes, tracks} {
		if len(l.Layer.Features) > 0 {
			set.Layers = append(set.Layers, l.Layer)
		}
	}
	return set, nil
}

func (d decoder) waypoint(layer *dataset.LayerBuilder, e markup.Element) {
	p := d.point(e)
	for inner := range d.xml.Children() {
		d.field(layer, inner)
	}
	d.xml.Check(layer.Add(p))
}

// path reads a route, which has points, or a track, which has segments of them.
func (d decoder) path(layer *dataset.LayerBuilder) {
	var route orb.LineString
	var lines []orb.Geometry
	for e := range d.xml.Children() {
		switch e.Name {
		case "rtept":
			route = append(route, d.point(e))
		case "trkseg":
			if segment := d.segment(); segment != nil {
				lines = append(lines, segment)
			}
		default:
			d.field(layer, e)
		}
	}
	if route != nil {
		lines = append(lines, route)
	}
	d.xml.Check(layer.Add(dataset.Collect(lines)))
}

func (d decoder) segment() (line orb.LineString) {
	for e := range d.xml.Children() {
		if e.Name == "trkpt" {
			line = append(line, d.point(e))
		}
	}
	return line
}

func (d decoder) point(e markup.Element) orb.Point {
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(e.Attr("lon")), 64)
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(e.Attr("lat")), 64)
	if lonErr != nil || latErr != nil {
		d.xml.Check(notice.DatasetBadPosition(e.Attr("lon") + "," + e.Attr("lat")))
	}
	_, err := crs.WGS84.ToWGS84(orb.Point{lon, lat})
	d.xml.Check(cmp.Or(err, d.budget.Spend(dataset.PointBytes)))
	return orb.Point{lon, lat}
}

// field makes a field of each innermost element, so that extensions count like
// the standard's own. Of a list, such as Garmin's categories, it keeps the first.
func (d decoder) field(layer *dataset.LayerBuilder, e markup.Element) {
	if e.Name == "link" {
		return
	}
	var text []byte
	for inner, chars := range d.xml.Content() {
		text = append(text, chars...)
		if inner.Name != "" {
			d.field(layer, inner)
		}
	}
	d.xml.Check(layer.SetDefault(e.Name, strings.TrimSpace(string(text))))
}
