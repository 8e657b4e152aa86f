package roadmodel

import (
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/shape"
)

const (
	sampleStepM = 30
	// longestVoidM is the longest gap in the terrain model that a line may span.
	longestVoidM = 1000
	// steepestTunnel is the steepest grade that a tunnel may have. If a tunnel would
	// have to be steeper to reach the ground at its dead end, that end is no portal:
	// it is the working face, with the mountain above it.
	steepestTunnel = 0.10
)

// findHeights gives each chain of roads a smoothed profile, and each junction
// one height.
func (b *builder) findHeights() error {
	partner, err := b.pairArcEnds(b.heightMismatch)
	if err != nil {
		return err
	}
	b.chains = followStrokes(partner)
	if b.terrain == nil {
		return nil
	}
	b.profiles = make([][]float32, b.chains.count())
	err = parallel.Batches(b.ctx, b.chains.count(), batchSize, func(from, to int) {
		var s sampler
		for i := from; i < to; i++ {
			b.profiles[i] = s.profile(b, b.chains.of(i))
		}
	})
	if err != nil {
		return err
	}
	return b.levelJunctions()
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
	heights := b.profiles[chain]
	return shape.Profile{StepM: max(b.chainLengthM(b.chains.of(chain)), 1e-3) / float64(len(heights)-1), Heights: heights}
}

// sampler makes the profile of one chain after another.
type sampler struct {
	raw       shape.Profile
	offGround []bool
	places    []orb.Point
}

func (s *sampler) profile(b *builder, chain []Arc) []float32 {
	s.sample(b, chain)
	s.findPortals(b, chain)
	b.raiseSeaFloor(s.raw.Heights, s.places)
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
	s.offGround, s.places = s.offGround[:0], s.places[:0]
	for a, start := range b.along(chain) {
		off := b.Road(a.Section()).offGround()
		var last Vertex
		for v := range b.Vertices(a) {
			for len(s.offGround) <= steps {
				at := float64(len(s.offGround))*s.raw.StepM - start
				if at > v.AlongM+1e-3 {
					break
				}
				h, place := shape.Unknown(), between(last, v, at)
				if !off {
					h = b.ground(place)
				}
				s.raw.Heights, s.offGround = append(s.raw.Heights, h), append(s.offGround, off)
				s.places = append(s.places, place.Location)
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

// findPortals gives the ground's height to each end of a chain that reaches the
// ground. An end does so if it meets a road on the ground, or if it is a dead end
// where the ground's height is plausible for the road.
func (s *sampler) findPortals(b *builder, chain []Arc) {
	ends := [2]Arc{chain[0], chain[len(chain)-1].Reverse()}
	samples := [2]int{0, len(s.offGround) - 1}
	var blind [2]bool
	for end, a := range ends {
		exits := b.Exits(b.Tail(a))
		blind[end] = len(exits) == 1
		if i := samples[end]; s.offGround[i] && slices.ContainsFunc(exits, func(e Arc) bool { return !b.Road(e.Section()).offGround() }) {
			s.raw.Heights[i], s.offGround[i] = b.ground(b.At(a, 0)), false
		}
	}
	for end, a := range ends {
		i := samples[end]
		if !blind[end] || !s.offGround[i] {
			continue
		}
		h, likely := b.ground(b.At(a, 0)), blind[1-end]
		for steps := 1; steps < len(s.offGround); steps++ {
			if other := s.raw.Heights[i+steps*(1-2*end)]; shape.Known(other) {
				likely = math.Abs(float64(h-other)) <= steepestTunnel*s.raw.StepM*float64(steps)
				break
			}
		}
		if likely {
			s.raw.Heights[i], s.offGround[i] = h, false
		}
	}
}

// span draws a straight line across each tunnel, bridge and short void. A tunnel
// that has only one portal stays level with that portal.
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
