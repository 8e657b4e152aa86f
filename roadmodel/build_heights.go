package roadmodel

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/shape"
)

const (
	sampleStepM = 30
	// longestVoidM is the longest gap in the terrain model that a line may span.
	longestVoidM = 1000
	// steepestTunnel is the grade past which the ground at a tunnel's blind end
	// is taken for the mountain above its face, and not for a portal.
	steepestTunnel = 0.10
)

// findHeights gives each chain of roads a smoothed profile, and each junction
// one height. Main roads decide first, so that the track that climbs away
// from a highway does not put a hump in it.
func (b *builder) findHeights() error {
	partner, err := b.pairMouths(b.heightMismatch)
	if err != nil {
		return err
	}
	b.chains = followStrokes(partner)
	if b.terrain == nil {
		return nil
	}
	b.rises = make([][]float32, b.chains.count())
	err = parallel.Batches(b.ctx, b.chains.count(), batchSize, func(from, to int) {
		var s sampler
		for i := from; i < to; i++ {
			b.rises[i] = s.profile(b, b.chains.of(i))
		}
	})
	if err == nil {
		b.levelJunctions()
	}
	return err
}

func tier(r *Road) int {
	switch {
	case r.Class <= Secondary:
		return 0
	case r.Class <= Residential:
		return 1
	}
	return 2
}

// heightMismatch carries a chain on at any angle, round a roundabout too, but
// only among roads of one tier.
func (b *builder) heightMismatch(x, y Arc) int {
	roadX, roadY := b.Road(x.Section()), b.Road(y.Section())
	if tier(roadX) != tier(roadY) {
		return -1
	}
	if roadX.Roundabout && roadY.Roundabout {
		return 200
	}
	return b.angleBetween(x, y) + 40*classGap(roadX, roadY)
}

func (r *Road) offGround() bool { return r.Tunnel || r.Bridge || r.Class == Ferry }

// along yields the arcs of a chain, each with the distance to its start.
func (b *builder) along(chain []Arc) iter.Seq2[Arc, float64] {
	return func(yield func(Arc, float64) bool) {
		var start float64
		for _, a := range chain {
			if !yield(a, start) {
				return
			}
			start += b.LengthM(a.Section())
		}
	}
}

func (b *builder) chainLengthM(chain []Arc) (length float64) {
	for _, a := range chain {
		length += b.LengthM(a.Section())
	}
	return length
}

func (b *builder) profileOf(chain int) shape.Profile {
	heights := b.rises[chain]
	return shape.Profile{StepM: max(b.chainLengthM(b.chains.of(chain)), 1e-3) / float64(len(heights)-1), Heights: heights}
}

// sampler makes the profile of one chain after another.
type sampler struct {
	raw       shape.Profile
	offGround []bool
}

func (s *sampler) profile(b *builder, chain []Arc) []float32 {
	s.sample(b, chain)
	s.findPortal(b, chain[0], 0, 1)
	s.findPortal(b, chain[len(chain)-1].Reverse(), len(s.offGround)-1, -1)
	s.span(s.raw)
	smooth := shape.Profile{StepM: s.raw.StepM, Heights: make([]float32, len(s.offGround))}
	s.raw.Smooth(smooth.Heights)

	// Smoothing bends the ends of a tunnel towards the slopes outside it.
	for i, off := range s.offGround {
		if off {
			smooth.Heights[i] = shape.Unknown()
		}
	}
	s.span(smooth)
	return smooth.Heights
}

func (s *sampler) sample(b *builder, chain []Arc) {
	length := max(b.chainLengthM(chain), 1e-3)
	steps := int(math.Ceil(length / sampleStepM))
	s.raw = shape.Profile{StepM: length / float64(steps), Heights: s.raw.Heights[:0]}
	s.offGround = s.offGround[:0]
	for a, start := range b.along(chain) {
		off := b.Road(a.Section()).offGround()
		var last Vertex
		for v := range b.Vertices(a) {
			for len(s.offGround) <= steps {
				at := float64(len(s.offGround))*s.raw.StepM - start
				if at > v.AlongM+1e-3 {
					break
				}
				h := shape.Unknown()
				if !off {
					h = b.ground(between(last, v, at))
				}
				s.raw.Heights, s.offGround = append(s.raw.Heights, h), append(s.offGround, off)
			}
			last = v
		}
	}
}

func (b *builder) ground(v Vertex) float32 {
	if h, ok := b.terrain.Height(v.Location); ok {
		return float32(h)
	}
	return shape.Unknown()
}

// findPortal puts the end of a chain on the ground, where it ends off it but
// comes up or down there. Arc a leaves that end, which is sample i.
func (s *sampler) findPortal(b *builder, a Arc, i, inward int) {
	if !s.offGround[i] {
		return
	}
	exits := b.Exits(b.Tail(a))
	blind := len(exits) == 1
	if !blind && !slices.ContainsFunc(exits, func(e Arc) bool { return !b.Road(e.Section()).offGround() }) {
		return
	}
	h := b.ground(b.At(a, 0))
	for j := i + inward; blind && j >= 0 && j < len(s.offGround); j += inward {
		if other := s.raw.Heights[j]; shape.Known(other) {
			if math.Abs(float64(h-other)) > steepestTunnel*s.raw.StepM*float64((j-i)*inward) {
				return
			}
			break
		}
	}
	s.raw.Heights[i], s.offGround[i] = h, false
}

// span draws a line across each tunnel, bridge and short void, and carries a
// tunnel that has only one portal on the level.
func (s *sampler) span(p shape.Profile) {
	last, voidM := -1, 0.0
	for i, h := range p.Heights {
		if !shape.Known(h) {
			if !s.offGround[i] {
				voidM += p.StepM
			}
			continue
		}
		if last >= 0 && voidM <= longestVoidM {
			p.Straighten(last, i)
		}
		for j := i - 1; last < 0 && j >= 0 && s.offGround[j]; j-- {
			p.Heights[j] = h
		}
		last, voidM = i, 0
	}
	for j := last + 1; last >= 0 && j < len(p.Heights) && s.offGround[j]; j++ {
		p.Heights[j] = p.Heights[last]
	}
}

// levelJunctions gives every junction the height of the most important chain through it.
func (b *builder) levelJunctions() {
	type rank struct {
		chain, tier int32
		lengthM     float32
	}
	order := make([]rank, b.chains.count())
	for i := range order {
		order[i] = rank{chain: int32(i), tier: math.MaxInt32, lengthM: float32(b.chainLengthM(b.chains.of(i)))}
		for _, a := range b.chains.of(i) {
			order[i].tier = min(order[i].tier, int32(tier(b.Road(a.Section()))))
		}
	}
	slices.SortFunc(order, func(x, y rank) int {
		if x.tier != y.tier {
			return cmp.Compare(x.tier, y.tier)
		}
		return cmp.Or(cmp.Compare(y.lengthM, x.lengthM), cmp.Compare(x.chain, y.chain))
	})

	b.levels = slices.Repeat([]float32{shape.Unknown()}, b.Junctions())
	var stops []stop
	var later []int
	for _, r := range order {
		stops = b.listStops(stops[:0], int(r.chain))
		// A chain that ends inside a tunnel waits for the one that runs through.
		sure := stops
		for len(sure) > 0 && b.aloft(sure[0].junction) {
			sure = sure[1:]
		}
		for len(sure) > 0 && b.aloft(sure[len(sure)-1].junction) {
			sure = sure[:len(sure)-1]
		}
		if b.level(sure); len(sure) < len(stops) {
			later = append(later, int(r.chain))
		}
	}
	for _, chain := range later {
		b.level(b.listStops(stops[:0], chain))
	}
}

// aloft reports whether a junction is inside a tunnel or up on a bridge.
func (b *builder) aloft(j Junction) bool {
	return !slices.ContainsFunc(b.Exits(j), func(a Arc) bool { return !b.Road(a.Section()).offGround() })
}

// stop is a junction on a chain, with the height that the chain alone gives it.
type stop struct {
	junction       Junction
	alongM, height float32
}

func (b *builder) listStops(stops []stop, chain int) []stop {
	arcs, p := b.chains.of(chain), b.profileOf(chain)
	if !slices.ContainsFunc(p.Heights, shape.Known) && !slices.ContainsFunc(arcs, func(a Arc) bool { return !b.Road(a.Section()).offGround() }) {
		return b.hangStops(stops, arcs)
	}
	stops = append(stops, stop{b.Tail(arcs[0]), 0, p.At(0)})
	for a, start := range b.along(arcs) {
		end := start + b.LengthM(a.Section())
		stops = append(stops, stop{b.Head(a), float32(end), p.At(end)})
	}
	return stops
}

// hangStops lists the stops of a chain that never touches the ground, level
// with a junction on it that has a height already.
func (b *builder) hangStops(stops []stop, arcs []Arc) []stop {
	h := b.levels[b.Tail(arcs[0])]
	for _, a := range arcs {
		if !shape.Known(h) {
			h = b.levels[b.Head(a)]
		}
	}
	stops = append(stops, stop{b.Tail(arcs[0]), 0, h})
	for a, start := range b.along(arcs) {
		stops = append(stops, stop{b.Head(a), float32(start + b.LengthM(a.Section())), h})
	}
	return stops
}

// level sets the junctions that have no height yet. Where others on the chain
// have one, the difference is spread along the road between them.
func (b *builder) level(stops []stop) {
	shiftAt := func(i int) float32 { return b.levels[stops[i].junction] - stops[i].height }
	before := -1
	for after := 0; after <= len(stops); after++ {
		if after < len(stops) && !shape.Known(shiftAt(after)) {
			continue
		}
		for i := before + 1; i < after; i++ {
			var shift float32
			switch {
			case before >= 0 && after < len(stops):
				share := (stops[i].alongM - stops[before].alongM) / max(stops[after].alongM-stops[before].alongM, 1e-3)
				shift = shiftAt(before) + share*(shiftAt(after)-shiftAt(before))
			case before >= 0:
				shift = shiftAt(before)
			case after < len(stops):
				shift = shiftAt(after)
			}
			if j := stops[i].junction; !shape.Known(b.levels[j]) {
				b.levels[j] = stops[i].height + shift
			}
		}
		before = after
	}
}
