package roadmodel

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"sync"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/schedule"
)

// Junction numbers a node where sections meet or end.
//
// It is low-level: only a routing algorithm needs it.
type Junction uint32

// Section numbers a stretch of one way between two junctions. Sections that
// are near on the ground have near numbers.
type Section uint32

// Arc is a section in one direction. Every section has both, one-ways too.
//
// It is low-level: its number holds only for one graph, so store OSM way ids instead.
type Arc uint32

// Arc returns the section in one direction.
func (s Section) Arc(d Direction) Arc { return Arc(s)<<1 | Arc(d) }

// Section returns the section that the arc runs along.
func (a Arc) Section() Section { return Section(a >> 1) }

// Direction returns the direction in which the arc runs along its section.
func (a Arc) Direction() Direction { return Direction(a & 1) }

// Reverse returns the same section in the other direction.
func (a Arc) Reverse() Arc { return a ^ 1 }

// Graph is a region's road network. It is read-only, and so are the slices
// that its methods return.
type Graph struct {
	// The flat arrays go to and from the region file byte for byte.
	sections    []section // with one more at the end, to close the ranges
	arcEnds     []arcEnd  // by Arc
	firstExit   []uint32  // by Junction, into exits
	exits       []Arc
	points      []Point
	heights     []height // by point; empty without a terrain model
	pieces      []piece
	ways        []way // by OSM id, with one more at the end
	waySections []Section
	names       []byte
	controls    []control // in order of junction
	boxes       []box     // the spatial index
	relief      []height
	cells       []uint32 // the levels of the routing index, one after the other

	meta        metadata
	milestones  []Milestone
	format      uint32
	fingerprint string
	schedules   map[string]schedule.Schedule // every When and Unless, parsed
	driversMu   sync.Mutex
	drivers     []*Driver // most recently used first
}

// metadata is the part of a graph that is small and irregular.
type metadata struct {
	Bound     orb.Bound `json:"bound"`
	Roads     []Road    `json:"roads"`
	NodeRules [][]Rule  `json:"node_rules"`
	Bans      []Ban     `json:"bans"`
	Places    []Place   `json:"places"`
	Stations  []Station `json:"stations"`
	Relief    grid      `json:"relief"`
	Report    Report    `json:"report"`
	Totals    Totals    `json:"totals"`
}

type section struct {
	way        uint32
	road       uint32
	firstPoint uint32
	firstPiece uint32
	lengthM    float32
	reach      Reach
	graded     uint8 // 1 if the grade is known
	_          uint16
}

// arcEnd is where an arc leaves its junction: all that a turn needs to know.
type arcEnd struct {
	junction Junction
	bearing  uint8 // in 256ths of a circle
	stroke   uint8 // the same, and not 0, for two arc ends that the road runs straight through
	widthDm  uint8
	flags    uint8
	// The bend behind the arc end that slows a vehicle most, on the same stroke.
	bendRadiusM uint8 // 0 if there is none
	bendGapM    uint8
	turningM    uint8 // the diameter of the junction's turning circle, or 0
	// The width for a U-turn, where every drive between this carriageway and the junction's endMedian is one.
	medianM uint8
}

const (
	endMeasured     = 1 << iota // the width is sure
	endConstruction             // the section is under construction
	endMainRoad
	endControlled // the junction has rules
	endBanned     // a turn ban passes through the junction
	endForks      // three or more roads meet here
	endMedian     // the section crosses the median of a dual carriageway
)

// piece is a stretch of a section with one radius and one grade.
type piece struct {
	lengthM  float32
	radiusDm uint16 // 0 if straight
	turnDeg  uint16 // of the whole bend
	gradeBp  int16  // forwards, in hundredths of a per cent
	slopeM   uint16 // the length of the whole climb or descent
}

type way struct {
	id           int64
	firstName    uint32 // into names, which has the texts of each way
	firstSection uint32 // into waySections
}

// control is a junction that has rules.
type control struct {
	id       int64 // of the OSM node
	junction Junction
	rules    uint32 // into metadata.NodeRules
}

// Ban forbids driving some arcs one straight after the other.
//
// It is low-level: only a routing algorithm needs it.
type Ban struct {
	ID   int64 `json:"id"` // of the OSM relation
	Arcs []Arc `json:"arcs"`
	Scope
}

// Totals sums up a graph.
type Totals struct {
	Junctions int     `json:"junctions"`
	Sections  int     `json:"sections"`
	Ways      int     `json:"ways"`
	Bends     int     `json:"bends"`
	RoadKm    float64 `json:"road_km"`
	// TerrainKm is the road that the terrain model covered. GradedKm adds the
	// road with a mapped or surveyed grade; the rest counts as level.
	TerrainKm float64 `json:"terrain_km"`
	GradedKm  float64 `json:"graded_km"`
	// CutOffKm is the road on fragments that the network does not reach.
	CutOffKm float64 `json:"cut_off_km"`
}

// Sections returns the number of sections.
func (g *Graph) Sections() int { return len(g.sections) - 1 }

// Junctions returns the number of junctions.
func (g *Graph) Junctions() int { return len(g.firstExit) - 1 }

// Tail returns the junction that an arc leaves.
func (g *Graph) Tail(a Arc) Junction { return g.arcEnds[a].junction }

// Head returns the junction that an arc arrives at.
func (g *Graph) Head(a Arc) Junction { return g.arcEnds[a.Reverse()].junction }

// Exits returns the arcs that leave a junction.
func (g *Graph) Exits(j Junction) []Arc { return g.exits[g.firstExit[j]:g.firstExit[j+1]] }

// LengthM returns a section's length on the map.
func (g *Graph) LengthM(s Section) float64 { return float64(g.sections[s].lengthM) }

// Road returns what kind of road a section is.
func (g *Graph) Road(s Section) *Road { return &g.meta.Roads[g.sections[s].road] }

// WayID returns the OSM way that a section is part of.
func (g *Graph) WayID(s Section) int64 { return g.ways[g.sections[s].way].id }

// WaySections returns the sections of an OSM way in its own order, or none
// if the graph lacks that way.
func (g *Graph) WaySections(id int64) []Section {
	n := len(g.ways) - 1
	from := sort.Search(n, func(i int) bool { return g.ways[i].id >= id })
	to := sort.Search(n, func(i int) bool { return g.ways[i].id > id })
	return g.waySections[g.ways[from].firstSection:g.ways[to].firstSection]
}

// RadiusM returns the radius of a section's tightest bend, or false if it is straight.
func (g *Graph) RadiusM(s Section) (float64, bool) {
	var tightest uint16
	for _, p := range g.piecesOf(s) {
		if p.radiusDm != 0 && (tightest == 0 || p.radiusDm < tightest) {
			tightest = p.radiusDm
		}
	}
	return float64(tightest) / 10, tightest != 0
}

// GradePct returns a section's mean grade, forwards, or false if it is not known.
func (g *Graph) GradePct(s Section) (float64, bool) {
	var rise float64
	for _, p := range g.piecesOf(s) {
		rise += float64(p.gradeBp) / 100 * float64(p.lengthM)
	}
	return rise / max(g.LengthM(s), 1e-9), g.sections[s].graded != 0
}

func (g *Graph) piecesOf(s Section) []piece {
	return g.pieces[g.sections[s].firstPiece:g.sections[s+1].firstPiece]
}

func (g *Graph) controlAt(j Junction) (control, bool) {
	i, ok := slices.BinarySearchFunc(g.controls, j, func(c control, j Junction) int { return cmp.Compare(c.junction, j) })
	if !ok {
		return control{}, false
	}
	return g.controls[i], true
}

// Bans returns the turn restrictions.
func (g *Graph) Bans() []Ban { return g.meta.Bans }

// BannedAfter reports whether any ban passes through the junction that an arc arrives at.
//
// It is low-level: a search uses it to skip the bans at most junctions.
func (g *Graph) BannedAfter(a Arc) bool { return g.arcEnds[a.Reverse()].flags&endBanned != 0 }

// scopes yields the scope of every rule and ban.
func (g *Graph) scopes() iter.Seq[Scope] {
	return func(yield func(Scope) bool) {
		more := true
		each := func(rules []Rule) {
			for _, r := range rules {
				more = more && yield(r.Scope)
			}
		}
		for i := range g.meta.Roads {
			each(g.meta.Roads[i].Rules)
		}
		for _, rules := range g.meta.NodeRules {
			each(rules)
		}
		for _, b := range g.meta.Bans {
			more = more && yield(b.Scope)
		}
	}
}

// Bound returns the box around all roads.
func (g *Graph) Bound() orb.Bound { return g.meta.Bound }

// Places returns the named settlements.
func (g *Graph) Places() []Place { return g.meta.Places }

// Stations returns the fire stations, ambulance stations and hospitals.
func (g *Graph) Stations() []Station { return g.meta.Stations }

// Report tells what the import read, assumed and could not understand.
func (g *Graph) Report() Report { return g.meta.Report }

// Totals sums the graph up.
func (g *Graph) Totals() Totals { return g.meta.Totals }

// Fingerprint is a short text that changes whenever the graph's contents do.
func (g *Graph) Fingerprint() string { return g.fingerprint }
