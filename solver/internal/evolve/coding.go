package evolve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// gene is the paper's [4.21, 3]: the whole part of place is a rescue point,
// counted from 1, and its fraction picks a size, each having a third.
type gene struct {
	place    float64
	vehicles int
}

// decode returns the rescue point and the size, the latter counted from 0.
// This follows the paper's Table 5, whose prose reads 4.21 as size 3 instead.
func (g gene) decode() (point, size int) {
	whole, fraction := math.Modf(g.place)
	return int(whole), int(fraction * 3)
}

// individual is a feasible plan and its chromosome.
type individual struct {
	genes      []gene
	plan       allocate.Plan
	objectives allocate.Objectives
}

// coding turns chromosomes into plans for one problem.
type coding struct {
	problem     allocate.Problem
	limits      allocate.Limits
	points      []bysize.Of[int] // for each rescue point and size, the index of its offer, or -1
	length      int              // of a chromosome: one gene for each offer
	repairer    *repairer
	evaluations int
}

// newCoding numbers the rescue points from the nearest, so that genes close in
// a chromosome are alike.
func newCoding(p allocate.Problem, limits allocate.Limits) *coding {
	type sized struct {
		size int
		allocate.Offer
	}
	var all []sized
	for size, offers := range p.Offers {
		for _, o := range offers {
			if o.Vehicles > 0 {
				all = append(all, sized{size, o})
			}
		}
	}
	slices.SortFunc(all, func(a, b sized) int {
		return cmp.Or(cmp.Compare(a.TimeMs, b.TimeMs), cmp.Compare(a.Origin, b.Origin), a.size-b.size)
	})
	c := &coding{problem: p, limits: limits, length: len(all)}
	c.problem.Offers = bysize.Of[[]allocate.Offer]{}
	pointOf := map[int]int{}
	for _, o := range all {
		point, ok := pointOf[o.Origin]
		if !ok {
			point = len(c.points)
			pointOf[o.Origin] = point
			c.points = append(c.points, bysize.Of[int]{-1, -1, -1})
		}
		c.points[point][o.size] = len(c.problem.Offers[o.size])
		c.problem.Offers[o.size] = append(c.problem.Offers[o.size], o.Offer)
	}
	c.repairer = newRepairer(&c.problem, limits)
	return c
}

// randomGenes draws a chromosome as the paper does: any point, a fraction with
// two decimals, and up to as many vehicles as that point has in all.
func (c *coding) randomGenes(random *rand.Rand) []gene {
	genes := make([]gene, c.length)
	for i := range genes {
		point, fleet := random.IntN(len(c.points)), 0
		for size, offer := range c.points[point] {
			if offer >= 0 {
				fleet += c.problem.Offers[size][offer].Vehicles
			}
		}
		genes[i] = gene{float64(100*(point+1)+random.IntN(100)) / 100, random.IntN(fleet + 1)}
	}
	return genes
}

// evaluate decodes and repairs a chromosome, and overwrites it with the result.
func (c *coding) evaluate(genes []gene, random *rand.Rand) individual {
	c.evaluations++
	sent := c.decode(genes)
	c.repairer.repair(sent, random)
	plan := c.problem.Plan(sent)
	return individual{c.encode(genes[:0], sent), plan, plan.Objectives()}
}

// decode adds up what the genes ask of each offer, as far as it has vehicles.
func (c *coding) decode(genes []gene) (sent bysize.Of[[]int]) {
	for size, offers := range c.problem.Offers {
		sent[size] = make([]int, len(offers))
	}
	for _, g := range genes {
		point, size := g.decode()
		if i := c.points[point-1][size]; i >= 0 {
			sent[size][i] = min(sent[size][i]+g.vehicles, c.problem.Offers[size][i].Vehicles)
		}
	}
	return sent
}

// encode appends a gene for each offer, always in the same order, so that
// crossover blends like with like.
func (c *coding) encode(genes []gene, sent bysize.Of[[]int]) []gene {
	middles := [3]float64{0.17, 0.5, 0.83}
	for point, offers := range c.points {
		for size, i := range offers {
			if i >= 0 {
				genes = append(genes, gene{float64(point+1) + middles[size], sent[size][i]})
			}
		}
	}
	return genes
}

// roundAtRandom rounds x up or down so that the mean is x.
func roundAtRandom(x float64, random *rand.Rand) int {
	return int(math.Floor(x + random.Float64()))
}
