package web

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type coverageRequest struct {
	solver.Scenario
	Points []givenPlace `json:"points"`
}

func handleCoverage(r *request) error {
	var body coverageRequest
	if err := r.readScenario(&body, &body.Scenario); err != nil {
		return err
	}
	var size roadmodel.Size
	var minutes []float64
	read(r.query, "size", &size, roadmodel.ParseSize)
	read(r.query, "minutes", &minutes, input.Numbers)
	r.query.check(atMost("minutes", "bands", len(minutes), r.server.limits.Bands, "bands"))
	view := r.readCoverageView(body.Points)
	if r.query.err != nil {
		return r.query.err
	}

	now := r.now()
	searched, usual, err := now.coverageOf(r.ctx(), body.Scenario, size)
	if err != nil {
		return err
	}
	coverage, err := searched.WithMinutes(minutes)
	if err != nil {
		return err
	}
	if usual && coverage == searched && view.Places == nil && slices.Equal(view.Layers, []present.CoverageLayer{present.CoverageAreas}) {
		return r.sendUsualAreas(now, size)
	}
	document, err := r.layOutCoverage(coverage, view)
	if err != nil {
		return err
	}
	return r.sendDocument(document)
}

func (r *request) sendUsualAreas(now *period, size roadmodel.Size) error {
	if r.format == layer.GeoJSON && r.outputCRS == input.WGS84 {
		a, err := now.areasGeoJSON(r.ctx(), size)
		if err != nil {
			return err
		}
		return r.sendAnswer(a)
	}
	document, err := now.areas(r.ctx(), size)
	if err != nil {
		return err
	}
	return r.sendDocument(document)
}

func (r *request) readCoverageView(points []givenPlace) present.CoverageView {
	view := present.CoverageView{Places: r.places("points", points)}
	var shown present.CoverageLayer
	if read(r.query, "layer", &shown, present.ParseCoverageLayer) || r.format != layer.GeoPackage {
		view.Layers = []present.CoverageLayer{shown}
	}
	var box orb.Bound
	if read(r.query, "bbox", &box, input.Bound) {
		if view.Layers != nil && shown != present.CoverageRoads {
			r.query.fail("bbox", "applies only to layer=roads")
		}
		view.Bound = &orb.Bound{Min: r.inputCRS.Point(box.Min), Max: r.inputCRS.Point(box.Max)}
		r.query.check(r.solver.CheckPoint("bbox", view.Bound.Center()))
	}
	return view
}

func (r *request) layOutCoverage(c *solver.Coverage, view present.CoverageView) (layer.Document, error) {
	if view.Places == nil {
		view.Places = r.solver.Settlements()
	}
	l := r.lanes.study
	if view.Layers != nil && view.Layers[0] != present.CoverageAreas {
		l = r.lanes.lookup // only areas take long to draw
	}
	return inTurn(r.ctx(), l, func(ctx context.Context) (layer.Document, error) {
		d, _, err := present.Coverage(ctx, c, view)
		return d, err
	})
}
