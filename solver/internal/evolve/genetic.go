package evolve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

// breed returns a generation of children, by the paper's three operators.
func (r *run) breed(parents []individual, scale allocate.Scale) []individual {
	fitness := fitnesses(parents, scale)
	children := make([]individual, 0, r.Population)
	for len(children) < r.Population {
		a := slices.Clone(parents[spin(fitness, r.random)].genes)
		b := slices.Clone(parents[spin(fitness, r.random)].genes)
		if r.random.Float64() < r.Crossover {
			cross(a, b, r.random.Float64(), r.random)
		}
		for _, genes := range [][]gene{a, b}[:min(2, r.Population-len(children))] {
			if r.random.Float64() < r.Mutation && len(genes) > 0 {
				i, j := r.random.IntN(len(genes)), r.random.IntN(len(genes))
				invert(genes[min(i, j) : max(i, j)+1])
			}
			children = append(children, r.evaluate(genes, r.random))
		}
	}
	return children
}

// fitnesses turns the weighted objective, where less is better, into a fitness
// that falls from 2 for the best to 1 for the worst.
func fitnesses(population []individual, scale allocate.Scale) []float64 {
	scores := make([]float64, len(population))
	for i, one := range population {
		scores[i] = scale.Score(one.objectives)
	}
	best, worst := slices.Min(scores), slices.Max(scores)
	for i, score := range scores {
		scores[i] = 1
		if worst > best {
			scores[i] += (worst - score) / (worst - best)
		}
	}
	return scores
}

// spin returns an index with a chance in proportion to its weight.
func spin(weights []float64, random *rand.Rand) (index int) {
	var total float64
	for _, w := range weights {
		total += w
	}
	left := float64(total * random.Float64())
	for i, w := range weights {
		if w > 0 {
			index = i
			left -= w
			if left < 0 {
				break
			}
		}
	}
	return index
}

// cross replaces a and b with the paper's linear combinations, e·a + (1−e)·b and e·b + (1−e)·a.
func cross(a, b []gene, e float64, random *rand.Rand) {
	for i := range a {
		places, vehicles := a[i].place+b[i].place, a[i].vehicles+b[i].vehicles
		a[i].place = math.Round(100*(b[i].place+float64(e*(a[i].place-b[i].place)))) / 100
		a[i].vehicles = b[i].vehicles + roundAtRandom(float64(e*float64(a[i].vehicles-b[i].vehicles)), random)
		b[i] = gene{places - a[i].place, vehicles - a[i].vehicles}
	}
}

// invert reverses the places of some genes and leaves their counts. Reversing
// whole genes would give the same plan again.
func invert(genes []gene) {
	for i, j := 0, len(genes)-1; i < j; i, j = i+1, j-1 {
		genes[i].place, genes[j].place = genes[j].place, genes[i].place
	}
}

// distinct splits off the individuals whose objectives an earlier one has too.
// Left in, copies would soon crowd out everything else.
func distinct(population []individual) (firsts, copies []individual) {
	seen := make(map[allocate.Objectives]bool, len(population))
	for _, one := range population {
		if seen[one.objectives] {
			copies = append(copies, one)
		} else {
			seen[one.objectives] = true
			firsts = append(firsts, one)
		}
	}
	return firsts, copies
}

// weightedGA is the plain genetic algorithm, which minimises the weighted sum.
type weightedGA struct {
	*run
	population []individual
	seen       allocate.Front // of every plan so far; its scale normalises the sum
}

func (g *weightedGA) step(int) {
	all, copies := distinct(slices.Concat(g.population, g.breed(g.population, g.seen.Scale)))
	g.seen = allocate.NewFront(g.problem, g.limits, append(g.frontOf(all).Plans, g.seen.Plans...))
	slices.SortStableFunc(all, func(a, b individual) int {
		return cmp.Compare(g.seen.Scale.Score(a.objectives), g.seen.Scale.Score(b.objectives))
	})
	g.population = append(all, copies...)[:g.Population]
}

func (g *weightedGA) front() allocate.Front {
	f := g.frontOf(g.population)
	f.Choose(g.seen.Scale)
	return f
}
