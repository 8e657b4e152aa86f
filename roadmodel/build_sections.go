package roadmodel

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
)

// batchSize is how many sections or strokes one goroutine takes at a time.
const batchSize = 2048

// cut is a section before it has its number: a range of one way's nodes.
type cut struct{ sourceWay, way, from, to uint32 }

// cutWays makes the sections, the junctions and all that refers to them.
func (b *builder) cutWays() error {
	cuts, wayOf := b.listCuts()
	if err := b.numberSections(cuts); err != nil {
		return err
	}
	junctionOf := b.numberJunctions(cuts)
	b.listExits()
	b.placeControls(junctionOf)
	b.placeBans(cuts, wayOf)
	b.src = nil // let the caller's nodes go
	b.buildIndex()
	return parallel.Batches(b.ctx, b.Sections(), batchSize, func(from, to int) {
		for s := from; s < to; s++ {
			b.measure(Section(s))
		}
	})
}

// listCuts cuts the ways wherever they meet or have a control, in order of
// OSM id. It also returns the graph's index of each source way.
func (b *builder) listCuts() (cuts []cut, wayOf []uint32) {
	src := b.src
	uses := make([]uint8, len(src.Nodes)) // stops counting at 2
	for _, w := range src.Ways {
		for _, node := range w.Nodes {
			uses[node] = min(uses[node]+1, 2)
		}
	}
	for _, c := range src.Controls {
		uses[c.Node] = 2
	}
	for _, ban := range src.Bans {
		for _, leg := range ban.Legs[1:] {
			uses[src.Ways[leg.Way].Nodes[leg.From]] = 2
		}
	}

	order := make([]uint32, len(src.Ways))
	for i := range order {
		order[i] = uint32(i)
	}
	slices.SortFunc(order, func(i, j uint32) int {
		return cmp.Or(cmp.Compare(src.Ways[i].ID, src.Ways[j].ID), cmp.Compare(i, j))
	})

	wayOf, cuts = make([]uint32, len(order)), make([]cut, 0, 2*len(order))
	b.ways = make([]way, 0, len(order)+1)
	for index, i := range order {
		w := &src.Ways[i]
		wayOf[i] = uint32(index)
		b.ways = append(b.ways, way{w.ID, uint32(len(b.names)), uint32(len(cuts))})
		b.names = appendTexts(b.names, w)
		for from, to := 0, 1; to < len(w.Nodes); to++ {
			if to == len(w.Nodes)-1 || uses[w.Nodes[to]] == 2 {
				cuts = append(cuts, cut{i, uint32(index), uint32(from), uint32(to)})
				from = to
			}
		}
	}
	b.ways = append(b.ways, way{math.MaxInt64, uint32(len(b.names)), uint32(len(cuts))})
	return cuts, wayOf
}

func (b *builder) nodesOf(c cut) []uint32 { return b.src.Ways[c.sourceWay].Nodes[c.from : c.to+1] }

// numberSections lays the sections out along a Hilbert curve. That keeps a
// search's memory together, and is the order that the spatial index needs.
func (b *builder) numberSections(cuts []cut) error {
	all, keys := boxAround(b.src.Nodes), make([]uint64, len(cuts))
	err := parallel.Batches(b.ctx, len(cuts), batchSize, func(from, to int) {
		for i := from; i < to; i++ {
			nodes := b.nodesOf(cuts[i])
			keys[i] = uint64(all.hilbert(b.src.Nodes[nodes[len(nodes)/2]]))<<32 | uint64(i)
		}
	})
	if err != nil {
		return err
	}
	slices.Sort(keys)

	b.sections = make([]section, len(cuts)+1)
	for s, key := range keys {
		c := cuts[uint32(key)]
		b.sections[s+1].firstPoint = b.sections[s].firstPoint + c.to - c.from + 1
	}
	b.waySections = make([]Section, len(cuts))
	b.points = make([]Point, b.sections[len(cuts)].firstPoint)
	return parallel.Batches(b.ctx, len(cuts), batchSize, func(from, to int) {
		for s := from; s < to; s++ {
			c, section := cuts[uint32(keys[s])], &b.sections[s]
			b.waySections[uint32(keys[s])] = Section(s)
			section.way, section.road = c.way, b.src.Ways[c.sourceWay].Road
			for i, node := range b.nodesOf(c) {
				b.points[int(section.firstPoint)+i] = b.src.Nodes[node]
			}
		}
	})
}

// numberJunctions numbers the junctions in the order of their sections. For each
// node it returns the junction's number plus one, or 0 if the node is no junction.
func (b *builder) numberJunctions(cuts []cut) []Junction {
	b.arcEnds = make([]arcEnd, 2*len(cuts))
	for i, c := range cuts {
		nodes, s := b.nodesOf(c), b.waySections[i]
		b.arcEnds[s.Arc(Forward)].junction = Junction(nodes[0])
		b.arcEnds[s.Arc(Backward)].junction = Junction(nodes[len(nodes)-1])
	}
	junctionOf := make([]Junction, len(b.src.Nodes))
	var count Junction
	for i := range b.arcEnds {
		j := &junctionOf[b.arcEnds[i].junction]
		if *j == 0 {
			count++
			*j = count
		}
		b.arcEnds[i].junction = *j - 1
	}
	b.firstExit = make([]uint32, count+1)
	return junctionOf
}

func (b *builder) listExits() {
	for _, end := range b.arcEnds {
		b.firstExit[end.junction+1]++
	}
	for j := 1; j < len(b.firstExit); j++ {
		b.firstExit[j] += b.firstExit[j-1]
	}
	next := slices.Clone(b.firstExit)
	b.exits = make([]Arc, len(b.arcEnds))
	for a, end := range b.arcEnds {
		b.exits[next[end.junction]] = Arc(a)
		next[end.junction]++
	}
}

func (b *builder) flagJunction(j Junction, flag uint8) {
	for _, a := range b.Exits(j) {
		b.arcEnds[a].flags |= flag
	}
}

func (b *builder) placeControls(junctionOf []Junction) {
	known := map[string]uint32{}
	for _, c := range b.src.Controls {
		if junctionOf[c.Node] == 0 {
			continue // on no road
		}
		j, key := junctionOf[c.Node]-1, fmt.Sprintf("%#v", c.Rules)
		if _, ok := known[key]; !ok {
			known[key], b.meta.NodeRules = uint32(len(known)), append(b.meta.NodeRules, c.Rules)
		}
		b.controls = append(b.controls, control{c.ID, j, known[key]})
		b.flagJunction(j, endControlled)
		b.markTurningPlace(j, c.Rules)
	}
	slices.SortStableFunc(b.controls, func(x, y control) int { return cmp.Compare(x.junction, y.junction) })
}

func (b *builder) placeBans(cuts []cut, wayOf []uint32) {
	for _, source := range b.src.Bans {
		ban := Ban{ID: source.ID, Scope: source.Scope}
		for _, leg := range source.Legs {
			first, w := len(ban.Arcs), wayOf[leg.Way]
			direction := Forward
			if leg.To < leg.From {
				direction = Backward
			}
			for i := b.ways[w].firstSection; i < b.ways[w+1].firstSection; i++ {
				if int(cuts[i].from) < max(leg.From, leg.To) && int(cuts[i].to) > min(leg.From, leg.To) {
					ban.Arcs = append(ban.Arcs, b.waySections[i].Arc(direction))
				}
			}
			if direction == Backward {
				slices.Reverse(ban.Arcs[first:])
			}
		}
		for _, a := range ban.Arcs[1:] {
			b.flagJunction(b.Tail(a), endBanned)
		}
		b.meta.Bans = append(b.meta.Bans, ban)
	}
}

// measure fills in a section's length and its two arc ends.
func (b *builder) measure(s Section) {
	// The heading at an arc end is taken over this much road, to be rid of jitter.
	const bearingM = 8

	points, road := b.Points(s), b.Road(s)
	measure := rulerOf(points)
	var length float64
	for i := 1; i < len(points); i++ {
		length += measure.Distance(points[i-1].Degrees(), points[i].Degrees())
	}
	b.sections[s].lengthM = float32(length)

	for _, a := range [...]Arc{s.Arc(Forward), s.Arc(Backward)} {
		end := &b.arcEnds[a]
		east, north := measure.Offset(b.At(a, 0).Location, b.At(a, min(bearingM, length/2)).Location)
		end.bearing = uint8(int(math.Round(math.Atan2(east, north) * 128 / math.Pi)))
		end.widthDm = uint8(min(math.Round(10*float64(road.WidthM)), math.MaxUint8))
		end.flags |= flagIf(road.WidthSource.Measured(), endMeasured) | flagIf(road.Construction, endConstruction) |
			flagIf(road.builtForLorries(), endMainRoad) | flagIf(len(b.Exits(end.junction)) > 2, endForks)
	}
}

func flagIf(set bool, flag uint8) uint8 {
	if set {
		return flag
	}
	return 0
}

// deflection returns the change of heading, in 128ths of a half circle, of a
// vehicle that comes in by one arc end and leaves by another.
func deflection(in, out *arcEnd) int {
	turn := int(int8(out.bearing - in.bearing + 128))
	return max(turn, -turn)
}
