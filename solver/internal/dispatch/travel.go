package dispatch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

// Travel is the drive from one depot to the site, or else what prevents it.
type Travel struct {
	Time     roadmodel.Millis // without the turnout
	LengthM  float64
	Obstacle *route.Obstacle
	Wanted   bool // the depot could have entered a plan
}

// Wanted says which depots could enter the plans with vehicles of one size.
type Wanted struct {
	Asked bool // some stage has a use for the size
	// A depot is wanted if All is set, if it arrives before some time, or if it is within some distance by road.
	All     bool
	Before  roadmodel.Millis
	WithinM float64
}

// Include widens w to a depot that would do better than an assignment.
func (w *Wanted) Include(a Assignment) {
	w.Asked, w.Before, w.WithinM = true, max(w.Before, a.Arrival), max(w.WithinM, a.LengthM)
}

// mayWant reports whether a depot that has no route would be wanted if it could drive straight to the site at top speed.
func (r *Run) mayWant(w Wanted, size roadmodel.Size, d *Depot) bool {
	straightM := apartM(d.Location, r.Site.Location)
	soonest := d.Turnout.Plus(roadmodel.MillisOf(3.6 * straightM / r.Fleet.vehicles[size].TopSpeedKmh))
	return !d.UnderWay && (w.All || soonest < w.Before || straightM < w.WithinM)
}

// mostExplained is how many blocked depots of a large region are listed, nearest first.
const mostExplained = 20

// Travel lists the depots that the search of one size knows of, by their index. Of those that cannot
// arrive it lists only the wanted ones. While that search is still short, it first goes on to the other depots.
func (r *Run) Travel(ctx context.Context, size roadmodel.Size, w Wanted) map[int]Travel {
	if !w.Asked {
		return nil
	}
	s, depots := r.searches[size], r.Fleet.Depots
	s.searchTo(ctx, r.Fleet.shortSteps)
	table := map[int]Travel{}
	var stopped []int
	for i, state := range s.states {
		switch origin := s.origins[i]; {
		case depots[origin.depot].UnderWay:
		case state.status == reached:
			wanted := w.All || state.arrival <= w.Before || state.lengthM <= w.WithinM
			table[origin.depot] = Travel{Time: precision.Time(state.arrival - origin.turnout), LengthM: state.lengthM, Wanted: wanted}
		case state.status == blocked && r.mayWant(w, size, &depots[origin.depot]):
			stopped = append(stopped, i)
		}
	}
	slices.SortStableFunc(stopped, func(a, b int) int { return cmp.Compare(s.states[a].straightM, s.states[b].straightM) })
	if s.routes.LargeRegion() {
		stopped = stopped[:min(len(stopped), mostExplained)]
	}
	for i, o := range s.obstacles(ctx, stopped) {
		table[s.origins[stopped[i]].depot] = Travel{Obstacle: &o, Wanted: true}
	}
	for _, i := range r.Fleet.offRoad[size] {
		if r.mayWant(w, size, &depots[i]) {
			table[i] = Travel{Obstacle: new(route.OffRoad(notice.TheDepot(), depots[i].Location)), Wanted: true}
		}
	}
	return table
}

// Stranded is vehicles under way that cannot get to their site.
type Stranded struct {
	Depot    string
	Size     roadmodel.Size
	Vehicles int
	Obstacle route.Obstacle
}

// Stranded lists the site's vehicles under way that [Rescue] has found no route for.
func (r *Run) Stranded(ctx context.Context) (stranded []Stranded) {
	for _, s := range r.searches {
		add := func(d *Depot, o route.Obstacle) {
			stranded = append(stranded, Stranded{d.ID, s.size, d.Vehicles[s.size], o})
		}
		stopped := slices.DeleteFunc(slices.Clone(s.underWay), func(origin int) bool { return s.states[origin].status == reached })
		for i, o := range s.obstacles(ctx, stopped) {
			add(&r.Fleet.Depots[s.origins[stopped[i]].depot], o)
		}
		for _, i := range r.Fleet.offRoad[s.size] {
			if d := &r.Fleet.Depots[i]; d.UnderWay && d.Site == r.Site.Index {
				add(d, route.OffRoad(notice.TheStart(), d.Location))
			}
		}
	}
	return stranded
}

// ShortfallCause tells what stops the nearest vehicle of a size that [Run.Rescue] could not send.
func (r *Run) ShortfallCause(ctx context.Context, size roadmodel.Size) notice.Message {
	s, depots := r.searches[size], r.Fleet.Depots
	nearest, leastM := -1, math.Inf(1)
	for origin, state := range s.states {
		if s.left[origin] > 0 && state.straightM < leastM {
			nearest, leastM = origin, state.straightM
		}
	}
	if nearest >= 0 {
		return notice.BlockedFromDepot(depots[s.origins[nearest].depot].ID, s.obstacles(ctx, []int{nearest})[0].Message)
	}
	if offRoad := r.Fleet.offRoad[size]; offRoad != nil {
		return depots[offRoad[0]].offRoad()
	}
	return notice.DepotsHaveNoMore()
}
