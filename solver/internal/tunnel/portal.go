package tunnel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Portal is an end of a tunnel, as seen from a collapse in it.
type Portal struct {
	Side     string // such as "west"
	Number   int    // from 1, among the portals on that side
	Location orb.Point
	// Entrances are several where tubes or galleries come out side by side. There are
	// none at the portal of another heading, which the map does not join to the collapse.
	Entrances []Entrance
	// Joined says that the map has a road outside it.
	Joined bool
	// Heading is where a collapse would be reached by this portal: the collapse itself, or the middle of that other heading.
	Heading network.Position
}

// Label returns the portal's name for programs, such as "west" or "west 2".
func (p *Portal) Label() string {
	if p.Number > 1 {
		return fmt.Sprintf("%s %d", p.Side, p.Number)
	}
	return p.Side
}

// DistanceM returns the length of the way from the portal to the collapse, or infinity if there is none.
func (p *Portal) DistanceM() float64 {
	leastM := math.Inf(1)
	for _, e := range p.Entrances {
		leastM = min(leastM, e.lengthM())
	}
	return leastM
}

// Entrance is the shortest way through a tunnel from one of its openings to a collapse.
type Entrance []roadmodel.Stretch

// Inward returns the first arc inside the tunnel.
func (e Entrance) Inward() roadmodel.Arc { return e[0].Arc }

// Opening returns where the entrance meets daylight.
func (e Entrance) Opening(g *roadmodel.Graph) network.Position {
	return network.PositionOn(g, e.Inward(), 0)
}

func (e Entrance) lengthM() (sum float64) {
	for _, s := range e {
		sum += s.ToM - s.FromM
	}
	return sum
}

// widestPortalM is how far apart the openings of one portal may be.
const widestPortalM = 150

// portalsFrom returns the portals of a bore for a collapse in it. Those of its other headings follow.
func (b *bore) portalsFrom(g *roadmodel.Graph, collapse network.Position) (portals []Portal) {
	for _, inward := range b.mouths(g) {
		entrance := b.entrance(g, inward, collapse)
		if !b.construction && slices.ContainsFunc(entrance[1:], func(s roadmodel.Stretch) bool { return b.endsAt(g, g.Tail(s.Arc)) }) {
			continue // the other tube, which leads here only by way of a portal
		}
		at := entrance.Opening(g).Location(g)
		i := slices.IndexFunc(portals, func(p Portal) bool { return apartM(p.Location, at) <= min(widestPortalM, b.lengthM/3) })
		if i < 0 {
			i, portals = len(portals), append(portals, Portal{Location: at, Heading: collapse})
		}
		portals[i].Entrances = append(portals[i].Entrances, entrance)
		portals[i].Joined = portals[i].Joined || len(g.Exits(g.Tail(inward))) > 1
	}
	for _, other := range b.headings {
		for _, inward := range other.mouths(g) {
			portals = append(portals, Portal{Location: network.PositionOn(g, inward, 0).Location(g), Heading: other.at(g, 0.5)})
		}
	}
	return portals
}

func apartM(a, b orb.Point) float64 { return ruler.At(a.Lat()).Distance(a, b) }

// ends returns the arcs that lead in from the two ends of the axis.
func (b *bore) ends() [2]roadmodel.Arc {
	return [2]roadmodel.Arc{b.axis[0], b.axis[len(b.axis)-1].Reverse()}
}

func (b *bore) endsAt(g *roadmodel.Graph, j roadmodel.Junction) bool {
	ends := b.ends()
	return g.Tail(ends[0]) == j || g.Tail(ends[1]) == j
}

// mouths returns the arcs that lead in from daylight, with the ends of the axis first.
// The map may join no road to an end. It is a mouth all the same, unless it is the face of a heading.
func (b *bore) mouths(g *roadmodel.Graph) (inward []roadmodel.Arc) {
	ends := b.ends()
	for i, end := range ends {
		if !slices.ContainsFunc(b.headings, func(other *bore) bool { return b.faces(g, i, other) }) {
			inward = append(inward, end)
		}
	}
	for _, a := range b.openings(g) {
		daylight := slices.ContainsFunc(g.Exits(g.Tail(a)), func(e roadmodel.Arc) bool { return !g.Road(e.Section()).Tunnel })
		if daylight && !slices.Contains(ends[:], a) {
			inward = append(inward, a)
		}
	}
	return inward
}

// faces reports whether one end of a bore stops in the rock, and is the end that is nearer to another bore.
func (b *bore) faces(g *roadmodel.Graph, end int, other *bore) bool {
	ends, middle := b.ends(), other.at(g, 0.5).Location(g)
	distanceM := func(a roadmodel.Arc) float64 { return apartM(g.At(a, 0).Location, middle) }
	return len(g.Exits(g.Tail(ends[end]))) == 1 && distanceM(ends[end]) < distanceM(ends[1-end])
}

func (b *bore) entrance(g *roadmodel.Graph, inward roadmodel.Arc, collapse network.Position) Entrance {
	if inward.Section() == collapse.Section {
		return Entrance{{Arc: inward, ToM: collapse.On(g, inward)}}
	}
	var ways []Entrance // one to each end of the collapse's section
	for _, last := range [...]roadmodel.Arc{collapse.Section.Arc(roadmodel.Forward), collapse.Section.Arc(roadmodel.Backward)} {
		way := Entrance{g.Whole(inward)}
		for _, a := range b.shortestPath(g, g.Head(inward), g.Tail(last)) {
			way = append(way, g.Whole(a))
		}
		ways = append(ways, append(way, roadmodel.Stretch{Arc: last, ToM: collapse.On(g, last)}))
	}
	return slices.MinFunc(ways, func(a, b Entrance) int { return cmp.Compare(a.lengthM(), b.lengthM()) })
}

// nameSides names each portal by the direction in which it lies from their middle.
// Two portals lie opposite each other, so four directions tell them apart.
func nameSides(portals []Portal, middle orb.Point) {
	sides := []string{"east", "north", "west", "south"}
	if len(portals) > 2 {
		sides = []string{"east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"}
	}
	if len(portals) > 1 {
		middle = orb.MultiPoint{portals[0].Location, portals[1].Location}.Bound().Center()
	}
	taken := map[string]int{}
	for i := range portals {
		p := &portals[i]
		east, north := ruler.At(middle.Lat()).Offset(middle, p.Location)
		sector := int(math.Round(math.Atan2(north, east) / (2 * math.Pi) * float64(len(sides))))
		p.Side = sides[(sector+len(sides))%len(sides)]
		taken[p.Side]++
		p.Number = taken[p.Side]
	}
}
