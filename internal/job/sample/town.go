package sample

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// town is a settlement that is strung along a road.
type town struct {
	name, kind    string
	population    int
	road          string
	centre        vec
	alongM, wideM float64 // how far it reaches each way from its centre
	depots        []depot
}

type depot struct {
	id, name, amenity string
	fleet             roadmodel.BySize[int]
}

// station is a depot that has been given a place.
type station struct {
	depot
	at vec
}

// The usual size of a block of houses.
const blockAlongM, blockAcrossM = 135, 105

// plot names a street corner. Row 0 is the town's main road.
type plot struct{ column, row int }

// streetPlan is a grid that is bent to follow the main road, shaken, and thinned towards its edge.
type streetPlan struct {
	town
	columns, rows int   // each way from the centre
	taken         []way // the main roads that come near, and the links so far
	corners       map[plot]vec
	onRoad        map[plot]bool
	links         map[[2]plot]bool // the lesser plot first
}

func planStreets(t town, roads []way) *streetPlan {
	s := &streetPlan{
		town: t, columns: int(t.alongM / blockAlongM), rows: int(t.wideM/blockAcrossM) + 1,
		corners: map[plot]vec{}, onRoad: map[plot]bool{}, links: map[[2]plot]bool{},
	}
	var spine, joinable []vec
	for _, w := range roads {
		if w.points[nearest(w.points, t.centre)].distance(t.centre) > 1.5*t.alongM {
			continue
		}
		s.taken = append(s.taken, w)
		if w.tags.get("name") == t.road {
			spine = append(spine, w.points...)
		}
		if w.onGround() {
			joinable = append(joinable, w.points...)
		}
	}
	s.placeCorners(spine, joinable)
	s.link()
	return s
}

func (s *streetPlan) chance(p plot, purpose int) float64 {
	return chance(s.population, p.column, p.row, purpose)
}

// remoteness is 0 in the centre of the town and 1 at its edge.
func (s *streetPlan) remoteness(p plot) float64 {
	return vec{float64(p.column) * blockAlongM / s.alongM, float64(p.row) * blockAcrossM / s.wideM}.length()
}

func (s *streetPlan) placeCorners(spine, joinable []vec) {
	middle := nearest(spine, s.centre)
	onSpine := func(i int) vec { return spine[min(max(i, 0), len(spine)-1)] }
	for column := -s.columns; column <= s.columns; column++ {
		i := middle + int((float64(column)+0.4*s.chance(plot{column, 0}, 0))*blockAlongM/nodeSpacingM)
		// The wider the town, the less it can follow the road's bends without folding.
		reach := 8 * s.rows
		across := onSpine(i - reach).heading(onSpine(i + reach)).left()
		for row := -s.rows; row <= s.rows; row++ {
			p, at := plot{column, row}, onSpine(i)
			if row != 0 {
				at = at.plus(across.times(float64(row) * blockAcrossM))
				sway := vec{noise(at, 330), noise(at, 370)}.times(min(22*math.Abs(float64(row)), 70))
				at = at.plus(sway).plus(vec{s.chance(p, 1) - 0.5, s.chance(p, 2) - 0.5}.times(36))
			}
			if junction := joinable[nearest(joinable, at)]; junction.distance(at) < 50 {
				at, s.onRoad[p] = junction, true
			}
			if s.remoteness(p) < 1.1+0.35*noise(at, 450) && at.distance(marketCircus.vec) > 3*roundaboutRadiusM {
				s.corners[p] = at
			}
		}
	}
}

// link spreads streets out from the main road, so that none is cut off.
func (s *streetPlan) link() {
	var queue []plot
	for column := -s.columns; column <= s.columns; column++ {
		queue = append(queue, plot{column, 0})
	}
	reached := map[plot]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		for _, pair := range [][2]plot{
			{p, {p.column, p.row + 1}}, {{p.column, p.row - 1}, p}, {p, {p.column + 1, p.row}}, {{p.column - 1, p.row}, p},
		} {
			if s.links[pair] || !s.wanted(pair[0], pair[1]) {
				continue
			}
			s.links[pair] = true
			s.taken = append(s.taken, way{points: []vec{s.corners[pair[0]], s.corners[pair[1]]}})
			for _, end := range pair {
				if !reached[end] {
					reached[end], queue = true, append(queue, end)
				}
			}
		}
	}
}

func (s *streetPlan) wanted(p, q plot) bool {
	a, okA := s.corners[p]
	b, okB := s.corners[q]
	if !okA || !okB || s.onRoad[p] && s.onRoad[q] {
		return false
	}
	share := 1.12 - 0.5*s.remoteness(p) // along the valley
	if p.column == q.column {
		share -= 0.1
	}
	return s.chance(p, 3+q.row-p.row) < share && !slices.ContainsFunc(s.taken, func(w way) bool { return w.cuts(a, b) || w.pinches(a, b) })
}

// pinches reports whether w is a link that meets the segment ab at too sharp an angle for a street corner.
func (w way) pinches(a, b vec) bool {
	const cos65 = 0.42
	sharp := func(corner, p, q vec) bool { return corner.heading(p).dot(corner.heading(q)) > cos65 }
	c, d := w.points[0], w.points[len(w.points)-1]
	return w.tags == nil && (a == c && sharp(a, b, d) || a == d && sharp(a, b, c) || b == c && sharp(b, a, d) || b == d && sharp(b, a, c))
}

// streets joins the links that continue each other into named ways.
func (s *streetPlan) streets() []way {
	var ways []way
	add := func(p, q plot, name string) {
		if !s.links[[2]plot{p, q}] {
			return
		}
		t := tags{"highway", "residential", "name", name, "maxspeed", "30"}
		if direction := s.oneWay(p, q); direction != "" {
			t = t.with("oneway", direction)
		}
		if last := len(ways) - 1; last >= 0 && slices.Equal(ways[last].tags, t) && ways[last].points[len(ways[last].points)-1] == s.corners[p] {
			ways[last].points = append(ways[last].points, s.corners[q])
			return
		}
		ways = append(ways, way{t, []vec{s.corners[p], s.corners[q]}})
	}
	for row := -s.rows; row <= s.rows; row++ {
		for column := -s.columns; column < s.columns; column++ {
			add(plot{column, row}, plot{column + 1, row}, s.streetName(row+s.rows)+" Street")
		}
	}
	for column := -s.columns; column <= s.columns; column++ {
		for row := -s.rows; row < s.rows; row++ {
			add(plot{column, row}, plot{column, row + 1}, s.streetName(column+s.columns)+" Way")
		}
	}
	return ways
}

var streetWords = []string{
	"Alder", "Anvil", "Barley", "Birch", "Bracken", "Chapel", "Clover", "Dairy", "Forge", "Garden", "Granary", "Hawthorn",
	"Juniper", "Kiln", "Linden", "Meadow", "Orchard", "Pine", "School", "Slate", "Spring", "Thistle", "Well", "Willow",
}

func (s *streetPlan) streetName(i int) string {
	return streetWords[(i+s.population/10)%len(streetWords)]
}

// sideStreet reports whether a street leads from the main road to the next row, on side 1 or -1.
func (s *streetPlan) sideStreet(column, side int) bool {
	return s.links[[2]plot{{column, min(side, 0)}, {column, max(side, 0)}}]
}

// oneWay gives the oneway tag of a town's streets beside the main road, where
// both ends lead back to that road so that no driver is trapped.
func (s *streetPlan) oneWay(p, q plot) string {
	if s.kind != "town" || p.row != q.row || p.row*p.row != 1 || !s.sideStreet(p.column, p.row) || !s.sideStreet(q.column, p.row) {
		return ""
	}
	if p.row > 0 {
		return "-1"
	}
	return "yes"
}

// stations puts the depots beside side streets, spread along the town.
func (s *streetPlan) stations() []station {
	var lots []vec
	for column := -s.columns; column <= s.columns; column++ {
		for _, side := range []int{1, -1} {
			if s.sideStreet(column, side) {
				a, b := s.corners[plot{column, 0}], s.corners[plot{column, side}]
				lots = append(lots, a.part(b, 0.6).plus(a.heading(b).left().times(12)))
			}
		}
	}
	stations := make([]station, len(s.depots))
	for i, d := range s.depots {
		stations[i] = station{d, lots[len(lots)*(2*i+1)/(2*len(s.depots))]}
	}
	return stations
}
