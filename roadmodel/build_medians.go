package roadmodel

// findMedians marks the turns that can only be half of a U-turn between two one-way
// carriageways. A search knows the cost of one turn at a time, so at a crossroads,
// where other traffic shares both turns, a U-turn gets its warning but costs no more.
func (b *builder) findMedians() error {
	open := b.openArcs()
	// carriageways lists the one-way arcs by which a link's traffic arrives or leaves,
	// and counts all the arcs by which it may.
	carriageways := func(list []Arc, link Arc, arriving bool) (oneWays []Arc, all int) {
		for _, a := range b.Exits(b.Tail(link)) {
			if a == link {
				continue
			}
			if arriving {
				a = a.Reverse()
			}
			if open(a) {
				all++
			}
			if open(a) && !open(a.Reverse()) {
				list = append(list, a)
			}
		}
		return list, all
	}
	var inBuffer, outBuffer [8]Arc
	for first := range Arc(len(b.arcEnds)) {
		last, short := b.endOfLink(first)
		if !short || !open(first) {
			continue
		}
		ins, entries := carriageways(inBuffer[:0], first, true)
		outs, exits := carriageways(outBuffer[:0], last.Reverse(), false)
		for _, in := range ins {
			for _, out := range outs {
				switch widthM, isUTurn := b.uTurnWidthM(in, first, last, out); {
				case isUTurn && entries == 1:
					b.markMedian(last.Reverse(), out, widthM)
				case isUTurn && exits == 1:
					b.markMedian(first, in.Reverse(), widthM)
				}
			}
		}
	}
	return nil
}

// endOfLink follows a road from a fork to the next, and returns its last arc if it is short enough to cross a median.
func (b *builder) endOfLink(a Arc) (last Arc, short bool) {
	if b.arcEnds[a].flags&endForks == 0 {
		return a, false
	}
	for lengthM := b.LengthM(a.Section()); lengthM <= longestMedianM; lengthM += b.LengthM(a.Section()) {
		exits := b.Exits(b.Head(a))
		switch {
		case len(exits) != 2:
			return a, true
		case exits[0] == a.Reverse():
			a = exits[1]
		default:
			a = exits[0]
		}
	}
	return a, false
}

// markMedian takes two arcs that leave one junction.
func (b *builder) markMedian(link, carriageway Arc, widthM float64) {
	b.arcEnds[link].flags |= endMedian
	b.arcEnds[carriageway].medianM = wholeMetres(widthM)
}
