// Package evolve has the heuristics that the paper uses for stage 2: NSGA-II,
// the multi-objective grey wolf optimiser and a weighted-sum genetic algorithm.
// It also measures them against the exact front, which they never see.
// docs/internals/solvers.md lists the choices made where the paper is silent.
package evolve

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver/internal/allocate"
)

// Method names a heuristic.
type Method string

// The heuristics.
const (
	NSGA2 Method = "nsga2"
	MOGWO Method = "mogwo"
	GA    Method = "ga"
)

// Options set up a run. A zero stands for the paper's value.
type Options struct {
	Method      Method
	Seed        uint64
	Population  int     // 50
	Generations int     // 300
	Crossover   float64 // 0.9, the chance for each pair
	Mutation    float64 // 0.09, the chance for each child
}

// These bound a run's memory.
const (
	maxPopulation  = 1000
	maxEvaluations = 2_000_000
)

func (o Options) withDefaults() (Options, error) {
	o.Method = cmp.Or(o.Method, NSGA2)
	o.Population, o.Generations = cmp.Or(o.Population, 50), cmp.Or(o.Generations, 300)
	o.Crossover, o.Mutation = cmp.Or(o.Crossover, 0.9), cmp.Or(o.Mutation, 0.09)
	switch {
	case o.Method != NSGA2 && o.Method != MOGWO && o.Method != GA:
		return o, fault.InField("reconstruction.solver", notice.NotAHeuristic(string(o.Method)))
	case o.Population < 2 || o.Population > maxPopulation:
		return o, fault.InField("reconstruction.population", notice.HeuristicSettingRange(2, maxPopulation))
	case o.Generations < 1 || o.Generations > maxEvaluations/o.Population:
		return o, fault.InField("reconstruction.generations", notice.GenerationsRange(maxEvaluations/o.Population))
	case !(0 <= o.Crossover && o.Crossover <= 1):
		return o, fault.InField("crossover", notice.HeuristicSettingRange(0, 1))
	case !(0 <= o.Mutation && o.Mutation <= 1):
		return o, fault.InField("mutation", notice.HeuristicSettingRange(0, 1))
	}
	return o, nil
}

// Result is what a run found, and how it got there.
type Result struct {
	Front       allocate.Front
	Evaluations int
	// History has the objectives of the non-dominated plans held at the start
	// and after each generation.
	History [][]allocate.Objectives
}

// heuristic is a search that goes by generations.
type heuristic interface {
	// step makes and evaluates one generation, counted from 0.
	step(generation int)
	// front returns the answer if the search stopped now.
	front() allocate.Front
}

// run is what all the heuristics share.
type run struct {
	Options
	*coding
	random *rand.Rand
}

// Run searches for the problem's front. The same problem and options give the same result.
func Run(ctx context.Context, p allocate.Problem, o Options) (Result, error) {
	o, err := o.withDefaults()
	if err != nil {
		return Result{}, err
	}
	limits, err := p.Limits(ctx)
	if err != nil {
		return Result{}, err
	}
	r := &run{Options: o, coding: newCoding(p, limits), random: rand.New(rand.NewPCG(o.Seed, 0))}
	first := make([]individual, o.Population)
	for i := range first {
		first[i] = r.evaluate(r.randomGenes(r.random), r.random)
	}
	h := r.start(first)
	var result Result
	for generation := 0; ; generation++ {
		result.Front = h.front()
		result.History = append(result.History, objectivesOf(result.Front.Plans))
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		if generation == o.Generations {
			result.Evaluations = r.evaluations
			return result, nil
		}
		h.step(generation)
	}
}

func (r *run) start(first []individual) heuristic {
	switch r.Method {
	case MOGWO:
		return newPack(r, first)
	case GA:
		return &weightedGA{r, first, r.frontOf(first)}
	}
	return &nsga2{r, first}
}

func (r *run) frontOf(population []individual) allocate.Front {
	plans := make([]allocate.Plan, len(population))
	for i, one := range population {
		plans[i] = one.plan
	}
	return allocate.NewFront(r.problem, r.limits, plans)
}

func objectivesOf(plans []allocate.Plan) []allocate.Objectives {
	all := make([]allocate.Objectives, len(plans))
	for i, p := range plans {
		all[i] = p.Objectives()
	}
	return all
}
