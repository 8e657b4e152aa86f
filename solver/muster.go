package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// muster calls in the vehicles of one size to one site, nearest depot first,
// and searches no further than it is asked to.
type muster struct {
	*approach
	yard  *yard
	calls []call // by origin
	found []int  // origins, in order of arrival
}

// call is what a muster knows of one depot.
type call struct {
	status  callStatus
	left    int // vehicles not sent yet
	crowM   float64
	arrival roadmodel.Millis // turnout and drive
	lengthM float64
}

type callStatus uint8

const (
	unseen  callStatus = iota
	probed             // still unseen, but not shut in
	reached            // arrival and length are known
	blocked
)

// newMuster starts a muster on the yard's roads, or on a variant of them. Close it after use.
func newMuster(y *yard, roads *network.Roads, site network.Spot) *muster {
	m := &muster{approach: y.newApproach(roads.Toward(site.Position), site, y.origins), yard: y, calls: make([]call, len(y.origins))}
	goal := site.Location(roads.Graph)
	measure := ruler.At(goal.Lat())
	for i, origin := range y.origins {
		m.calls[i] = call{left: m.depot(i).Vehicles.Of(y.size), crowM: measure.Distance(origin.Location(roads.Graph), goal)}
	}
	return m
}

func (m *muster) depot(origin int) *Depot { return &m.yard.depots[m.yard.depotOf[origin]] }

// next reaches one more depot, if it can within so many steps of search in all.
func (m *muster) next(ctx context.Context, maxSteps int) bool {
	origin, ok := m.Next(ctx, maxSteps)
	if !ok {
		for i := range m.calls {
			if m.calls[i].status < reached && m.Horizon() == roadmodel.Never {
				m.calls[i].status = blocked
			}
		}
		return false
	}
	c := &m.calls[origin]
	c.status, c.lengthM = reached, math.Round(m.LengthM(origin))
	c.arrival = onGrid(m.Time(origin)).Plus(m.depot(origin).turnout())
	at, _ := slices.BinarySearchFunc(m.found, origin, m.byArrival)
	m.found = slices.Insert(m.found, at, origin)
	return true
}

func (m *muster) byArrival(a, b int) int {
	return cmp.Or(cmp.Compare(m.calls[a].arrival, m.calls[b].arrival), a-b)
}

// widen searches a little further: by a share of what it has searched so far.
func (m *muster) widen(ctx context.Context) {
	m.searchTo(ctx, m.Steps()+m.Steps()/4+1)
	m.ruleOutPenned(ctx)
}

// searchTo reaches every depot that it can within so many steps of search in all.
func (m *muster) searchTo(ctx context.Context, maxSteps int) {
	for more := true; more; {
		more = m.next(ctx, maxSteps)
	}
}

// soonest returns a time that no depot still unseen can beat.
func (m *muster) soonest() roadmodel.Millis { return onGrid(m.Horizon()) }

// gather searches until the first n of the vehicles left to arrive are known,
// or all that can arrive.
func (m *muster) gather(ctx context.Context, n int) {
	for ctx.Err() == nil {
		sure := 0
		for _, origin := range m.found {
			if m.calls[origin].arrival >= m.soonest() {
				break
			}
			sure += m.calls[origin].left
		}
		if sure >= n || !slices.ContainsFunc(m.calls, func(c call) bool { return c.status < reached && c.left > 0 }) {
			return
		}
		// Stop now and then between depots, in case the horizon alone settles it.
		m.next(ctx, m.Steps()+m.Steps()/32+1)
	}
}

// ruleOutPenned finds the depots that should have been reached by now, and
// marks those that are shut in, so that the search need not wait for them.
func (m *muster) ruleOutPenned(ctx context.Context) {
	var farthestM float64
	for _, origin := range m.found {
		farthestM = max(farthestM, m.calls[origin].crowM)
	}
	for i := range m.calls {
		if c := &m.calls[i]; c.status == unseen && c.left > 0 && c.crowM < 0.7*farthestM {
			if c.status = probed; m.penned(ctx, i) {
				c.status = blocked
			}
		}
	}
}

// share is some vehicles from one origin.
type share struct{ origin, vehicles int }

// take solves stage 1 for this size (Eq. 12 to 16): it sends the n vehicles
// that arrive first, or all that can.
func (m *muster) take(ctx context.Context, n int) (sent []share, shortfall int) {
	m.gather(ctx, n)
	for _, origin := range m.found {
		if vehicles := min(m.calls[origin].left, n); vehicles > 0 {
			sent, n = append(sent, share{origin, vehicles}), n-vehicles
			m.calls[origin].left -= vehicles
		}
	}
	return sent, n
}

// mostExplained is how many blocked depots of a large region are listed, nearest first.
const mostExplained = 20

// roundOff goes on to the other depots, while the search is still short, for the travel table.
func (m *muster) roundOff(ctx context.Context) { m.searchTo(ctx, m.shortSearch) }

// travel lists the depots that the muster knows of, by their index.
func (m *muster) travel(ctx context.Context) map[int]Travel {
	m.roundOff(ctx)
	table := map[int]Travel{}
	block := func(depot int, o Obstacle) {
		table[depot] = Travel{Depot: m.yard.depots[depot].ID, Size: m.yard.size, BlockedBy: new(o.String()), Obstacle: &o}
	}
	var stopped []int
	for i, c := range m.calls {
		switch c.status {
		case reached:
			table[m.yard.depotOf[i]] = Travel{
				Depot: m.depot(i).ID, Size: m.yard.size, TimeMin: new(onGrid(m.Time(i)).Minutes()), LengthKm: new(c.lengthM / 1000),
			}
		case blocked:
			stopped = append(stopped, i)
		}
	}
	slices.SortStableFunc(stopped, func(a, b int) int { return cmp.Compare(m.calls[a].crowM, m.calls[b].crowM) })
	if m.roads.Graph.Sections() > m.shortSearch {
		stopped = stopped[:min(len(stopped), mostExplained)]
	}
	if len(stopped) > 0 {
		for i, o := range m.obstacles(ctx, stopped) {
			block(m.yard.depotOf[stopped[i]], o)
		}
	}
	for _, depot := range m.yard.offRoad {
		block(depot, offRoad(notice.TheDepot(), m.yard.depots[depot].Location))
	}
	return table
}
