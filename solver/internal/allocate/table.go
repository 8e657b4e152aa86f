package allocate

// table is the dynamic programme that finds, for each number of vehicles of a
// fleet, every Pareto-optimal total of time and cost. It grows on demand.
type table struct {
	fronts [][]option  // by number of vehicles; times rise, costs fall
	row    [][]option  // row[i]: the front of n of the first n+i vehicles, for the greatest n so far
	queue  []vehicle   // the fleet, one by one, fastest first
	links  [][]link    // in blocks, so that growing copies nothing
	cells  [2][]option // storage for this row and the next, by turns
}

// option is one choice of vehicles from a fleet.
type option struct {
	sum
	ref int32 // as in pick
}

// link adds a vehicle of one offer to the chain that starts at rest.
type link struct{ rest, offer int32 }

type vehicle struct {
	offer  int32
	beaten int32 // by this many vehicles before it
	least  int32 // the least beaten of this and all later vehicles
}

const (
	linkBlock = 1 << 12
	maxLinks  = 1 << 21 // 16 MB a fleet
	maxCells  = 1 << 18 // 6 MB a row
)

func (t *table) link(ref int32) link { return t.links[ref/linkBlock][ref%linkBlock] }

func (t *table) addLink(points link) int32 {
	if len(t.links) == 0 || len(t.links[len(t.links)-1]) == linkBlock {
		t.links = append(t.links, make([]link, 0, linkBlock))
	}
	last := len(t.links) - 1
	t.links[last] = append(t.links[last], points)
	return int32(last*linkBlock + len(t.links[last]) - 1)
}

// front returns every Pareto-optimal choice of n vehicles, or nil if that is
// beyond the budget.
func (f *fleet) front(n int, work *budget) []option {
	if points := f.supportedPoints(n); points[0] == points[len(points)-1] {
		return []option{{points[0], ^0}} // the fastest vehicles are also the cheapest
	}
	t := &f.table
	if t.fronts == nil {
		t.start(f)
	}
	for len(t.fronts) <= n {
		if !t.grow(f.offers, work) {
			return nil
		}
	}
	return t.fronts[n]
}

func (t *table) start(f *fleet) {
	t.fronts, t.row = [][]option{{{}}}, [][]option{{{}}}
	for i, o := range f.offers {
		for n := range o.Vehicles {
			beaten := int32(f.beaten[i] + n)
			t.queue = append(t.queue, vehicle{int32(i), beaten, beaten})
		}
	}
	for i := len(t.queue) - 2; i >= 0; i-- {
		t.queue[i].least = min(t.queue[i].least, t.queue[i+1].least)
	}
}

// grow adds the front for one more vehicle. A vehicle that n others beat is
// never needed among n, which confines the work to a band of the queue.
func (t *table) grow(offers []Offer, work *budget) bool {
	n := len(t.fronts)
	cells := t.cells[n%2][:0]
	var row [][]option
	var front []option
	for i, v := range t.queue[n-1:] {
		if int(v.least) >= n {
			break
		}
		if int(v.beaten) < n {
			fewer := t.row[min(i, len(t.row)-1)]
			if len(cells) > maxCells || len(t.links)*linkBlock > maxLinks {
				return work.exhaust()
			}
			if !work.spend(1 + (len(front)+len(fewer))/2) {
				return false
			}
			from := len(cells)
			cells = t.merge(cells, front, fewer, v.offer, offers[v.offer].times(1))
			front = cells[from:]
		}
		row = append(row, front)
	}
	t.row, t.cells[n%2] = row, cells
	t.fronts = append(t.fronts, append([]option(nil), front...))
	return true
}

// merge appends to dst the front of the options in without, and of those in
// fewer with one vehicle of an offer added.
func (t *table) merge(dst, without, fewer []option, offer int32, one sum) []option {
	cheapest := int64(1<<63 - 1)
	for _, rest := range fewer {
		with := rest.plus(one)
		for ; len(without) > 0; without = without[1:] {
			o := without[0]
			if o.timeMs > with.timeMs || o.timeMs == with.timeMs && o.cost > with.cost {
				break
			}
			if o.cost < cheapest {
				dst = append(dst, o)
				cheapest = o.cost
			}
		}
		if with.cost < cheapest {
			dst = append(dst, option{with, t.addLink(link{rest.ref, offer})})
			cheapest = with.cost
		}
	}
	for _, o := range without {
		if o.cost < cheapest {
			dst = append(dst, o)
		}
	}
	return dst
}
