package siting

import "context"

// Evaluate finds the arrivals before and after a choice at some places that played no part in it.
func (p *Problem) Evaluate(ctx context.Context, places []Demand, chosen []int) (before, after []Arrival, err error) {
	if len(places) == 0 {
		return nil, nil, nil
	}
	other := *p
	other.Demand = places
	before, err = other.arrivals(ctx, nil)
	if err != nil {
		return nil, nil, err
	}
	after, err = other.arrivals(ctx, chosen)
	return before, after, err
}
