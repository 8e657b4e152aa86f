package gcj02

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// The pairs are the test vectors of github.com/googollee/eviltransform.
func TestMatchesPublishedVectors(t *testing.T) {
	for city, pair := range map[string][2]orb.Point{
		"Shanghai": {{121.5272106, 31.1774276}, {121.531541859215, 31.17530398364597}},
		"Shenzhen": {{113.912316, 22.543847}, {113.9171764808363, 22.540796131694766}},
		"Beijing":  {{116.377817, 39.911954}, {116.38404722455657, 39.91334545536069}},
	} {
		if m := geo.Distance(FromWGS84(pair[0]), pair[1]); m > 0.001 {
			t.Errorf("%s: FromWGS84 is %g m off", city, m)
		}
		if m := geo.Distance(ToWGS84(pair[1]), pair[0]); m > 0.001 {
			t.Errorf("%s: ToWGS84 is %g m off", city, m)
		}
	}
}

func TestRoundTripIsWithinACentimetre(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 20000 {
		p := orb.Point{73 + 63*rng.Float64(), 2 + 52*rng.Float64()}
		if i%2 == 0 {
			p[0] = 105 + 0.02*(rng.Float64()-0.5) // the formula has a cusp on this meridian
		}
		if m := geo.Distance(ToWGS84(FromWGS84(p)), p); m > 0.01 {
			t.Fatalf("%v comes back %g m off", p, m)
		}
	}
}

func TestLeavesTheRestOfTheWorldAlone(t *testing.T) {
	for _, p := range []orb.Point{{1.52, 42.51}, {139.69, 35.69}, {106.8, -6.2}} {
		if FromWGS84(p) != p || ToWGS84(p) != p {
			t.Errorf("%v moved", p)
		}
	}
}
