// Package siting chooses where to add depots. It finds the travel times that can
// matter, and hands the choice to package facility.
package siting

import (
	"cmp"
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/facility"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// Objective is what the new depots are to achieve.
type Objective uint8

// The objectives. The solver's constants of these names describe them.
const (
	MostCoverage Objective = iota
	LeastMean
	LeastWorst
	FewestDepots
)

// ByCoverage reports whether all that matters of a time is whether it is within the limit.
func (o Objective) ByCoverage() bool { return o == MostCoverage || o == FewestDepots }

// Problem is the depots, the candidates and the demand of one siting, on the roads.
type Problem struct {
	Roads     *network.Roads
	Objective Objective
	Add       int              // the most depots to add
	Limit     roadmodel.Millis // the last arrival that counts as covered

	Existing   []traveltime.Source
	Candidates []network.Position
	Turnout    roadmodel.Millis // of a new depot
	Demand     []Demand
	Progress   roadmodel.Progress
}

// Demand is a place to be reached. At means nothing unless it is OnRoad.
type Demand struct {
	At     network.Position
	OnRoad bool
	Weight float64
}

// Arrival is how soon a place is first reached, or Never.
type Arrival struct {
	Time roadmodel.Millis
	// From counts the existing depots first, and then the chosen candidates.
	From int
}

// Result is the candidates chosen, and what they achieve.
type Result struct {
	// Choice has its value and bound in weight, in minutes or in depots.
	Choice        facility.Solution
	Before, After []Arrival // by place of demand
	Warnings      []notice.Message
}

// Solve chooses the candidates.
func (p *Problem) Solve(ctx context.Context) (Result, error) {
	before, err := p.arrivals(ctx, nil)
	if err != nil {
		return Result{}, err
	}
	links, err := p.links(ctx, before)
	if err != nil {
		return Result{}, err
	}
	p.Progress.Tell("choosing sites", 0, 0)
	r := Result{Before: before, After: before}
	r.Choice, r.Warnings = p.choose(ctx, links)
	if len(r.Choice.Chosen) > 0 {
		r.After, err = p.arrivals(ctx, r.Choice.Chosen)
	}
	return r, cmp.Or(err, ctx.Err())
}

// arrivals finds the first arrival at each place of demand, once some candidates
// are depots. Coverage uses the same search, so the figures agree.
func (p *Problem) arrivals(ctx context.Context, chosen []int) ([]Arrival, error) {
	sources := slices.Clone(p.Existing)
	for _, c := range chosen {
		sources = append(sources, traveltime.Source{Position: p.Candidates[c], Start: p.Turnout})
	}
	arrivals := slices.Repeat([]Arrival{{Time: roadmodel.Never}}, len(p.Demand))
	if len(sources) == 0 {
		return arrivals, nil
	}
	times, err := traveltime.New(ctx, p.Roads, sources, p.Progress)
	if err != nil {
		return nil, err
	}
	for i, d := range p.Demand {
		if d.OnRoad {
			a := times.At(d.At)
			arrivals[i] = Arrival{precision.Time(a.Time()), int(a.Source())}
		}
	}
	return arrivals, nil
}
