package web

import (
	"bytes"
	"context"
	"encoding/json"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/memo"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

// period is what is kept of a region for as long as the same timed and seasonal
// rules are in force. Nothing in it is worked out before it is asked for, so that
// a server that has just started has its cores and memory for dispatches.
type period struct {
	*region
	rules string

	tiles func() (*tiles.Source, error)
	// The usual coverage is that of the server's own scenario.
	usualCoverage memo.Memo[roadmodel.Size, *solver.Coverage]
	usualAreas    memo.Memo[roadmodel.Size, layer.Document]
	usualGeoJSON  memo.Memo[roadmodel.Size, *answer]
	// otherCoverage spares a client the search when it asks for a second layer, or other bands.
	otherCoverage memo.Memo[string, *solver.Coverage]
	collections   func() []*ogc.Collection
	lastRanged    atomic.Pointer[ranged]
}

// now returns the present period, and lets go of one that has ended.
func (r *region) now() *period {
	r.mu.Lock()
	defer r.mu.Unlock()
	rules := r.graph.RulesInForce(time.Now())
	if r.period == nil || r.period.rules != rules {
		r.period = newPeriod(r, rules)
	}
	return r.period
}

func newPeriod(r *region, rules string) *period {
	const sizes = int(roadmodel.Large) + 1
	p := &period{region: r, rules: rules}
	p.usualCoverage.Keep, p.usualCoverage.Finish = sizes, true
	p.usualAreas.Keep, p.usualAreas.Finish = sizes, true
	p.usualGeoJSON.Keep, p.usualGeoJSON.Finish = sizes, true
	p.collections = sync.OnceValue(p.listCollections)
	p.otherCoverage.Keep = 1
	p.tiles = sync.OnceValues(func() (*tiles.Source, error) {
		return tiles.New(context.Background(), r.solver, conditions(r.scenario), tiles.Options{Coverage: p.coverage})
	})
	return p
}

// coverage returns the usual coverage of a size.
func (p *period) coverage(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
	return p.usualCoverage.Get(ctx, size, func(ctx context.Context) (*solver.Coverage, error) {
		return inTurn(ctx, p.lanes.upkeep, func(ctx context.Context) (*solver.Coverage, error) {
			return p.solver.Coverage(ctx, p.scenario, solver.CoverageOptions{Size: size})
		})
	})
}

// areas returns the usual coverage of a size, drawn in the usual bands and summed up.
func (p *period) areas(ctx context.Context, size roadmodel.Size) (layer.Document, error) {
	return p.usualAreas.Get(ctx, size, func(ctx context.Context) (layer.Document, error) {
		c, err := p.coverage(ctx, size)
		if err != nil {
			return layer.Document{}, err
		}
		return inTurn(ctx, p.lanes.upkeep, func(ctx context.Context) (layer.Document, error) {
			view := present.CoverageView{Layers: []present.CoverageLayer{present.CoverageAreas}, Places: p.solver.Settlements()}
			d, _, err := present.Coverage(ctx, c, view)
			return d, err
		})
	})
}

// areasGeoJSON is areas, written out. A province's is too large to write for each request.
func (p *period) areasGeoJSON(ctx context.Context, size roadmodel.Size) (*answer, error) {
	return p.usualGeoJSON.Get(ctx, size, func(ctx context.Context) (*answer, error) {
		d, err := p.areas(ctx, size)
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		err = layer.Write(&text, layer.GeoJSON, d)
		return newAnswer(layer.GeoJSON.MediaType(), bytes.Clone(text.Bytes())), err // the clone has no spare room
	})
}

// allAreas returns the usual areas of each size, or none if there is no depot.
func (p *period) allAreas(ctx context.Context) (layers []layer.Layer, err error) {
	if len(p.solver.Depots(p.scenario)) == 0 {
		return nil, nil
	}
	for _, size := range roadmodel.Sizes() {
		d, err := p.areas(ctx, size)
		if err != nil {
			return nil, err
		}
		layers = append(layers, d.Layers[0])
	}
	return layers, nil
}

// coverageOf returns the coverage of any scenario, and whether that is the usual one.
func (p *period) coverageOf(ctx context.Context, sc solver.Scenario, size roadmodel.Size) (c *solver.Coverage, usual bool, err error) {
	key := p.coverageKey(sc, size)
	if key == p.coverageKey(p.scenario, size) {
		c, err = p.coverage(ctx, size)
		return c, true, err
	}
	c, err = p.otherCoverage.Get(ctx, key, func(ctx context.Context) (*solver.Coverage, error) {
		return inTurn(ctx, p.lanes.study, func(ctx context.Context) (*solver.Coverage, error) {
			return p.solver.Coverage(ctx, sc, solver.CoverageOptions{Size: size})
		})
	})
	return c, false, err
}

// coverageKey is the same for scenarios that differ only in spelling out what is usual.
func (p *period) coverageKey(sc solver.Scenario, size roadmodel.Size) string {
	sc = conditions(sc)
	sc.Depots = p.solver.Depots(sc)
	for _, s := range roadmodel.Sizes() {
		sc.Vehicles.Set(s, new(sc.Vehicle(s)))
	}
	if sc.SpeedModel == "" {
		sc.SpeedModel = roadmodel.Terrain
	}
	key, _ := json.Marshal([]any{size, sc}) // every number in a scenario is finite
	return string(key)
}
