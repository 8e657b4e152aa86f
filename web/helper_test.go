package web

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

var sampleGraph = sync.OnceValues(func() (*roadmodel.Graph, error) { return sample.Graph(context.Background()) })

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// fixture is a server on loopback, and what it has logged.
type fixture struct {
	*Server
	t   *testing.T
	url string

	mu     sync.Mutex
	logged bytes.Buffer
}

func start(t *testing.T, g *roadmodel.Graph, o Options) *fixture {
	t.Helper()
	f := &fixture{t: t}
	o.Logger = slog.New(slog.NewTextHandler(f, &slog.HandlerOptions{Level: slog.LevelDebug}))
	f.Server = must(New(g, o))
	listening := httptest.NewServer(f.Server)
	t.Cleanup(listening.Close)
	f.url = listening.URL
	return f
}

func startSample(t *testing.T, o Options) *fixture {
	o.Scenario = must(solver.ParseScenario(sample.Scenario()))
	return start(t, must(sampleGraph()), o)
}

// The ways of the valley.
const (
	lowWay = iota + 2
	highWay
)

// valley has a station in the west and a town in the east. The low road between
// them is short, takes no tall vehicle and has more tags; the high road is a detour.
func valley(t testing.TB, lowTags string) *roadmodel.Graph {
	var m testmap.Map
	m.Way("name=West Street", testmap.XY{0, 0}, testmap.XY{500, 0})
	m.Way("name=Low Road & maxheight=3 & "+lowTags, testmap.XY{500, 0}, testmap.XY{3000, 0})
	m.Way("name=High Road", testmap.XY{500, 0}, testmap.XY{500, 2000}, testmap.XY{3000, 2000}, testmap.XY{3000, 0})
	m.Way("name=East Street", testmap.XY{3000, 0}, testmap.XY{3500, 0})
	m.Way("name=Túnel d'Envalira & tunnel=yes", testmap.XY{3500, 0}, testmap.XY{4500, 0})
	m.Node(testmap.XY{100, 10}, "amenity=fire_station & name=Østby Station")
	m.Node(testmap.XY{3200, 10}, "place=town & name=Sant Julià & population=900")
	m.Node(testmap.XY{600, 2010}, "place=hamlet & name=Julia")
	m.Node(testmap.XY{2000, 2010}, "place=hamlet & name=雅江县")
	return m.Graph(t)
}

func startValley(t *testing.T, o Options) *fixture { return start(t, valley(t, "ref=L1"), o) }

var (
	west, east = lonLat(testmap.At(100, 0)), lonLat(testmap.At(3200, 0))
	across     = "from=" + west + "&to=" + east
)

func lonLat(p orb.Point) string { return fmt.Sprintf("%.7f,%.7f", p[0], p[1]) }

func (f *fixture) Write(line []byte) (int, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.logged.Write(line)
}

func (f *fixture) logs() string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.logged.String()
}

type reply struct {
	*http.Response
	body []byte
}

// do sends a request to a path or a whole address. Headers are names and values in turn.
func (f *fixture) do(method, path, body string, headers ...string) reply {
	if !strings.HasPrefix(path, f.url) {
		path = f.url + path
	}
	request := must(http.NewRequest(method, path, strings.NewReader(body)))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response := must(http.DefaultClient.Do(request))
	defer response.Body.Close()
	return reply{response, must(io.ReadAll(response.Body))}
}

// ask is a GET, or a POST if there is a body.
func (f *fixture) ask(path, body string) reply {
	if body == "" {
		return f.do(http.MethodGet, path, "")
	}
	return f.do(http.MethodPost, path, body)
}

// ok is ask for what must succeed.
func (f *fixture) ok(path, body string) []byte {
	f.t.Helper()
	r := f.ask(path, body)
	if r.StatusCode != http.StatusOK {
		f.t.Fatalf("%s: %d %s", path, r.StatusCode, r.body)
	}
	return r.body
}

func (f *fixture) features(path, body string) []*geojson.Feature {
	f.t.Helper()
	return must(geojson.UnmarshalFeatureCollection(f.ok(path, body))).Features
}

func decoded[T any](data []byte) (v T) {
	if err := json.Unmarshal(data, &v); err != nil {
		panic(fmt.Sprintf("%v in %.200s", err, data))
	}
	return v
}

// eventually waits for what must happen soon, however busy the machine.
func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !happened(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never happened:", what)
		}
	}
}

// occupy takes every free place, and returns what gives them back.
func occupy(q *queue.Queue) (free func()) {
	var turns []func()
	for n, most := q.Working(); n < most; n++ {
		turns = append(turns, must(q.Wait(context.Background())))
	}
	return func() {
		for _, done := range turns {
			done()
		}
	}
}

func admitted(q *queue.Queue) int {
	n, _ := q.Admitted()
	return n
}

func working(q *queue.Queue) int {
	n, _ := q.Working()
	return n
}
