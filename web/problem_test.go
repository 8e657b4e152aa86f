package web

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/testmap"
)

func TestAProblemNamesWhatIsAtFault(t *testing.T) {
	f := startValley(t, Options{})
	site := `"site": [` + east + `]`
	for _, c := range []struct{ path, body, field string }{
		{"/v1/dispatch?rescue=1,1,1", `{` + site + `, "rescue": {"deadline_min": -1}}`, "rescue.deadline_min"},
		{"/v1/dispatch?deadline_min=-1", `{` + site + `, "rescue": {"deadline_min": 5}}`, "deadline_min"},
		{"/v1/dispatch?reconstruction=1,1,1", `{` + site + `, "reconstruction": {"weights": {"time": -1}}}`, "reconstruction.weights.time"},
		{"/v1/dispatch?weights=-1,1,1", `{` + site + `, "reconstruction": {}}`, "weights"},
		{"/v1/siting?add=1&minutes=5&turnout_min=2", `{"depots": [{"id": "a", "location": [` + east + `], "turnout_min": -1}]}`, "depots[0].turnout_min"},
		{"/v1/siting?add=1&minutes=5&turnout_min=-2", "", "turnout_min"},
		{"/v1/route?open_ways=1&" + across, `{"open_ways": [999]}`, "open_ways[0]"},
		{"/v1/depots?name=d.csv", "lon,lat,turnout_min\n" + east + ",99999", "turnout_min"},
	} {
		r := f.ask(c.path, c.body)
		if p := decoded[problem](r.body); r.StatusCode != 400 || p.Field != c.field {
			t.Errorf("%s: %d %s, where the field is %s", c.path, r.StatusCode, r.body, c.field)
		}
	}
}

func TestAnObstacleIsInOneSystemThroughout(t *testing.T) {
	xy := func(p orb.Point) testmap.XY { e, n := testmap.Metres(p); return testmap.XY{e, n} }
	gate := orb.Point{101.01, 30}
	var m testmap.Map
	m.Way("name=G318", xy(orb.Point{101, 30}), xy(gate))
	m.Way("maxheight=2", xy(gate), xy(orb.Point{101.02, 30}))
	f := start(t, m.Graph(t), Options{})

	for _, from := range []string{"101,30", "101,30.1"} { // stopped on the way, and off the roads
		plain := decoded[problem](f.ask("/v1/route?to=101.019,30&from="+from, "").body)
		shifted := decoded[problem](f.ask("/v1/route?output_crs=gcj02&to=101.019,30&from="+from, "").body)
		want := gcj02.FromWGS84(plain.Obstacle.Location)
		var lon, lat float64
		_, position, _ := strings.Cut(shifted.Detail, "101.")
		if _, err := fmt.Sscanf("101."+position, "%f,%f", &lon, &lat); err != nil {
			t.Fatal(shifted.Detail, err)
		}
		if shifted.Obstacle.Location != want || !want.Bound().Pad(2e-6).Contains(orb.Point{lon, lat}) || !strings.Contains(shifted.Detail, shifted.Obstacle.Text) {
			t.Errorf("want %v, got %+v in %q", want, shifted.Obstacle, shifted.Detail)
		}
	}
}

func TestProblemsAreInTheLanguageAskedFor(t *testing.T) {
	f := startValley(t, Options{})
	for _, path := range []string{
		"/v1/nothing?", "/v1/route?", "/v1/route?foo=1&", "/v1/dispatch?site=" + east + "&rescue=9000,0,0&",
		fmt.Sprint("/v1/route?size=large&", across, "&closed_ways=", highWay, "&"),
	} {
		english, chinese := decoded[problem](f.ask(path, "").body), decoded[problem](f.ask(path+"lang=zh", "").body)
		isHan := func(r rune) bool { return unicode.Is(unicode.Han, r) }
		if chinese.Status != english.Status || !strings.ContainsFunc(chinese.Detail, isHan) || strings.ContainsFunc(english.Detail, isHan) {
			t.Errorf("%s: %+v and %+v", path, english, chinese)
		}
	}
}

func TestOpenAPIAllowsTheListsThatTheServerDoes(t *testing.T) {
	f := startValley(t, Options{})
	doc := must(openapi3.NewLoader().LoadFromData(f.ok("/openapi.json", "")))
	box := "-180,-90,180,90"
	for _, c := range []struct{ path, url, name string }{
		{"/v1/siting", "/v1/siting?add=1&", "minutes"},
		{"/v1/coverage", "/v1/coverage?", "minutes"},
		{"/v1/coverage", "/v1/coverage?layer=roads&", "bbox"},
		{"/ogc/collections/{collectionId}/items", "/ogc/collections/roads/items?", "bbox"},
	} {
		schema := doc.Paths.Value(c.path).Get.Parameters.GetByInAndName("query", c.name).Schema.Value
		texts := []string{"5", "5,10"}
		if c.name == "bbox" {
			texts = []string{box, box + ",90", "-180,-90,0,180,90,0"}
		}
		for _, text := range texts {
			value := decoded[any]([]byte("[" + text + "]"))
			if !schema.Type.Is("array") && !strings.Contains(text, ",") {
				value = decoded[any]([]byte(text))
			}
			allowed, status := schema.VisitJSON(value) == nil, f.ask(c.url+c.name+"="+text, "").StatusCode
			if allowed != (status == 200) {
				t.Errorf("%s%s=%s: allowed is %v, and the status is %d", c.url, c.name, text, allowed, status)
			}
		}
	}
}
