package solver

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// SiteLoad is the sites to which a depot would send, and its vehicles at all of them together.
type SiteLoad struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitempty"`
	Location orb.Point `json:"location"`
	Sites    int       `json:"sites"`
	Vehicles int       `json:"vehicles"`
	// Loss is nil unless it was asked for, and the depot is among the busiest.
	Loss *SiteLoss `json:"loss"`

	depot int
	rows  []*SiteReadiness
}

// SiteLoss is what would happen at a depot's sites without it.
type SiteLoss struct {
	// Late counts the sites that would become late, and Shortfall those that would get fewer vehicles.
	Late      int `json:"late"`
	Shortfall int `json:"shortfall"`
	// DelayMin is the mean delay of the last arrival where as many still arrive. It is nil if that is nowhere.
	DelayMin *float64 `json:"delay_min"`
}

// mostLosses bounds the work, since each depot's sites are solved again.
const mostLosses = 15

// siteLoads has the busiest depot first.
func siteLoads(depots []Depot, sites []SiteReadiness) []SiteLoad {
	loads, byID := make([]SiteLoad, len(depots)), map[string]*SiteLoad{}
	for i, d := range depots {
		loads[i] = SiteLoad{ID: d.ID, Name: d.Name, Location: d.Location, depot: i}
		byID[d.ID] = &loads[i]
	}
	for i := range sites {
		for _, order := range sites[i].Rescue.Dispatch {
			load := byID[order.Depot]
			load.Vehicles += order.Vehicles
			if load.Sites == 0 || load.rows[load.Sites-1] != &sites[i] {
				load.rows = append(load.rows, &sites[i])
				load.Sites++
			}
		}
	}
	slices.SortStableFunc(loads, func(a, b SiteLoad) int { return cmp.Or(b.Sites-a.Sites, b.Vehicles-a.Vehicles) })
	return loads
}

// findLosses fills in the loss of the busiest depots.
func (r *readinessRun) findLosses(ctx context.Context, depots []Depot, loads []SiteLoad, progress roadmodel.Progress) (err error) {
	busiest := loads[:min(len(loads), mostLosses)]
	for i, load := range busiest {
		others := slices.Delete(slices.Clone(depots), load.depot, load.depot+1)
		busiest[i].Loss, err = r.lossAt(ctx, others, load.rows)
		if err != nil {
			return err
		}
		progress.Tell("checking sites", int64(i+1), int64(len(busiest)))
	}
	return nil
}

// lossAt solves some sites again from fewer depots.
func (r *readinessRun) lossAt(ctx context.Context, depots []Depot, rows []*SiteReadiness) (*SiteLoss, error) {
	if len(rows) == 0 {
		return &SiteLoss{}, nil
	}
	fleet, err := r.view.fleet(ctx, basesOf(depots), r.view.allRoads())
	if err != nil {
		return nil, err
	}
	without, plans := readinessRun{view: r.view, fleet: fleet, rescue: r.rescue, skipCritical: true}, make([]RescuePlan, len(rows))
	err = parallel.Each(ctx, len(rows), func(i int) error {
		again := SiteReadiness{Location: rows[i].Location, Tunnel: rows[i].Tunnel}
		if again.Tunnel != nil {
			again.Location = again.Tunnel.Location // and not that of a heading
		}
		err := without.checkSite(ctx, &again)
		plans[i] = again.Rescue
		return err
	})
	var loss SiteLoss
	var delay weightedMean
	for i, plan := range plans {
		now := &rows[i].Rescue
		if vehiclesIn(plan.Shortfall) > vehiclesIn(now.Shortfall) {
			loss.Shortfall++
			continue
		}
		if now.OnTime && !plan.OnTime {
			loss.Late++
		}
		delay.add(Place{}, plan.LastArrivalMin-now.LastArrivalMin)
	}
	loss.DelayMin = delay.value()
	return &loss, err
}
