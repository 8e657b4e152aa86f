package sample

import (
	"math"
	"slices"
)

const (
	trackStepM        = 35
	trackGrade        = 0.08
	trackMaxGrade     = 0.16
	trackMinSteps     = 36
	trackLeavingSteps = 4  // that lead straight away from the road
	trackGapNodes     = 45 // along a road, from one track to the next
	trackClearanceM   = 75 // to the centres of the cells that a way claims
)

// forestTracks leads tracks up the hillsides from the main roads, clear of all other ways.
func forestTracks(t terrain, roads, streets []way) []way {
	others := slices.Concat(roads, streets)
	claimed := make([]bool, cells)
	for _, w := range others {
		claim(claimed, w.points)
	}
	var tracks []way
	for i, w := range roads {
		// Most starts come to nothing against a steep bank, so try many.
		for start := 8; start < len(w.points)-8; start += 3 {
			aside := w.points[start].heading(w.points[start+1]).turned(math.Copysign(0.9, chance(i, start)-0.5))
			points := climb(t, claimed, pose{w.points[start], aside}, int(mix(50, 150, chance(start, i))))
			cutsOnLeaving := func(w way) bool { return w.cuts(points[0], points[trackLeavingSteps]) }
			if len(points) > trackMinSteps && !slices.ContainsFunc(others, cutsOnLeaving) && !slices.ContainsFunc(tracks, cutsOnLeaving) {
				claim(claimed, points)
				tracks = append(tracks, way{tags{"highway", "track", "tracktype", "grade2", "surface", "gravel"}, points})
				start += trackGapNodes
			}
		}
	}
	return tracks
}

func claim(claimed []bool, points []vec) {
	for i := 1; i < len(points); i++ {
		steps := math.Ceil(points[i-1].distance(points[i]) / nodeSpacingM)
		for step := 0.0; step <= steps; step++ {
			cellsNear(points[i-1].part(points[i], step/steps), trackClearanceM, func(cell int, _ float64) { claimed[cell] = true })
		}
	}
}

// climb holds a steady grade, as a surveyor would, and so winds in and out of the gullies.
func climb(t terrain, claimed []bool, p pose, steps int) []vec {
	points := []vec{p.at}
	for step := range steps {
		next, grade := p.ahead(t, 0)
		for turn := -0.96; turn < 1 && step >= trackLeavingSteps; turn += 0.08 {
			if other, g := p.ahead(t, turn); math.Abs(g-trackGrade)+0.04*math.Abs(turn) < math.Abs(grade-trackGrade) {
				next, grade = other, g
			}
		}
		cell := int(next.at.y/cellDepthM+0.5)*columns + int(next.at.x/cellWidthM+0.5)
		loops := step > trackLeavingSteps && points[nearest(points[:step-trackLeavingSteps], next.at)].distance(next.at) < 2*trackStepM
		if math.Abs(grade) > trackMaxGrade || step >= trackLeavingSteps && claimed[cell] || loops || nearEdge(next.at) {
			break
		}
		p, points = next, append(points, next.at)
	}
	return points
}

// ahead takes one step after a turn, and gives its grade.
func (p pose) ahead(t terrain, radians float64) (pose, float64) {
	heading := p.heading.turned(radians)
	to := p.at.plus(heading.times(trackStepM))
	return pose{to, heading}, (t.height(to) - t.height(p.at)) / trackStepM
}

func nearEdge(p vec) bool { return min(p.x, p.y, widthM-p.x, depthM-p.y) < 2*trackStepM }
