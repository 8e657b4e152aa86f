package allocate

import "slices"

// dropNeedless takes out of each plan the vehicles that change no objective and meet no demand.
// Such a vehicle carries nothing, costs nothing and takes the mean time, like an ambulance
// at a depot on the site. A search keeps whichever of equal plans it meets first.
func (p *Problem) dropNeedless(plans []Plan) {
	for size, offers := range p.Offers {
		for _, o := range offers {
			if p.CapacityL[size] > 0 || o.Cost > 0 {
				continue
			}
			for i, plan := range plans {
				if o.TimeMs*int64(plan.Vehicles) == plan.TotalTimeMs {
					plans[i] = plan.without(size, o, p.Demand[size])
				}
			}
		}
	}
}

// without returns the plan with as few vehicles of a needless offer as the demand for their size allows.
func (p Plan) without(size int, o Offer, demand int) Plan {
	list, spare := p.Assignments(), -demand
	for _, a := range list {
		if a.Size == size {
			spare += a.Vehicles
		}
	}
	if o.TimeMs > 0 {
		spare = min(spare, p.Vehicles-1) // the empty plan has another mean
	}
	for i, a := range list {
		if a.Size == size && a.Origin == o.Origin && spare > 0 {
			n := min(spare, a.Vehicles)
			list[i].Vehicles -= n
			p.Vehicles -= n
			p.TotalTimeMs -= int64(n) * o.TimeMs
		}
	}
	p.source = listed(slices.DeleteFunc(list, func(a Assignment) bool { return a.Vehicles == 0 }))
	return p
}
