package calibrate

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/mapmatch"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// legLengthsM are taken in turn. Short legs tell the kinds of road apart, and a mix
// shows how the spread changes with a trip's length.
var legLengthsM = [...]float64{1500, 3000, 6000, 3000, 12_000}

// shortestLegM leaves out the creeping between two halts, which is no part of a trip.
const shortestLegM = 1000

// legs matches the tracks to the roads, and cuts them into legs.
func (p *Problem) legs(ctx context.Context, plain *network.Roads, dropped *Dropped) ([]*trip, error) {
	var total int64
	for _, track := range p.Tracks {
		total += int64(len(track))
	}
	var done atomic.Int64
	legs, losses, tooShort := make([][]*trip, len(p.Tracks)), make([]mapmatch.Losses, len(p.Tracks)), make([]int, len(p.Tracks))
	err := parallel.Each(ctx, len(p.Tracks), func(i int) error {
		matcher := mapmatch.NewMatcher(plain, &losses[i])
		for _, run := range mapmatch.Runs(p.Tracks[i], &losses[i]) {
			if err := ctx.Err(); err != nil {
				return err
			}
			for _, steps := range withoutHalts(plain, matcher.Match(run), &losses[i]) {
				cut := cutLegs(plain, steps, i+1, i+len(legs[i]))
				if len(cut) == 0 {
					tooShort[i]++
				}
				legs[i] = append(legs[i], cut...)
			}
		}
		p.Progress.Tell("matching the tracks", done.Add(int64(len(p.Tracks[i]))), total)
		return nil
	})
	for i := range losses {
		dropped.Add(losses[i])
		dropped.TooShort += tooShort[i]
	}
	return slices.Concat(legs...), err
}

// withoutHalts cuts some drives where the vehicle halted with no junction near. Waiting at a
// junction is part of any trip, but a halt on the open road is an errand, such as a delivery.
func withoutHalts(plain *network.Roads, drives [][]mapmatch.Step, lost *mapmatch.Losses) (parts [][]mapmatch.Step) {
	const slowing = 2 // the steps on either side in which the vehicle brakes or gathers speed
	for _, steps := range drives {
		from := 0
		for i, step := range steps {
			if !isHalt(plain, step) || nearJunction(plain.Graph, step.Path) {
				continue
			}
			if from < i-slowing {
				parts = append(parts, steps[from:i-slowing])
				lost.Stops++
			}
			from = i + 1 + slowing
		}
		if from < len(steps) {
			parts = append(parts, steps[from:])
		}
	}
	return parts
}

// isHalt reports whether a step is at little more than a walk, where the road allows much more.
func isHalt(plain *network.Roads, step mapmatch.Step) bool {
	const mostSpeed, timesSlower = 4, 3 // m/s, and against the default
	var expectedS float64
	for _, s := range step.Path {
		expectedS += seconds(plain.Time(s))
	}
	return step.Finish.Sub(step.Start).Seconds() > max(lengthM(step.Path)/mostSpeed, timesSlower*expectedS)
}

// nearJunction reports whether a path passes a junction, or ends within a queue's length of one.
func nearJunction(g *roadmodel.Graph, path []roadmodel.Stretch) bool {
	const queueM = 200
	last := path[len(path)-1]
	return len(path) > 1 || g.LengthM(last.Arc.Section())-last.ToM < queueM
}

// cutLegs cuts a drive by distance, since cutting by time would make the slow legs
// the short ones. The first leg has the length that is some turns into legLengthsM.
func cutLegs(plain *network.Roads, steps []mapmatch.Step, track, turn int) (legs []*trip) {
	var leftM float64
	for _, step := range steps {
		leftM += lengthM(step.Path)
	}
	for ; leftM >= shortestLegM; turn++ {
		n, legM := 0, 0.0
		for ; n < len(steps) && (legM < legLengthsM[turn%len(legLengthsM)] || leftM-legM < shortestLegM); n++ {
			legM += lengthM(steps[n].Path)
		}
		legs = append(legs, legOf(plain, steps[:n], track))
		steps, leftM = steps[n:], leftM-legM
	}
	return legs
}

func legOf(plain *network.Roads, steps []mapmatch.Step, track int) *trip {
	path := slices.Clone(steps[0].Path)
	for _, step := range steps[1:] {
		path[len(path)-1].ToM = step.Path[0].ToM // a step begins on the arc where the last one ended
		path = append(path, step.Path[1:]...)
	}
	first, last, start := path[0], path[len(path)-1], steps[0].Start
	return &trip{
		from:  network.Spot{Position: network.PositionOn(plain.Graph, first.Arc, first.FromM)},
		to:    network.Spot{Position: network.PositionOn(plain.Graph, last.Arc, last.ToM)},
		start: start, seconds: steps[len(steps)-1].Finish.Sub(start).Seconds(), track: track, driven: describe(plain, path),
	}
}

func lengthM(path []roadmodel.Stretch) (total float64) {
	for _, s := range path {
		total += s.ToM - s.FromM
	}
	return total
}
