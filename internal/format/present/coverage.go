package present

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// CoverageLayer is one way to show a coverage.
type CoverageLayer uint8

// The layers.
const (
	CoverageAreas CoverageLayer = iota
	CoverageRoads
	CoveragePlaces
)

var coverageLayerNames = []string{"areas", "roads", "places"}

// ParseCoverageLayer reads "areas", "roads" or "places".
func ParseCoverageLayer(name string) (CoverageLayer, error) {
	i := slices.Index(coverageLayerNames, strings.ToLower(name))
	if i < 0 {
		return 0, notice.NotACoverageLayer(name)
	}
	return CoverageLayer(i), nil
}

func (l CoverageLayer) String() string { return coverageLayerNames[l] }

// CoverageView says what to show of a coverage.
type CoverageView struct {
	// Layers, if there are none, are all three, as suits a GeoPackage.
	Layers []CoverageLayer
	// Places are for the summary too: [solver.Solver.Settlements], or the user's points.
	Places []solver.Place
	// Bound, unless it is nil, keeps the roads layer to the sections that meet it.
	Bound    *orb.Bound
	Progress roadmodel.Progress
	Words    notice.Wording
}

// Coverage lays out a coverage. The summary that it returns is also a member of the document.
func Coverage(ctx context.Context, c *solver.Coverage, view CoverageView) (d layer.Document, summary *solver.CoverageSummary, err error) {
	places, err := c.Places(ctx, view.Places)
	if err != nil {
		return d, nil, err
	}
	if summary, err = c.Summary(ctx, places); err != nil {
		return d, nil, err
	}
	summary.Warnings = view.Words.Texts(summary.Messages)
	if len(view.Layers) == 0 {
		view.Layers = []CoverageLayer{CoverageAreas, CoverageRoads, CoveragePlaces}
	}
	if view.Bound == nil {
		view.Bound = new(c.Graph().Bound())
	}
	for _, kind := range view.Layers {
		switch kind {
		case CoverageAreas:
			areas, err := c.Areas(ctx, view.Progress)
			if err != nil {
				return d, nil, err
			}
			d.Layers = append(d.Layers, CoverageAreaLayer(c.Size(), areas))
		case CoverageRoads:
			d.Layers = append(d.Layers, CoverageRoadLayer(c, SectionsMeeting(c.Graph(), *view.Bound)))
		case CoveragePlaces:
			d.Layers = append(d.Layers, CoveragePlaceLayer(c.Size(), places))
		}
	}
	d.Members = []layer.Member{{Name: "summary", Value: summary}}
	d.Words = view.Words
	return Credited(c.Graph(), d), summary, nil
}

// CoverageAreaLayer has the largest band first, so that the smaller are drawn on top.
func CoverageAreaLayer(size roadmodel.Size, areas []solver.CoverageArea) layer.Layer {
	return layer.Layer{
		Name: CoverageAreas.String(), Geometry: layer.MultiPolygon, Fields: []layer.Field{text("size"), number("minutes")},
		Features: func(yield func(layer.Feature) bool) {
			for _, a := range slices.Backward(areas) {
				if !yield(layer.Feature{Geometry: multiPolygonOf(a.Shape), Values: []any{size.String(), a.Minutes}}) {
					return
				}
			}
		},
	}
}

func multiPolygonOf(shape orb.MultiPolygon) *geom.MultiPolygon {
	var flat []float64
	ends := make([][]int, len(shape))
	for i, polygon := range shape {
		for _, ring := range polygon {
			for _, p := range ring {
				flat = append(flat, p[:]...)
			}
			ends[i] = append(ends[i], len(flat))
		}
	}
	return geom.NewMultiPolygonFlat(geom.XY, flat, ends)
}

func serviceFields(first ...layer.Field) []layer.Field {
	return append(first, text("size"), number("minutes"), number("time_min"), text("depot"), number("backup_time_min"), text("backup_depot"))
}

func serviceValues(size roadmodel.Size, s solver.Service, first ...any) []any {
	return append(first, size.String(), optional(s.Minutes), optional(s.TimeMin), optional(s.Depot), optional(s.BackupTimeMin), optional(s.BackupDepot))
}

// CoverageRoadLayer lays out some sections, cut where a band ends.
func CoverageRoadLayer(c *solver.Coverage, sections iter.Seq[roadmodel.Section]) layer.Layer {
	return layer.Layer{
		Name: CoverageRoads.String(), Geometry: layer.LineString,
		Fields: serviceFields(integer("osm_way"), text("highway"), text("name"), flag("tunnel"), number("length_m")),
		Features: func(yield func(layer.Feature) bool) {
			g := c.Graph()
			var line []roadmodel.Vertex
			for s := range sections {
				for _, r := range c.Roads(s) {
					line = g.AppendLine(line[:0], r.Stretch)
					values := serviceValues(c.Size(), r.Service, g.WayID(s), g.Road(s).Highway(), nonEmpty(g.Name(s)), g.Road(s).Tunnel, rounded(r.ToM-r.FromM, 1))
					if !yield(layer.Feature{Geometry: lineOf(line), Values: values}) {
						return
					}
				}
			}
		},
	}
}

// CoveragePlaceLayer lays out some places, each where it was given.
func CoveragePlaceLayer(size roadmodel.Size, places []solver.CoveredPlace) layer.Layer {
	return layer.Layer{
		Name: CoveragePlaces.String(), Geometry: layer.Point,
		Fields: serviceFields(text("id"), text("name"), number("weight"), number("snap_m")),
		Features: func(yield func(layer.Feature) bool) {
			for _, p := range places {
				var weight any
				if p.Weight > 0 {
					weight = p.Weight
				}
				values := serviceValues(size, p.Service, p.ID, nonEmpty(p.Name), weight, optional(p.SnapM))
				if !yield(layer.Feature{Geometry: geom.NewPointFlat(geom.XY, p.Location[:]), Values: values}) {
					return
				}
			}
		},
	}
}
