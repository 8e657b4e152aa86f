package web

import (
	"reflect"
	"testing"

	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/job/sample"
)

func TestOurOwnFilesAreReadBackAsDepots(t *testing.T) {
	f := startSample(t, Options{})
	own := map[any]*geojson.Feature{}
	for _, d := range f.features("/v1/depots", "") {
		own[d.Properties["id"]] = d
	}
	sending := map[any]bool{}
	for _, route := range f.features("/v1/dispatch", string(sample.Scenario())) {
		if id, ok := route.Properties["depot"]; ok {
			sending[id] = true
		}
	}
	for _, format := range []string{"kml", "gpkg"} {
		file := f.ok("/v1/dispatch?format="+format, string(sample.Scenario()))
		got := f.features("/v1/depots?name=plan."+format, string(file))
		if len(got) != len(sending) {
			t.Fatalf("%s: %d depots of %d", format, len(got), len(sending))
		}
		for _, d := range got {
			want := own[d.Properties["id"]]
			if want == nil || !reflect.DeepEqual(d.Properties, want.Properties) || planar.Distance(d.Point(), want.Point()) > 1e-6 {
				t.Errorf("%s: got %v, want %v", format, d, want)
			}
		}
	}
}
