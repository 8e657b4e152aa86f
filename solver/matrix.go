package solver

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// Matrix is the quickest routes of one size between two lists of places.
type Matrix struct {
	Size     roadmodel.Size
	From, To []Place
	Warnings []string
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
	cells    []matrixCell     // a row for each of From
}

type matrixCell struct {
	time    roadmodel.Millis // 0 if there is no route: every route takes some time
	lengthM uint32
}

// At returns the time and the length of the [Route] between two places, by
// their indexes, or false if there is none.
func (m *Matrix) At(from, to int) (timeMin, lengthKm float64, ok bool) {
	cell := m.cells[from*len(m.To)+to]
	return onGrid(cell.time).Minutes(), float64(cell.lengthM) / 1000, cell.time != 0
}

// mostCells keeps a matrix within 400 MB.
const mostCells = 50_000_000

// Matrix finds the quickest route from each place of one list to each of another.
func (s *Solver) Matrix(ctx context.Context, sc Scenario, from, to []Place, size roadmodel.Size, progress roadmodel.Progress) (*Matrix, error) {
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.checkPlaces("from", from), s.checkPlaces("to", to), checkSize(size)); err != nil {
		return nil, err
	}
	if int64(len(from))*int64(len(to)) > mostCells {
		return nil, fault.InField("to", notice.MatrixTooLarge(len(from), len(to), mostCells))
	}
	m := &Matrix{Size: size, From: from, To: to, cells: make([]matrixCell, len(from)*len(to))}
	roads := view.roads[size]()
	origins, err := view.matrixEnds(ctx, from, roads, network.Forward)
	if err != nil {
		return nil, err
	}
	goals, err := view.matrixEnds(ctx, to, roads, network.Backward)
	if err != nil {
		return nil, err
	}
	m.Warnings, m.Messages = english(view.warnings), view.warnings

	searches := planSearches(roads, origins, goals)
	var done atomic.Int64
	err = parallel.Each(ctx, len(searches), func(i int) error {
		m.fill(ctx, searches[i])
		progress.Tell("routing "+size.String()+" vehicles", done.Add(1), int64(len(searches)))
		return nil
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}

// matrixEnd is a place of a matrix, on the roads.
type matrixEnd struct {
	network.Position
	index    int             // in its list
	walker   *network.Walker // for a search that starts here
	enclosed bool            // such a search soon runs out of road
}

// matrixEnds snaps the places that a search of some heading starts from, and warns of those that are off the roads.
func (view *scenarioView) matrixEnds(ctx context.Context, places []Place, roads *network.Roads, h network.Direction) ([]matrixEnd, error) {
	ends := make([]matrixEnd, len(places))
	err := parallel.Each(ctx, len(places), func(i int) error {
		snap, via := roads.Origin, roads
		if h == network.Backward {
			snap = roads.Destination
		}
		spot, ok := snap(places[i].Location)
		if !ok {
			return nil
		}
		if h == network.Backward {
			via = roads.Toward(spot.Position)
		}
		ends[i] = matrixEnd{Position: spot.Position, index: i, walker: via.Walk(h)}
		ends[i].enclosed = ends[i].runsOut(ctx)
		return nil
	})
	offRoad := func(e matrixEnd) bool { return e.walker == nil }
	first := slices.IndexFunc(ends, offRoad)
	ends = slices.DeleteFunc(ends, offRoad)
	if first >= 0 {
		warning := notice.MatrixOriginsOffRoad
		if h == network.Backward {
			warning = notice.MatrixDestinationsOffRoad
		}
		view.warn(warning(len(places)-len(ends), places[first].ID, network.MaxSnapM))
	}
	return ends, err
}

// runsOut reports whether a search from the end is over within a few steps.
func (e *matrixEnd) runsOut(ctx context.Context) bool {
	const steps = 1000
	probe := search.New(e.walker, e.Position, []network.Position{{}}) // any target keeps it going
	defer probe.Close()
	probe.Next(ctx, steps)
	return probe.Horizon() == roadmodel.Never
}

// oneToMany is one search, and the cells that it fills.
type oneToMany struct {
	root    matrixEnd
	targets []matrixEnd
}

// planSearches covers every cell with few searches, by starting from the shorter
// list. Two kinds of end get a search of their own: a goal in a tunnel for which
// one-ways are lifted, since its roads are not the others', and an end that is
// shut in, which every other search would cover the whole region to look for.
func planSearches(roads *network.Roads, origins, goals []matrixEnd) (searches []oneToMany) {
	goals, lifted := splitEnds(goals, func(e matrixEnd) bool { return e.walker.Roads != roads })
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
	targets, enclosed := splitEnds(targets, func(e matrixEnd) bool { return e.enclosed })
	for _, root := range roots {
		searches = append(searches, oneToMany{root, targets})
	}
	for _, end := range enclosed {
		searches = append(searches, oneToMany{end, roots})
	}
	return searches
}

func splitEnds(ends []matrixEnd, test func(matrixEnd) bool) (fail, pass []matrixEnd) {
	for _, e := range ends {
		if test(e) {
			pass = append(pass, e)
		} else {
			fail = append(fail, e)
		}
	}
	return fail, pass
}

func (m *Matrix) fill(ctx context.Context, f oneToMany) {
	positions := make([]network.Position, len(f.targets))
	for i, target := range f.targets {
		positions[i] = target.Position
	}
	tree := search.New(f.root.walker, f.root.Position, positions)
	defer tree.Close()
	for i, ok := tree.Next(ctx, search.Unlimited); ok; i, ok = tree.Next(ctx, search.Unlimited) {
		from, to := f.root.index, f.targets[i].index
		if f.root.walker.Direction() == network.Backward {
			from, to = to, from
		}
		m.cells[from*len(m.To)+to] = matrixCell{tree.Time(i), uint32(math.Round(tree.LengthM(i)))}
	}
}
