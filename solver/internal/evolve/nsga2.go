package evolve

import (
	"cmp"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

// nsga2 is the non-dominated sorting genetic algorithm with elitism.
type nsga2 struct {
	*run
	population []individual
}

func (n *nsga2) front() allocate.Front { return n.frontOf(n.population) }

// step keeps the best of parents and children: by rank, then by room around them.
func (n *nsga2) step(int) {
	all, copies := distinct(slices.Concat(n.population, n.breed(n.population, n.front().Scale)))
	points := make([]allocate.Objectives, len(all))
	for i, one := range all {
		points[i] = one.objectives
	}
	var next []individual
	for _, rank := range sortNonDominated(points) {
		if room := n.Population - len(next); len(rank) > room {
			distances := crowding(points, rank)
			slices.SortStableFunc(rank, func(a, b int) int { return cmp.Compare(distances[b], distances[a]) })
			rank = rank[:room]
		}
		for _, i := range rank {
			next = append(next, all[i])
		}
		if len(next) == n.Population {
			break
		}
	}
	n.population = append(next, copies...)[:n.Population]
}

func dominates(a, b allocate.Objectives) bool {
	return a[0] <= b[0] && a[1] <= b[1] && a[2] <= b[2] && a != b
}

// sortNonDominated returns the indexes of the points, rank by rank: first those
// that none dominates, then those that only the first dominate, and so on.
func sortNonDominated(points []allocate.Objectives) (ranks [][]int) {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	// In this order a point's dominators all come before it.
	slices.SortStableFunc(order, func(a, b int) int { return slices.Compare(points[a][:], points[b][:]) })
	for _, i := range order {
		rank := slices.IndexFunc(ranks, func(rank []int) bool {
			return !slices.ContainsFunc(rank, func(j int) bool { return dominates(points[j], points[i]) })
		})
		if rank < 0 {
			rank = len(ranks)
			ranks = append(ranks, nil)
		}
		ranks[rank] = append(ranks[rank], i)
	}
	return ranks
}

// crowding returns, indexed like points, the crowding distance of each member
// of a rank: the gaps between its neighbours, as shares of each objective's
// range. It is infinite at the ends.
func crowding(points []allocate.Objectives, rank []int) []float64 {
	distances := make([]float64, len(points))
	rank = slices.Clone(rank)
	for k := range 3 {
		slices.SortStableFunc(rank, func(a, b int) int { return cmp.Compare(points[a][k], points[b][k]) })
		first, last := rank[0], rank[len(rank)-1]
		span := points[last][k] - points[first][k]
		if span == 0 {
			continue
		}
		distances[first], distances[last] = math.Inf(1), math.Inf(1)
		for i := 1; i < len(rank)-1; i++ {
			distances[rank[i]] += (points[rank[i+1]][k] - points[rank[i-1]][k]) / span
		}
	}
	return distances
}
