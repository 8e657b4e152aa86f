package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

// ReadinessOptions say which sites to check, and how closely.
type ReadinessOptions struct {
	// Sites, if nil, are the region's tunnels of at least MinLengthM.
	Sites        []Place
	MinLengthM   float64
	SkipCritical bool
	Progress     roadmodel.Progress
}

// Readiness is how the rescue would go at each of many sites.
type Readiness struct {
	// Sites has the worst first: by shortfall, then by last arrival.
	Sites       []SiteReadiness
	DeadlineMin float64 // 0 for none
	// CriticalSkipped says that no critical road was looked for.
	CriticalSkipped bool
	FleetAssumed    bool
	Warnings        []string
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// SiteReadiness is stage 1 at one site, just as [Solver.Dispatch] solves it.
type SiteReadiness struct {
	ID, Name string
	Location orb.Point
	Tunnel   *Tunnel // nil for a site that the caller gave
	// Site is nil if no road is near. The whole demand is then a shortfall.
	Site   *Site
	Rescue RescuePlan
	// Causes says, for each size that falls short, why.
	Causes PerSize[string]
	// CauseMessages are the Causes, for any language.
	CauseMessages PerSize[notice.Message] `json:"-"`
	// Critical is nil if the loss of no single road makes the rescue worse.
	Critical *CriticalRoad
}

// Readiness solves the scenario's rescue at every site. The scenario's own site
// and its reconstruction play no part.
func (s *Solver) Readiness(ctx context.Context, sc Scenario, opt ReadinessOptions) (*Readiness, error) {
	switch {
	case sc.Rescue == nil:
		return nil, fault.InField("rescue", notice.ReadinessNeedsRescue())
	case sc.Rescue.Demand == Counts{}:
		return nil, fault.InField("rescue.demand", notice.ReadinessNeedsDemand())
	}
	view, err := s.view(ctx, sc)
	if err != nil {
		return nil, err
	}
	depots, err := view.depotsFor(sc)
	if err != nil {
		return nil, err
	}
	sites, err := view.sitesFor(opt)
	if err != nil {
		return nil, err
	}
	d := readinessRun{scenarioView: view, fleet: view.originsOf(depots), rescue: *sc.Rescue, critical: !opt.SkipCritical}
	var done atomic.Int64
	err = parallel.Each(ctx, len(sites), func(i int) error {
		err := d.run(ctx, &sites[i])
		opt.Progress.Tell("checking sites", done.Add(1), int64(len(sites)))
		return err
	})
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(sites, func(a, b SiteReadiness) int {
		return cmp.Or(vehiclesIn(b.Rescue.Shortfall)-vehiclesIn(a.Rescue.Shortfall), cmp.Compare(b.Rescue.LastArrivalMin, a.Rescue.LastArrivalMin))
	})
	return &Readiness{
		Sites: sites, DeadlineMin: sc.Rescue.DeadlineMin, CriticalSkipped: opt.SkipCritical, Warnings: english(view.warnings), Messages: view.warnings,
		FleetAssumed: slices.ContainsFunc(depots, func(d Depot) bool { return d.FleetAssumed }),
	}, nil
}

func vehiclesIn(c Counts) int { return c.Small + c.Medium + c.Large }

// sitesFor returns the rows to fill in.
func (view *scenarioView) sitesFor(opt ReadinessOptions) (sites []SiteReadiness, err error) {
	if err := within("min_length_m", opt.MinLengthM, 0, 1e6); err != nil {
		return nil, err
	}
	if opt.Sites != nil {
		for _, p := range opt.Sites {
			sites = append(sites, SiteReadiness{ID: p.ID, Name: p.Name, Location: p.Location})
		}
		return sites, view.checkPlaces("sites", opt.Sites)
	}
	for _, t := range view.Tunnels() {
		if t.LengthM >= opt.MinLengthM {
			sites = append(sites, SiteReadiness{ID: t.ID, Name: t.Name, Location: t.Location, Tunnel: &t})
		}
	}
	if sites == nil && len(view.Tunnels()) > 0 {
		view.warn(notice.NoTunnelSoLong(opt.MinLengthM))
	} else if sites == nil {
		view.warn(notice.NoRoadTunnel())
	}
	return sites, nil
}

// readinessRun is one rescue, to be tried at many sites at once.
type readinessRun struct {
	*scenarioView
	fleet    bysize.Of[*origins]
	rescue   Rescue
	critical bool
}

func (d *readinessRun) run(ctx context.Context, row *SiteReadiness) error {
	var way int64
	if row.Tunnel != nil {
		way = row.Tunnel.Way
	}
	run, err := d.startRun(d.fleet, row.Location, way)
	if noRoad, ok := errors.AsType[*NoRouteError](err); ok {
		row.Rescue = RescuePlan{DeadlineMin: d.rescue.DeadlineMin, Shortfall: d.rescue.Demand, Dispatch: []Order{}}
		row.explain(func(roadmodel.Size) notice.Message { return noRoad.Obstacle.Message })
		return nil
	} else if err != nil {
		return err
	}
	defer run.close()
	plan, sent := run.rescue(ctx, d.rescue)
	row.Site, row.Rescue = new(run.site), *plan
	row.explain(func(size roadmodel.Size) notice.Message { return causeOfShortfall(ctx, run.searches[size]) })
	if d.critical {
		row.Critical = run.criticalRoad(ctx, d.rescue.Demand, sent)
	}
	return ctx.Err()
}

func (row *SiteReadiness) explain(cause func(roadmodel.Size) notice.Message) {
	for _, size := range roadmodel.Sizes() {
		if row.Rescue.Shortfall.Of(size) > 0 {
			message := cause(size)
			row.Causes.Set(size, message.String())
			row.CauseMessages.Set(size, message)
		}
	}
}

// causeOfShortfall tells what stops the nearest of the vehicles that a depotSearch could not send.
func causeOfShortfall(ctx context.Context, m *depotSearch) notice.Message {
	nearest, leastM := -1, math.Inf(1)
	for origin, c := range m.states {
		if c.left > 0 && c.straightM < leastM {
			nearest, leastM = origin, c.straightM
		}
	}
	if nearest >= 0 {
		return notice.BlockedFromDepot(m.depot(nearest).ID, m.obstacles(ctx, []int{nearest})[0].Message)
	}
	for _, i := range m.origins.offRoad {
		if d := m.origins.depots[i]; d.Vehicles.Of(m.origins.size) > 0 {
			return offRoad(notice.DepotWithID(d.ID), d.Location).Message
		}
	}
	return notice.DepotsHaveNoMore()
}
