package tiles

import (
	"context"

	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/tiles/internal/shade"
)

func hillshadeLayer(relief *shade.Relief) layer {
	if relief == nil {
		return layer{name: "hillshade"}
	}
	return layer{"hillshade", map[string]string{"level": "Number"}, func(_ context.Context, t maptile.Tile) (features []*geojson.Feature, _ error) {
		for _, band := range relief.Bands(t) {
			features = append(features, &geojson.Feature{Geometry: band.Areas, Properties: geojson.Properties{"level": band.Level}})
		}
		return features, nil
	}}
}
