package job

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Coverage is the job of that name.
var Coverage = &Job{
	Name:    "coverage",
	Summary: "Map how soon the depots reach each road and place",
	Usage:   "REGION",
	Help: `Coverage finds the time from the nearest depot that has a size of vehicle, and
from the second nearest, to every road and place. It writes one layer, or all
three to a GeoPackage, and prints the share of each band and the worst served.

  areas   a multipolygon for each band, along the roads that it reaches
  roads   every road, cut where a band ends
  places  the region's settlements, or your --points`,
	Example: `  rescueroute coverage andorra.rrg > areas.geojson
  rescueroute coverage andorra.rrg --depots depots.csv --size large --minutes 15,30,60 -o cranes.gpkg
  rescueroute coverage andorra.rrg --layer places --points schools.csv -o schools-served.csv`,

	Scenario:      Depots,
	Params:        []param.Param{vehicleSize, coverageMinutes, coverageLayer, coverageBox, coveragePoints},
	Queue:         Study,
	Check:         checkCoverage,
	Run:           runCoverage,
	Shape:         coverageShape,
	AnyLayerFirst: true,
}

var (
	usualBands = []float64{10, 20, 30}

	coverageMinutes = param.New(param.Numbers, param.Spec{
		Name: "minutes", Help: "where the bands end, as `M,M,...` (default 10,20,30)",
	}).WithDefault(usualBands)
	coverageLayer = param.New(param.NewType("LAYER", schema.Enum("areas", "roads", "places"), present.ParseCoverageLayer), param.Spec{
		Name: "layer", Help: "areas, roads or places (default areas, or all three in a GeoPackage)",
	})
	coverageBox    = param.New(param.Box, param.Spec{Name: "bbox", Help: "in the roads layer, only those that meet this box"})
	coveragePoints = param.New(param.Places, param.Spec{
		Name: "points", Help: "the places to report on, with a weight each (default: the region's settlements)",
	})
)

// coverageLayers returns the layers that a request asks for.
func coverageLayers(r *Request) []present.CoverageLayer {
	if r.Format == layer.GeoPackage && !r.Values.Has(coverageLayer) {
		return []present.CoverageLayer{present.CoverageAreas, present.CoverageRoads, present.CoveragePlaces}
	}
	return []present.CoverageLayer{coverageLayer.In(r.Values)}
}

// UsualAreas reports whether a request is for no more than the areas of one size
// in the usual bands, in the usual words. A server keeps that answer ready.
func UsualAreas(r *Request) (size roadmodel.Size, ok bool) {
	if r.Job != Coverage || r.Values.Has(coveragePoints) || r.Values.Has(Language) || r.Values.Has(OutputCRS) {
		return 0, false
	}
	bands := slices.Compact(slices.Sorted(slices.Values(coverageMinutes.In(r.Values))))
	onlyAreas := slices.Equal(coverageLayers(r), []present.CoverageLayer{present.CoverageAreas})
	return vehicleSize.In(r.Values), onlyAreas && slices.Equal(bands, usualBands)
}

func checkCoverage(r *Request) error {
	if err := atMost(coverageMinutes.Name, "bands", len(coverageMinutes.In(r.Values)), r.Limits.Bands, notice.UnitBands()); err != nil {
		return err
	}
	if r.Values.Has(coverageBox) && !slices.Contains(coverageLayers(r), present.CoverageRoads) {
		return fault.InField(coverageBox.Name, notice.AppliesOnlyTo(r.spell(coverageLayer, "roads")))
	}
	return nil
}

func runCoverage(ctx context.Context, r *Request) (*Result, error) {
	view := present.CoverageView{Layers: coverageLayers(r), Places: r.places(coveragePoints), Progress: r.Progress, Words: r.words()}
	if r.Values.Has(coverageBox) {
		view.Bound = new(r.box(coverageBox))
		if err := r.Solver.CheckPoint(coverageBox.Name, view.Bound.Center()); err != nil {
			return nil, err
		}
	}
	weight := "weight"
	if view.Places == nil {
		view.Places, weight = r.Solver.Settlements(), "population"
	}
	coverage, err := searchCoverage(ctx, r)
	if err != nil {
		return nil, err
	}
	document, summary, err := present.Coverage(ctx, coverage, view)
	if err != nil {
		return nil, err
	}
	return &Result{Document: document, Summary: func(w present.Terminal) { present.WriteCoverage(w, summary, weight) }}, nil
}

func searchCoverage(ctx context.Context, r *Request) (*solver.Coverage, error) {
	size, minutes := vehicleSize.In(r.Values), coverageMinutes.In(r.Values)
	if r.Coverage == nil {
		return r.Solver.Coverage(ctx, r.Scenario, solver.CoverageOptions{Size: size, Minutes: minutes, Progress: r.Progress})
	}
	kept, err := r.Coverage(ctx, r.Scenario, size)
	if err != nil {
		return nil, err
	}
	return kept.WithMinutes(minutes)
}

func coverageShape(g *roadmodel.Graph) layer.Document {
	return present.Credited(g, layer.Document{
		Layers:  []layer.Layer{present.CoverageAreaLayer(0, nil), present.CoverageRoadLayer(nil, nil), present.CoveragePlaceLayer(0, nil)},
		Members: []layer.Member{{Name: "summary", Value: solver.CoverageSummary{}}},
	})
}
