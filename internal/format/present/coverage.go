package present

import (
	"cmp"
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
	CoverageDepots
	CoverageDistricts
	CoverageBands
)

// CoverageLayerNames are the names of the layers, in order.
var CoverageLayerNames = []string{"areas", "roads", "places", "depots", DistrictLayerName, "bands"}

// ParseCoverageLayer reads one of the [CoverageLayerNames].
func ParseCoverageLayer(name string) (CoverageLayer, error) {
	i := slices.Index(CoverageLayerNames, strings.ToLower(name))
	if i < 0 {
		return 0, notice.NotOneOf(name, strings.Join(CoverageLayerNames, ", "))
	}
	return CoverageLayer(i), nil
}

func (l CoverageLayer) String() string { return CoverageLayerNames[l] }

// CoverageView says what to show of a coverage.
type CoverageView struct {
	// Layers, if there are none, are the areas, roads and places.
	Layers []CoverageLayer
	// Places are for the summary too: [solver.Solver.Population], or the user's points.
	Places []solver.Place
	// OwnWeights says that the places' weights need not be people.
	OwnWeights bool
	// Notes on the places go among the warnings.
	Notes []notice.Message
	// Baseline, in the same bands, and Districts may be nil.
	Baseline  *solver.Coverage
	Districts *solver.Districts
	// Bound, unless it is nil, keeps the roads layer to the sections that meet it.
	Bound    *orb.Bound
	Progress roadmodel.Progress
	Words    notice.Wording
}

// Coverage lays out a coverage. The summaries of the study that it returns are also members of the document.
func Coverage(ctx context.Context, c *solver.Coverage, view CoverageView) (d layer.Document, study *CoverageStudy, err error) {
	study, err = StudyCoverage(ctx, c, view)
	if err != nil {
		return d, nil, err
	}
	if len(view.Layers) == 0 {
		view.Layers = []CoverageLayer{CoverageAreas, CoverageRoads, CoveragePlaces}
	}
	for _, kind := range view.Layers {
		l, err := study.layer(ctx, kind, view)
		if err != nil {
			return d, nil, err
		}
		d.Layers = append(d.Layers, l)
	}
	d.Members = []layer.Member{{Name: "summary", Value: study.Summary}}
	if study.Baseline != nil {
		d.Members = append(d.Members, layer.Member{Name: "baseline", Value: study.Baseline.Summary}, layer.Member{Name: "change", Value: study.Change})
	}
	d.Words = view.Words
	return Credited(c.Graph(), d), study, nil
}

// CoverageShape lays out every layer and member that a coverage may have, with no features.
func CoverageShape(g *roadmodel.Graph) layer.Document {
	empty, words := &CoverageStudy{Summary: &solver.CoverageSummary{}}, notice.Wording{}
	compared := &CoverageStudy{Baseline: empty}
	return Credited(g, layer.Document{
		Layers: []layer.Layer{
			CoverageAreaLayer(0, nil), empty.roadLayer(nil), empty.placeLayer(), compared.roadLayer(nil), compared.placeLayer(),
			empty.depotLayer(), empty.districtLayer(words), empty.bandLayer(words),
		},
		Members: []layer.Member{
			{Name: "summary", Value: solver.CoverageSummary{}}, {Name: "baseline", Value: solver.CoverageSummary{}}, {Name: "change", Value: solver.CoverageChange{}},
		},
	})
}

func (s *CoverageStudy) layer(ctx context.Context, kind CoverageLayer, view CoverageView) (layer.Layer, error) {
	switch g := s.Coverage.Graph(); kind {
	case CoverageRoads:
		return s.roadLayer(SectionsMeeting(g, *cmp.Or(view.Bound, new(g.Bound())))), nil
	case CoveragePlaces:
		return withDistrict(s.placeLayer(), s.Districts), nil
	case CoverageDepots:
		return withDistrict(s.depotLayer(), s.Districts), nil
	case CoverageDistricts:
		return s.districtLayer(view.Words), nil
	case CoverageBands:
		return s.bandLayer(view.Words), nil
	default:
		areas, err := s.Coverage.Areas(ctx, view.Progress)
		return CoverageAreaLayer(s.Coverage.Size(), areas), err
	}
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
	var points int
	for _, polygon := range shape {
		for _, ring := range polygon {
			points += len(ring)
		}
	}
	flat, ends := make([]float64, 0, 2*points), make([][]int, len(shape))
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

// compared adds the fields that a baseline brings, if there is one.
func (s *CoverageStudy) compared(fields []layer.Field) []layer.Field {
	if s.Baseline == nil {
		return fields
	}
	return append(fields, changeFields...)
}

// roadLayer lays out some sections, cut where a band ends.
func (s *CoverageStudy) roadLayer(sections iter.Seq[roadmodel.Section]) layer.Layer {
	return layer.Layer{
		Name: CoverageRoads.String(), Geometry: layer.LineString,
		Fields: s.compared(serviceFields(integer("osm_way"), text("highway"), text("name"), flag("tunnel"), number("length_m"))),
		Features: func(yield func(layer.Feature) bool) {
			g := s.Coverage.Graph()
			var line []roadmodel.Vertex
			var roads []solver.ComparedRoad
			for section := range sections {
				road := g.Road(section)
				roads = s.appendRoads(roads[:0], section)
				for _, r := range roads {
					line = g.AppendLine(line[:0], r.Stretch)
					values := serviceValues(s.Coverage.Size(), r.Service, g.WayID(section), road.Highway(), nonEmpty(g.Name(section)), road.Tunnel, rounded(r.ToM-r.FromM, 1))
					if s.Baseline != nil {
						values = appendChange(values, r.Service, r.Baseline)
					}
					if !yield(layer.Feature{Geometry: lineOf(line), Values: values}) {
						return
					}
				}
			}
		},
	}
}

func (s *CoverageStudy) appendRoads(roads []solver.ComparedRoad, section roadmodel.Section) []solver.ComparedRoad {
	if s.Baseline != nil {
		return append(roads, s.Coverage.RoadsAgainst(s.Baseline.Coverage, section)...)
	}
	for _, r := range s.Coverage.Roads(section) {
		roads = append(roads, solver.ComparedRoad{CoveredRoad: r})
	}
	return roads
}

// placeLayer lays out the places, each where it was given.
func (s *CoverageStudy) placeLayer() layer.Layer {
	return layer.Layer{
		Name: CoveragePlaces.String(), Geometry: layer.Point,
		Fields: s.compared(append(serviceFields(text("id"), text("name"), number("weight"), number("snap_m")), flag("weight_assumed"))),
		Features: func(yield func(layer.Feature) bool) {
			for i, p := range s.Places {
				var weight any
				if p.Weight > 0 {
					weight = p.Weight
				}
				values := append(serviceValues(s.Coverage.Size(), p.Service, p.ID, nonEmpty(p.Name), weight, optional(p.SnapM)), p.WeightAssumed)
				if s.Baseline != nil {
					values = appendChange(values, p.Service, s.Baseline.Places[i].Service)
				}
				if !yield(layer.Feature{Geometry: pointOf(p.Location), Values: values}) {
					return
				}
			}
		},
	}
}
