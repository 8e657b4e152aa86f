package web

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// longDispatch takes seconds on the sample.
func longDispatch() string {
	return strings.Replace(string(sample.Scenario()), `"supplies_m3"`, `"solver": "nsga2", "population": 1000, "generations": 2000, "supplies_m3"`, 1)
}

func TestPastTheQueueIsBusyAndOtherQueuesGoOn(t *testing.T) {
	f := startValley(t, Options{})
	solving, path := f.queues.Solve, "/v1/dispatch?site="+east
	_, places := solving.Admitted()
	want := f.ok(path, "")
	eventually(t, "the queue empties", func() bool { return admitted(solving) == 0 })
	free := occupy(solving)
	var queued sync.WaitGroup
	for range places {
		queued.Go(func() {
			if r := f.ask(path, ""); !bytes.Equal(r.body, want) {
				t.Errorf("a request that waited: %d %.200s", r.StatusCode, r.body)
			}
		})
	}
	eventually(t, "the queue fills", func() bool { return admitted(solving) == places })
	if r := f.ask(path, ""); r.StatusCode != 503 || r.Header.Get("Retry-After") == "" || places < 8 {
		t.Errorf("past a queue of %d: %d %v", places, r.StatusCode, r.Header)
	}

	var browser sync.WaitGroup
	for range 100 {
		browser.Go(func() {
			if r := f.ask(tilePath("/tiles/{z}/{x}/{y}.mvt", maptile.At(testmap.At(1500, 0), 13)), ""); r.StatusCode != 200 {
				t.Errorf("a tile: %d", r.StatusCode)
			}
		})
	}
	browser.Wait()
	f.ok("/v1/readiness", "")
	free()
	queued.Wait()
}

func TestALongWaitEndsInBusy(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := queue.NewSet(job.ServerLimits(0, 0)).Solve
		occupy(l)
		if _, err := queue.InTurn(t.Context(), l, func(context.Context) (int, error) { return 0, nil }); !errors.Is(err, queue.ErrBusy) {
			t.Error(err)
		}
	})
}

func TestHangingUpStopsTheComputation(t *testing.T) {
	f := startSample(t, Options{})
	ctx, hangUp := context.WithCancel(t.Context())
	go func() {
		request := must(http.NewRequestWithContext(ctx, http.MethodPost, f.url+"/v1/dispatch", strings.NewReader(longDispatch())))
		_, _ = http.DefaultClient.Do(request)
	}()
	eventually(t, "solving starts", func() bool { return working(f.queues.Solve) == 1 })
	hangUp()
	eventually(t, "the request ends", func() bool { return strings.Contains(f.logs(), "path=/v1/dispatch") })
	if !strings.Contains(f.logs(), `status=499`) || !strings.Contains(f.logs(), "context canceled") || working(f.queues.Solve) > 0 {
		t.Error(f.logs())
	}
}

func TestSolvingStopsAtTheTimeLimit(t *testing.T) {
	r := startSample(t, Options{SolveTime: 20 * time.Millisecond}).ask("/v1/dispatch", longDispatch())
	if p := decoded[problem](r.body); r.StatusCode != 413 || p.Limit != "solve_seconds" {
		t.Errorf("%d %.200s", r.StatusCode, r.body)
	}
}

func TestTheUsualCoverageIsKept(t *testing.T) {
	f := startValley(t, Options{})
	want := f.ok("/v1/coverage", "")
	defer occupy(f.queues.Upkeep)() // no more computing
	defer occupy(f.queues.Study)()
	for _, body := range []string{"", "{}", `{"speed_model": "terrain", "site": [` + east + `]}`} {
		if !bytes.Equal(f.ok("/v1/coverage?size=small&minutes=30,10,20", body), want) {
			t.Errorf("with the body %q it differs", body)
		}
	}
	if !bytes.Equal(f.ok("/v1/coverage?lang=en", ""), want) || bytes.Equal(f.ok("/v1/coverage?lang=zh&output_crs=gcj02", ""), want) {
		t.Error("the kept coverage does not follow the language and the system")
	}
}

func TestACoverageObeysItsOwnScenario(t *testing.T) {
	f := startValley(t, Options{})
	minutes := func(query, body string) float64 {
		return f.features("/v1/coverage?layer=places&points="+east+query, body)[0].Properties.MustFloat64("time_min")
	}
	usual, closed, tall := minutes("", ""), minutes("&closed_ways=2", ""), minutes("", `{"vehicles": {"small": {"height_m": 3.1}}}`)
	if closed < 1.5*usual || tall < 1.5*usual || minutes("&closed_ways=3", "") != usual {
		t.Errorf("usually %v min, closed %v, tall %v", usual, closed, tall)
	}
}

func TestWhatIsKeptFollowsTheSeasons(t *testing.T) {
	g := valley(t, "access:conditional=no @ (Dec-Feb)")
	synctest.Test(t, func(t *testing.T) { // which starts on 1 January
		s := must(New(g, Options{}))
		answers := func() (all []string) {
			for _, path := range []string{"/v1/coverage", "/ogc/collections/roads/items", "/ogc/collections/coverage/items", "/tiles.json"} {
				w := httptest.NewRecorder()
				if s.ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil)); w.Code != 200 {
					t.Fatalf("%s: %s", path, w.Body)
				}
				all = append(all, w.Body.String())
			}
			return all
		}
		winter, kept := answers(), s.region.Load().cache.Now()
		if time.Sleep(10 * 24 * time.Hour); s.region.Load().cache.Now() != kept {
			t.Error("what was kept is dropped though no rule changed")
		}
		time.Sleep(150 * 24 * time.Hour)
		for i, summer := range answers() {
			if summer == winter[i] {
				t.Errorf("as in winter: %.100s", summer)
			}
		}
	})
}

func TestASwapDropsNoRequest(t *testing.T) {
	graphs := []*roadmodel.Graph{valley(t, "ref=L1"), valley(t, "maxspeed=10")}
	f, path := start(t, graphs[0], Options{}), "/v1/route?"+across
	before := f.ok(path, "")
	if err := f.Swap(graphs[1], solver.Scenario{Closures: []solver.Closure{{Way: 99}}}); err == nil || !bytes.Equal(f.ok(path, ""), before) {
		t.Fatal("a scenario that does not suit the region was swapped in:", err)
	}

	eventually(t, "the queue empties", func() bool { return admitted(f.queues.Solve) == 0 })
	free, waiting := occupy(f.queues.Solve), make(chan []byte)
	go func() { waiting <- f.ask(path, "").body }()
	eventually(t, "a request waits", func() bool { return admitted(f.queues.Solve) == 1 })
	if err := f.Swap(graphs[1], solver.Scenario{}); err != nil {
		t.Fatal(err)
	}
	free()
	if !bytes.Equal(<-waiting, before) || bytes.Equal(f.ok(path, ""), before) {
		t.Error("a request under way must end on the old region, and the next on the new")
	}
}

func TestStoppingLetsRequestsFinish(t *testing.T) {
	f := startValley(t, Options{})
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	ctx, stop := context.WithCancel(t.Context())
	stopped, status := make(chan error), make(chan int)
	go func() { stopped <- f.Serve(ctx, listener) }()
	f.url = "http://" + listener.Addr().String()
	free := occupy(f.queues.Solve)
	go func() { status <- f.ask("/v1/route?"+across, "").StatusCode }()
	eventually(t, "a request waits", func() bool { return admitted(f.queues.Solve) == 1 })
	stop()
	eventually(t, "the listener closes", func() bool { return listener.(*net.TCPListener).SetDeadline(time.Time{}) != nil })
	free()
	if code, err := <-status, <-stopped; code != 200 || err != nil {
		t.Error(code, err)
	}
}

// posing is a listener on loopback that claims another address.
type posing struct {
	net.Listener
	ip string
}

func (p posing) Addr() net.Addr { return &net.TCPAddr{IP: net.ParseIP(p.ip)} }

func TestListeningBeyondLoopbackWithoutATokenIsWarnedOf(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	for _, c := range []struct {
		ip, token string
		warns     bool
	}{{"127.0.0.1", "", false}, {"::1", "", false}, {"0.0.0.0", "", true}, {"::", "", true}, {"192.0.2.7", "", true}, {"0.0.0.0", "secret", false}} {
		f := startValley(t, Options{Token: c.token})
		if err := f.Serve(stopped, posing{must(net.Listen("tcp", "127.0.0.1:0")), c.ip}); err != nil || strings.Contains(f.logs(), "beyond loopback") != c.warns {
			t.Errorf("%+v: %v %s", c, err, f.logs())
		}
	}
}

func TestEveryAddressButHealthAndTheAppNeedsTheToken(t *testing.T) {
	const token = "s3cret-and-so-long-that-an-error-cuts-it-short"
	f := startValley(t, Options{Token: token})
	for _, e := range f.endpoints() {
		path := pathVariable.ReplaceAllString(e.path, "1")
		for _, given := range []string{"", "Bearer wrong", "Basic " + token} {
			if r := f.do(http.MethodGet, path, "", "Authorization", given); (r.StatusCode == 401) == (path == "/healthz") {
				t.Errorf("%s with %q: %d", path, given, r.StatusCode)
			}
		}
	}
	if f.ask("/", "").StatusCode == 401 || f.do(http.MethodGet, "/v1/info", "", "Authorization", "bearer "+token).StatusCode != 200 {
		t.Error("refused the app, or the token in its header")
	}
	template := decoded[tileJSON](f.ok(decoded[info](f.ok("/v1/info?access_token="+token, "")).Tiles, "")).Tiles[0]
	f.ok(tilePath(template, maptile.At(testmap.At(0, 0), 12)), "")
	f.ask("/v1/info&access_token="+token, "")
	f.do(http.MethodGet, "/v1/route?from=1,2?access_token="+token+token, "", "Authorization", "Bearer "+token)
	eventually(t, "the last request is logged", func() bool { return strings.Contains(f.logs(), "status=400") })
	if strings.Contains(f.logs(), "s3cret") {
		t.Error("the token is in the log")
	}
}

func TestOtherPagesMayCallUnlessOriginsAreListed(t *testing.T) {
	const page = "https://maps.example.org"
	preflight := startValley(t, Options{Token: "secret"}).do(http.MethodOptions, "/v1/dispatch", "",
		"Origin", page, "Access-Control-Request-Method", "POST", "Access-Control-Request-Headers", "authorization")
	if h := preflight.Header; preflight.StatusCode != 204 || h.Get("Access-Control-Allow-Origin") != "*" || h.Get("Access-Control-Allow-Headers") != "authorization" {
		t.Errorf("%d %v", preflight.StatusCode, h)
	}
	f := startValley(t, Options{Origins: []string{page}})
	for origin, want := range map[string]string{page: page, "https://other.example.org": ""} {
		if got := f.do(http.MethodGet, "/v1/route", "", "Origin", origin).Header.Get("Access-Control-Allow-Origin"); got != want {
			t.Errorf("%s: %q", origin, got)
		}
	}
}

func TestAPanicIsALogged500AndHalfAnAnswerIsBroken(t *testing.T) {
	f := startValley(t, Options{})
	e := echo.New()
	e.Use(f.observe)
	e.GET("/panic", func(echo.Context) error { panic("a secret of the code") })
	e.GET("/half", func(c echo.Context) error {
		_, _ = c.Response().Write(make([]byte, 1<<16))
		return errors.New("no more")
	})
	faulty := httptest.NewServer(e)
	defer faulty.Close()
	f.url = faulty.URL

	r := f.ask("/panic", "")
	if r.StatusCode != 500 || bytes.Contains(r.body, []byte("secret")) || !strings.Contains(f.logs(), "level=ERROR") || !strings.Contains(f.logs(), "server_test.go") {
		t.Errorf("%d %s\n%s", r.StatusCode, r.body, f.logs())
	}
	half := must(http.Get(f.url + "/half"))
	defer half.Body.Close()
	if _, err := io.ReadAll(half.Body); err == nil {
		t.Error("half an answer passed for a whole one")
	}
}

func TestMetricsCountByRoute(t *testing.T) {
	f := startValley(t, Options{})
	f.ask("/v1/route", "")
	f.ask("/v1/made-up", "")
	metrics := string(f.ok("/metrics", ""))
	if !strings.Contains(metrics, `rescueroute_requests_total{route="/v1/route",status="400"} 1`) || strings.Contains(metrics, "made-up") {
		t.Error(metrics)
	}
}
