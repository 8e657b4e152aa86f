package tunnel

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	// Twin bores lie a few diameters apart, and more the longer they are: up to
	// a fifth of their length, within these limits.
	leastTwinGapM, mostTwinGapM = 30, 100
	// namesakeGapM is how far apart two bores of one name may be: a tunnel that
	// is driven from both ends is mapped with a gap between its faces.
	namesakeGapM = 1000
)

// pairBores finds the bores that run side by side, and those that are of one
// tunnel for that or any other reason.
func pairBores(g *roadmodel.Graph, bores []*bore) (twins, same partition) {
	twins, same = newPartition(len(bores)), newPartition(len(bores))
	boxes := make([]orb.Bound, len(bores))
	fromSouth := make([]int, len(bores))
	firstOnWay := map[int64]int{}
	for i, b := range bores {
		boxes[i], fromSouth[i] = b.bound(g), i
		for _, s := range b.sections { // a way is in parts where the extract lacks a node
			if first, ok := firstOnWay[g.WayID(s)]; ok {
				same.merge(first, i)
			} else {
				firstOnWay[g.WayID(s)] = i
			}
		}
	}
	slices.SortFunc(fromSouth, func(i, j int) int { return cmp.Compare(boxes[i].Min.Lat(), boxes[j].Min.Lat()) })
	for n, i := range fromSouth {
		around := ruler.At(boxes[i].Min.Lat()).Pad(boxes[i], namesakeGapM)
		for _, j := range fromSouth[n+1:] {
			if boxes[j].Min.Lat() > around.Max.Lat() {
				break
			}
			if !around.Intersects(boxes[j]) {
				continue
			}
			if a, b := bores[min(i, j)], bores[max(i, j)]; areTwins(g, a, b) {
				twins.merge(i, j)
				same.merge(i, j)
			} else if namesakes(a, b) {
				same.merge(i, j)
			}
		}
	}
	return twins, same
}

func (b *bore) bound(g *roadmodel.Graph) orb.Bound {
	box := g.Points(b.sections[0])[0].Degrees().Bound()
	for _, s := range b.sections {
		for _, p := range g.Points(s) {
			box = box.Extend(p.Degrees())
		}
	}
	return box
}

func namesakes(a, b *bore) bool { return a.ownName != "" && strings.EqualFold(a.ownName, b.ownName) }

// areTwins reports whether two bores are of like length and run side by side.
// Their names may differ only if both are one-way, as in "left tube" and "right tube".
func areTwins(g *roadmodel.Graph, a, b *bore) bool {
	if a.lengthM > b.lengthM {
		a, b = b, a
	}
	if namesakes(a, b) {
		return a.runsBeside(g, b, namesakeGapM)
	}
	tubes := a.oneWay && b.oneWay
	if a.lengthM < b.lengthM/2 || !tubes && (differ(a.ownName, b.ownName) || differ(a.roadName, b.roadName)) {
		return false
	}
	return a.runsBeside(g, b, min(max(a.lengthM/5, leastTwinGapM), mostTwinGapM))
}

// runsBeside reports whether most of a bore is near another and parallel to it:
// as a point moves along the one, the nearest point of the other moves nearly as far.
func (b *bore) runsBeside(g *roadmodel.Graph, other *bore, gapM float64) bool {
	const steps, leastProgress = 8, 0.85 // the cosine of about 30°
	beside := 0
	lastM, lastGapM := other.project(g, b.at(g, 0).Location(g))
	for i := 1; i <= steps; i++ {
		alongM, offM := other.project(g, b.at(g, float64(i)/steps).Location(g))
		if max(offM, lastGapM) <= gapM && math.Abs(alongM-lastM) >= leastProgress*b.lengthM/steps {
			beside++
		}
		lastM, lastGapM = alongM, offM
	}
	return beside >= steps/2
}

// project returns how far through the bore its nearest point to p is, and how far from p.
func (b *bore) project(g *roadmodel.Graph, p orb.Point) (alongM, distanceM float64) {
	distanceM = math.Inf(1)
	var walkedM float64
	for _, a := range b.axis {
		lengthM := g.LengthM(a.Section())
		if along, distance := g.Project(a.Section(), p); distance < distanceM {
			if a.Direction() == roadmodel.Backward {
				along = lengthM - along
			}
			alongM, distanceM = walkedM+along, distance
		}
		walkedM += lengthM
	}
	return alongM, distanceM
}
