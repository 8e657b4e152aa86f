package solver

import (
	"context"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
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

// drive is how one vehicle gets to the site.
type drive struct {
	arrival  roadmodel.Millis // Never if it does not
	lengthM  float64
	rerouted bool
}

// sizeEffects sets the vehicles that run has sent beside those of a plan that ignores size.
func (run *dispatchRun) sizeEffects(ctx context.Context, sc Scenario, sized [2]bysize.Of[[]share]) ([]SizeEffect, error) {
	view, small := *run.scenarioView, run.roads[roadmodel.Small]
	view.roads, view.warnings = bysize.Of[func() *network.Roads]{small, small, small}, nil
	blind, err := view.startRun(view.originsOf(run.depots), *sc.Site, sc.SiteWay)
	if err != nil {
		return nil, err
	}
	defer blind.close()
	planned, err := blind.solveExactly(ctx, sc)
	if err != nil {
		return nil, err
	}
	reallyDriven := func(size roadmodel.Size, origin int) drive {
		return run.searches[size].follow(ctx, blind.searches[size], origin)
	}
	var effects []SizeEffect
	for stage, deadline := range [2]*Rescue{sc.Rescue, {}} {
		if deadline != nil {
			effects = append(effects, SizeEffect{
				Stage:   stage + 1,
				Sized:   run.outcome(sized[stage], deadline, run.ownDrive),
				Planned: run.outcome(planned.sent[stage], deadline, blind.ownDrive),
				Driven:  run.outcome(planned.sent[stage], deadline, reallyDriven),
			})
		}
	}
	return effects, ctx.Err()
}

func (run *dispatchRun) ownDrive(size roadmodel.Size, origin int) drive {
	c := run.searches[size].states[origin]
	return drive{arrival: c.arrival, lengthM: c.lengthM}
}

// follow drives m's vehicle from an origin of another depotSearch, on that one's route if it can.
func (m *depotSearch) follow(ctx context.Context, other *depotSearch, origin int) drive {
	if t := pathTime(m.roads, other.Path(origin)); t != roadmodel.Never {
		return drive{arrival: onGrid(t).Plus(other.depot(origin).turnout()), lengthM: other.states[origin].lengthM}
	}
	for own, depot := range m.origins.depotOf {
		if depot != other.origins.depotOf[origin] {
			continue
		}
		for m.states[own].status < reached && m.next(ctx, search.Unlimited) {
			continue
		}
		if c := m.states[own]; c.status == reached {
			return drive{c.arrival, c.lengthM, true}
		}
	}
	return drive{arrival: roadmodel.Never}
}

// pathTime returns the time to drive a given path, turns included, or Never.
func pathTime(roads *network.Roads, path []roadmodel.Stretch) roadmodel.Millis {
	walker := roads.Walk(network.Forward)
	state, total := network.State(path[0].Arc), roads.Time(path[0])
	for i, next := range path[1:] {
		var turn roadmodel.Millis
		state, turn = walker.Move(state, path[i].Arc, next.Arc)
		total = total.Plus(turn).Plus(roads.Time(next))
	}
	return total
}

func (run *dispatchRun) outcome(sent bysize.Of[[]share], deadline *Rescue, driveOf func(roadmodel.Size, int) drive) (o Outcome) {
	var totalMs, loadL, cost int64
	for _, size := range roadmodel.Sizes() {
		for _, s := range sent[size] {
			o.Vehicles += s.vehicles
			d, n := driveOf(size, s.origin), int64(s.vehicles)
			if d.arrival == roadmodel.Never {
				o.NeverArrive += s.vehicles
				continue
			}
			if d.rerouted {
				o.Rerouted += s.vehicles
			}
			if deadline.late(d.arrival.Minutes()) {
				o.Late += s.vehicles
			}
			o.LastArrivalMin = max(o.LastArrivalMin, d.arrival.Minutes())
			totalMs += n * int64(d.arrival)
			loadL += n * litres(run.vehicles[size].CapacityM3)
			cost += n * run.costOf(size, d.lengthM)
		}
	}
	o.MeanTimeMin = rounded(float64(totalMs)/60_000/float64(max(o.Vehicles-o.NeverArrive, 1)), 6)
	o.LoadM3, o.Cost = float64(loadL)/1000, float64(cost)/100
	return o
}
