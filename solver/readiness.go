package solver

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/critical"
	"github.com/rescueroute/rescueroute/solver/internal/dispatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// ReadinessOptions say which sites to check, and how closely.
type ReadinessOptions struct {
	// Sites, if nil, are the region's tunnels of at least MinLengthM.
	Sites      []Place
	MinLengthM float64
	// SkipMinor leaves out the tunnels that are [Tunnel.Minor].
	SkipMinor    bool
	SkipCritical bool
	// FindLosses asks what the loss of each of the busiest depots would cost.
	FindLosses bool
	// Districts, which may be nil, are passed on to the result.
	Districts *Districts
	Progress  roadmodel.Progress
}

// Readiness is how the rescue would go at each of many sites.
type Readiness struct {
	// Sites has the worst first: by shortfall, then by last arrival. Minor tunnels follow all the others.
	Sites       []SiteReadiness
	DeadlineMin float64 // 0 for none
	// CriticalSkipped says that no critical road was looked for.
	CriticalSkipped bool
	// MinorLeftOut counts the tunnels that SkipMinor left out.
	MinorLeftOut int
	// Curve counts the sites at which the whole demand has arrived.
	Curve []CurvePoint
	// Loads has each depot, the busiest first.
	Loads        []SiteLoad
	Districts    *Districts
	Assumed      Assumed
	FleetAssumed bool
	Warnings     []string
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// SiteReadiness is stage 1 at one site, just as [Solver.Dispatch] solves it.
type SiteReadiness struct {
	ID, Name string
	Location orb.Point
	Tunnel   *Tunnel // nil for a site that the caller gave
	// Site is nil if no road is near. The whole demand is then a shortfall.
	Site *Site
	// Heading is the portal of the worse heading, if the tunnel is under construction. The other fields describe that heading.
	Heading *Portal
	Rescue  RescuePlan
	// LastArrival is the range of the last arrival, or nil if nothing arrives.
	LastArrival *TimeRange
	// Causes says, for each size that falls short, why.
	Causes PerSize[string]
	// CauseMessages are the Causes, for any language.
	CauseMessages PerSize[notice.Message] `json:"-"`
	// Critical is nil if the loss of no single road makes the rescue worse.
	Critical *CriticalRoad
}

// Minor reports whether the site is in a tunnel that is [Tunnel.Minor].
func (row *SiteReadiness) Minor() bool { return row.Tunnel != nil && row.Tunnel.Minor }

// CriticalRoad is the OSM way whose loss hurts a rescue most, apart from the
// site's own last stretch. Closing Way in the scenario gives the same figures.
type CriticalRoad struct {
	Way      int64
	Name     string
	Location orb.Point // where the routes are on it
	// Lost counts the vehicles that no longer arrive. If there are none,
	// DelayMin is how much later the last one does.
	Lost     Counts
	DelayMin float64
}

// Readiness solves the scenario's rescue at every site. The scenario's own sites,
// its sent vehicles and its reconstruction play no part.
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
	depots, err := view.depots()
	if err != nil {
		return nil, err
	}
	sites, err := view.sitesFor(opt)
	if err != nil {
		return nil, err
	}
	listed := len(sites)
	if opt.SkipMinor {
		sites = slices.DeleteFunc(sites, func(row SiteReadiness) bool { return row.Minor() })
	}
	if listed > 0 && len(sites) == 0 {
		view.warn(notice.OnlyMinorTunnels(listed))
	}
	fleet, err := view.fleet(ctx, basesOf(depots), view.allRoads())
	if err != nil {
		return nil, err
	}
	run := readinessRun{view: view, fleet: fleet, rescue: sc.Rescue, skipCritical: opt.SkipCritical}
	var done atomic.Int64
	err = parallel.Each(ctx, len(sites), func(i int) error {
		err := run.checkSite(ctx, &sites[i])
		opt.Progress.Tell("checking sites", done.Add(1), int64(len(sites)))
		return err
	})
	if err != nil {
		return nil, err
	}
	var moves network.Moves
	for _, row := range sites {
		if row.Site != nil {
			moves.Add(notice.PlaceWithID(row.ID), network.Spot{SnapM: row.Site.SnapM})
		}
	}
	view.warn(fleet.Warnings(&moves, func(_ int, size roadmodel.Size) bool { return sc.Rescue.Demand.Of(size) > 0 })...)
	slices.SortStableFunc(sites, byRank)
	loads := siteLoads(depots, sites)
	if opt.FindLosses {
		if err := run.findLosses(ctx, depots, loads, opt.Progress); err != nil {
			return nil, err
		}
	}
	view.warn(opt.Districts.Messages()...)
	return &Readiness{
		Loads: loads, Districts: opt.Districts,
		Sites: sites, DeadlineMin: sc.Rescue.DeadlineMin, CriticalSkipped: opt.SkipCritical, Warnings: english(view.warnings), Messages: view.warnings,
		FleetAssumed: anyFleetAssumed(depots), MinorLeftOut: listed - len(sites), Curve: readinessCurve(sites), Assumed: s.assumedIn(nil),
	}, nil
}

func byRank(a, b SiteReadiness) int {
	switch {
	case a.Minor() == b.Minor():
		return worseFirst(&a.Rescue, &b.Rescue)
	case a.Minor():
		return 1
	}
	return -1
}

func readinessCurve(sites []SiteReadiness) []CurvePoint {
	places := make([]timedPlace, len(sites))
	for i, site := range sites {
		if site.Rescue.Shortfall == (Counts{}) {
			places[i].timeMin = &site.Rescue.LastArrivalMin
		}
	}
	return curveOf(places)
}

func worseFirst(a, b *RescuePlan) int {
	return cmp.Or(vehiclesIn(b.Shortfall)-vehiclesIn(a.Shortfall), cmp.Compare(b.LastArrivalMin, a.LastArrivalMin))
}

func vehiclesIn(c Counts) int { return c.Small + c.Medium + c.Large }

// sitesFor returns the rows to fill in.
func (view *scenarioView) sitesFor(opt ReadinessOptions) (sites []SiteReadiness, err error) {
	if err := check.Range("min_length_m", opt.MinLengthM, 0, 1e6); err != nil {
		return nil, err
	}
	if opt.Sites != nil {
		for _, p := range opt.Sites {
			sites = append(sites, SiteReadiness{ID: p.ID, Name: p.Name, Location: p.Location})
		}
		return sites, view.solver.checkPlaces("sites", opt.Sites)
	}
	for _, t := range view.solver.Tunnels() {
		if t.LengthM >= opt.MinLengthM {
			sites = append(sites, SiteReadiness{ID: t.ID, Name: t.Name, Location: t.Location, Tunnel: &t})
		}
	}
	if sites == nil && len(view.solver.Tunnels()) > 0 {
		view.warn(notice.NoTunnelSoLong(opt.MinLengthM))
	} else if sites == nil {
		view.warn(notice.NoRoadTunnel())
	}
	return sites, nil
}

// readinessRun is one rescue, to be tried at many sites at once.
type readinessRun struct {
	view         *scenarioView
	fleet        *dispatch.Fleet
	rescue       *Rescue
	skipCritical bool
}

// checkSite fills in one row.
func (r *readinessRun) checkSite(ctx context.Context, row *SiteReadiness) error {
	sites, err := r.headings(row)
	if noRoad, ok := errors.AsType[*NoRouteError](err); ok {
		row.Rescue = RescuePlan{DeadlineMin: r.rescue.DeadlineMin, Shortfall: r.rescue.Demand, Dispatch: []Order{}}
		row.Rescue.OnTimePct = r.view.scenario.onTimePct(r.rescue.DeadlineMin, r.rescue.Demand, nil)
		row.explain(func(roadmodel.Size) notice.Message { return noRoad.Obstacle.Message })
		return nil
	} else if err != nil {
		return err
	}
	var run *dispatch.Run // of the worst heading
	var sent dispatch.Sent
	for _, site := range sites {
		heading := r.fleet.Start(ctx, site, nil, r.fleet.FullStock())
		defer heading.Close()
		vehicles := heading.Rescue(ctx, bySize(r.rescue.Demand))
		if plan := r.view.scenario.rescuePlan(r.rescue, heading, vehicles); run == nil || worseFirst(plan, &row.Rescue) < 0 {
			run, sent, row.Rescue = heading, vehicles, *plan
		}
	}
	row.Site, row.LastArrival = new(siteOf(run)), r.view.scenario.lastArrivalRange(drivesOf(run, sent))
	if t := run.Site.Tunnel; t != nil && t.Construction {
		row.Location, row.Heading = run.Site.Point, &portalsOf(run.Site)[slices.Index(run.Site.Allowed, true)]
		row.Heading.Used = len(row.Rescue.Dispatch) > 0
	}
	row.explain(func(size roadmodel.Size) notice.Message { return run.ShortfallCause(ctx, size) })
	if r.skipCritical {
		return ctx.Err()
	}
	if road := critical.Find(ctx, run, bySize(r.rescue.Demand), sent, r.view.solver.tunnels); road != nil {
		row.Critical = &CriticalRoad{Way: road.Way, Name: road.Name, Location: road.Location, Lost: countsOf(road.Lost), DelayMin: road.Delay.Minutes()}
	}
	return ctx.Err()
}

// headings puts a row's site on the roads. For a whole tunnel under construction, it does so once for each portal.
func (r *readinessRun) headings(row *SiteReadiness) ([]*dispatch.Site, error) {
	s, request := r.view.solver, dispatch.SiteRequest{Name: "site", Point: row.Location}
	if row.Tunnel != nil {
		request.Way = row.Tunnel.Way
	}
	site, err := s.locate(r.fleet, request, notice.TheSite())
	if err != nil || row.Tunnel == nil || site.Tunnel == nil || !site.Tunnel.Construction {
		return []*dispatch.Site{site}, err
	}
	sites := make([]*dispatch.Site, len(site.Tunnel.Portals))
	for i, portal := range site.Tunnel.Portals {
		heading := request
		heading.Portals = []orb.Point{portal.Location}
		if portal.Entrances == nil {
			heading.Point, heading.Way = portal.Heading.Location(s.g), s.g.WayID(portal.Heading.Section)
		}
		sites[i], err = s.locate(r.fleet, heading, notice.TheSite())
		if err != nil {
			return nil, err
		}
	}
	return sites, nil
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
