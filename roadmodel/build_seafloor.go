package roadmodel

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
)

// Some terrain models, Terrain Tiles among them, fill the sea with the depths of
// its floor. A quay or a causeway then seems to dive wherever it strays onto a
// cell of water. Dry land sinks below sea level gently, but for the depressions listed here.
const steepestLowland = 0.10

// depression is dry land below sea level that has steep sides or dykes.
type depression struct {
	west, south, east, north float64
	lowestM                  float32 // rounded down
}

// depressions lists each before any that surrounds it.
var depressions = []depression{
	{35.15, 30.3, 35.8, 33.1, -450},    // Dead Sea and Jordan Valley
	{88.3, 42.3, 90.3, 43.1, -160},     // Turpan
	{42.25, 11.56, 42.5, 11.8, -160},   // Lake Assal
	{39.9, 13, 41, 14.6, -130},         // Danakil
	{24.3, 28.5, 31.1, 30.6, -140},     // Qattara, Siwa and Faiyum
	{51.4, 42.3, 54.8, 43.8, -140},     // Karagiye
	{56.5, 40.5, 59, 42.5, -90},        // Akchakaya
	{44.5, 36.3, 55, 50.5, -30},        // shores of the Caspian
	{5.7, 33.5, 8.5, 34.7, -45},        // Chott Melrhir
	{6.2, 50.8, 6.7, 51.15, -310},      // Rhenish open-pit mines
	{3.3, 51.2, 9.6, 54, -8},           // Dutch and German polders
	{-117.3, 35.8, -116.5, 36.8, -90},  // Death Valley
	{-116.4, 32.2, -115.2, 33.8, -90},  // Salton Sink
	{-72, 18.3, -71.3, 18.65, -50},     // Lake Enriquillo
	{-65.8, -40.6, -64.8, -40.1, -80},  // Bajo del Gualicho
	{-68.7, -49.8, -67.9, -49.3, -110}, // Laguna del Carbón
}

// waterLevelM is the height below which the ground at p may be under water.
func waterLevelM(p orb.Point) float32 {
	i := slices.IndexFunc(depressions, func(d depression) bool {
		return p.Lon() >= d.west && p.Lon() <= d.east && p.Lat() >= d.south && p.Lat() <= d.north
	})
	if i < 0 {
		return 0
	}
	return depressions[i].lowestM
}

// raiseSeaFloor lifts to the water's level each run of a profile's samples that
// lies below it, if any of them is at the foot of a steep shore.
func (b *builder) raiseSeaFloor(heights []float32, places []orb.Point) {
	sunken := func(i int) bool { return heights[i] < 0 && heights[i] < waterLevelM(places[i]) }
	for from := 0; from < len(heights); from++ {
		to, sea := from, false
		for ; to < len(heights) && sunken(to); to++ {
			sea = sea || b.belowSteepShore(places[to], heights[to])
		}
		for i := from; sea && i < to; i++ {
			heights[i] = waterLevelM(places[i])
		}
		from = to
	}
}

// belowSteepShore reports whether ground above the water lies so near to a point
// below it that the slope between them is steeper than steepestLowland.
func (b *builder) belowSteepShore(p orb.Point, heightM float32) bool {
	const slant = math.Sqrt2 / 2
	compass := [...][2]float64{{1, 0}, {slant, slant}, {0, 1}, {-slant, slant}, {-1, 0}, {-slant, -slant}, {0, -1}, {slant, -slant}}
	level, r := waterLevelM(p), ruler.At(p.Lat())
	for metres := float64(level-heightM) / steepestLowland; metres >= sampleStepM; metres /= 2 {
		for _, way := range compass {
			if b.ground(Vertex{Location: r.Move(p, metres*way[0], metres*way[1])}) >= level {
				return true
			}
		}
	}
	return false
}
