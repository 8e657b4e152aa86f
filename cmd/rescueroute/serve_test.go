package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
)

// served is a command that serves, running on a free port until the test ends.
type served struct {
	t      *testing.T
	url    string
	before string // what it printed before it listened
	lines  chan string
}

func startServing(t *testing.T, args ...string) *served {
	t.Helper()
	ctx, stop := context.WithCancel(context.Background())
	stderr, w := io.Pipe()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, append(args, "--listen", "127.0.0.1:0"), io.Discard, w)
		w.Close()
	}()
	s := &served{t: t, lines: make(chan string, 1000)}
	go func() {
		for scanner := bufio.NewScanner(stderr); scanner.Scan(); {
			s.lines <- scanner.Text()
		}
		close(s.lines)
	}()
	t.Cleanup(func() {
		if stop(); <-status != 0 {
			t.Error("it did not stop cleanly")
		}
	})
	s.before, s.url, _ = strings.Cut(s.until("listening on "), "listening on ")
	return s
}

// until returns what is printed up to the end of a line that holds a text.
func (s *served) until(text string) string {
	s.t.Helper()
	var printed []string
	for line := range s.lines {
		if printed = append(printed, line); strings.Contains(line, text) {
			return strings.Join(printed, "\n")
		}
	}
	s.t.Fatalf("it ended without %q: %s", text, printed)
	return ""
}

func (s *served) post(path, body string) string {
	s.t.Helper()
	response, err := http.Post(s.url+path, "", strings.NewReader(body))
	if err != nil {
		s.t.Fatal(err)
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(response.Body)
	return string(answer)
}

func writeServed(t *testing.T, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// saveRoad saves a region of one road with a tunnel, a village and a station.
func saveRoad(t *testing.T, path, tags string) string {
	t.Helper()
	var m testmap.Map
	m.Way(tags, testmap.XY{0, 0}, testmap.XY{9000, 0})
	m.Way("tunnel=yes", testmap.XY{9000, 0}, testmap.XY{9500, 0})
	m.Node(testmap.XY{8000, 30}, "place=village & name=Ayne")
	m.Node(testmap.XY{100, 30}, "amenity=fire_station")
	if err := m.Graph(t).Save(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func eastAt(metres float64) string {
	p := testmap.At(metres, 0)
	return fmt.Sprintf("%.7f,%.7f", p[0], p[1])
}

func TestServeAnswersWhatTheCommandsPrint(t *testing.T) {
	dir, from, to := t.TempDir(), eastAt(500), eastAt(7000)
	region := saveRoad(t, filepath.Join(dir, "road.rrg"), "maxspeed=50")
	depots := writeServed(t, filepath.Join(dir, "depots.csv"), "id,lon,lat,small,medium,large\na,"+from+",3,3,3\nb,"+eastAt(2000)+",1,1,1\n")
	points := writeServed(t, filepath.Join(dir, "points.csv"), "lon,lat\n"+from+"\n"+to+"\n")
	scenario := `{"site": [` + to + `], "rescue": {"demand": {"small": 2, "large": 1}}, "reconstruction": {"supplies_m3": 100, "max_surplus_m3": null},
		"vehicles": {"large": {"top_speed_kmh": 20}}, "closures": [{"osm_way": 1, "slowdown": 1.5}]}`
	file := writeServed(t, filepath.Join(dir, "scenario.json"), scenario)
	s, list := startServing(t, "serve", region, "--depots", depots), from+"|"+to

	for path, args := range map[string][]string{
		"/v1/dispatch":  {"dispatch", file, "--depots", depots},
		"/v1/readiness": {"readiness", file, "--depots", depots},

		"/v1/route?size=large&from=" + from + "&to=" + to: {"route", "--scenario", file, "--size", "large", "--from", from, "--to", to},
		"/v1/matrix?from=" + list + "&to=" + list:         {"matrix", "--scenario", file, "--from", points, "--to", points},
		"/v1/coverage?size=large":                         {"coverage", "--scenario", file, "--depots", depots, "--size", "large"},
		"/v1/coverage?layer=places&points=" + list:        {"coverage", "--scenario", file, "--depots", depots, "--layer", "places", "--points", points},
		"/v1/siting?add=1&minutes=3":                      {"siting", "--scenario", file, "--depots", depots, "--add", "1", "--minutes", "3"},
	} {
		want, _ := wantStatus(t, 0, append([]string{args[0], region}, args[1:]...)...)
		if got := s.post(path, scenario); got != want {
			t.Errorf("%s\n%.400s\nand the command\n%.400s", path, got, want)
		}
	}
}

func TestDemoPrintsThePlanAndWhereToLook(t *testing.T) {
	s := startServing(t, "demo")
	_, plan := wantStatus(t, 0, "dispatch", "sample", "--quiet")
	if !strings.Contains(s.before, plan) || !strings.Contains(s.until("Open "), s.url) {
		t.Error(s.before)
	}
}

func TestHangupSwapsInAGoodRegionAndNotABadOne(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGHUP")
	}
	region := saveRoad(t, filepath.Join(t.TempDir(), "road.rrg"), "maxspeed=50")
	s := startServing(t, "serve", region)
	route := func() string { return s.post("/v1/route?from="+eastAt(500)+"&to="+eastAt(7000), "") }
	hangUp := func() string {
		self, _ := os.FindProcess(os.Getpid())
		if err := self.Signal(syscall.SIGHUP); err != nil {
			t.Fatal(err)
		}
		return s.until("reload")
	}
	before := route()

	writeServed(t, region, "half a download")
	if logged := hangUp(); !strings.Contains(logged, "reload failed") || route() != before {
		t.Error("after a bad file:", logged)
	}
	saveRoad(t, region, "maxspeed=20")
	if logged, after := hangUp(), route(); !strings.Contains(logged, "reloaded") || after == before || !strings.Contains(after, "time_min") {
		t.Error("after a good file:", logged, after)
	}
}

func TestTheTokenComesFromAFileOrTheEnvironment(t *testing.T) {
	dir := t.TempDir()
	region := saveRoad(t, filepath.Join(dir, "road.rrg"), "maxspeed=50")
	t.Setenv(tokenVariable, "env")
	asPowerShellSavesIt := writeServed(t, filepath.Join(dir, "token.txt"), "\xff\xfeo\x00k\x00\r\x00\n\x00")
	for token, flags := range map[string][]string{"env": nil, "ok": {"--token-file", asPowerShellSavesIt}} {
		s, path := startServing(t, append([]string{"serve", region}, flags...)...), "/v1/road?osm_way=1"
		if without, with := s.post(path, ""), s.post(path+"&access_token="+token, ""); !strings.Contains(without, "401") || !strings.Contains(with, "factors") {
			t.Errorf("%s: %.100s and %.100s", token, without, with)
		}
	}
}

func TestServeSaysWhyItCannotStart(t *testing.T) {
	dir := t.TempDir()
	region := saveRoad(t, filepath.Join(dir, "road.rrg"), "maxspeed=50")
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer taken.Close()
	for _, c := range []struct {
		flag, value, says string
		status            int
	}{
		{"--listen", taken.Addr().String(), "another program is listening", exitFailed},
		{"--listen", "8080", "HOST:PORT", exitBadInput},
		{"--token-file", writeServed(t, filepath.Join(dir, "empty.txt"), "\n"), "empty.txt: must hold the token", exitBadInput},
		{"--public-url", "example.org", "--public-url", exitBadInput},
		{"--solve-time", "0s", "above 0", exitBadInput},
		{"--scenario", writeServed(t, filepath.Join(dir, "other.json"), `{"open_ways": [99]}`), "other.json: open_ways[0]", exitBadInput},
	} {
		if _, stderr := wantStatus(t, c.status, "serve", region, "--listen", "127.0.0.1:0", c.flag, c.value); !strings.Contains(stderr, c.says) {
			t.Errorf("%s %s: %s", c.flag, c.value, stderr)
		}
	}
}
