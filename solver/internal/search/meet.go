package search

import (
	"context"
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Between finds the quickest route for a homeward search that has one target.
// A route that takes more than aloneSteps is searched for from both ends at
// once, which covers less ground and uses a second core.
func Between(ctx context.Context, back *Search, aloneSteps int) (path []roadmodel.Stretch, t roadmodel.Millis, ok bool) {
	_, found := back.Next(ctx, aloneSteps)
	if !found && back.horizon != roadmodel.Never {
		ahead := New(back.walker.Walk(network.Onward), back.targets[0], []network.Position{back.root})
		defer ahead.Close()
		for steps, met := aloneSteps, false; !found && !met && ctx.Err() == nil; steps += steps/5 + 1 {
			var wg sync.WaitGroup
			var arrived bool
			wg.Go(func() { _, arrived = ahead.Next(ctx, steps) })
			_, found = back.Next(ctx, steps)
			if wg.Wait(); arrived {
				return ahead.Path(0), ahead.Time(0), true
			}
			if !found && (ahead.Horizon() == roadmodel.Never || back.Horizon() == roadmodel.Never) {
				return nil, 0, false
			}
			// Neither half sees a ban that spans the join. If one does, back finishes alone.
			if path, t, met = join(ahead, back); met && !found && back.walker.Allows(path) {
				return path, t, true
			}
		}
		if !found {
			_, found = back.Next(ctx, Unlimited)
		}
	}
	if !found {
		return nil, 0, false
	}
	return back.Path(0), back.Time(0), true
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
