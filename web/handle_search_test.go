package web

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func TestSearchReadsCoordinatesInTheInputSystem(t *testing.T) {
	f := startValley(t, Options{})
	// A point in Beijing, where the two systems are over 500 m apart.
	const gcj02 = "116.397455,39.909187"
	wgs84 := orb.Point{116.39121, 39.90778}
	found := f.features("/v1/search?input_crs=gcj02&q="+gcj02, "")
	if len(found) != 1 || planar.Distance(found[0].Point(), wgs84) > 5e-5 {
		t.Errorf("got %v, want %v", found, wgs84)
	}
}
