package tiles_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
)

// oneRoad has no terrain, place or depot.
func oneRoad(t *testing.T, tags string) *roadmodel.Graph {
	var m testmap.Map
	m.Way(tags, testmap.XY{0, 0}, testmap.XY{900, 0})
	return m.Graph(t)
}

func TestTheVersionChangesWithWhatTheTilesShow(t *testing.T) {
	g := oneRoad(t, "name=A")
	depot := func(small int) []solver.Depot {
		return []solver.Depot{{ID: "a", Location: testmap.At(5, 0), Vehicles: solver.Counts{Small: small}}}
	}
	seen := map[string]string{}
	for change, src := range map[string]*tiles.Source{
		"nothing": sourceOf(t, g, solver.Scenario{}),
		"region":  sourceOf(t, oneRoad(t, "name=B"), solver.Scenario{}),
		"depots":  sourceOf(t, g, solver.Scenario{Depots: depot(1)}),
		"fleet":   sourceOf(t, g, solver.Scenario{Depots: depot(2)}),
		"closure": sourceOf(t, g, solver.Scenario{Closures: []solver.Closure{{Way: 1}}}),
		"model":   sourceOf(t, g, solver.Scenario{SpeedModel: roadmodel.Paper}),
	} {
		if other, ok := seen[src.Version()]; ok {
			t.Errorf("changing %s and %s gives one version", change, other)
		}
		seen[src.Version()] = change
	}
	if again := sourceOf(t, g, solver.Scenario{}).Version(); seen[again] != "nothing" {
		t.Errorf("the same input gives the new version %s", again)
	}
}

func TestEmptyTilesAreNil(t *testing.T) {
	far := maptile.At(testmap.At(500_000, 0), 10)
	for _, src := range []*tiles.Source{sourceOf(t, oneRoad(t, ""), solver.Scenario{}), sourceOf(t, sampleGraph(), solver.Scenario{})} {
		if must(src.Tile(t.Context(), far)) != nil || must(src.Hillshade(t.Context(), far)) != nil {
			t.Error("a tile far from the region is not nil")
		}
	}
}

func TestABadAddressOrLayerNamesItsField(t *testing.T) {
	src := sourceOf(t, oneRoad(t, ""), solver.Scenario{})
	for field, c := range map[string]struct {
		tile  maptile.Tile
		layer string
	}{
		"z": {maptile.New(0, 0, 15), "roads"}, "x": {maptile.New(4, 0, 2), "roads"}, "y": {maptile.New(0, 1, 0), "roads"},
		"layers": {maptile.Tile{}, "rivers"},
	} {
		_, err := src.Tile(t.Context(), c.tile, c.layer)
		if in, ok := errors.AsType[*solver.InputError](err); !ok || in.Field != field {
			t.Errorf("a bad %s gives %v", field, err)
		}
	}
}

func TestRoadsDoNotWaitForCoverageAndAFailureIsTriedAgain(t *testing.T) {
	s := solver.New(oneRoad(t, ""))
	sc := solver.Scenario{Depots: []solver.Depot{{ID: "a", Location: testmap.At(5, 0), Vehicles: solver.Counts{Medium: 1}}}}
	outcomes := make(chan error, 1)
	src := must(tiles.New(t.Context(), s, sc, tiles.Options{Coverage: func(ctx context.Context, size roadmodel.Size) (*solver.Coverage, error) {
		if err := <-outcomes; err != nil {
			return nil, err
		}
		return s.Coverage(ctx, sc, solver.CoverageOptions{Size: size})
	}}))
	tile := maptile.At(testmap.At(5, 0), 13)
	if len(featuresOf(t, src, tile, "roads")) != 1 {
		t.Error("the road is missing")
	}
	busy := errors.New("busy")
	outcomes <- busy
	if _, err := src.Tile(t.Context(), tile); !errors.Is(err, busy) {
		t.Errorf("a failure gives %v", err)
	}
	gone, hangUp := context.WithCancel(t.Context())
	hangUp()
	if _, err := src.Tile(gone, tile); !errors.Is(err, context.Canceled) {
		t.Errorf("hanging up gives %v", err)
	}
	outcomes <- nil
	if areas := featuresOf(t, src, tile, "coverage"); len(areas) != 3 || areas[0].Properties["size"] != "medium" {
		t.Errorf("there are %d areas, want three for medium vehicles", len(areas))
	}
}

type tileJSON struct {
	Tiles, Hillshade []string
	Bounds           [4]float64
	Layers           []struct {
		ID     string
		Fields map[string]string
	} `json:"vector_layers"`
}

func decode[T any](text []byte) (v T) {
	if err := json.Unmarshal(text, &v); err != nil {
		panic(err)
	}
	return v
}

func TestTileJSONHasAbsoluteAddressesAndEveryField(t *testing.T) {
	sc := sampleScenario()
	src := sourceOf(t, sampleGraph(), sc)
	doc := decode[tileJSON](src.TileJSON(must(url.Parse("https://example.org:8443/maps/?access_token=a%26b"))))
	query := "?access_token=a%26b&v=" + src.Version()
	if doc.Tiles[0] != "https://example.org:8443/maps/tiles/{z}/{x}/{y}.mvt"+query || doc.Hillshade[0] != "https://example.org:8443/maps/hillshade/{z}/{x}/{y}.png"+query {
		t.Errorf("the addresses are %v and %v", doc.Tiles, doc.Hillshade)
	}
	types := map[string]string{}
	for _, l := range doc.Layers {
		for name, kind := range l.Fields {
			types[l.ID+"."+name] = kind
		}
	}
	seen := map[string]bool{}
	for _, d := range sc.Depots {
		for _, l := range must(mvt.Unmarshal(must(src.Tile(t.Context(), maptile.At(d.Location, 14))))) {
			for _, f := range l.Features {
				for name, v := range f.Properties {
					seen[l.Name+"."+name] = true
					if types[l.Name+"."+name] != typeOf(v) {
						t.Fatalf("%s.%s is %#v, and listed as %q", l.Name, name, v, types[l.Name+"."+name])
					}
				}
			}
		}
	}
	if unseen := len(types) - len(seen); unseen != 0 || len(doc.Layers) != 5 {
		t.Errorf("%d listed fields of %d layers are in no tile", unseen, len(doc.Layers))
	}
}

func typeOf(v any) string {
	switch v.(type) {
	case string:
		return "String"
	case bool:
		return "Boolean"
	}
	return "Number"
}

func TestARegionListsOnlyTheLayersThatItHas(t *testing.T) {
	src, base := sourceOf(t, oneRoad(t, ""), solver.Scenario{}), must(url.Parse("http://localhost:8080"))
	if doc := decode[tileJSON](src.TileJSON(base)); len(doc.Layers) != 1 || doc.Hillshade != nil {
		t.Errorf("the TileJSON is %+v", doc)
	}
	style := src.Style(base)
	if !bytes.Contains(style, []byte(`"http://localhost:8080/tiles/{z}/{x}/{y}.mvt?v=`)) {
		t.Error("the style lacks the tiles' address")
	}
	layers := decode[struct{ Layers []map[string]any }](style).Layers
	if len(layers) == 0 || slices.ContainsFunc(layers, func(l map[string]any) bool { return l["source-layer"] != "roads" }) {
		t.Errorf("the style draws %v", layers)
	}
	for class := range roadmodel.Ferry + 1 {
		if !strings.Contains(string(style), `"`+class.String()+`"`) {
			t.Errorf("the style does not draw %s", class)
		}
	}
}

func TestLegendNamesAStyleLayerForEachBandInTheTiles(t *testing.T) {
	g := oneRoad(t, "")
	depot := solver.Depot{ID: "a", Location: g.Bound().Center(), Vehicles: solver.Counts{Medium: 1, Large: 1}}
	src, base := sourceOf(t, g, solver.Scenario{Depots: []solver.Depot{depot}}), must(url.Parse("http://localhost:8080"))
	type entry struct {
		Label, Size, Color string
		Minutes            float64
	}
	style := decode[struct {
		Layers   []struct{ ID string }
		Metadata map[string][]entry
	}](src.Style(base))
	legend := style.Metadata["rescueroute:legend"]
	inTileJSON := decode[struct {
		Entries []entry `json:"legend_entries"`
	}](src.TileJSON(base)).Entries
	if len(legend) != 3 || legend[0].Label != "medium vehicles within 10 min" || !slices.Equal(legend, inTileJSON) {
		t.Fatalf("the style's legend is %v, and the TileJSON's %v", legend, inTileJSON)
	}
	areas := featuresOf(t, src, maptile.At(depot.Location, 12), "coverage")
	for i, band := range slices.Backward(legend) {
		drawn := len(legend) - 1 - i
		if style.Layers[drawn].ID != band.Label || areas[drawn].Properties["minutes"] != band.Minutes || areas[drawn].Properties["size"] != band.Size {
			t.Errorf("%v is drawn by %q from %v", band, style.Layers[drawn].ID, areas[drawn].Properties)
		}
	}
}
