package network

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// MaxSnapM is how far from a usable road a point may be and still have a route.
const MaxSnapM = 1000

// Position is a point of a section.
type Position struct {
	Section roadmodel.Section
	AlongM  float64 // forwards
	// across is set for a point in a median, which either carriageway serves.
	across *Position
}

// On returns the distance of the position from the start of one of its section's arcs.
func (p Position) On(g *roadmodel.Graph, a roadmodel.Arc) float64 {
	if a.Direction() == roadmodel.Backward {
		return g.LengthM(p.Section) - p.AlongM
	}
	return p.AlongM
}

// Spot is where a point comes to lie on the roads.
type Spot struct {
	Position
	SnapM float64 // from the point
	// Bypassed is the nearest road of all, if that is cut off from the network.
	Bypassed *Position
	// NoStreet says that a depot or a place is on a motorway, a bridge or an
	// unbuilt road only because no street is near.
	NoStreet bool
	// ShutIn says that the vehicle cannot get from a depot's road into the network.
	ShutIn bool
}

// doubtM is the distance within which another road may as well be the one meant.
func (s Spot) doubtM() float64 { return 2*s.SnapM + 2 }

// Location returns the point on the road.
func (p Position) Location(g *roadmodel.Graph) orb.Point {
	return roadmodel.PointAt(g.At(p.Section.Arc(roadmodel.Forward), p.AlongM).Location).Degrees()
}

// Positions returns the position itself. At a junction it returns one position on
// each section that meets there, so that a route neither starts nor ends with a turn.
// In a median it returns the positions on both carriageways.
func (p Position) Positions(g *roadmodel.Graph) []Position {
	const atJunctionM = 0.2
	if p.across != nil {
		own := Position{Section: p.Section, AlongM: p.AlongM}
		return append(own.Positions(g), p.across.Positions(g)...)
	}
	leaving := p.Section.Arc(roadmodel.Forward)
	if p.AlongM > g.LengthM(p.Section)/2 {
		leaving = leaving.Reverse()
	}
	if p.On(g, leaving) > atJunctionM {
		return []Position{p}
	}
	var all []Position
	for _, a := range g.Exits(g.Tail(leaving)) {
		all = append(all, Position{Section: a.Section(), AlongM: float64(a.Direction()) * g.LengthM(a.Section())})
	}
	return all
}

// Near returns the nearest point of every section within a distance, nearest first.
func Near(g *roadmodel.Graph, p orb.Point, withinM float64) []Spot {
	var spots []Spot
	for s := range g.SectionsIn(ruler.At(p.Lat()).Pad(p.Bound(), 1.01*withinM)) {
		if along, distance := g.Project(s, p); distance <= withinM {
			spots = append(spots, Spot{Position: Position{Section: s, AlongM: along}, SnapM: distance})
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(a.SnapM, b.SnapM) })
	return spots
}

// Vicinity is the roads around a point. It looks further only when it has to,
// since most points lie beside a road, and keeps what it found for the next question.
type Vicinity struct {
	g       *roadmodel.Graph
	point   orb.Point
	radiusM float64
	spots   []Spot
}

// Around returns the vicinity of a point. It is not safe for concurrent use.
func Around(g *roadmodel.Graph, p orb.Point) *Vicinity { return &Vicinity{g: g, point: p} }

func (v *Vicinity) nearest(withinM float64, suits func(Spot) bool) (Spot, bool) {
	for withinM = min(withinM, MaxSnapM); ; {
		for _, spot := range v.spots {
			if spot.SnapM <= withinM && suits(spot) {
				return spot, true
			}
		}
		if v.radiusM >= withinM {
			return Spot{}, false
		}
		v.radiusM = max(4*v.radiusM, MaxSnapM/64.0)
		v.spots = Near(v.g, v.point, v.radiusM)
	}
}

// OnWay finds the point of an OSM way that is nearest to p.
func OnWay(g *roadmodel.Graph, p orb.Point, way int64) (Spot, bool) {
	return Around(g, p).nearest(MaxSnapM, func(s Spot) bool { return g.WayID(s.Section) == way })
}
