package network

import (
	"math"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Opposite finds the point across from a position on a dual carriageway, or in the
// twin of a tunnel's bore. The spot's SnapM is the distance between the two.
func Opposite(g *roadmodel.Graph, p Position) (Spot, bool) {
	const leastCosine = 0.85 // of about 30°
	road := g.Road(p.Section)
	own, ok := flowAt(g, p)
	if !ok {
		return Spot{}, false
	}
	here := p.Location(g)
	var otherLevel *Spot // twin bores and bridges seldom begin side by side
	for _, spot := range Near(g, here, widestMedianM(road)) {
		if spot.Section == p.Section || spot.SnapM < 1 || !sameRoad(g, p.Section, spot.Section) {
			continue
		}
		flow, ok := flowAt(g, spot.Position)
		east, north := ruler.At(here.Lat()).Offset(here, spot.Location(g))
		abeam := math.Abs(own.along(east, north)) < 0.6*spot.SnapM
		if !ok || !abeam || own.along(flow.east, flow.north) > -leastCosine {
			continue
		}
		if other := g.Road(spot.Section); other.Tunnel == road.Tunnel && other.Bridge == road.Bridge {
			if otherLevel == nil || spot.SnapM < otherLevel.doubtM() {
				return spot, true
			}
		} else if otherLevel == nil {
			otherLevel = &spot
		}
	}
	if otherLevel == nil {
		return Spot{}, false
	}
	return *otherLevel, true
}

// widestMedianM is how far apart the carriageways of a road may lie.
func widestMedianM(road *roadmodel.Road) float64 {
	switch {
	case road.Link || road.Class > roadmodel.Tertiary:
		return 30
	case road.Class == roadmodel.Motorway || road.Tunnel:
		return 150
	}
	return 60
}

// sameRoad reports whether two sections could be carriageways of one road. Two
// one-way streets differ by name, but a motorway's sides and a tunnel's bores may too.
func sameRoad(g *roadmodel.Graph, a, b roadmodel.Section) bool {
	first, second := g.Road(a), g.Road(b)
	switch {
	case first.Link != second.Link:
		return false
	case g.Name(a) != "" && g.Name(a) == g.Name(b):
		return max(first.Class, second.Class)-min(first.Class, second.Class) <= 1
	case first.Class != second.Class:
		return false
	}
	return g.Name(a) == "" || g.Name(b) == "" || first.Class <= roadmodel.Trunk || first.Tunnel && second.Tunnel
}

// heading is a direction on the map, as a vector of length 1.
type heading struct{ east, north float64 }

func (h heading) along(east, north float64) float64 { return h.east*east + h.north*north }

// flowAt returns where the traffic heads on a one-way road that is no roundabout.
func flowAt(g *roadmodel.Graph, p Position) (heading, bool) {
	const stepM = 5
	road := g.Road(p.Section)
	for _, rule := range road.Rules {
		if rule.Effect != roadmodel.OneWay || rule.When != "" || road.Roundabout {
			continue
		}
		a := p.Section.Arc(roadmodel.Forward)
		from, to := g.At(a, max(p.AlongM-stepM, 0)).Location, g.At(a, min(p.AlongM+stepM, g.LengthM(p.Section))).Location
		if rule.Exempt[roadmodel.Backward] {
			from, to = to, from
		}
		east, north := ruler.At(from.Lat()).Offset(from, to)
		length := math.Hypot(east, north)
		return heading{east / length, north / length}, length > 0
	}
	return heading{}, false
}
