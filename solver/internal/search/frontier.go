package search

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Frontier is the edge of a search at one moment. The quickest route to a
// target that is still to come crosses it somewhere, by a way whose length is
// known, and is at least a straight line from there on. That bounds the length
// far better than a straight line from the root does.
type Frontier struct {
	search *Search
	ruler  ruler.Ruler
	cells  []cell
}

// cell stands for all the crossings in one square of the map, by the shortest way to any.
type cell struct{ east, north, lengthM float64 }

const cellM, cellRadiusM = 1000, 1000 / math.Sqrt2

// Frontier takes the search's edge. It is valid until the search goes on.
func (s *Search) Frontier() *Frontier {
	g := s.walker.Graph
	// Degrees of longitude are shortest on the side that is nearest the pole.
	f := &Frontier{search: s, ruler: ruler.At(max(math.Abs(g.Bound().Top()), math.Abs(g.Bound().Bottom())))}
	index := map[[2]int32]int{}
	for v := range s.queue.All {
		if s.labels.timeOf(v.state) != v.time {
			continue
		}
		on := s.arcOf(v.state)
		points := g.Points(on.Section())
		east, north := f.place(points[(len(points)-1)*int(1-on.Direction())].Degrees())
		key := [2]int32{int32(math.Round(east / cellM)), int32(math.Round(north / cellM))}
		i, ok := index[key]
		if !ok {
			i, index[key] = len(f.cells), len(f.cells)
			f.cells = append(f.cells, cell{float64(key[0]) * cellM, float64(key[1]) * cellM, math.Inf(1)})
		}
		f.cells[i].lengthM = min(f.cells[i].lengthM, v.beforeM+g.LengthM(on.Section()))
	}
	return f
}

func (f *Frontier) place(p orb.Point) (east, north float64) {
	return f.ruler.Offset(f.search.walker.Graph.Bound().Min, p)
}

// LeastM returns a length that the route to a target not yet returned by Next cannot be
// shorter than, in whole metres, given the target's location. It is 0 if the search is over.
func (f *Frontier) LeastM(target int, location orb.Point) float64 {
	const margin = 0.99 // for the flat ruler, and the rounding in a long sum
	s, least := f.search, math.Inf(1)
	if s.arrivals[target].time != roadmodel.Never {
		least = s.LengthM(target) // the best so far may stay the best
	}
	east, north := f.place(location)
	for _, c := range f.cells {
		dx, dy, withinM := c.east-east, c.north-north, least-c.lengthM+cellRadiusM
		if apart2 := dx*dx + dy*dy; apart2 < withinM*math.Abs(withinM) {
			least = min(least, c.lengthM+max(math.Sqrt(apart2)-cellRadiusM, 0))
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return math.Floor(margin * least)
}
