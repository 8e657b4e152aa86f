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

// depotSearch states in the vehicles of one size to one site, nearest depot first,
// and searches no further than it is asked to.
type depotSearch struct {
	*reverseSearch
	origins *origins
	states  []depotState // by origin
	found   []int        // origins, in order of arrival
}

// depotState is what a depotSearch knows of one depot.
type depotState struct {
	status    depotStatus
	left      int // vehicles not sent yet
	straightM float64
	arrival   roadmodel.Millis // turnout and drive
	lengthM   float64
}

type depotStatus uint8

const (
	unseen  depotStatus = iota
	probed              // still unseen, but not shut in
	reached             // arrival and length are known
	blocked
)

// newDepotSearch starts a depotSearch on the origins's roads, or on a variant of them. Close it after use.
func newDepotSearch(y *origins, roads *network.Roads, site network.Spot) *depotSearch {
	m := &depotSearch{reverseSearch: y.newReverseSearch(roads.Toward(site.Position), site, y.origins), origins: y, states: make([]depotState, len(y.origins))}
	goal := site.Location(roads.Graph)
	measure := ruler.At(goal.Lat())
	for i, origin := range y.origins {
		m.states[i] = depotState{left: m.depot(i).Vehicles.Of(y.size), straightM: measure.Distance(origin.Location(roads.Graph), goal)}
	}
	return m
}

func (m *depotSearch) depot(origin int) *Depot { return &m.origins.depots[m.origins.depotOf[origin]] }

// next reaches one more depot, if it can within so many steps of search in all.
func (m *depotSearch) next(ctx context.Context, maxSteps int) bool {
	origin, ok := m.Next(ctx, maxSteps)
	if !ok {
		for i := range m.states {
			if m.states[i].status < reached && m.Horizon() == roadmodel.Never {
				m.states[i].status = blocked
			}
		}
		return false
	}
	c := &m.states[origin]
	c.status, c.lengthM = reached, math.Round(m.LengthM(origin))
	c.arrival = onGrid(m.Time(origin)).Plus(m.depot(origin).turnout())
	at, _ := slices.BinarySearchFunc(m.found, origin, m.byArrival)
	m.found = slices.Insert(m.found, at, origin)
	return true
}

func (m *depotSearch) byArrival(a, b int) int {
	return cmp.Or(cmp.Compare(m.states[a].arrival, m.states[b].arrival), a-b)
}

// widen searches a little further: by a share of what it has searched so far.
func (m *depotSearch) widen(ctx context.Context) {
	m.searchTo(ctx, m.Steps()+m.Steps()/4+1)
	m.ruleOutEnclosed(ctx)
}

// searchTo reaches every depot that it can within so many steps of search in all.
func (m *depotSearch) searchTo(ctx context.Context, maxSteps int) {
	for more := true; more; {
		more = m.next(ctx, maxSteps)
	}
}

// soonest returns a time that no depot still unseen can beat.
func (m *depotSearch) soonest() roadmodel.Millis { return onGrid(m.Horizon()) }

// gather searches until the first n of the vehicles left to arrive are known,
// or all that can arrive.
func (m *depotSearch) gather(ctx context.Context, n int) {
	for ctx.Err() == nil {
		sure := 0
		for _, origin := range m.found {
			if m.states[origin].arrival >= m.soonest() {
				break
			}
			sure += m.states[origin].left
		}
		if sure >= n || !slices.ContainsFunc(m.states, func(c depotState) bool { return c.status < reached && c.left > 0 }) {
			return
		}
		// Stop now and then between depots, in case the horizon alone settles it.
		m.next(ctx, m.Steps()+m.Steps()/32+1)
	}
}

// ruleOutEnclosed finds the depots that should have been reached by now, and
// marks those that are shut in, so that the search need not wait for them.
func (m *depotSearch) ruleOutEnclosed(ctx context.Context) {
	var farthestM float64
	for _, origin := range m.found {
		farthestM = max(farthestM, m.states[origin].straightM)
	}
	for i := range m.states {
		if c := &m.states[i]; c.status == unseen && c.left > 0 && c.straightM < 0.7*farthestM {
			c.status = probed
			if m.enclosed(ctx, i) {
				c.status = blocked
			}
		}
	}
}

// share is some vehicles from one origin.
type share struct{ origin, vehicles int }

// take solves stage 1 for this size (Eq. 12 to 16): it sends the n vehicles
// that arrive first, or all that can.
func (m *depotSearch) take(ctx context.Context, n int) (sent []share, shortfall int) {
	m.gather(ctx, n)
	for _, origin := range m.found {
		if vehicles := min(m.states[origin].left, n); vehicles > 0 {
			sent, n = append(sent, share{origin, vehicles}), n-vehicles
			m.states[origin].left -= vehicles
		}
	}
	return sent, n
}

// mostExplained is how many blocked depots of a large region are listed, nearest first.
const mostExplained = 20

// roundOff goes on to the other depots, while the search is still short, for the travel table.
func (m *depotSearch) roundOff(ctx context.Context) { m.searchTo(ctx, m.shortSearch) }

// travel lists the depots that the depotSearch knows of, by their index.
func (m *depotSearch) travel(ctx context.Context) map[int]Travel {
	m.roundOff(ctx)
	table := map[int]Travel{}
	block := func(depot int, o Obstacle) {
		table[depot] = Travel{Depot: m.origins.depots[depot].ID, Size: m.origins.size, BlockedBy: new(o.String()), Obstacle: &o}
	}
	var stopped []int
	for i, c := range m.states {
		switch c.status {
		case reached:
			table[m.origins.depotOf[i]] = Travel{
				Depot: m.depot(i).ID, Size: m.origins.size, TimeMin: new(onGrid(m.Time(i)).Minutes()), LengthKm: new(c.lengthM / 1000),
			}
		case blocked:
			stopped = append(stopped, i)
		}
	}
	slices.SortStableFunc(stopped, func(a, b int) int { return cmp.Compare(m.states[a].straightM, m.states[b].straightM) })
	if m.roads.Graph.Sections() > m.shortSearch {
		stopped = stopped[:min(len(stopped), mostExplained)]
	}
	if len(stopped) > 0 {
		for i, o := range m.obstacles(ctx, stopped) {
			block(m.origins.depotOf[stopped[i]], o)
		}
	}
	for _, depot := range m.origins.offRoad {
		block(depot, offRoad(notice.TheDepot(), m.origins.depots[depot].Location))
	}
	return table
}
