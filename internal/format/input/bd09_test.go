package input

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func TestBD09(t *testing.T) {
	// The example in the documentation of the coordtransform library, which starts from GCJ-02.
	truth, shown := GCJ02.Point(orb.Point{116.404, 39.915}), orb.Point{116.41036949371029, 39.92133699351021}
	if got := bd09FromWGS84(truth); geo.Distance(got, shown) > 0.01 {
		t.Errorf("shown at %v, want %v", got, shown)
	}
	if got := BD09.Point(shown); geo.Distance(got, truth) > 0.01 {
		t.Errorf("undone to %v, want %v", got, truth)
	}
	if andorra := (orb.Point{1.52, 42.5}); BD09.Point(andorra) != andorra {
		t.Errorf("a point abroad moved to %v", BD09.Point(andorra))
	}
}
