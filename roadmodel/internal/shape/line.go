// Package shape finds the bends of a road and smooths its height profile.
// It works in metres, on one line at a time.
package shape

import "math"

// Line is a polyline on a plane. The zero Line is a single point.
type Line struct{ vertices []vertex }

type vertex struct{ x, y, alongM float64 }

// Reset makes the line a single point again, and keeps its memory.
func (l *Line) Reset() { l.vertices = l.vertices[:0] }

// Step extends the line by a displacement.
func (l *Line) Step(east, north float64) {
	if len(l.vertices) == 0 {
		l.vertices = append(l.vertices, vertex{})
	}
	if length := math.Sqrt(east*east + north*north); length > 0 {
		last := l.vertices[len(l.vertices)-1]
		l.vertices = append(l.vertices, vertex{last.x + east, last.y + north, last.alongM + length})
	}
}

func (l *Line) lengthM() float64 { return l.vertices[len(l.vertices)-1].alongM }

// walk returns the point that is some metres along the line from vertex i,
// or the end of the line if that comes first.
func (l *Line) walk(i int, metres float64) vertex {
	step, goal := 1, l.vertices[i].alongM+metres
	if metres < 0 {
		step = -1
	}
	for ; i+step >= 0 && i+step < len(l.vertices); i += step {
		a, b := l.vertices[i], l.vertices[i+step]
		if (b.alongM-goal)*metres >= 0 {
			share := (goal - a.alongM) / (b.alongM - a.alongM)
			return vertex{a.x + share*(b.x-a.x), a.y + share*(b.y-a.y), goal}
		}
	}
	return l.vertices[i]
}

// deflection returns the change of heading at b, in radians, positive to the left.
func deflection(a, b, c vertex) float64 {
	ux, uy, vx, vy := b.x-a.x, b.y-a.y, c.x-b.x, c.y-b.y
	return math.Atan2(ux*vy-uy*vx, ux*vx+uy*vy)
}

// offChord returns how far b lies from the straight line through a and c.
func offChord(a, b, c vertex) float64 {
	cx, cy := c.x-a.x, c.y-a.y
	return math.Abs((b.x-a.x)*cy-(b.y-a.y)*cx) / max(math.Sqrt(cx*cx+cy*cy), 1e-9)
}
