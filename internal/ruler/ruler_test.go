package ruler

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func TestDistanceAgreesWithHaversine(t *testing.T) {
	for _, a := range []orb.Point{{1.5, 42.5}, {-70, -45}, {179.99, 0}, {20, 70}} {
		b := orb.Point{math.Remainder(a[0]+0.03, 360), a[1] + 0.02}
		got, want := At(a[1]).Distance(a, b), geo.DistanceHaversine(a, b)
		if math.Abs(got/want-1) > 0.005 { // the sphere is that far from the ellipsoid
			t.Errorf("from %v: got %.1f m, want %.1f", a, got, want)
		}
	}
}

func TestProjectStaysOnTheSegment(t *testing.T) {
	r, a := At(42), orb.Point{1, 42}
	b := r.Move(a, 100, 0)
	for _, c := range []struct{ east, north, share, distance float64 }{{25, 10, 0.25, 10}, {-3, 4, 0, 5}, {130, 40, 1, 50}} {
		share, distance := r.Project(r.Move(a, c.east, c.north), a, b)
		if math.Abs(share-c.share) > 1e-6 || math.Abs(distance-c.distance) > 1e-6 {
			t.Errorf("%+v: got share %v at %v m", c, share, distance)
		}
	}
}
