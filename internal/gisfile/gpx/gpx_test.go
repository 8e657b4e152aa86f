package gpx

import (
	"errors"
	"reflect"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const sample = `<gpx><metadata><name>all</name></metadata>
<wpt lat="31.5" lon="117.5"><name>甲站</name><link href="x"><text>y</text></link><extensions><a:fleet><a:small>3</a:small></a:fleet></extensions></wpt>
<rte><name>r</name><rtept lat="2" lon="1"><name>p</name></rtept><rtept lat="4" lon="3"/></rte>
<trk><trkseg><trkpt lat="2" lon="1"/><trkpt lat="4" lon="3"/></trkseg><trkseg/><trkseg><trkpt lat="6" lon="5"/><trkpt lat="8" lon="7"/></trkseg></trk>
</gpx>`

func decode(text string) (*dataset.Dataset, error) {
	return Decode([]byte(text), "", dataset.NewBudget(dataset.Limits{}))
}

func TestLayers(t *testing.T) {
	set, err := decode(sample)
	if err != nil {
		t.Fatal(err)
	}
	one := func(g orb.Geometry, cells ...dataset.Cell) []dataset.Feature {
		return []dataset.Feature{{Number: 1, Cells: cells, Geometry: g}}
	}
	want := []dataset.Layer{
		{Name: "waypoints", Fields: []string{"name", "small"}, Features: one(orb.Point{117.5, 31.5}, dataset.Cell{Text: "甲站"}, dataset.Cell{Text: "3"})},
		{Name: "routes", Fields: []string{"name"}, Features: one(orb.LineString{{1, 2}, {3, 4}}, dataset.Cell{Text: "r"})},
		{Name: "tracks", Features: one(orb.MultiLineString{{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}})},
	}
	if !reflect.DeepEqual(set.Layers, want) {
		t.Errorf("got  %v\nwant %v", set.Layers, want)
	}
}

func TestAMissingLatitudeIsNotZero(t *testing.T) {
	if _, err := decode(`<gpx><wpt lon="1"/></gpx>`); !errors.Is(err, notice.DatasetBadPosition("1,")) {
		t.Error(err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		if set, err := decode(text); (set == nil) == (err == nil) {
			t.Fatalf("got %v and %v", set, err)
		}
	})
}
