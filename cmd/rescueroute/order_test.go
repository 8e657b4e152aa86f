package main

import (
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/web"
)

// newOrderWorkspace has a low road with a way round, and then a low tunnel with the site in it.
func newOrderWorkspace(t *testing.T) workspace {
	var m testmap.Map
	m.Way("name=Valley Road", testmap.XY{0, 0}, testmap.XY{500, 0})
	m.Way("name=Low Road & maxheight=3.5", testmap.XY{500, 0}, testmap.XY{1500, 0})
	m.Way("name=High Road", testmap.XY{500, 0}, testmap.XY{1000, 500}, testmap.XY{1500, 0})
	m.Way("name=Portal Road", testmap.XY{1500, 0}, testmap.XY{2000, 0})
	m.Way("name=Long Tunnel & tunnel=yes & maxheight=3.6", testmap.XY{2000, 0}, testmap.XY{4000, 0})
	m.Way("name=Far Road", testmap.XY{4000, 0}, testmap.XY{4500, 0}, testmap.XY{5000, 0})
	m.Node(testmap.XY{5000, 100}, "place=village & name=Farby")
	extract := m.File(t)
	s := newWorkspace(t)
	s.run(0, "import "+extract+" -o map.rrg")
	at := func(east float64) string { p := testmap.At(east, 0); return fmt.Sprintf("[%.7f, %.7f]", p[0], p[1]) }
	s.write("order.json", `{"name": "<b>Collapse</b>", "date": "2027-01-15T23:50", "site": `+at(2500)+`,
		"depots": [
			{"id": "west", "name": "West <script>", "location": `+at(-150)+`, "vehicles": {"small": 1, "large": 1}, "phone": "+376 118", "turnout_min": 30},
			{"id": "node/77", "location": `+at(5000)+`, "vehicles": {"small": 1}}],
		"closures": [{"geometry": {"type": "Point", "coordinates": `+at(4500)+`}}],
		"rescue": {"demand": {"small": 2, "large": 1}, "deadline_min": 20}}`)
	return s
}

// shown returns the text that a reader sees on a page.
func shown(page string) string {
	root, _ := html.Parse(strings.NewReader(page))
	var text strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode && n.Parent.Data != "style" {
			text.WriteString(n.Data)
		}
	}
	return text.String()
}

func TestOrderTellsThePlanByNames(t *testing.T) {
	s := newOrderWorkspace(t)
	s.run(0, "dispatch map.rrg order.json -o en.html")
	s.contains(s.read("en.html"), `href="tel:&#43;376118"`, `href="#depot-1"`, `id="depot-1"`)
	s.contains(shown(s.read("en.html")), "<b>Collapse</b>", "West <script>", "SHORTFALL: the rescue lacks 1 small vehicle",
		"Deadline: 00:10 (+1 d)", "LATE · 00:2", "west portal · used", "stops there, 500 m from the site",
		"Not by Low Road: 3.5 m height limit", "is not timed: West <script> (150 m)", "depot near Farby", "Far Road is closed (Closure 1)", "45.00000°N", "(WGS 84)", "OpenStreetMap")

	s.run(0, "dispatch map.rrg order.json --lang zh -o zh.html")
	ids := regexp.MustCompile(`(way|node|路段|节点)[ /]\d|closures\[|GCJ|%!`)
	for _, name := range []string{"en.html", "zh.html"} {
		if id := ids.FindString(shown(s.read(name))); id != "" {
			t.Errorf("%s shows %q", name, id)
		}
	}
	given := regexp.MustCompile(`\w+ Road|Long Tunnel|Farby|West <script>|<b>Collapse</b>|WGS|OpenStreetMap contributors|rescueroute calibrate`)
	if words := regexp.MustCompile(`[a-z]{3,}`).FindAllString(given.ReplaceAllString(shown(s.read("zh.html")), ""), -1); words != nil {
		t.Errorf("the Chinese order has English words: %q", words)
	}
}

func TestADepotsSheetIsTheSameAlone(t *testing.T) {
	s := newOrderWorkspace(t)
	s.run(0, "dispatch map.rrg order.json -o all.html")
	s.run(0, "dispatch map.rrg order.json --depot west -o west.html")
	sheets := regexp.MustCompile(`(?s)<section.*?</section>`).FindAllString(s.read("west.html"), -1)
	if len(sheets) != 1 || !strings.Contains(sheets[0], "Order for depot 1") || !strings.Contains(s.read("all.html"), sheets[0]) {
		t.Errorf("got %d sheets, want the depot's own from the whole order", len(sheets))
	}
}

func TestDirectionsSayWhichVehiclesAreUnderWay(t *testing.T) {
	s := newOrderWorkspace(t)
	s.write("order.json", strings.Replace(s.read("order.json"), `"closures"`,
		`"sent": [{"depot": "west", "size": "small", "vehicles": 1, "location": [10.02, 45]}], "closures"`, 1))
	s.run(0, "dispatch map.rrg order.json -o order.html")
	s.contains(s.read("order.html"), "small · under way · west portal</h2>", "large · west portal</h2>")
}

func TestServerGivesTheCommandsOrder(t *testing.T) {
	s := newOrderWorkspace(t)
	s.run(0, "dispatch map.rrg order.json --lang zh -o order.html")
	g, err := roadmodel.Open("map.rrg")
	if err != nil {
		t.Fatal(err)
	}
	server, err := web.New(g, web.Options{Logger: slog.New(slog.NewTextHandler(io.Discard, nil))})
	if err != nil {
		t.Fatal(err)
	}
	w := httptest.NewRecorder()
	server.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/v1/dispatch?format=html&lang=zh", strings.NewReader(s.read("order.json"))))
	if w.Body.String() != s.read("order.html") {
		t.Errorf("the server's order differs: %.200s", w.Body)
	}
	s.contains(fmt.Sprint(w.Header()), "text/html", "inline", "default-src 'none'")
}

func TestAJobWithNoPageRefusesBeforeItReads(t *testing.T) {
	s := newWorkspace(t)
	_, said := s.run(2, "roads missing.rrg -o roads.html")
	s.contains(said, "roads.html", "no printable page")
}

const hefei = `<osm version="0.6"><node id="1" lon="117.20" lat="31.8"/><node id="2" lon="117.30" lat="31.8"/>
	<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>`

func TestOrderInChinaHasBothDatums(t *testing.T) {
	s := newWorkspace(t)
	s.write("hefei.osm", hefei)
	for _, flags := range []string{"", " --output-crs gcj02"} {
		s.run(0, "route hefei.osm --from 117.22,31.8 --to 117.25,31.8 -o route.html"+flags)
		s.contains(shown(s.read("route.html")), "31.80000°N 117.25000°E (WGS 84)", "°N 117.255", "°E (GCJ-02)")
	}
}
