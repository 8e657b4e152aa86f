package network

import "github.com/rescueroute/rescueroute/roadmodel"

// A vehicle that can drive this much road is taken to be on the network.
const enclosureM = 3000

// enclosed reports whether the vehicle is shut in at a position, or, backward, shut
// out: limits or bends confine it to a few minor roads. Closures do not count.
func (r *Roads) enclosed(at Position, direction Direction) bool {
	g, w := r.Graph, Walker{Roads: r, direction: direction}
	main := func(s roadmodel.Section) bool { return g.Road(s).Class <= roadmodel.Tertiary }
	if main(at.Section) {
		return false
	}
	var queue []roadmodel.Arc
	var drivenM float64
	queued, driven, met := map[roadmodel.Arc]bool{}, map[roadmodel.Section]bool{}, map[roadmodel.Section]bool{}
	drive := func(s roadmodel.Stretch) {
		if queued[s.Arc] || r.Driver.Time(w.Driven(s), r.Leeway(w.DrivenArc(s.Arc))) == roadmodel.Never {
			return
		}
		queue, queued[s.Arc] = append(queue, s.Arc), true
		if !driven[s.Arc.Section()] {
			driven[s.Arc.Section()] = true
			drivenM += s.ToM - s.FromM
		}
	}
	for _, p := range at.Positions(g) {
		met[p.Section] = true
		for _, a := range [...]roadmodel.Arc{p.Section.Arc(roadmodel.Forward), p.Section.Arc(roadmodel.Backward)} {
			drive(roadmodel.Stretch{Arc: a, FromM: p.On(g, a), ToM: g.LengthM(p.Section)})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		on := queue[0]
		if main(on.Section()) || drivenM > enclosureM {
			return false
		}
		for _, next := range g.Exits(g.Head(on)) {
			met[next.Section()] = true
			in, out := on, next
			if direction == Backward {
				in, out = next.Reverse(), on.Reverse()
			}
			if r.Driver.TurnTime(in, out, r.Leeway(in), r.Leeway(out)) != roadmodel.Never {
				drive(g.Whole(next))
			}
		}
	}
	return len(met) > len(driven) // or else these few roads are all there is
}
