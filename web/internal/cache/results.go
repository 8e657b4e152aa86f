package cache

import (
	"bytes"
	"context"
	"encoding/json"
	"sync"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/memo"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// Results is what is kept for as long as the same timed and seasonal rules are in force.
type Results struct {
	Tiles       func() (*tiles.Source, error)
	Collections func() []*ogc.Collection

	solver   *solver.Solver
	graph    *roadmodel.Graph
	scenario solver.Scenario
	upkeep   *queue.Queue
	rules    string
	watchers watchers // of the upkeep's progress

	// The usual coverage is that of the server's own scenario.
	usualCoverage memo.Memo[roadmodel.Size, *solver.Coverage]
	usualShapes   memo.Memo[roadmodel.Size, []solver.CoverageArea]
	usualAreas    memo.Memo[roadmodel.Size, layer.Document]
	usualGeoJSON  memo.Memo[roadmodel.Size, *Answer]
	// otherCoverage spares a client the search when it asks for a second layer, or other bands.
	otherCoverage memo.Memo[coverageKey, *solver.Coverage]
	lastRanged    atomic.Pointer[rangedAnswer]
}

type coverageKey struct {
	size       roadmodel.Size
	conditions string
}

func (c *Cache) newResults(rules string) *Results {
	const sizes = int(roadmodel.Large) + 1
	r := &Results{solver: c.solver, graph: c.solver.Graph(), scenario: c.scenario, upkeep: c.upkeep, rules: rules}
	r.usualCoverage.Keep, r.usualCoverage.Finish = sizes, true
	r.usualShapes.Keep, r.usualShapes.Finish = sizes, true
	r.usualAreas.Keep, r.usualAreas.Finish = sizes, true
	r.usualGeoJSON.Keep, r.usualGeoJSON.Finish = sizes, true
	r.otherCoverage.Keep = 2 // a proposal and its baseline, which one request holds anyway
	r.Collections = sync.OnceValue(r.listCollections)
	r.Tiles = sync.OnceValues(func() (*tiles.Source, error) {
		return tiles.New(context.Background(), c.solver, job.Conditions(c.scenario), tiles.Options{Coverage: r.coverage})
	})
	return r
}

// Prepare works out the usual coverage, and the routing index for the server's own vehicles.
// It returns at once if they are ready. The shapes of the areas come first, since tiles
// wait for all of them, and a dispatch only for the part of the index that it needs.
func (r *Results) Prepare(ctx context.Context) error {
	if err := r.DrawAreas(ctx); err != nil {
		return err
	}
	if _, err := r.AllAreas(ctx); err != nil {
		return err
	}
	return r.solver.Prepare(ctx, r.scenario, nil)
}

// DrawAreas has the usual coverage of each size draw its areas, which is all that tiles need of it.
func (r *Results) DrawAreas(ctx context.Context) error {
	for _, size := range r.coveredSizes() {
		_, err := r.usualShapes.Get(ctx, size, func(ctx context.Context) ([]solver.CoverageArea, error) {
			c, err := r.coverage(ctx, size)
			if err != nil {
				return nil, err
			}
			return queue.InTurn(ctx, r.upkeep, func(ctx context.Context) ([]solver.CoverageArea, error) { return c.Areas(ctx, r.watchers.tell) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// coveredSizes is all the sizes, or none if there is no depot.
func (r *Results) coveredSizes() []roadmodel.Size {
	if len(r.solver.Depots(r.scenario)) == 0 {
		return nil
	}
	return new(roadmodel.Sizes())[:]
}

// coverage returns the usual coverage of a size.
func (r *Results) coverage(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
	return r.usualCoverage.Get(ctx, size, func(ctx context.Context) (*solver.Coverage, error) {
		return queue.InTurn(ctx, r.upkeep, func(ctx context.Context) (*solver.Coverage, error) {
			return r.solver.Coverage(ctx, r.scenario, solver.CoverageOptions{Size: size, Progress: r.watchers.tell})
		})
	})
}

// areas returns the usual coverage of a size, drawn in the usual bands and summed up.
func (r *Results) areas(ctx context.Context, size roadmodel.Size) (layer.Document, error) {
	return r.usualAreas.Get(ctx, size, func(ctx context.Context) (layer.Document, error) {
		c, err := r.coverage(ctx, size)
		if err != nil {
			return layer.Document{}, err
		}
		return queue.InTurn(ctx, r.upkeep, func(ctx context.Context) (layer.Document, error) {
			view := present.CoverageView{Layers: []present.CoverageLayer{present.CoverageAreas}, Places: r.solver.Population(), Progress: r.watchers.tell}
			d, _, err := present.Coverage(ctx, c, view)
			return d, err
		})
	})
}

// Areas is areas, for a request that follows the progress.
func (r *Results) Areas(ctx context.Context, size roadmodel.Size, progress roadmodel.Progress) (layer.Document, error) {
	defer r.watchers.add(progress)()
	return r.areas(ctx, size)
}

// AreasGeoJSON is Areas, written out. A province's is too large to write for each request.
func (r *Results) AreasGeoJSON(ctx context.Context, size roadmodel.Size, progress roadmodel.Progress) (*Answer, error) {
	defer r.watchers.add(progress)()
	return r.usualGeoJSON.Get(ctx, size, func(ctx context.Context) (*Answer, error) {
		d, err := r.areas(ctx, size)
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		err = layer.Write(&text, layer.GeoJSON, d)
		return NewAnswer(layer.GeoJSON.MediaType(), bytes.Clone(text.Bytes())), err // the clone has no spare room
	})
}

// AllAreas returns the usual areas of each size, or none if there is no depot.
func (r *Results) AllAreas(ctx context.Context) (layers []layer.Layer, err error) {
	for _, size := range r.coveredSizes() {
		d, err := r.areas(ctx, size)
		if err != nil {
			return nil, err
		}
		layers = append(layers, d.Layers[0])
	}
	return layers, nil
}

// Coverage returns the coverage of any scenario. The caller holds a turn of its own queue.
func (r *Results) Coverage(ctx context.Context, sc solver.Scenario, size roadmodel.Size, progress roadmodel.Progress) (*solver.Coverage, error) {
	if r.IsUsual(sc) {
		defer r.watchers.add(progress)()
		return r.coverage(ctx, size)
	}
	return r.otherCoverage.Get(ctx, coverageKey{size, r.conditionsKey(sc)}, func(ctx context.Context) (*solver.Coverage, error) {
		return r.solver.Coverage(ctx, sc, solver.CoverageOptions{Size: size, Progress: progress})
	})
}

// IsUsual reports whether a scenario has the same conditions as the server's own.
func (r *Results) IsUsual(sc solver.Scenario) bool {
	return r.conditionsKey(sc) == r.conditionsKey(r.scenario)
}

// conditionsKey is the same for scenarios that differ only in spelling out what is usual.
func (r *Results) conditionsKey(sc solver.Scenario) string {
	sc = job.Conditions(sc)
	sc.Depots = r.solver.Depots(sc)
	for _, s := range roadmodel.Sizes() {
		sc.Vehicles.Set(s, new(sc.Vehicle(s)))
	}
	if sc.SpeedModel == "" {
		sc.SpeedModel = roadmodel.Terrain
	}
	key, _ := json.Marshal(sc) // every number in a scenario is finite
	return string(key)
}
