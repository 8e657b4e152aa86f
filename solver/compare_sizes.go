package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// SizeEffect is what comes of ignoring vehicle size in one stage.
type SizeEffect struct {
	Stage int `json:"stage"`
	// Sized is the plan made with the real sizes.
	Sized Outcome `json:"sized"`
	// Planned is the plan made by routing every vehicle as a small one, as it
	// looks to its maker. Driven is the same plan with the real vehicles.
	Planned Outcome `json:"planned"`
	Driven  Outcome `json:"driven"`
}

// Outcome is how one stage's vehicles fare. Times, load and cost count only those that arrive.
type Outcome struct {
	Vehicles int `json:"vehicles"` // sent
	// Rerouted cannot drive the route planned, and take their own best from the
	// start. NeverArrive have no route at all.
	Rerouted       int     `json:"rerouted"`
	NeverArrive    int     `json:"never_arrive"`
	Late           int     `json:"late"` // past the rescue's deadline
	MeanTimeMin    float64 `json:"mean_time_min"`
	LastArrivalMin float64 `json:"last_arrival_min"`
	LoadM3         float64 `json:"load_m3"`
	Cost           float64 `json:"cost"`
}

// sizeEffects sets a run's solution beside that of a plan that routes every vehicle as a small one.
func sizeEffects(ctx context.Context, d *dispatchRun, sized solution) ([]SizeEffect, error) {
	view := *d.view // whose warnings have been given
	sc, small := view.scenario, view.roads[roadmodel.Small]()
	asSmall := dispatchRun{view: &view, depots: view.solver.Depots(sc), sites: []*siteRun{{incident: d.sites[0].incident}}}
	if err := asSmall.start(ctx, bysize.Of[*network.Roads]{small, small, small}); err != nil {
		return nil, err
	}
	defer asSmall.close()
	fleet, run, unsized := asSmall.fleet, d.sites[0].run, asSmall.sites[0].run
	planned, err := solveExactly(ctx, unsized, sc)
	if err != nil {
		return nil, err
	}

	asPlanned := func(a dispatch.Assignment) dispatch.Drive {
		return dispatch.Drive{Arrival: a.Arrival, LengthM: a.LengthM}
	}
	asDriven := func(a dispatch.Assignment) dispatch.Drive { return run.Follow(ctx, unsized, a) }
	effect := func(stage int, sized, planned dispatch.Sent, deadline *Rescue) SizeEffect {
		return SizeEffect{
			Stage:   stage,
			Sized:   outcomeOf(fleet, sized, deadline, asPlanned),
			Planned: outcomeOf(fleet, planned, deadline, asPlanned),
			Driven:  outcomeOf(fleet, planned, deadline, asDriven),
		}
	}
	var effects []SizeEffect
	if sc.Rescue != nil {
		effects = append(effects, effect(1, sized.rescue, planned.rescue, sc.Rescue))
	}
	effects = append(effects, effect(2, sized.reconstruction, planned.reconstruction, nil))
	return effects, ctx.Err()
}

func outcomeOf(fleet *dispatch.Fleet, sent dispatch.Sent, deadline *Rescue, driveOf func(dispatch.Assignment) dispatch.Drive) (o Outcome) {
	var totalMs, loadL, cost int64
	for _, a := range sent.All() {
		o.Vehicles += a.Vehicles
		d, n := driveOf(a), int64(a.Vehicles)
		if d.Arrival == roadmodel.Never {
			o.NeverArrive += a.Vehicles
			continue
		}
		if d.Rerouted {
			o.Rerouted += a.Vehicles
		}
		if deadline.late(d.Arrival.Minutes()) {
			o.Late += a.Vehicles
		}
		o.LastArrivalMin = max(o.LastArrivalMin, d.Arrival.Minutes())
		totalMs += n * int64(d.Arrival)
		loadL += n * fleet.CapacityL(a.Size)
		cost += n * fleet.Cost(a.Size, d.LengthM)
	}
	o.MeanTimeMin = precision.Round(float64(totalMs)/60_000/float64(max(o.Vehicles-o.NeverArrive, 1)), 6)
	o.LoadM3, o.Cost = float64(loadL)/1000, float64(cost)/100
	return o
}
