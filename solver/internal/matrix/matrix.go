// Package matrix finds the quickest routes between two lists of points, with few searches.
package matrix

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// Table is the time and the length of the route between every pair of points.
type Table struct {
	cells   []cell // a row for each origin
	columns int
}

type cell struct {
	time    roadmodel.Millis // 0 if there is no route: every route takes some time
	lengthM uint32
}

// At returns the route between two points, by their indexes, or false if there is none.
func (t *Table) At(from, to int) (time roadmodel.Millis, lengthM float64, ok bool) {
	c := t.cells[from*t.columns+to]
	return c.time, float64(c.lengthM), c.time != 0
}

// Solve fills the table. A nil spot is a point with no road, and so with no route.
// Its searches are a step of progress by the given name.
func Solve(ctx context.Context, roads *network.Roads, from, to []*network.Spot, step string, progress roadmodel.Progress) (*Table, error) {
	origins, err := endsAt(ctx, roads, from, network.Forward)
	if err != nil {
		return nil, err
	}
	goals, err := endsAt(ctx, roads, to, network.Backward)
	if err != nil {
		return nil, err
	}
	t := &Table{cells: make([]cell, len(from)*len(to)), columns: len(to)}
	if worthBuckets(roads, origins, goals) {
		return t, t.fillFromBuckets(ctx, roads, origins, goals, step, progress)
	}
	searches := planSearches(ctx, roads, origins, goals)
	var done atomic.Int64
	return t, parallel.Each(ctx, len(searches), func(i int) error {
		t.fill(ctx, searches[i])
		progress.Tell(step, done.Add(1), int64(len(searches)))
		return nil
	})
}

// end is a point of either list, on the roads.
type end struct {
	at     network.Position
	index  int             // in its list
	walker *network.Walker // for a search that starts here
}

// endsAt returns the ends at which searches in one direction start.
func endsAt(ctx context.Context, roads *network.Roads, spots []*network.Spot, direction network.Direction) ([]end, error) {
	ends := make([]end, len(spots))
	err := parallel.Each(ctx, len(spots), func(i int) error {
		spot := spots[i]
		if spot == nil {
			return nil
		}
		via := roads
		if direction == network.Backward {
			via = roads.Toward(spot.Position)
		}
		ends[i] = end{at: spot.Position, index: i, walker: via.Walk(direction).WithShortcuts()}
		return nil
	})
	return slices.DeleteFunc(ends, func(e end) bool { return e.walker == nil }), err
}

// runsOut reports whether a search from the end is over within a few steps.
func (e *end) runsOut(ctx context.Context) bool {
	const steps = 1000
	probe := search.New(e.walker, e.at, []network.Position{{}}) // any target keeps it going
	defer probe.Close()
	probe.Next(ctx, steps)
	return probe.Horizon() == roadmodel.Never
}

// oneToMany is one search, and the cells that it fills.
type oneToMany struct {
	root    end
	targets []end
}

// planSearches covers every cell with few searches, by starting from the shorter
// list. Two kinds of end get a search of their own. One is a goal in a tunnel for
// which one-ways are lifted, since its roads differ from the others'. The other is
// an enclosed end, since every other search would cover the whole region to look for it.
func planSearches(ctx context.Context, roads *network.Roads, origins, goals []end) (searches []oneToMany) {
	goals, lifted := splitLifted(roads, goals)
	for _, goal := range lifted {
		searches = append(searches, oneToMany{goal, origins})
	}
	if len(goals) == 0 {
		return searches
	}
	roots, targets := goals, origins
	if len(origins) < len(goals) {
		roots, targets = origins, goals
	}
	targets, enclosed := splitEnds(targets, func(e end) bool { return e.runsOut(ctx) })
	for _, root := range roots {
		searches = append(searches, oneToMany{root, targets})
	}
	for _, e := range enclosed {
		searches = append(searches, oneToMany{e, roots})
	}
	return searches
}

func splitEnds(ends []end, test func(end) bool) (fail, pass []end) {
	for _, e := range ends {
		if test(e) {
			pass = append(pass, e)
		} else {
			fail = append(fail, e)
		}
	}
	return fail, pass
}

func splitLifted(roads *network.Roads, goals []end) (plain, lifted []end) {
	return splitEnds(goals, func(e end) bool { return e.walker.Roads != roads })
}

func positionsOf(ends []end) []network.Position {
	positions := make([]network.Position, len(ends))
	for i, e := range ends {
		positions[i] = e.at
	}
	return positions
}

func (t *Table) fill(ctx context.Context, s oneToMany) {
	tree := search.New(s.root.walker, s.root.at, positionsOf(s.targets))
	defer tree.Close()
	for i, ok := tree.Next(ctx, search.Unlimited); ok; i, ok = tree.Next(ctx, search.Unlimited) {
		t.set(s.root, s.targets[i], search.Trip{Time: tree.Time(i), LengthM: tree.LengthM(i)})
	}
}

// set fills the cell of a search's root and one of its targets.
func (t *Table) set(root, target end, trip search.Trip) {
	from, to := root.index, target.index
	if root.walker.Direction() == network.Backward {
		from, to = to, from
	}
	t.cells[from*t.columns+to] = cell{trip.Time, uint32(math.Round(trip.LengthM))}
}
