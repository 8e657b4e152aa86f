package evolve

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

const (
	gridCells      = 10 // along each objective
	leaderPressure = -4 // a cell gives a leader in proportion to its wolves to this power
	cullPressure   = 2  // and loses a wolf in proportion to this one
)

// pack is the multi-objective grey wolf optimiser. Each wolf moves towards
// three leaders from the thinly peopled parts of an archive of the best plans.
type pack struct {
	*run
	wolves  []individual
	archive []individual // non-dominated, and no more than the wolves
}

func newPack(r *run, wolves []individual) *pack {
	p := &pack{run: r, wolves: wolves}
	p.updateArchive()
	return p
}

func (p *pack) front() allocate.Front { return p.frontOf(p.archive) }

func (p *pack) step(generation int) {
	reach := 2 * float64(p.Generations-generation) / float64(p.Generations) // from roaming to closing in
	chances := p.chances(leaderPressure)
	for i, wolf := range p.wolves {
		p.wolves[i] = p.evaluate(p.move(wolf.genes, p.leaders(chances), reach), p.random)
	}
	p.updateArchive()
}

// leaders draws the alpha, beta and delta wolves, distinct if the archive allows.
func (p *pack) leaders(chances []float64) (leaders [3][]gene) {
	chances = slices.Clone(chances)
	for k := range leaders {
		i := spin(chances, p.random)
		leaders[k] = p.archive[i].genes
		if len(p.archive) > k+1 {
			chances[i] = 0
		}
	}
	return leaders
}

// move returns the mean over the leaders of L − A·|C·L − X|, with A within
// ±reach and C from 0 to 2. Repaired wolves agree on their places, so only the counts move.
func (p *pack) move(genes []gene, leaders [3][]gene, reach float64) []gene {
	genes = slices.Clone(genes)
	for i, g := range genes {
		var total float64
		for _, leader := range leaders {
			if leader[i].vehicles == 0 && g.vehicles == 0 {
				continue // most genes of a large problem, and the term is 0
			}
			l, x := float64(leader[i].vehicles), float64(g.vehicles)
			a, c := reach*(2*p.random.Float64()-1), 2*p.random.Float64()
			total += l - float64(a*math.Abs(float64(c*l)-x))
		}
		genes[i].vehicles = max(0, roundAtRandom(total/3, p.random))
	}
	return genes
}

func (p *pack) updateArchive() {
	all, _ := distinct(slices.Concat(p.archive, p.wolves))
	p.archive = slices.DeleteFunc(slices.Clone(all), func(one individual) bool {
		return slices.ContainsFunc(all, func(other individual) bool { return dominates(other.objectives, one.objectives) })
	})
	for len(p.archive) > p.Population {
		p.cull()
	}
}

// cull drops a member from a crowded cell. It spares the best in each
// objective, or the grid would shrink onto one part of the front.
func (p *pack) cull() {
	chances := p.chances(cullPressure)
	for k := range min(3, len(p.archive)-1) {
		best := 0
		for i, one := range p.archive {
			if one.objectives[k] < p.archive[best].objectives[k] {
				best = i
			}
		}
		chances[best] = 0
	}
	i := spin(chances, p.random)
	p.archive = slices.Delete(p.archive, i, i+1)
}

// chances lays a grid over the archive and weighs each member so that a cell's
// chance goes with its number of members to the given power.
func (p *pack) chances(pressure float64) []float64 {
	scale := allocate.NewScale(allocate.Objectives{})
	for _, one := range p.archive {
		scale.Include(one.objectives)
	}
	var members [gridCells * gridCells * gridCells]int
	cells := make([]int, len(p.archive))
	for i, one := range p.archive {
		for _, z := range scale.Normalise(one.objectives) {
			cells[i] = cells[i]*gridCells + min(int(z*gridCells), gridCells-1)
		}
		members[cells[i]]++
	}
	chances := make([]float64, len(cells))
	for i, cell := range cells {
		chances[i] = math.Pow(float64(members[cell]), pressure-1)
	}
	return chances
}
