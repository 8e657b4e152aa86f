package calibrate

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/route"
)

const (
	// farthestEndM is how far from a road a logged trip may begin or end.
	farthestEndM = 250
	// shortestS is the least predicted time that says more of the roads than of the clocks.
	shortestS = 15
	// A trip that is quicker or slower than this against the default is a mistake in the records.
	quickestRatio, slowestRatio, slowestExtraS = 0.3, 5, 300
	// mostIndirect is the most that a leg's own way may take over the quickest, as a
	// factor. A vehicle that takes longer was not on its way from one end to the other.
	mostIndirect = 1.5
)

// trips returns the logged trips and the legs that can be used, each with its quickest route.
func (p *Problem) trips(ctx context.Context, plain *network.Roads, dropped *Dropped) ([]*trip, error) {
	trips, err := p.legs(ctx, plain, dropped)
	if err != nil {
		return nil, err
	}
	trips = evenly(trips, dropped)
	for _, logged := range evenly(p.Log, dropped) {
		from, onRoad := plain.Origin(logged.From)
		to, arrives := plain.Destination(logged.To)
		if !onRoad || !arrives || max(from.SnapM, to.SnapM) > farthestEndM {
			dropped.OffMap++
			continue
		}
		trips = append(trips, &trip{from: from, to: to, start: logged.Start, seconds: logged.Seconds})
	}
	if err := p.reroute(ctx, plain, trips, fit.Figures{}); err != nil {
		return nil, err
	}
	return slices.DeleteFunc(trips, func(t *trip) bool { return !t.usable(dropped) }), nil
}

// evenly returns no more than mostTrips of some items, from all over the list.
func evenly[T any](items []T, dropped *Dropped) []T {
	kept := make([]T, min(len(items), mostTrips))
	for i := range kept {
		kept[i] = items[int64(i)*int64(len(items))/int64(len(kept))]
	}
	dropped.Surplus += len(items) - len(kept)
	return kept
}

// usable reports whether a trip that has been routed with no calibration is worth fitting, and counts it if not.
func (t *trip) usable(dropped *Dropped) bool {
	if t.quickest == nil {
		dropped.NoRoute++
		return false
	}
	var none fit.Figures
	t.plainS = none.Predict(t.quickest, 0)
	switch {
	case t.driven != nil && none.Predict(t.driven, 0) > mostIndirect*t.plainS:
		dropped.Indirect++
	case t.plainS < shortestS:
		dropped.TooShort++
	case !(t.seconds >= quickestRatio*t.plainS && t.seconds <= slowestRatio*t.plainS+slowestExtraS): // NaN too
		dropped.Implausible++
	default:
		return true
	}
	return false
}

// reroute finds each trip's quickest route under some figures. The hour's factor
// slows all roads alike, and so is left out: one driver then serves every trip.
func (p *Problem) reroute(ctx context.Context, plain *network.Roads, trips []*trip, f fit.Figures) error {
	clear(f[fit.FirstHour:])
	roads, err := p.Roads(f)
	if err != nil {
		return err
	}
	var done atomic.Int64
	return parallel.Each(ctx, len(trips), func(i int) error {
		t := trips[i]
		if found, obstacle := route.Quickest(ctx, roads, t.from, t.to, p.ShortSteps); obstacle == nil {
			t.quickest = pathOf(plain, found)
			if t.driven == nil {
				// Starting and stopping is what the router counts beyond the roads and the turns.
				t.quickest.FromRest = true
				t.quickest.FixedS += seconds(found.Time) - f.Predict(t.quickest, 0)
			}
		}
		p.Progress.Tell("routing the drives", done.Add(1), int64(len(trips)))
		return nil
	})
}

// pathOf describes a route as it is driven with no calibration, at speed from end to end.
func pathOf(plain *network.Roads, found route.Path) *fit.Path {
	return describe(plain.Toward(found.To.Position), found.Stretches)
}

func describe(plain *network.Roads, stretches []roadmodel.Stretch) *fit.Path {
	g, path := plain.Graph, new(fit.Path)
	var spans []roadmodel.Span
	for i, s := range stretches {
		if class := g.Road(s.Arc.Section()).Class; class == roadmodel.Ferry {
			path.FixedS += seconds(plain.Time(s))
		} else {
			spans = plain.AppendSpans(spans[:0], s)
			for _, span := range spans {
				path.AddSpan(class, span)
			}
		}
		if i == 0 {
			continue
		}
		in := stretches[i-1].Arc
		if len(g.Exits(g.Head(in))) > 2 {
			path.Junctions++
		}
		// A track may take a turn that we think impossible.
		if turn := plain.Driver.TurnTime(in, s.Arc, plain.Leeway(in), plain.Leeway(s.Arc)); turn != roadmodel.Never {
			path.TurnS += seconds(turn)
		}
	}
	return path
}

func seconds(t roadmodel.Millis) float64 { return float64(t) / 1000 }
