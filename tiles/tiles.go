// Package tiles draws a region as map tiles: vector tiles of its roads, places,
// depots, coverage and relief, and pictures of the relief. It serves them one
// at a time or writes them to a PMTiles file; docs/reference/tiles.md lists the layers.
//
// Start with [New], and then call [Source.Tile] or [Source.WritePMTiles].
package tiles

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
	"github.com/rescueroute/rescueroute/tiles/internal/shade"
)

const (
	// maxZoom has full detail. Clients enlarge its tiles to go further.
	maxZoom = 14
	// Up to overviewZoom a tile spans too much to be made from the region itself,
	// and comes from a simplified copy.
	overviewZoom = 11
	// deepestZoom is the highest that an address may have.
	deepestZoom = 24

	// edition goes up when the same region gives other tiles, so that caches drop theirs.
	edition = 1
)

// Options are the optional parts of a [Source].
type Options struct {
	// Coverage gives the coverage of a size under the source's scenario, so that
	// the caller can share its copy. It is called for each size that a depot has,
	// one at a time, when a tile first needs it. If nil, there is no such layer.
	Coverage func(context.Context, roadmodel.Size) (*solver.Coverage, error)
}

// Source makes the tiles of one region under one scenario.
// It is safe for concurrent use.
type Source struct {
	g       *roadmodel.Graph
	relief  *shade.Relief    // nil without terrain
	layers  []layer          // from the bottom up
	points  []orb.Point      // of the places and depots, which may lie far from any road
	covered []roadmodel.Size // the sizes in the coverage layer, smallest first
	version string
}

// layer is one layer of the vector tiles.
type layer struct {
	name   string
	fields map[string]string // the types, as TileJSON names them
	// draw returns the features of a tile, in its units; it is nil if the region has none at all.
	draw func(context.Context, maptile.Tile) ([]*geojson.Feature, error)
}

// New returns the tiles of a region with a scenario's depots, vehicles and
// closures. It returns at once: the first tile of each zoom builds what that
// zoom needs. A scenario without a date keeps the time of this call.
func New(ctx context.Context, s *solver.Solver, sc solver.Scenario, opts Options) (*Source, error) {
	speeds, err := s.Speeds(ctx, sc)
	if err != nil {
		return nil, err
	}
	g := s.Graph()
	depots := s.Depots(sc)
	src := &Source{g: g}
	for _, p := range g.Places() {
		src.points = append(src.points, p.Location)
	}
	for _, d := range depots {
		src.points = append(src.points, d.Location)
	}
	if ground, stepDeg := g.Relief(); ground != nil {
		src.relief = shade.New(ground, stepDeg, g.Bound())
	}
	if opts.Coverage != nil {
		src.covered = sizesAt(depots)
	}
	src.layers = []layer{
		hillshadeLayer(src.relief),
		coverageLayer(src.covered, opts),
		roadLayer(g, speeds),
		placeLayer(g.Places()),
		depotLayer(depots),
	}
	inputs, err := json.Marshal([]any{edition, g.Fingerprint(), sc, speeds.InForce(), src.vectorLayers(nil)})
	if err != nil {
		return nil, err
	}
	src.version = fmt.Sprintf("%.6x", sha256.Sum256(inputs))
	return src, nil
}

// Version is a short text that changes with the region, the depots, the scenario,
// and which of the region's timed rules are in force.
func (s *Source) Version() string { return s.version }

// Tile returns a Mapbox Vector Tile, uncompressed, or nil if it would be empty.
// It holds the named layers, or all of them if none is named. An address or a
// name that does not exist is a [*solver.InputError].
func (s *Source) Tile(ctx context.Context, t maptile.Tile, layers ...string) ([]byte, error) {
	if err := checkTile(t, maxZoom); err != nil {
		return nil, err
	}
	if err := s.checkLayers(layers); err != nil {
		return nil, err
	}
	var drawn mvt.Layers
	for _, l := range s.layersNamed(layers) {
		features, err := l.draw(ctx, t)
		if err != nil {
			return nil, err
		}
		if len(features) > 0 {
			drawn = append(drawn, &mvt.Layer{Name: l.name, Version: 2, Extent: mercator.Extent, Features: features})
		}
	}
	if drawn == nil {
		return nil, nil
	}
	return mvt.Marshal(drawn)
}

// Hillshade returns a PNG of light and shadow on a transparent ground, 256 pixels
// square, at any zoom. It returns nil where the region has no terrain.
func (s *Source) Hillshade(_ context.Context, t maptile.Tile) ([]byte, error) {
	if err := checkTile(t, deepestZoom); err != nil || s.relief == nil {
		return nil, err
	}
	return s.relief.PNG(t)
}

func checkTile(t maptile.Tile, highest maptile.Zoom) error {
	switch {
	case t.Z > highest:
		return fault.InField("z", notice.TileZoomTooHigh(uint32(t.Z), uint32(highest)))
	case t.X>>t.Z != 0:
		return fault.InField("x", notice.TileColumnTooHigh(t.X, uint32(t.Z), 1<<t.Z-1))
	case t.Y>>t.Z != 0:
		return fault.InField("y", notice.TileRowTooHigh(t.Y, uint32(t.Z), 1<<t.Z-1))
	}
	return nil
}

// layersNamed leaves out the layers that the region lacks. No names mean all.
func (s *Source) layersNamed(names []string) []layer {
	return slices.DeleteFunc(slices.Clone(s.layers), func(l layer) bool {
		return l.draw == nil || len(names) > 0 && !slices.Contains(names, l.name)
	})
}

func (s *Source) checkLayers(names []string) error {
	known := make([]string, len(s.layers))
	for i, l := range s.layers {
		known[i] = l.name
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fault.InField("layers", notice.NotATileLayer(name, strings.Join(known, ", ")))
		}
	}
	return nil
}
