package dispatch

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Drive is how the vehicles of one assignment get to the site.
type Drive struct {
	Arrival  roadmodel.Millis // Never if they do not
	LengthM  float64
	Rerouted bool
}

// Follow drives this run's vehicles as another run of the same depots planned.
// Those that cannot drive the planned route take their own best from the start.
func (r *Run) Follow(ctx context.Context, planned *Run, a Assignment) Drive {
	own, other := r.searches[a.Size], planned.searches[a.Size]
	path := other.states[a.Origin].routes.Tree.Path(a.Origin)
	if t := own.direct.Roads.TripTime(path).Plus(own.siteRoad.time); t != roadmodel.Never {
		return Drive{Arrival: precision.Time(t).Plus(other.origins[a.Origin].turnout), LengthM: a.LengthM}
	}
	if i := slices.IndexFunc(own.origins, func(o origin) bool { return o.depot == a.Depot }); i >= 0 && own.searchFor(ctx, i) {
		return Drive{Arrival: own.states[i].arrival, LengthM: own.states[i].lengthM, Rerouted: true}
	}
	return Drive{Arrival: roadmodel.Never}
}
