package search

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Between finds the quickest route for a backward search that has one target.
// A route that takes more than aloneSteps is searched for from both ends at
// once, which covers less ground and uses a second core.
func Between(ctx context.Context, back *Search, aloneSteps int) (path []roadmodel.Stretch, t roadmodel.Millis, ok bool) {
	path, t, ok = back.first(ctx, aloneSteps)
	if ok || back.Horizon() == roadmodel.Never {
		return path, t, ok
	}
	// With shortcuts the rest is quick. With several roots, the other end would have several targets.
	if back.shortcuts != nil || len(back.roots) > 1 {
		return back.first(ctx, Unlimited)
	}
	ahead := New(back.walker.Walk(network.Forward), back.targets[0], back.roots)
	defer ahead.Close()
	halves := [...]*Search{back, ahead}
	for steps := aloneSteps; !ok && ctx.Err() == nil; steps += steps/5 + 1 {
		var arrived [2]bool
		parallel.All(len(halves), func(i int) { _, arrived[i] = halves[i].Next(ctx, steps) })
		if i := slices.Index(arrived[:], true); i >= 0 {
			return halves[i].Path(0), halves[i].Time(0), true
		}
		if ahead.Horizon() == roadmodel.Never || back.Horizon() == roadmodel.Never {
			return nil, 0, false
		}
		path, t, ok = join(ahead, back)
	}
	if ok && back.walker.Allows(path) {
		return path, t, true
	}
	// Neither half sees a ban that spans the join. If one does, back finishes alone.
	return back.first(ctx, Unlimited)
}

func (s *Search) first(ctx context.Context, maxSteps int) ([]roadmodel.Stretch, roadmodel.Millis, bool) {
	target, ok := s.Next(ctx, maxSteps)
	if !ok {
		return nil, 0, false
	}
	return s.Path(target), s.Time(target), true
}

// join returns the quickest path made of one from each search, once no other
// can be quicker. Any route passes a state that is waiting in ahead's queue; if
// it takes less than the two horizons together, back has been there already.
func join(ahead, back *Search) (path []roadmodel.Stretch, best roadmodel.Millis, ok bool) {
	inBans := map[roadmodel.Arc]network.State{} // back's best state within a ban, by arc
	for state := network.State(2 * back.walker.Graph.Sections()); int(state) < back.walker.States(); state++ {
		if t := back.labels.timeOf(state); t != roadmodel.Never {
			if other, ok := inBans[back.walker.Arc(state)]; !ok || t < back.labels.timeOf(other) {
				inBans[back.walker.Arc(state)] = state
			}
		}
	}

	best = min(ahead.horizon.Plus(back.horizon), ahead.Time(0), back.Time(0))
	var near, far network.State
	for v := range ahead.queue.All {
		on := ahead.walker.Arc(v.state)
		state := network.State(on.Reverse())
		if other, ok := inBans[on.Reverse()]; ok && back.labels.timeOf(other) < back.labels.timeOf(state) {
			state = other
		}
		if back.labels.timeOf(state) == roadmodel.Never || ahead.labels.timeOf(v.state) != v.time {
			continue
		}
		if back.labels.at(state).parent >= firstSeed || ahead.labels.at(v.state).parent >= firstSeed {
			return nil, 0, false // they meet on a first or last stretch, so one is about to finish
		}
		if t := v.time.Plus(back.labels.timeOf(state) - ahead.walker.ArcTime(on)); t < best {
			best, near, far, ok = t, v.state, state, true
		}
	}
	if !ok {
		return nil, 0, false
	}
	ahead.traceFrom(near, func(s roadmodel.Stretch) { path = append(path, s) })
	slices.Reverse(path)
	back.traceFrom(back.labels.at(far).parent, func(s roadmodel.Stretch) { path = append(path, back.walker.Driven(s)) })
	return path, best, true
}
