package area

import (
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/solver/internal/area/areatest"
)

var (
	origin  = orb.Point{103, 30}
	measure = ruler.At(origin.Lat())
)

func at(east, north float64) orb.Point { return measure.Move(origin, east, north) }

// sketch is some lines, by band.
type sketch [][]orb.LineString

// draw puts the corner of four tiles near the origin, so that outlines cross their borders.
func (s sketch) draw(t *testing.T, toleranceM float64) []orb.MultiPolygon {
	t.Helper()
	lines := func(orb.Bound) iter.Seq2[int, orb.LineString] {
		return func(yield func(int, orb.LineString) bool) {
			for band := range s {
				for _, line := range s[band] {
					if !yield(band, line) {
						return
					}
				}
			}
		}
	}
	areas, err := Draw(t.Context(), Drawing{Bound: measure.Pad(origin.Bound(), 12_400), Bands: len(s), Lines: lines, ToleranceM: toleranceM})
	if err != nil {
		t.Fatal(err)
	}
	return areas
}

func (s sketch) distanceM(band int, p orb.Point) float64 {
	least := math.Inf(1)
	for _, lines := range s[:band+1] {
		for _, line := range lines {
			for i := 1; i < len(line); i++ {
				_, d := measure.Project(p, line[i-1], line[i])
				least = min(least, d)
			}
		}
	}
	return least
}

// nasty draws what makes areas barely touch: dots on a lattice of about twice
// the width, scribbles, and rings in rings.
func nasty(r *rand.Rand) sketch {
	s := make(sketch, 1+r.IntN(5))
	add := func(line ...orb.Point) { band := r.IntN(len(s)); s[band] = append(s[band], line) }
	spacing, jitter, share := 130+100*r.Float64(), 40*r.Float64()*float64(r.IntN(2)), r.Float64()
	for i := range 14 * 14 {
		if r.Float64() < share {
			p := at(float64(i%14-7)*spacing+jitter*r.NormFloat64(), float64(i/14-7)*spacing+jitter*r.NormFloat64())
			add(p, p)
		}
	}
	for range r.IntN(12) {
		line := orb.LineString{at(800*r.NormFloat64(), 800*r.NormFloat64())}
		for range 1 + r.IntN(6) {
			line = append(line, measure.Move(line[len(line)-1], 300*r.NormFloat64(), 300*r.NormFloat64()))
		}
		add(line...)
	}
	for radius := 150.0; radius < 2600; radius += 190 + 900*r.Float64() {
		add(at(radius, 0), at(0, radius), at(-radius, 0), at(0, -radius), at(radius, 0))
	}
	return s
}

func TestNastyAreasAreValidAndNested(t *testing.T) {
	var series [][]orb.MultiPolygon
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		areas := nasty(r).draw(t, MaxToleranceM*min(2*r.Float64(), 1))
		var shifted []orb.MultiPolygon
		for _, shape := range areas {
			shifted = append(shifted, orb.Round(project.MultiPolygon(shape.Clone(), gcj02.FromWGS84), 1e7).(orb.MultiPolygon))
			for _, polygon := range shape {
				for i, ring := range polygon {
					if (ring.Orientation() == orb.CCW) != (i == 0) {
						t.Fatalf("seed %d: ring %d breaks the right-hand rule", seed, i)
					}
				}
			}
		}
		series = append(series, areas, shifted)
	}
	if faults := areatest.Faults(t, series...); faults != "" {
		t.Error(faults)
	}
}

func TestGEOSFindsFaults(t *testing.T) {
	bowTie := orb.MultiPolygon{{{{0, 0}, {1, 1}, {1, 0}, {0, 1}, {0, 0}}}}
	large, small := orb.MultiPolygon{orb.Bound{Max: orb.Point{2, 2}}.ToPolygon()}, orb.MultiPolygon{orb.Bound{Max: orb.Point{1, 1}}.ToPolygon()}
	faults := areatest.Faults(t, []orb.MultiPolygon{bowTie}, []orb.MultiPolygon{large, small})
	if !strings.Contains(faults, "invalid") || !strings.Contains(faults, "not nested") {
		t.Errorf("got %q", faults)
	}
}

func TestAreasHoldWhatIsNearTheirLinesAndNothingFar(t *testing.T) {
	for seed := range uint64(10) {
		r := rand.New(rand.NewPCG(seed, 2))
		s := nasty(r)
		for band, shape := range s.draw(t, MaxToleranceM*float64(seed%2)) {
			for range 300 {
				p := at(1200*r.NormFloat64(), 1200*r.NormFloat64())
				if d, in := s.distanceM(band, p), planar.MultiPolygonContains(shape, p); d < WidthM/2 && !in || d > 2*WidthM && in {
					t.Fatalf("seed %d, band %d: inside is %v at %.0f m from a line", seed, band, in, d)
				}
			}
		}
	}
}

func TestStraightRoadTakesFewVertices(t *testing.T) {
	shape := sketch{{{at(-5000, -3000), at(5000, 4000)}}}.draw(t, 8)[0]
	if len(shape) != 1 || len(shape[0]) != 1 || len(shape[0][0]) > 40 {
		t.Errorf("got %v", shape)
	}
}

func TestSameLinesGiveTheSameAreas(t *testing.T) {
	s := nasty(rand.New(rand.NewPCG(1, 3)))
	if first := s.draw(t, 10); !reflect.DeepEqual(first, s.draw(t, 10)) {
		t.Error("two drawings differ")
	}
}
