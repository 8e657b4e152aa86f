package tiles

import (
	"context"
	"slices"

	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// coverage draws the areas of each size that some depot has.
type coverage struct {
	sizes []roadmodel.Size
	of    func(context.Context, roadmodel.Size) (*solver.Coverage, error)

	areas lazy[[]mercator.Feature]
	// The last index has full detail, and serves all zooms above the overviews.
	indexes [overviewZoom + 2]lazy[*mercator.Index]
}

// sizesAt lists the sizes that some depot has, smallest first.
func sizesAt(depots []solver.Depot) (sizes []roadmodel.Size) {
	for _, size := range roadmodel.Sizes() {
		if slices.ContainsFunc(depots, func(d solver.Depot) bool { return d.Vehicles.Of(size) > 0 }) {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

func coverageLayer(sizes []roadmodel.Size, opts Options) layer {
	if sizes == nil {
		return layer{name: "coverage"}
	}
	c := &coverage{sizes: sizes, of: opts.Coverage}
	return layer{"coverage", map[string]string{"size": "String", "minutes": "Number"}, c.draw}
}

func (c *coverage) draw(ctx context.Context, t maptile.Tile) ([]*geojson.Feature, error) {
	z := min(t.Z, overviewZoom+1)
	index, err := c.indexes[z].get(ctx, func(ctx context.Context) (*mercator.Index, error) {
		areas, err := c.areas.get(ctx, c.project)
		if z <= overviewZoom {
			areas = simplified(areas, z)
		}
		return mercator.NewIndex(z, areas), err
	})
	if err != nil {
		return nil, err
	}
	return mercator.Draw(t, index.Near(t)), nil
}

// project puts the areas on the map, each size's widest first so that the others lie on top.
func (c *coverage) project(ctx context.Context) (features []mercator.Feature, _ error) {
	for _, size := range c.sizes {
		covered, err := c.of(ctx, size)
		if err != nil {
			return nil, err
		}
		areas, err := covered.Areas(ctx, nil)
		if err != nil {
			return nil, err
		}
		for _, area := range slices.Backward(areas) {
			features = append(features, mercator.Feature{
				Areas:      project.MultiPolygon(area.Shape.Clone(), mercator.Project),
				Properties: geojson.Properties{"size": size.String(), "minutes": area.Minutes},
			})
		}
	}
	return features, nil
}
