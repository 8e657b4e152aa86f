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
from the second nearest, to every road and place. It prints the share of each
band and the worst served, and with --baseline what has changed. The layers:

  areas      a multipolygon for each band, along the roads that it reaches
  roads      every road, cut where a band ends
  places     the region's settlements, or your --points
  depots     each depot's load, and what its loss would cost
  districts  the figures for each of your --districts
  bands      the figures for the whole region

It writes the areas, or all layers to a GeoPackage. A CSV has the districts if
you give any, and otherwise the places.`,
	Example: `  rescueroute coverage andorra.rrg > areas.geojson
  rescueroute coverage andorra.rrg --depots depots.csv --size large --minutes 15,30,60 -o cranes.gpkg
  rescueroute coverage andorra.rrg --layer places --points schools.csv -o schools-served.csv
  rescueroute coverage andorra.rrg --depots proposed.csv --baseline today.csv --points worldpop.tif --districts parishes.shp -o change.gpkg`,

	Scenario:      Depots,
	Params:        append([]param.Param{vehicleSize, coverageMinutes, coverageLayer, coverageBox, coveragePoints, baselineFile, columnsParam(baselineFile)}, districtParams...),
	Queue:         Study,
	HasPage:       true,
	Check:         checkCoverage,
	Run:           runCoverage,
	Shape:         present.CoverageShape,
	AnyLayerFirst: true,
}

var (
	usualBands = []float64{10, 20, 30}

	coverageMinutes = param.New(param.Numbers, param.Spec{
		Name: "minutes", Help: "where the bands end, as `M,M,...` (default 10,20,30)",
	}).WithDefault(usualBands)
	coverageLayer = param.New(param.NewType("LAYER", schema.Enum(present.CoverageLayerNames...), present.ParseCoverageLayer), param.Spec{
		Name: "layer", Help: "areas, roads, places, depots, districts or bands (the default goes by the format)",
	})
	coverageBox    = param.New(param.Box, param.Spec{Name: "bbox", Help: "in the roads layer, only those that meet this box"})
	coveragePoints = param.New(param.Places, param.Spec{
		Name: "points", Help: "the places to report on, with a weight each, or a population raster (default: the region's settlements)",
	})
)

// coverageLayers returns the layers that a request asks for.
func coverageLayers(r *Request) []present.CoverageLayer {
	only := func(l present.CoverageLayer) []present.CoverageLayer { return []present.CoverageLayer{l} }
	switch {
	case r.Format == layer.HTML:
		return only(present.CoverageBands) // the page needs none, and this costs nothing
	case r.Values.Has(coverageLayer):
		return only(coverageLayer.In(r.Values))
	case r.forSpreadsheet() && r.hasDistricts():
		return only(present.CoverageDistricts)
	case r.forSpreadsheet() && r.Solver != nil && len(r.graph().Places()) == 0 && !r.Values.Has(coveragePoints):
		return only(present.CoverageBands)
	case r.forSpreadsheet():
		return only(present.CoveragePlaces)
	case r.Format != layer.GeoPackage:
		return only(present.CoverageAreas)
	}
	all := []present.CoverageLayer{present.CoverageAreas, present.CoverageRoads, present.CoveragePlaces, present.CoverageDepots, present.CoverageBands}
	if r.hasDistricts() {
		all = append(all, present.CoverageDistricts)
	}
	return all
}

// UsualAreas reports whether a request is for no more than the areas of one size
// in the usual bands. A server keeps that answer ready.
func UsualAreas(r *Request) (size roadmodel.Size, ok bool) {
	if r.Job != Coverage || r.Values.Has(coveragePoints) || r.Baseline != nil || r.hasDistricts() {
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
	return r.checkDistrictLayer(coverageLayer.In(r.Values).String())
}

func runCoverage(ctx context.Context, r *Request) (*Result, error) {
	view, err := coverageView(r)
	if err != nil {
		return nil, err
	}
	if r.Baseline != nil { // first, so that a server keeps it from one proposal to the next
		view.Baseline, err = searchCoverage(ctx, r, r.baselineScenario())
		if err != nil {
			return nil, r.blameBaseline(err)
		}
	}
	coverage, err := searchCoverage(ctx, r, r.Scenario)
	if err != nil {
		return nil, err
	}
	document, study, err := present.Coverage(ctx, coverage, view)
	if err != nil {
		return nil, err
	}
	if r.forSpreadsheet() {
		document = r.withLayer(document, document.Layers[0].Name)
	}
	result := &Result{Document: document, Summary: func(w present.Terminal) { present.WriteCoverage(w, study) }}
	return result, r.addCoverageReport(ctx, result, study)
}

func coverageView(r *Request) (view present.CoverageView, err error) {
	view = present.CoverageView{Layers: coverageLayers(r), Places: r.places(coveragePoints), Notes: r.rasterNotes, Progress: r.Progress, Words: r.words()}
	view.OwnWeights = view.Places != nil && r.rasterNotes == nil
	if view.Places == nil {
		view.Places = r.Solver.Population()
	}
	if r.Values.Has(coverageBox) {
		view.Bound = new(r.box(coverageBox))
		if err := r.Solver.CheckPoint(coverageBox.Name, view.Bound.Center()); err != nil {
			return view, err
		}
	}
	view.Districts, err = r.districts()
	return view, err
}

func searchCoverage(ctx context.Context, r *Request, sc solver.Scenario) (*solver.Coverage, error) {
	size, minutes := vehicleSize.In(r.Values), coverageMinutes.In(r.Values)
	if r.Coverage == nil {
		return r.Solver.Coverage(ctx, sc, solver.CoverageOptions{Size: size, Minutes: minutes, Progress: r.Progress})
	}
	kept, err := r.Coverage(ctx, sc, size)
	if err != nil {
		return nil, err
	}
	return kept.WithMinutes(minutes)
}
