package solver

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// DepotLoad is the places that a depot reaches first.
type DepotLoad struct {
	ID       string    `json:"id"`
	Name     string    `json:"name,omitempty"`
	Location orb.Point `json:"location"`
	Headcount
	PopulationPct *float64  `json:"population_pct"`
	MeanMin       *float64  `json:"mean_min"`
	Loss          DepotLoss `json:"loss"`
}

// DepotLoss is what would happen to a depot's places without it.
type DepotLoss struct {
	// CutOff is those that no other depot reaches.
	CutOff Headcount `json:"cut_off"`
	// DelayMin is how much later the others would be reached, as a mean. It is nil if there are none.
	DelayMin *float64 `json:"delay_min"`
	// Bands has, for each band, those that would drop out of it.
	Bands []BandLoss `json:"bands"`
}

// BandLoss is the places that would no longer be reached within some minutes.
type BandLoss struct {
	Minutes float64 `json:"minutes"`
	Headcount
}

// loads has the busiest depot first.
func (c *Coverage) loads(places []CoveredPlace) []DepotLoad {
	var all Headcount
	served := map[string][]*CoveredPlace{}
	for i, p := range places {
		all.add(p.Place)
		if p.Depot != nil {
			served[*p.Depot] = append(served[*p.Depot], &places[i])
		}
	}
	loads := make([]DepotLoad, len(c.depots))
	for i, d := range c.depots {
		var time weightedMean
		for _, p := range served[d.ID] {
			time.add(p.Place, *p.TimeMin)
		}
		loads[i] = DepotLoad{d.ID, d.Name, d.Location, time.count.rounded(), time.count.pctOf(all), time.value(), c.lossOf(served[d.ID])}
	}
	slices.SortStableFunc(loads, func(a, b DepotLoad) int {
		return cmp.Or(cmp.Compare(b.Population, a.Population), cmp.Compare(b.Places, a.Places))
	})
	return loads
}

// lossOf needs no search: without its first depot, a place has its backup's time.
func (c *Coverage) lossOf(served []*CoveredPlace) DepotLoss {
	var cutOff Headcount
	var delay weightedMean
	dropped := make([]Headcount, len(c.minutes))
	for _, p := range served {
		if p.BackupTimeMin == nil {
			cutOff.add(p.Place)
		} else {
			delay.add(p.Place, *p.BackupTimeMin-*p.TimeMin)
		}
		for band := c.bandOf(p.TimeMin); band < min(c.bandOf(p.BackupTimeMin), len(dropped)); band++ {
			dropped[band].add(p.Place)
		}
	}
	loss := DepotLoss{CutOff: cutOff.rounded(), DelayMin: delay.value()}
	for band, minutes := range c.minutes {
		loss.Bands = append(loss.Bands, BandLoss{minutes, dropped[band].rounded()})
	}
	return loss
}
