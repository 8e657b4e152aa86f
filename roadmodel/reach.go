package roadmodel

import "slices"

// Reach says how a section is tied to the network, for a vehicle that no limit stops.
//
// It is low-level: package solver uses it to keep points off roads that lead nowhere.
type Reach uint8

// The ties, which combine.
const (
	Joined    Reach = 1 << iota // roads lead there, though perhaps closed or one-way ones
	CanLeave                    // a vehicle can drive from it into the network
	CanArrive                   // a vehicle can drive to it from the network
)

// Reach returns how a section is tied to the network.
func (g *Graph) Reach(s Section) Reach { return g.sections[s].reach }

// A region may hold several networks, such as an island's. A group of roads is
// a mere fragment if it is both short and small beside the largest.
const (
	fragmentM     = 5000
	fragmentShare = 0.2
)

func (b *builder) findReach() error {
	barrier := make([]bool, b.Junctions())
	for _, c := range b.controls {
		barrier[c.junction] = alwaysShut(b.meta.NodeRules[c.rules], Forward)
	}
	open := b.openArcs()
	built := func(a Arc) bool { return b.arcEnds[a].flags&endConstruction == 0 }
	through := func(a Arc) bool { return open(a) && !barrier[b.Tail(a)] && !barrier[b.Head(a)] }
	drivable := func(a Arc) bool { return through(a) && built(a) }

	joined := b.networks(func(Arc) bool { return true })
	core := b.networks(drivable)
	leaving := b.reachableFrom(core, func(a Arc) bool { return drivable(a.Reverse()) })
	arriving := b.reachableFrom(core, through)
	for a := range Arc(len(b.arcEnds)) {
		s := &b.sections[a.Section()]
		s.reach |= Reach(flagIf(joined[b.Tail(a)], uint8(Joined)))
		if open(a) {
			s.reach |= Reach(flagIf(built(a) && leaving[b.Head(a)] && !barrier[b.Head(a)], uint8(CanLeave)))
			s.reach |= Reach(flagIf(arriving[b.Tail(a)] && !barrier[b.Tail(a)], uint8(CanArrive)))
		}
	}
	return nil
}

// openArcs returns a test for whether some vehicle may drive an arc at some time.
func (b *builder) openArcs() func(Arc) bool {
	shut := make([][2]bool, len(b.meta.Roads))
	for i, r := range b.meta.Roads {
		shut[i] = [2]bool{alwaysShut(r.Rules, Forward), alwaysShut(r.Rules, Backward)}
	}
	return func(a Arc) bool { return !shut[b.sections[a.Section()].road][a.Direction()] }
}

func alwaysShut(rules []Rule, d Direction) bool {
	return slices.ContainsFunc(rules, func(r Rule) bool {
		return r.Effect <= OneWay && r.Scope == Scope{} && !r.Exempt[d]
	})
}

// networks marks the junctions of the strongly connected components that are no fragments.
func (b *builder) networks(open func(Arc) bool) []bool {
	component := b.components(open)
	lengths := make([]float32, b.Junctions())
	for s := range Section(b.Sections()) {
		a := s.Arc(Forward)
		if c := component[b.Tail(a)]; c == component[b.Head(a)] && (open(a) || open(a.Reverse())) {
			lengths[c] += b.sections[s].lengthM
		}
	}
	least := min(fragmentM, fragmentShare*slices.Max(lengths))
	marks := make([]bool, len(component))
	for j, c := range component {
		marks[j] = lengths[c] >= least
	}
	return marks
}

// components names each junction's strongly connected component by one of its
// junctions. It is Kosaraju's algorithm, without recursion.
func (b *builder) components(open func(Arc) bool) []Junction {
	type frame struct {
		at   Junction
		next uint32
	}
	pending := make([]bool, b.Junctions())
	finished := make([]Junction, 0, b.Junctions())
	var stack []frame
	for root := range Junction(b.Junctions()) {
		if !pending[root] {
			pending[root], stack = true, append(stack, frame{at: root})
		}
		for len(stack) > 0 {
			top := &stack[len(stack)-1]
			exits := b.Exits(top.at)
			if int(top.next) == len(exits) {
				finished, stack = append(finished, top.at), stack[:len(stack)-1]
				continue
			}
			a := exits[top.next]
			top.next++
			if head := b.Head(a); !pending[head] && open(a) {
				pending[head], stack = true, append(stack, frame{at: head})
			}
		}
	}

	component := make([]Junction, b.Junctions())
	var members []Junction
	for _, root := range slices.Backward(finished) {
		if !pending[root] {
			continue
		}
		pending[root], members = false, append(members[:0], root)
		for i := 0; i < len(members); i++ {
			component[members[i]] = root
			for _, a := range b.Exits(members[i]) {
				if head := b.Head(a); pending[head] && open(a.Reverse()) {
					pending[head], members = false, append(members, head)
				}
			}
		}
	}
	return component
}

// reachableFrom marks all that can be reached from the marked junctions.
func (b *builder) reachableFrom(from []bool, open func(Arc) bool) []bool {
	marks := slices.Clone(from)
	var stack []Junction
	for j, marked := range from {
		if marked {
			stack = append(stack, Junction(j))
		}
		for len(stack) > 0 {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, a := range b.Exits(at) {
				if head := b.Head(a); !marks[head] && open(a) {
					marks[head], stack = true, append(stack, head)
				}
			}
		}
	}
	return marks
}
