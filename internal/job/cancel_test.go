package job

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/url"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// countdown is a context that cancels itself when it is checked for the nth time.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	n      int64
	checks atomic.Int64
	// allocated is the process's count of bytes at the cancellation.
	allocated atomic.Uint64
}

func newCountdown(t *testing.T, n int64) *countdown {
	ctx, cancel := context.WithCancel(t.Context())
	return &countdown{Context: ctx, cancel: cancel, n: n}
}

func (c *countdown) check() {
	if c.checks.Add(1) == c.n {
		c.allocated.Store(allocatedBytes())
		c.cancel()
	}
}

func (c *countdown) Err() error            { c.check(); return c.Context.Err() }
func (c *countdown) Done() <-chan struct{} { c.check(); return c.Context.Done() }

func allocatedBytes() uint64 {
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	return m.TotalAlloc
}

// checkStops cancels some work at each of its first checks, and then at checks spread up to its
// last. It must fail or give its whole answer. Allocation stands for the work done after the cancellation.
func checkStops(t *testing.T, work func(context.Context, io.Writer) error) {
	const mostBytesAfter = 4 << 20
	var whole bytes.Buffer
	counter := newCountdown(t, math.MaxInt64)
	if err := work(counter, &whole); err != nil {
		t.Fatal(err)
	}
	checks, stopped := counter.checks.Load(), 0
	for n := int64(1); n <= checks; n += max(1, min(n/2, checks/6, (checks-n)*3/4)) {
		var got bytes.Buffer
		ctx := newCountdown(t, n)
		err := work(ctx, &got)
		if errors.Is(err, context.Canceled) {
			stopped++
			if after := allocatedBytes() - ctx.allocated.Load(); after > mostBytesAfter {
				t.Errorf("check %d of %d: %d bytes were allocated afterwards", n, checks, after)
			}
		} else if err != nil || !bytes.Equal(got.Bytes(), whole.Bytes()) {
			t.Errorf("check %d of %d: %d bytes of %d, and the error %v", n, checks, got.Len(), whole.Len(), err)
		}
	}
	if stopped == 0 {
		t.Errorf("none of its %d checks stops it", checks)
	}
}

func requestOf(j *Job, g *roadmodel.Graph, sc solver.Scenario, query string) (*Request, error) {
	given, err := url.ParseQuery(query)
	if err != nil {
		return nil, err
	}
	// A new solver has kept nothing, so that every stage runs.
	r := &Request{Job: j, Solver: solver.New(g), Scenario: sc, Values: param.Values{}, Format: j.Format}
	if given.Has("format") {
		r.Format, err = layer.ParseFormat(given.Get("format"))
		given.Del("format")
	}
	for _, p := range j.AllParams() {
		if name := p.Describe().Name; given.Has(name) {
			err = errors.Join(err, r.Values.Set(p, given.Get(name)))
			given.Del(name)
		}
	}
	if len(given) > 0 {
		return nil, fmt.Errorf("unknown parameters: %v", given)
	}
	return r, errors.Join(err, r.Prepare())
}

func TestCancelledWorkStopsAndGivesNoPartOfAnAnswer(t *testing.T) {
	g, err := sample.Graph(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	scenario := func() solver.Scenario {
		sc, err := solver.ParseScenario(sample.Scenario())
		if err != nil {
			t.Fatal(err)
		}
		return sc
	}
	sc := scenario()
	lonLat := func(p orb.Point) string { return fmt.Sprintf("%f,%f", p[0], p[1]) }
	trip := "from=" + lonLat(sc.Depots[0].Location) + "&to=" + lonLat(*sc.Site)
	queries := map[*Job][]string{
		Dispatch:  {"details=true", "format=html", "format=gpkg"},
		Route:     {trip + "&details=true", trip + "&format=html", trip + "&format=gpx"},
		Coverage:  {"minutes=5", "layer=places&format=kml"},
		Matrix:    {trip},
		Readiness: {"rescue=1,1,1"},
		Siting:    {"add=1&minutes=5"},
		Road:      {"at=" + lonLat(*sc.Site)},
		Search:    {"q=tunnel"},
	}
	for _, j := range All {
		if queries[j] == nil {
			queries[j] = []string{""}
		}
		for i, query := range queries[j] {
			t.Run(fmt.Sprint(j.Name, i), func(t *testing.T) {
				checkStops(t, func(ctx context.Context, w io.Writer) error {
					r, err := requestOf(j, g, scenario(), query)
					if err != nil {
						return err
					}
					result, err := r.Run(ctx)
					if err != nil {
						return err
					}
					return layer.Write(w, r.Format, ForOutput(ctx, r.Values, result.Document))
				})
			})
		}
	}

	t.Run("compare", func(t *testing.T) {
		sc := scenario()
		sc.Reconstruction.Population, sc.Reconstruction.Generations = 8, 4
		checkStops(t, func(ctx context.Context, w io.Writer) error {
			c, err := solver.New(g).Compare(ctx, sc, 1, nil)
			if err == nil {
				_, err = fmt.Fprint(w, len(c.Solvers), len(c.Sizes), c.Exact) // its times differ from run to run
			}
			return err
		})
	})
	t.Run("calibrate", func(t *testing.T) {
		drives := slowDrives(t, solver.New(g), sc)
		checkStops(t, func(ctx context.Context, w io.Writer) error {
			report, err := solver.New(g).Calibrate(ctx, solver.Scenario{}, roadmodel.Small, drives, nil)
			if err != nil {
				return err
			}
			return json.NewEncoder(w).Encode(report)
		})
	})
}

// slowDrives logs a trip between each two depots, a fifth slower than the model's.
func slowDrives(t *testing.T, s *solver.Solver, sc solver.Scenario) (drives solver.Drives) {
	start := time.Date(2024, time.June, 1, 12, 0, 0, 0, time.UTC)
	for i, from := range sc.Depots {
		for _, to := range sc.Depots[:i] {
			route, err := s.Route(t.Context(), solver.Scenario{}, from.Location, to.Location, roadmodel.Small)
			if err != nil {
				t.Fatal(err)
			}
			drives.Log = append(drives.Log, solver.LoggedTrip{
				From: from.Location, To: to.Location, Start: start.AddDate(0, 0, i), Seconds: 1.2 * 60 * route.TimeMin,
			})
		}
	}
	return drives
}
