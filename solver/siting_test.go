package solver_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var allObjectives = []solver.Objective{solver.MostCoverage, solver.LeastMean, solver.LeastWorst, solver.FewestDepots}

func sitingOf(t testing.TB, s *solver.Solver, sc solver.Scenario, opt solver.SitingOptions) *solver.Siting {
	t.Helper()
	if opt.Objective == solver.FewestDepots {
		opt.Add = 0
	}
	got, err := s.Siting(t.Context(), sc, opt)
	if err != nil {
		t.Fatal(err)
	}
	return got
}

// placesInTheOpen scatters places on the roads, where a route and a place of
// demand end alike: away from tunnels, on roads that can be entered. Their ids count from 0.
func placesInTheOpen(r *rand.Rand, g *roadmodel.Graph, n int) (places []solver.Place) {
	for len(places) < n {
		section := roadmodel.Section(r.IntN(g.Sections()))
		p := g.At(section.Arc(roadmodel.Forward), (0.1+0.8*r.Float64())*g.LengthM(section)).Location
		open := g.Reach(section)&roadmodel.CanArrive != 0
		for near := range g.SectionsIn(p.Bound().Pad(1e-4)) {
			open = open && !g.Road(near).Tunnel && !g.Road(near).Construction
		}
		if open {
			places = append(places, solver.Place{ID: strconv.Itoa(len(places)), Location: p, Weight: float64(1 + r.IntN(100))})
		}
	}
	return places
}

// timetable has the arrivals at each place of demand, which are infinite where there is no route.
type timetable struct {
	solver.SitingOptions
	now  []float64
	from [][]float64 // by candidate
}

// newTimetable takes the times from a function that gives them for one origin.
func newTimetable(sc solver.Scenario, opt solver.SitingOptions, drives func(from orb.Point) []float64) timetable {
	arrivals := func(from orb.Point, turnoutMin float64) []float64 {
		times := drives(from)
		for i := range times {
			times[i] = math.Round(1000*(times[i]+turnoutMin)) / 1000
		}
		return times
	}
	tt := timetable{SitingOptions: opt, now: slices.Repeat([]float64{math.Inf(1)}, len(opt.Demand))}
	for _, d := range sc.Depots {
		if d.Vehicles.Of(opt.Size) > 0 {
			for i, t := range arrivals(d.Location, d.TurnoutMin) {
				tt.now[i] = min(tt.now[i], t)
			}
		}
	}
	for _, c := range opt.Candidates {
		tt.from = append(tt.from, arrivals(c.Location, opt.TurnoutMin))
	}
	return tt
}

// with returns the arrivals once the candidates in a bit set are depots.
func (tt timetable) with(set uint64) []float64 {
	times := slices.Clone(tt.now)
	for c, from := range tt.from {
		for i := range times {
			if set>>c&1 != 0 {
				times[i] = min(times[i], from[i])
			}
		}
	}
	return times
}

// score is an objective for a set of candidates; less is better.
func (tt timetable) score(objective solver.Objective, set uint64) float64 {
	var covered, coverable, total, worst, size float64
	best := tt.with(math.MaxUint64)
	for i, t := range tt.with(set) {
		weight := tt.Demand[i].Weight
		covered += map[bool]float64{true: weight}[t <= tt.Minutes]
		coverable += map[bool]float64{true: weight}[best[i] <= tt.Minutes]
		if !math.IsInf(best[i], 1) {
			total, worst = total+weight*min(t, 24*60), max(worst, t)
		}
	}
	for ; set != 0; set &= set - 1 {
		size++
	}
	if objective == solver.FewestDepots && covered < coverable || objective != solver.FewestDepots && size > float64(tt.Add) {
		return math.Inf(1)
	}
	return map[solver.Objective]float64{solver.MostCoverage: -covered, solver.LeastMean: total, solver.LeastWorst: worst, solver.FewestDepots: size}[objective]
}

func chosenSet(s *solver.Siting) (set uint64) {
	for _, d := range s.Depots {
		c, _ := strconv.Atoi(d.ID)
		set |= 1 << c
	}
	return set
}

// checkFigures compares all that a siting reports with the timetable.
func (tt timetable) checkFigures(t *testing.T, s *solver.Siting) {
	t.Helper()
	orNever := func(p *float64) float64 { return *cmp.Or(p, new(math.Inf(1))) }
	var covered, weight, total, worst float64
	for i, after := range tt.with(chosenSet(s)) {
		p := s.Demand[i]
		if orNever(p.BeforeMin) != tt.now[i] || orNever(p.AfterMin) != after || p.NewDepot != (after < tt.now[i]) {
			t.Fatalf("place %d goes from %v to %v, and routes take %v and %v", i, orNever(p.BeforeMin), orNever(p.AfterMin), tt.now[i], after)
		}
		if covered += map[bool]float64{true: p.Weight}[after <= tt.Minutes]; p.AfterMin != nil {
			weight, total, worst = weight+p.Weight, total+p.Weight*after, max(worst, after)
		}
	}
	added := s.Before.CoveredWeight
	for _, d := range s.Depots {
		added += d.CoveredWeight
	}
	if s.After.CoveredWeight != covered || added != covered || weight > 0 && (math.Abs(*s.After.MeanMin-total/weight) > 6e-4 || *s.After.WorstMin != worst) {
		t.Errorf("got %+v, want %v covered, a mean of %v and a worst of %v", s.After, covered, total/weight, worst)
	}
	want := map[solver.Objective]float64{
		solver.MostCoverage: covered, solver.LeastMean: total / max(weight, 1), solver.LeastWorst: worst, solver.FewestDepots: float64(len(s.Depots)),
	}[s.Objective]
	if math.Abs(s.Value-want) > 6e-4 {
		t.Errorf("the value is %v, want %v", s.Value, want)
	}
}

func TestSitingEqualsBruteForceOverSingleRoutes(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 6))
		s := solver.New(testmap.RandomTown(r, 7).Graph(t))
		sc := solver.Scenario{Depots: append([]solver.Depot{}, randomDepots(r, 7, r.IntN(3), 3)...)}
		opt := solver.SitingOptions{
			Size: roadmodel.Size(r.IntN(3)), Add: 1 + r.IntN(3), Minutes: 0.5 + 1.5*r.Float64(), TurnoutMin: float64(r.IntN(2)) / 4,
			Candidates: placesInTheOpen(r, s.Graph(), 3+r.IntN(5)), Demand: placesInTheOpen(r, s.Graph(), 3+r.IntN(12)),
		}
		tt := newTimetable(sc, opt, func(from orb.Point) (times []float64) {
			for _, to := range opt.Demand {
				route, _ := s.Route(t.Context(), sc, from, to.Location, opt.Size)
				times = append(times, cmp.Or(route, &solver.Route{TimeMin: math.Inf(1)}).TimeMin)
			}
			return times
		})
		for _, opt.Objective = range allObjectives {
			t.Run(fmt.Sprint(seed, "/", opt.Objective), func(t *testing.T) {
				best := math.Inf(1)
				for set := range uint64(1) << len(opt.Candidates) {
					best = min(best, tt.score(opt.Objective, set))
				}
				got := sitingOf(t, s, sc, opt)
				if score := tt.score(opt.Objective, chosenSet(got)); score > best+1e-6 || !got.Optimal || got.Bound != got.Value || got.GapPct != 0 {
					t.Errorf("%+v scores %v, and the best is %v", got, score, best)
				}
				if !math.IsInf(best, 1) {
					tt.checkFigures(t, got)
				}
			})
		}
	}
}

// shoreAndIslands has a long road with a depot at its west end, two islands and a farm with no road.
func shoreAndIslands(t *testing.T) (*solver.Solver, solver.Scenario) {
	t.Helper()
	var m testmap.Map
	for i, name := range []string{"shore", "isle", "skerry"} {
		north := 3000 * float64(i)
		m.Way("", xy{0, north}, xy{20_000, north})
		m.Node(xy{19_000, north + 10}, "place=village & name="+name)
	}
	m.Node(xy{100, 10}, "place=town & name=port & population=3000")
	m.Node(xy{9000, -3000}, "place=isolated_dwelling & name=farm")
	return solver.New(m.Graph(t)), scenarioOf(t, `{"depots": [{"id": "west", "location": $, "vehicles": {"small": 1}}]}`, xy{0, 0})
}

func TestUnreachableDemandIsReportedAndSwampsNothing(t *testing.T) {
	s, sc := shoreAndIslands(t)
	for _, c := range []struct {
		objective         solver.Objective
		add               int
		depots, unreached string
		warning           string
	}{
		{solver.LeastWorst, 1, "shore", "isle skerry farm", "2 unreached places are left out of the objective"},
		{solver.LeastWorst, 2, "isle skerry", "farm", "leave them out: farm"},
		{solver.LeastMean, 1, "isle", "skerry farm", "other candidates would reach 1"},
		{solver.LeastMean, 3, "shore isle skerry", "farm", "population of 4 of the 5 settlements is assumed"},
		{solver.MostCoverage, 9, "shore isle skerry", "farm", "3 of the 9 depots are proposed"},
		{solver.FewestDepots, 0, "shore isle skerry", "farm", "are left out: farm"},
	} {
		got := sitingOf(t, s, sc, solver.SitingOptions{Objective: c.objective, Add: c.add, Minutes: 5})
		var depots, unreached []string
		for _, d := range got.Depots {
			depots = append(depots, d.Name)
		}
		for _, p := range got.Unreached {
			unreached = append(unreached, p.Name)
		}
		if strings.Join(depots, " ") != c.depots || strings.Join(unreached, " ") != c.unreached || *got.After.WorstMin > 30 ||
			got.After.Weight != 3000+3*500+5 || !strings.Contains(strings.Join(got.Warnings, "\n"), c.warning) {
			t.Errorf("%v: got %+v", c, got)
		}
	}
}

func TestSitingRefusesBadRequestsAndStopsWhenCancelled(t *testing.T) {
	s, sc := shoreAndIslands(t)
	for _, c := range []struct {
		field string
		opt   solver.SitingOptions
	}{
		{"add", solver.SitingOptions{Minutes: 5}},
		{"add", solver.SitingOptions{Minutes: 5, Add: -1}},
		{"add", solver.SitingOptions{Minutes: 5, Add: 1, Objective: solver.FewestDepots}},
		{"minutes", solver.SitingOptions{Add: 1}},
		{"minutes", solver.SitingOptions{Add: 1, Minutes: math.NaN()}},
		{"objective", solver.SitingOptions{Add: 1, Objective: "best"}},
		{"turnout_min", solver.SitingOptions{Add: 1, Minutes: 5, TurnoutMin: -1}},
		{"demand", solver.SitingOptions{Add: 1, Minutes: 5, Demand: []solver.Place{}}},
		{"candidates", solver.SitingOptions{Add: 1, Minutes: 5, Candidates: []solver.Place{}}},
		{"demand[0].weight", solver.SitingOptions{Add: 1, Minutes: 5, Demand: []solver.Place{{Location: testmap.At(0, 0), Weight: -1}}}},
	} {
		_, err := s.Siting(t.Context(), sc, c.opt)
		if in, ok := errors.AsType[*solver.InputError](err); !ok || in.Field != c.field {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	for _, objective := range allObjectives[:3] {
		ctx, cancel := context.WithCancel(t.Context())
		opt := solver.SitingOptions{Objective: objective, Add: 1, Minutes: 5, Progress: func(step string, _, _ int64) {
			if step == "choosing sites" {
				cancel()
			}
		}}
		if got, err := s.Siting(ctx, sc, opt); got != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v, %v", objective, got, err)
		}
		cancel()
	}
}

func BenchmarkSitingInAndorra(b *testing.B) {
	s, r := solver.New(testmap.Andorra(b)), rand.New(rand.NewPCG(1, 7))
	opt := solver.SitingOptions{Add: 10, Minutes: 8, Candidates: placesInTheOpen(r, s.Graph(), 500), Demand: placesInTheOpen(r, s.Graph(), 2000)}
	for _, opt.Objective = range allObjectives {
		b.Run(string(opt.Objective), func(b *testing.B) {
			var got *solver.Siting
			for b.Loop() {
				got = sitingOf(b, s, solver.Scenario{}, opt)
			}
			b.ReportMetric(got.GapPct, "gap-%")
		})
	}
}
