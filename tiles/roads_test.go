package tiles_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func inUnits(tile maptile.Tile, p orb.Point) orb.Point {
	at := maptile.Fraction(p, tile.Z)
	return orb.Point{(at[0] - float64(tile.X)) * mvt.DefaultExtent, (at[1] - float64(tile.Y)) * mvt.DefaultExtent}
}

// drawnAt returns the roads that pass within some units of a point.
func drawnAt(features []*geojson.Feature, tile maptile.Tile, p orb.Point, units float64) []*geojson.Feature {
	at := inUnits(tile, p)
	return slices.DeleteFunc(slices.Clone(features), func(f *geojson.Feature) bool { return planar.DistanceFrom(f.Geometry, at) > units })
}

func TestTheHighestZoomHasEverySectionAsTheRoadsCommandGivesIt(t *testing.T) {
	g, sc := sampleGraph(), sampleScenario()
	src, speeds := sourceOf(t, g, sc), must(solver.New(g).Speeds(t.Context(), sc))
	fields := present.RoadLayer(g, speeds, nil).Fields
	drawn := map[maptile.Tile][]*geojson.Feature{}
	for s := range roadmodel.Section(g.Sections()) {
		want := map[string]string{}
		for i, v := range present.RoadFeature(g, speeds, s).Values {
			want[fields[i].Name] = fmt.Sprint(v)
		}
		middle := g.At(s.Arc(roadmodel.Forward), g.LengthM(s)/2).Location
		tile := maptile.At(middle, 14)
		if drawn[tile] == nil {
			drawn[tile] = featuresOf(t, src, tile, "roads")
		}
		same := func(f *geojson.Feature) bool {
			for _, name := range []string{
				"osm_way", "highway", "name", "tunnel", "bridge", "radius_m", "grade_pct", "width_m",
				"speed_small_kmh", "speed_medium_kmh", "speed_large_kmh",
			} {
				if fmt.Sprint(f.Properties[name]) != want[name] {
					return false
				}
			}
			return f.Properties["pass_large"] == (want["speed_large_kmh"] != "0" || want["back_large_kmh"] != "0")
		}
		if near := drawnAt(drawn[tile], tile, middle, 1); !slices.ContainsFunc(near, same) {
			t.Fatalf("%v has %d roads at %v, and none is %v", tile, len(near), middle, want)
		}
	}
}

func TestAClassThatShowsAtAZoomShowsEverywhereWithoutGaps(t *testing.T) {
	g := sampleGraph()
	src := sourceOf(t, g, solver.Scenario{})
	classesBefore := 0
	for z := maptile.Zoom(4); z < 14; z++ {
		drawn, shown := map[maptile.Tile][]*geojson.Feature{}, map[any]bool{}
		for _, tile := range tilesOver(g, z) {
			drawn[tile] = featuresOf(t, src, tile, "roads")
			for _, f := range drawn[tile] {
				shown[f.Properties["highway"]] = true
			}
		}
		if len(shown) < max(classesBefore, 1) {
			t.Errorf("zoom %d shows only %v", z, shown)
		}
		classesBefore = len(shown)
		for s := range roadmodel.Section(g.Sections()) {
			if road := g.Road(s); shown[road.Highway()] && !road.Construction {
				points := g.Points(s)
				for _, p := range []orb.Point{points[0].Degrees(), points[len(points)/2].Degrees()} {
					if tile := maptile.At(p, z); len(drawnAt(drawn[tile], tile, p, 9)) == 0 {
						t.Fatalf("%v lacks way %d (%s) at %v", tile, g.WayID(s), road.Highway(), p)
					}
				}
			}
		}
	}
}

func TestSectionsJoinIntoOneLineButAShortObstacleStays(t *testing.T) {
	var m testmap.Map
	// The ways run in both directions and are out of order.
	m.Way("highway=trunk", testmap.XY{2000, 0}, testmap.XY{1000, 0})
	m.Way("highway=trunk", testmap.XY{0, 0}, testmap.XY{1000, 0})
	m.Way("highway=trunk & oneway=-1", testmap.XY{2000, 0}, testmap.XY{3000, 0})
	m.Way("highway=trunk & maxweight=20", testmap.XY{3000, 0}, testmap.XY{3004, 0})
	src := sourceOf(t, m.Graph(t), solver.Scenario{})
	for z := maptile.Zoom(6); z < 14; z++ {
		tile := maptile.At(testmap.At(3002, 0), z)
		got := map[string]int{}
		for _, f := range featuresOf(t, src, tile, "roads") {
			line, _ := f.Geometry.(orb.LineString)
			got[fmt.Sprint(f.Properties["pass_small"], f.Properties["pass_large"])] += len(line)
		}
		if want := map[string]int{"true true": 2, "true false": 2}; !maps.Equal(got, want) {
			t.Errorf("zoom %d has these points by passability: %v", z, got)
		}
	}
}

func TestAClosureShowsAtEveryZoom(t *testing.T) {
	var m testmap.Map
	way := m.Way("highway=trunk", testmap.XY{0, 0}, testmap.XY{500, 0})
	src := sourceOf(t, m.Graph(t), solver.Scenario{Closures: []solver.Closure{{Way: way}}})
	for z := range maptile.Zoom(15) {
		roads := featuresOf(t, src, maptile.At(testmap.At(250, 0), z), "roads")
		if len(roads) != 1 || roads[0].Properties["pass_small"] != false {
			t.Errorf("zoom %d does not show the closed road", z)
		}
	}
}

func TestASparseRegionShowsItsStreetsAndVillagesBeforeACity(t *testing.T) {
	firstZooms := func(spacingM float64) (streets, villages maptile.Zoom) {
		var m testmap.Map
		for north := 0.0; north < 12_000; north += spacingM {
			for east := 0.0; east < 12_000; east += 1500 {
				m.Way("highway=residential", testmap.XY{east, north}, testmap.XY{east + 1500, north})
			}
		}
		m.Node(testmap.XY{1, 1}, "place=town & name=Town")
		m.Node(testmap.XY{1, 20 * spacingM / 3}, "place=village & name=Village")
		src := sourceOf(t, m.Graph(t), solver.Scenario{})
		for z := maptile.Zoom(1); z <= 14; z++ {
			if featuresOf(t, src, maptile.At(testmap.At(1, 0), z), "roads") != nil {
				streets = cmp.Or(streets, z)
			}
			for _, f := range featuresOf(t, src, maptile.At(testmap.At(1, 20*spacingM/3), z), "places") {
				if f.Properties["name"] == "Village" {
					villages = cmp.Or(villages, z)
				}
			}
		}
		return streets, villages
	}
	valleyStreets, valleyVillages := firstZooms(3000)
	cityStreets, cityVillages := firstZooms(40)
	if valleyStreets != 10 || cityStreets < 12 || valleyVillages != 8 || cityVillages < 12 {
		t.Errorf("streets appear at zooms %d and %d, villages at %d and %d", valleyStreets, cityStreets, valleyVillages, cityVillages)
	}
}

func TestCoverageInTheTilesIsTheSolversArea(t *testing.T) {
	g, sc := sampleGraph(), sampleScenario()
	src := sourceOf(t, g, sc)
	areas := must(must(solver.New(g).Coverage(t.Context(), sc, solver.CoverageOptions{Size: roadmodel.Large})).Areas(t.Context(), nil))
	for _, z := range []maptile.Zoom{11, 14} {
		got := map[float64]float64{}
		for _, tile := range tilesOver(g, z) {
			layer := mvt.Layer{Features: featuresOf(t, src, tile, "coverage"), Extent: mvt.DefaultExtent}
			layer.Clip(orb.Bound{Max: orb.Point{mvt.DefaultExtent, mvt.DefaultExtent}})
			layer.ProjectToWGS84(tile)
			for _, f := range layer.Features {
				if f.Properties["size"] == "large" {
					got[f.Properties.MustFloat64("minutes")] += planar.Area(f.Geometry)
				}
			}
		}
		for i, minutes := range []float64{10, 20, 30} {
			if share := got[minutes] / planar.Area(areas[i].Shape); math.Abs(share-1) > map[maptile.Zoom]float64{11: 0.05, 14: 0.002}[z] {
				t.Errorf("zoom %d has %.3f of the area for %v minutes", z, share, minutes)
			}
		}
	}
}
