package tiles_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

// hills are known within some metres of the origin.
func hills(reachM float64) testmap.Terrain {
	return func(east, north float64) float64 {
		if max(math.Abs(east), math.Abs(north)) > reachM {
			return math.NaN()
		}
		return 1000 + 200*math.Sin(east/500) + 150*math.Cos(north/400)
	}
}

func shaded(t *testing.T, terrain testmap.Terrain) *tiles.Source {
	m := testmap.Map{Terrain: terrain}
	m.Way("", testmap.XY{0, 0}, testmap.XY{100, 0})
	return sourceOf(t, m.Graph(t), solver.Scenario{})
}

// lightAlong returns, for each pixel from west to east, its opacity: negative if it is a shadow.
func lightAlong(t *testing.T, src *tiles.Source, z maptile.Zoom, westM, eastM float64) (light []int) {
	from, to := maptile.Fraction(testmap.At(westM, 0), z), maptile.Fraction(testmap.At(eastM, 0), z)
	var picture image.Image
	for x, y := int(256*from[0]), int(256*from[1]); x <= int(256*to[0]); x++ {
		if x%256 == 0 || picture == nil {
			picture = image.Transparent
			if data := must(src.Hillshade(t.Context(), maptile.New(uint32(x/256), uint32(y/256), z))); data != nil {
				picture = must(png.Decode(bytes.NewReader(data)))
			}
		}
		c := color.NRGBAModel.Convert(picture.At(x%256, y%256)).(color.NRGBA)
		light = append(light, int(math.Copysign(float64(c.A), float64(c.G)-128)))
	}
	return light
}

func TestSlopesAreLitFromTheNorthWestInPicturesAndPolygons(t *testing.T) {
	for name, c := range map[string]struct {
		eastward, northward float64
		sign                int
	}{"west": {0.6, 0, 1}, "north": {0, -0.6, 1}, "east": {-0.6, 0, -1}, "south": {0, 0.6, -1}, "up": {0, 0, 0}} {
		src := shaded(t, func(east, north float64) float64 {
			return 3000 + min(max(c.eastward*east+c.northward*north, -2000), 2000)
		})
		tile := maptile.At(testmap.At(0, 0), 13)
		var levels float64
		for _, f := range featuresOf(t, src, tile, "hillshade") {
			areas, ok := f.Geometry.(orb.MultiPolygon)
			if !ok {
				areas = orb.MultiPolygon{f.Geometry.(orb.Polygon)}
			}
			if planar.MultiPolygonContains(areas, inUnits(tile, testmap.At(0, 0))) {
				levels += f.Properties.MustFloat64("level")
			}
		}
		if light := lightAlong(t, src, 13, 0, 0)[0]; min(max(light, -1), 1) != c.sign || int(min(max(levels, -1), 1)) != c.sign {
			t.Errorf("ground that faces %s has the light %d and the levels %v", name, light, levels)
		}
	}
}

func TestShadingHasNoStepAtASeamAVoidOrTheEdgeOfTheTerrain(t *testing.T) {
	const reachM = 8000
	slope := func(east, north float64) float64 {
		if math.Hypot(east-1000, north) < 200 {
			return math.NaN()
		}
		return 0*hills(reachM)(east, north) + 4000 - 0.45*east
	}
	for name, c := range map[string]struct {
		terrain testmap.Terrain
		zoom    maptile.Zoom
	}{"hills": {hills(reachM), 14}, "enlarged hills": {hills(reachM), 16}, "a slope with a void": {slope, 12}} {
		light, strongest := lightAlong(t, shaded(t, c.terrain), c.zoom, -reachM-500, reachM+500), 0
		for i := 1; i < len(light); i++ {
			if step := light[i] - light[i-1]; max(step, -step) > 10 {
				t.Fatalf("%s: pixel %d of %d steps from %d to %d", name, i, len(light), light[i-1], light[i])
			}
			strongest = max(strongest, -light[i])
		}
		if strongest < 40 || light[0] != 0 || light[len(light)-1] != 0 {
			t.Errorf("%s: the shadow is %d at most, and %d and %d beyond the terrain", name, strongest, light[0], light[len(light)-1])
		}
	}
}
