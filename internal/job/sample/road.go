package sample

import (
	"math"
	"slices"
)

// tags alternates keys and values.
type tags []string

func (t tags) with(more ...string) tags { return slices.Concat(t, more) }

func (t tags) get(key string) string {
	for i := 0; i < len(t); i += 2 {
		if t[i] == key {
			return t[i+1]
		}
	}
	return ""
}

// way is an OSM way. Ways meet wherever they have a point in common.
type way struct {
	tags   tags
	points []vec
}

// onGround reports whether a side road could join the way.
func (w way) onGround() bool { return w.tags.get("layer") == "" }

// cuts reports whether the way crosses the segment ab.
func (w way) cuts(a, b vec) bool {
	for i := 1; i < len(w.points); i++ {
		if crosses(a, b, w.points[i-1], w.points[i]) {
			return true
		}
	}
	return false
}

// road is a smooth line through its knots.
type road struct {
	name   string
	kind   kind
	floorM float64 // how far the valley's floor reaches on each side
	knots  []knot
}

type kind struct {
	windingM float64 // how far the road strays from the direct line
	tags     tags
}

// knot is a point on a road, and says what lies between it and the next.
type knot struct {
	vec
	heightM   float64
	structure tags
	turns     int
}

func at(xKm, yKm, heightM float64) knot { return knot{vec: km(xKm, yKm), heightM: heightM} }

func (k knot) tunnel(name string, more ...string) knot {
	k.structure = tags{"tunnel", "yes", "layer", "-1", "tunnel:name", name}.with(more...)
	return k
}

func (k knot) bridge(name string, more ...string) knot {
	k.structure = tags{"bridge", "yes", "layer", "1", "bridge:name", name}.with(more...)
	return k
}

func (k knot) hairpins(turns int) knot {
	k.turns = turns
	return k
}

// stretch is the way from one knot to the next, which climbs at an even grade.
type stretch struct {
	way
	from, to knot
	floorM   float64
}

func trace(roads []road) []stretch {
	var stretches []stretch
	for _, r := range roads {
		for i, from := range r.knots[:len(r.knots)-1] {
			w := way{r.kind.tags.with("name", r.name).with(from.structure...), r.shape(i)}
			stretches = append(stretches, stretch{w, from, r.knots[i+1], r.floorM})
		}
	}
	return stretches
}

// pose is a position and a heading of unit length.
type pose struct{ at, heading vec }

func (r road) pose(i int) pose {
	before, after := r.knots[max(i-1, 0)], r.knots[min(i+1, len(r.knots)-1)]
	switch k := r.knots[i]; {
	case k.structure != nil: // tunnels and bridges are straight, and so are their approaches
		before = k
	case before.structure != nil:
		after = k
	}
	return pose{r.knots[i].vec, before.heading(after.vec)}
}

func (r road) shape(i int) []vec {
	from, to := r.pose(i), r.pose(i+1)
	line := []vec{from.at}
	switch k := r.knots[i]; {
	case k.structure != nil:
		return append(line, to.at)
	case k.turns > 0:
		return appendSwitchbacks(line, from, to, k.turns)
	}
	return appendCurve(line, from, to, from.at.distance(to.at), r.kind.windingM)
}

const nodeSpacingM = 30

// appendCurve adds a Hermite curve, without its first point. It keeps to the
// heading at each end for a length that grows with stiffnessM.
func appendCurve(line []vec, from, to pose, stiffnessM, windingM float64) []vec {
	lengthM := from.at.distance(to.at)
	aside := from.at.heading(to.at).left()
	steps := math.Ceil(lengthM / nodeSpacingM)
	for i := 1.0; i < steps; i++ {
		t := i / steps
		p := from.at.part(to.at, ease(t)).
			plus(from.heading.times(stiffnessM * t * (1 - t) * (1 - t))).
			minus(to.heading.times(stiffnessM * t * t * (1 - t)))
		fromEndM := min(t, 1-t) * lengthM
		stray := windingM * (2.6*noise(p, 750)*ease(fromEndM/650) + (noise(p, 330)+0.2*noise(p, 150))*ease(fromEndM/300))
		line = append(line, p.plus(aside.times(stray)))
	}
	return append(line, to.at)
}

// appendSwitchbacks adds legs across a slope, joined by half circles.
func appendSwitchbacks(line []vec, from, to pose, turns int) []vec {
	const arcSteps = 10
	ahead := from.at.heading(to.at)
	last, side := from, 1.0
	for i := range turns {
		radiusM := mix(17, 24, chance(turns, i, 0))
		outward := ahead.left().times(side)
		centre := from.at.part(to.at, float64(i+1)/float64(turns+1)).plus(outward.times(mix(120, 310, chance(turns, i, 1))))
		spoke := ahead.times(-radiusM)
		entry := pose{centre.plus(spoke), outward}
		line = appendCurve(line, last, entry, last.at.distance(entry.at), 45)
		for step := 1.0; step <= arcSteps; step++ {
			line = append(line, centre.plus(spoke.turned(-side*math.Pi*step/arcSteps)))
		}
		last, side = pose{line[len(line)-1], outward.times(-1)}, -side
	}
	return appendCurve(line, last, to, last.at.distance(to.at), 0)
}

const roundaboutRadiusM = 24

// roundabout cuts back the ways that end at centre, and returns a ring that joins them.
func roundabout(ways []way, centre vec, name string) way {
	ring := make([]vec, 20)
	for i := range ring {
		ring[i] = centre.plus(vec{roundaboutRadiusM, 0}.turned(2 * math.Pi * float64(i) / float64(len(ring))))
	}
	for i, w := range ways {
		starts := w.points[0] == centre
		if !starts && w.points[len(w.points)-1] != centre {
			continue
		}
		arm := slices.DeleteFunc(slices.Clone(w.points), func(p vec) bool { return p.distance(centre) < 1.5*roundaboutRadiusM })
		if starts {
			arm = slices.Insert(arm, 0, ring[nearest(ring, arm[0])])
		} else {
			arm = append(arm, ring[nearest(ring, arm[len(arm)-1])])
		}
		ways[i].points = arm
	}
	return way{tags{"highway", "primary", "junction", "roundabout", "width", "8", "name", name}, append(ring, ring[0])}
}

// nearest returns the index of the point that is closest to p.
func nearest(points []vec, p vec) int {
	best := 0
	for i, q := range points {
		if q.distance(p) < points[best].distance(p) {
			best = i
		}
	}
	return best
}
