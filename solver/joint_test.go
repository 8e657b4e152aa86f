package solver

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

func onARoad(r *rand.Rand, g *roadmodel.Graph) orb.Point {
	for {
		if s := roadmodel.Section(r.IntN(g.Sections())); g.Road(s).Class <= roadmodel.Residential && !g.Road(s).Construction {
			return g.At(s.Arc(roadmodel.Forward), g.LengthM(s)*(0.2+0.6*r.Float64())).Location
		}
	}
}

// earthquake is a scenario of small vehicles, with one entry of sent if the first depot has any.
func earthquake(r *rand.Rand, g *roadmodel.Graph, sites, depots, mostDemand int) (sc Scenario) {
	for i := range sites {
		rescue := &Rescue{Demand: Counts{Small: 1 + r.IntN(mostDemand)}, DeadlineMin: float64(r.IntN(4))}
		sc.Incidents = append(sc.Incidents, Incident{ID: strconv.Itoa(i), Site: new(onARoad(r, g)), Rescue: rescue})
	}
	for i := range depots {
		sc.Depots = append(sc.Depots, Depot{ID: strconv.Itoa(i), Location: onARoad(r, g), Vehicles: Counts{Small: r.IntN(4)}, TurnoutMin: float64(r.IntN(3)) / 2})
	}
	if sc.Depots[0].Vehicles.Small > 1 {
		sc.Sent = []Sent{{Depot: "0", Size: new(roadmodel.Small), Vehicles: 1, Incident: strconv.Itoa(r.IntN(sites)), Location: new(onARoad(r, g))}}
	}
	return sc
}

// arrival is one vehicle at one site, in thousandths of a minute.
type arrival struct{ site, at int }

// scoreOf is less for a better plan: the shortfall of each site, the worst lateness, and the total time.
func scoreOf(sc Scenario, arrivals []arrival) []int {
	score, worst, total := make([]int, len(sc.Incidents)), math.MinInt, 0
	for i, in := range sc.Incidents {
		score[i] = in.Rescue.Demand.Small
	}
	for _, a := range arrivals {
		score[a.site] = max(score[a.site]-1, 0)
		worst, total = max(worst, a.at-int(1000*sc.Incidents[a.site].Rescue.DeadlineMin)), total+a.at
	}
	return append(score, worst, total)
}

func arrivalsOf(trips []Trip, keep func(Trip) bool) (arrivals []arrival) {
	for _, trip := range trips {
		if site, _ := strconv.Atoi(trip.Incident); keep(trip) {
			arrivals = append(arrivals, slices.Repeat([]arrival{{site, int(math.Round(1000 * trip.ArrivalMin))}}, trip.Vehicles)...)
		}
	}
	return arrivals
}

// bruteScore tries every site, and staying at home, for every vehicle.
func bruteScore(sc Scenario, d *Dispatch) (best []int) {
	var choices [][]arrival // by vehicle
	for i, depot := range sc.Depots {
		var reachable []arrival
		for _, row := range d.Plan.Travel {
			if site, _ := strconv.Atoi(row.Incident); row.Depot == depot.ID && row.TimeMin != nil {
				reachable = append(reachable, arrival{site, int(math.Round(1000 * (*row.TimeMin + depot.TurnoutMin)))})
			}
		}
		if i == 0 {
			depot.Vehicles.Small -= len(sc.Sent)
		}
		choices = append(choices, slices.Repeat([][]arrival{reachable}, depot.Vehicles.Small)...)
	}
	var try func(vehicle int, arrivals []arrival)
	try = func(vehicle int, arrivals []arrival) {
		score := scoreOf(sc, arrivals)
		if best == nil || slices.Compare(score, best) < 0 {
			best = score
		}
		for ; vehicle < len(choices); vehicle++ {
			for _, a := range choices[vehicle] {
				if score[a.site] > 0 {
					try(vehicle+1, append(arrivals, a))
				}
			}
		}
	}
	try(0, arrivalsOf(d.Trips, func(t Trip) bool { return t.UnderWay }))
	return best
}

// earlyAndWhole plans with searches that stop as soon as they may, and with searches that cover the region.
func earlyAndWhole(t *testing.T, g *roadmodel.Graph, sc Scenario) (plans [2]*Dispatch) {
	t.Helper()
	for i, steps := range [...]int{0, search.Unlimited} {
		s := New(g)
		s.shortSearch = steps
		d, err := s.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		plans[i] = d
	}
	return plans
}

func anyTrip(Trip) bool { return true }

func TestSeveralSitesEqualBruteForce(t *testing.T) {
	var short, met int
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 13))
		g := testmap.RandomTown(r, 6).Graph(t)
		for sites := 2; sites <= 5; sites++ {
			sc := earthquake(r, g, sites, 4, 2)
			plans := earlyAndWhole(t, g, sc)
			want := bruteScore(sc, plans[1])
			for _, d := range plans {
				if got := scoreOf(sc, arrivalsOf(d.Trips, anyTrip)); !slices.Equal(got, want) {
					t.Errorf("seed %d, %d sites: got %v, want %v", seed, sites, got, want)
				}
				checkNoRoutePassesASite(t, d)
			}
			if slices.Max(want[:sites]) > 0 {
				short++
			} else {
				met++
			}
		}
	}
	if short < 15 || met < 15 {
		t.Errorf("the cases are one-sided: %d short, %d met", short, met)
	}
}

func checkNoRoutePassesASite(t *testing.T, d *Dispatch) {
	t.Helper()
	for _, trip := range d.Trips {
		for _, in := range d.Plan.Incidents {
			at := in.Site.Location
			for i := range trip.Line[1:] {
				share, offM := ruler.At(at.Lat()).Project(at, trip.Line[i].Location, trip.Line[i+1].Location)
				if in.ID != trip.Incident && offM < 0.02 && share > 0 && share < 1 {
					t.Errorf("the route from %s to %s passes the site of %s", trip.Depot.ID, trip.Incident, in.ID)
				}
			}
		}
	}
}

func TestSeveralSitesStopEarlyWithTheSameOptimum(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 13))
	g := testmap.RandomTown(r, 30).Graph(t)
	var rows [2]int
	for range 8 {
		sc := earthquake(r, g, 8, 120, 14)
		plans := earlyAndWhole(t, g, sc)
		if got, want := scoreOf(sc, arrivalsOf(plans[0].Trips, anyTrip)), scoreOf(sc, arrivalsOf(plans[1].Trips, anyTrip)); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		rows[0], rows[1] = rows[0]+len(plans[0].Plan.Travel), rows[1]+len(plans[1].Plan.Travel)
	}
	if rows[0] > rows[1]*2/3 {
		t.Errorf("stopping early still reached %d of %d depots", rows[0], rows[1])
	}
}

// BenchmarkTenSites plans ten rescues together, and each of them alone. The figure times-one is the ratio.
func BenchmarkTenSites(b *testing.B) {
	if os.Getenv("RESCUEROUTE_REGION") == "" {
		b.Skip("RESCUEROUTE_REGION names no region file")
	}
	g, err := roadmodel.Open(os.Getenv("RESCUEROUTE_REGION"))
	if err != nil {
		b.Fatal(err)
	}
	s, sc := New(g), earthquake(rand.New(rand.NewPCG(1, 13)), g, 10, 512, 1)
	sc.Sent = nil
	for i := range sc.Depots {
		sc.Depots[i].Vehicles = Counts{4, 3, 2}
	}
	for _, in := range sc.Incidents {
		*in.Rescue = Rescue{Demand: Counts{17, 10, 12}, DeadlineMin: 60}
	}
	secondsFor := func(incidents []Incident) float64 {
		start := b.Elapsed()
		if _, err := s.Dispatch(b.Context(), Scenario{Depots: sc.Depots, Incidents: incidents}); err != nil {
			b.Fatal(err)
		}
		return (b.Elapsed() - start).Seconds()
	}
	secondsFor(sc.Incidents) // so that the roads have been timed
	var one, ten float64
	for b.Loop() {
		for i := range sc.Incidents {
			one += secondsFor(sc.Incidents[i:i+1]) / 10
		}
		ten += secondsFor(sc.Incidents)
	}
	b.ReportMetric(1000*one/float64(b.N), "ms/one")
	b.ReportMetric(1000*ten/float64(b.N), "ms/ten")
	b.ReportMetric(ten/one, "times-one")
}
