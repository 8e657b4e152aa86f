// Package elevation reads terrain models, SRTM tiles and GeoTIFFs, and gives
// the ground's height at any point that they cover.
package elevation

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Model is a set of DEM files seen as one surface. It reads only the parts
// that are asked about, and is safe for concurrent use.
type Model struct {
	index index
	cache *cache
}

// Open finds the DEMs in the given files and folders and checks their headers.
// Where they overlap, the finest one that has data is used. If several are equally
// fine, the first of them is used.
func Open(paths ...string) (*Model, error) {
	m := &Model{cache: &cache{limitBytes: cacheBytes}}
	var grids []*grid
	for _, path := range paths {
		found, err := findGrids(path, m.cache)
		if err != nil {
			return nil, err
		}
		grids = append(grids, found...)
	}
	// Spacings are rounded so that tiles of one product stay in the order given.
	slices.SortStableFunc(grids, func(a, b *grid) int {
		return cmp.Compare(math.Round(a.SpacingM*100), math.Round(b.SpacingM*100))
	})
	m.index = newIndex(grids)
	return m, nil
}

// Height returns the height in metres at a WGS 84 longitude and latitude,
// interpolated between those of the four samples around it that are not voids.
// It returns false where there is no data, or it could not be read: see [Model.Err].
func (m *Model) Height(p orb.Point) (metres float64, ok bool) {
	for _, g := range m.index.near(p) {
		if !g.Bound.Contains(p) {
			continue
		}
		if h := g.height(p, &m.index); !math.IsNaN(h) {
			return h, true
		}
	}
	return 0, false
}

// Err returns the first failure to read a file since Open. After one, the
// heights that were given out are incomplete.
func (m *Model) Err() error { return m.cache.failure() }

// Close releases the model's memory. The model must not be used afterwards.
func (m *Model) Close() error {
	m.cache.clear()
	return nil
}
