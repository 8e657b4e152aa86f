package web

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	rescueParams         = []string{"rescue", "deadline_min", "late_penalty_min"}
	reconstructionParams = []string{"reconstruction", "supplies_m3", "max_surplus_m3", "weights", "max_plans", "plan", "solver", "seed"}
)

func handleDispatch(r *request) error {
	var sc solver.Scenario
	if err := r.readScenario(&sc, &sc); err != nil {
		return err
	}
	var details bool
	read(r.query, "details", &details, asBool)
	if read(r.query, "site", &sc.Site, pointer(r.asPoint)) {
		if sc.SiteWay = 0; sc.Rescue == nil && sc.Reconstruction == nil && !r.query.has("reconstruction", "supplies_m3") {
			sc.Rescue = oneOfEach()
		}
	}
	read(r.query, "site_way", &sc.SiteWay, asInteger)
	readRescue(r.query, &sc)
	readReconstruction(r.query, &sc)
	r.query.check(r.server.limits.checkStages(sc))

	d, err := solve(r, func(ctx context.Context) (*solver.Dispatch, error) { return r.solver.Dispatch(ctx, sc) })
	if err != nil {
		return err
	}
	document := present.Dispatch(r.graph, notice.Wording{}, d)
	if details {
		document.Members = append(document.Members, present.DispatchDetails(notice.Wording{}, d))
	}
	return r.sendDocument(document)
}

// oneOfEach is the rescue of a request that names none.
func oneOfEach() *solver.Rescue {
	return &solver.Rescue{Demand: solver.Counts{Small: 1, Medium: 1, Large: 1}}
}

func readRescue(q *query, sc *solver.Scenario) {
	if sc.Rescue == nil && q.has("rescue") {
		sc.Rescue = &solver.Rescue{}
	}
	if sc.Rescue == nil {
		refuseAll(q, rescueParams, "applies to the rescue, which needs rescue=SMALL,MEDIUM,LARGE")
		return
	}
	read(q, "rescue", &sc.Rescue.Demand, asCounts)
	read(q, "deadline_min", &sc.Rescue.DeadlineMin, asNumber)
	read(q, "late_penalty_min", &sc.Rescue.LatePenaltyMin, asNumber)
}

func readReconstruction(q *query, sc *solver.Scenario) {
	if sc.Reconstruction == nil && q.has("reconstruction", "supplies_m3") {
		sc.Reconstruction = &solver.Reconstruction{}
	}
	stage := sc.Reconstruction
	if stage == nil {
		refuseAll(q, reconstructionParams, "applies to the reconstruction, which needs reconstruction=SMALL,MEDIUM,LARGE or supplies_m3")
		return
	}
	read(q, "reconstruction", &stage.Demand, asCounts)
	read(q, "supplies_m3", &stage.SuppliesM3, asNumber)
	read(q, "max_surplus_m3", &stage.MaxSurplus, asSurplus)
	read(q, "weights", &stage.Weights, pointer(asWeights))
	read(q, "max_plans", &stage.MaxPlans, pointer(asInteger[int]))
	read(q, "plan", &stage.Plan, pointer(asInteger[int]))
	read(q, "solver", &stage.Solver, asText)
	read(q, "seed", &stage.Seed, asSeed)
}

// refuseAll fails on the first of some parameters that is given, where it would change nothing.
func refuseAll(q *query, names []string, why string) {
	for _, name := range names {
		if q.has(name) {
			q.fail(name, "%s", why)
		}
	}
}
