package search

import (
	"slices"
	"sync"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// bucketBits makes a bucket about a second wide: less than most arcs take.
const bucketBits = 10

// Queue hands out entries by buckets of time, in no order within a bucket.
// That spares a heap's comparisons; a search stays exact if it queues a state
// again whenever it improves, and trusts only the buckets that it has emptied.
type Queue[T any] struct {
	buckets []int32 // one more than the index of each bucket's first entry
	entries []entry[T]
	free    int32
	current int
	size    int
}

type entry[T any] struct {
	item T
	next int32
}

// Push adds an item. Its time must not be before the current bucket.
func (q *Queue[T]) Push(t roadmodel.Millis, item T) {
	bucket := int(t >> bucketBits)
	if bucket >= len(q.buckets) {
		q.buckets = append(q.buckets, make([]int32, bucket+1024-len(q.buckets))...)
	}
	slot := q.free
	if slot == 0 {
		q.entries = append(q.entries, entry[T]{})
		slot = int32(len(q.entries))
	}
	e := &q.entries[slot-1]
	q.free = e.next
	q.size++
	*e, q.buckets[bucket] = entry[T]{item, q.buckets[bucket]}, slot
}

// Reset empties the queue, so that it can take any time again, and keeps its memory.
func (q *Queue[T]) Reset() {
	if q.size > 0 {
		clear(q.buckets[q.current:])
	}
	*q = Queue[T]{buckets: q.buckets, entries: q.entries[:0]}
}

// Pop takes an item from the current bucket, if it has any.
func (q *Queue[T]) Pop() (item T, ok bool) {
	if q.size == 0 || q.buckets[q.current] == 0 {
		return item, false
	}
	slot := q.buckets[q.current]
	e := &q.entries[slot-1]
	q.buckets[q.current] = e.next
	e.next = q.free
	q.free = slot
	q.size--
	return e.item, true
}

// Advance moves on to the first bucket that has an item, and returns the time
// at which it begins, or Never if there is none.
func (q *Queue[T]) Advance() roadmodel.Millis {
	if q.size == 0 {
		return roadmodel.Never
	}
	for q.buckets[q.current] == 0 {
		q.current++
	}
	return roadmodel.Millis(q.current) << bucketBits
}

// All yields the items that are waiting, in no order.
func (q *Queue[T]) All(yield func(T) bool) {
	for _, slot := range q.buckets[min(q.current, len(q.buckets)):] {
		for ; slot != 0; slot = q.entries[slot-1].next {
			if !yield(q.entries[slot-1].item) {
				return
			}
		}
	}
}

// label is the best known way to a state.
type label struct {
	time   roadmodel.Millis
	parent network.State
}

// labels are kept in pages that come from a pool on first use. Arcs that are
// near each other share a page, so memory follows the area that is searched.
type labels []*page

const pageBits = 10

type page [1 << pageBits]label

var pages = sync.Pool{New: func() any { return new(page) }}

// pageTables has labels without pages. Making one takes as long as a short search does.
var pageTables = sync.Pool{New: func() any { return new(labels) }}

func newLabels(states int) labels {
	n := states>>pageBits + 1
	return slices.Grow((*pageTables.Get().(*labels))[:0], n)[:n]
}

func (l labels) at(s network.State) *label {
	p := l[s>>pageBits]
	if p == nil {
		p = l.open(s)
	}
	return &p[s%(1<<pageBits)]
}

func (l labels) open(s network.State) *page {
	p := pages.Get().(*page)
	for i := range p {
		p[i].time = roadmodel.Never
	}
	l[s>>pageBits] = p
	return p
}

func (l labels) timeOf(s network.State) roadmodel.Millis {
	if p := l[s>>pageBits]; p != nil {
		return p[s%(1<<pageBits)].time
	}
	return roadmodel.Never
}

func (l labels) release() {
	for i, p := range l {
		if p != nil {
			pages.Put(p)
			l[i] = nil
		}
	}
	pageTables.Put(&l)
}
