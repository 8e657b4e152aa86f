package overlay

// numbers gives ids the numbers 0, 1, 2… in the order that it first sees them. It is a
// hash table with open addressing, as a Go map would take longer than the searches that it serves.
type numbers struct {
	slots []slot // a power of two, and at most half full
	count uint32
}

type slot struct {
	id      uint32
	ordinal uint32 // one more than the number, so that 0 is a free slot
}

func (n *numbers) reset() {
	const usual = 1024
	n.slots, n.count = resized(n.slots, usual), 0
	clear(n.slots)
}

func (n *numbers) of(id uint32) uint32 {
	s := n.find(id)
	if s.ordinal != 0 {
		return s.ordinal - 1
	}
	n.count++
	*s = slot{id, n.count}
	if 2*int(n.count) > len(n.slots) {
		n.grow()
	}
	return n.count - 1
}

// find returns an id's slot, or the free one where it belongs.
func (n *numbers) find(id uint32) *slot {
	const golden = 0x9E3779B97F4A7C15 // Fibonacci hashing
	for i := uint64(id) * golden >> 40; ; i++ {
		if s := &n.slots[i&uint64(len(n.slots)-1)]; s.ordinal == 0 || s.id == id {
			return s
		}
	}
}

func (n *numbers) grow() {
	old := n.slots
	n.slots = make([]slot, 2*len(old))
	for _, s := range old {
		if s.ordinal != 0 {
			*n.find(s.id) = s
		}
	}
}
