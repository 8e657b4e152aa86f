package solver

import "github.com/rescueroute/rescueroute/roadmodel"

// TurnsOf returns the time at each of a route's junctions, as a span of no length.
func TurnsOf(r *Route) (turns []roadmodel.Span) {
	var atM float64
	for i, next := range r.path.Stretches[1:] {
		last := r.path.Stretches[i]
		atM += last.ToM - last.FromM
		turns = append(turns, roadmodel.Span{FromM: atM, ToM: atM, Seconds: float64(r.path.Roads.Driver.TurnTime(last.Arc, next.Arc, 0, 0)) / 1000})
	}
	return turns
}
