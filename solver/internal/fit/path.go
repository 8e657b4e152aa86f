package fit

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Path is what a path's time is made of before any correction. It is all that a
// fit needs to know of the path, and mirrors what a [roadmodel.Correction] does.
type Path struct {
	FromRest  bool // it is a whole trip, and so takes the constant
	Junctions int
	TurnS     float64
	FixedS    float64 // what no figure changes, such as a ferry
	parts     []part
}

// part is the seconds on one group of roads, in like bends and on a like grade.
type part struct {
	kind                 partKind
	seconds              float64
	bend, climb, descent float64 // the mean shares
}

type partKind struct{ group, bend, grade int8 }

// AddSpan adds a span of a road that is not a ferry.
func (p *Path) AddSpan(class roadmodel.Class, span roadmodel.Span) {
	if span.Seconds <= 0 {
		return
	}
	bend, climb, descent := span.Shares()
	kind := partKind{int8(GroupOf(class)), int8(math.Round(2 * bend)), int8(math.Round(2 * (climb - descent)))}
	i := slices.IndexFunc(p.parts, func(other part) bool { return other.kind == kind })
	if i < 0 {
		i, p.parts = len(p.parts), append(p.parts, part{kind: kind})
	}
	to := &p.parts[i]
	to.seconds += span.Seconds
	weight := span.Seconds / to.seconds
	to.bend += weight * (bend - to.bend)
	to.climb += weight * (climb - to.climb)
	to.descent += weight * (descent - to.descent)
}

// Predict returns the seconds for a path at an hour of the day.
func (f *Figures) Predict(p *Path, hour int) float64 {
	var slopes Figures
	return f.predict(p, hour, &slopes)
}

// predict also tells how quickly the seconds grow with each figure.
func (f *Figures) predict(p *Path, hour int, slopes *Figures) float64 {
	traffic := f.Factor(FirstHour + hour)
	*slopes = Figures{JunctionS: traffic * float64(p.Junctions)}
	if p.FromRest {
		slopes[ConstantS] = 1
	}
	driving := traffic*p.TurnS + slopes[JunctionS]*f[JunctionS]
	for _, part := range p.parts {
		group := FirstGroup + int(part.kind.group)
		seconds := traffic * part.seconds * math.Exp(f[group]+part.bend*f[Bends]+part.climb*f[Climbs]+part.descent*f[Descents])
		driving += seconds
		slopes[group] += seconds
		slopes[Bends] += part.bend * seconds
		slopes[Climbs] += part.climb * seconds
		slopes[Descents] += part.descent * seconds
	}
	slopes[FirstHour+hour] = driving
	return max(driving+p.FixedS+slopes[ConstantS]*f[ConstantS], 1)
}
