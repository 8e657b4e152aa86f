package tiles

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

// A place appears once no other lies within this many pixels, which is room for a name.
const labelWidth, labelHeight = 72, 32

// earliestZoom is where each kind of place may appear. Other kinds wait for smallPlaceZoom.
var earliestZoom = map[string]maptile.Zoom{"city": 0, "town": 5, "village": 8, "hamlet": 10}

const smallPlaceZoom = 12

// marker is a point of the map that shows from some zoom on.
type marker struct {
	at         orb.Point
	from       maptile.Zoom
	properties geojson.Properties
}

// markerLayer returns a layer of points. They are few enough to need no index.
func markerLayer(name string, fields map[string]string, count int, build func() []marker) layer {
	if count == 0 {
		return layer{name: name}
	}
	var all lazy[[]marker]
	return layer{name, fields, func(ctx context.Context, t maptile.Tile) (features []*geojson.Feature, err error) {
		markers, err := all.get(ctx, func(context.Context) ([]marker, error) { return build(), nil })
		box := mercator.Box(t)
		for _, m := range markers {
			if m.from <= t.Z && box.Contains(m.at) {
				features = append(features, &geojson.Feature{Geometry: mercator.InTile(t, m.at), Properties: m.properties})
			}
		}
		return features, err
	}}
}

func depotLayer(depots []solver.Depot) layer {
	fields := map[string]string{
		"id": "String", "name": "String", "small": "Number", "medium": "Number", "large": "Number", "fleet_assumed": "Boolean",
	}
	depots = slices.Clone(depots) // the caller's may change before they are drawn
	return markerLayer("depots", fields, len(depots), func() (markers []marker) {
		for _, d := range depots {
			p := geojson.Properties{
				"id": d.ID, "fleet_assumed": d.FleetAssumed,
				"small": d.Vehicles.Small, "medium": d.Vehicles.Medium, "large": d.Vehicles.Large,
			}
			if d.Name != "" {
				p["name"] = d.Name
			}
			markers = append(markers, marker{at: mercator.Project(d.Location), properties: p})
		}
		return markers
	})
}

func placeLayer(places []roadmodel.Place) layer {
	fields := map[string]string{"name": "String", "kind": "String", "population": "Number"}
	return markerLayer("places", fields, len(places), func() []marker { return placeMarkers(places) })
}

// placeMarkers returns the places, most important first, each from the zoom that has room for it.
func placeMarkers(places []roadmodel.Place) []marker {
	earliest := func(p roadmodel.Place) maptile.Zoom {
		if z, ok := earliestZoom[p.Kind]; ok {
			return z
		}
		return smallPlaceZoom
	}
	places = slices.SortedStableFunc(slices.Values(places), func(a, b roadmodel.Place) int {
		return cmp.Or(cmp.Compare(earliest(a), earliest(b)), cmp.Compare(b.Population, a.Population))
	})

	var taken [maxZoom]labels
	for z := range taken {
		taken[z] = labels{}
	}
	markers := make([]marker, len(places))
	for i, p := range places {
		m := marker{mercator.Project(p.Location), maxZoom, geojson.Properties{"name": p.Name, "kind": p.Kind}}
		if p.Population > 0 {
			m.properties["population"] = p.Population
		}
		for m.from > earliest(p) && taken[m.from-1].claim(m.at, m.from-1) {
			m.from--
		}
		markers[i] = m
	}
	return markers
}

// labels holds the names that are shown at one zoom, in a grid. A cell is the size
// of a name, so it holds at most one.
type labels map[[2]int]orb.Point

// claim adds a name if it has room.
func (l labels) claim(at orb.Point, z maptile.Zoom) bool {
	pixel := mercator.Side(z) / mercator.Pixels
	at = orb.Point{at[0] / pixel / labelWidth, at[1] / pixel / labelHeight}
	column, row := int(at[0]), int(at[1])
	for i := range 9 {
		if other, ok := l[[2]int{column + i%3 - 1, row + i/3 - 1}]; ok && at.Bound().Pad(1).Contains(other) {
			return false
		}
	}
	l[[2]int{column, row}] = at
	return true
}
