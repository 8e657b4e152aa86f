package roadmodel

import (
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/shape"
)

const (
	// gradeStepM is about the shortest change of grade that smoothing leaves.
	gradeStepM = 200
	// A slope ends where the road turns level or goes the other way.
	levelPct = 1
)

// steepestDerivedPct caps a grade from the terrain model, by the road's tier.
// A steeper grade far more often belongs to the wall of a gorge than to the road at its foot.
var steepestDerivedPct = [...]float64{14, 25, 30}

// slopePart is a stretch of a section with one grade, forwards.
type slopePart struct {
	toM     float32
	gradeBp int16
	slopeM  uint16
}

// grading is a slopePart in the making, in the direction of its chain.
type grading struct {
	arc        Arc
	fromM, toM float64
	gradePct   float64
}

// findSlopes turns the profiles into heights at nodes, grades and slope lengths.
func (b *builder) findSlopes() error {
	if b.terrain != nil {
		b.heights = make([]height, len(b.points))
	}
	batches := make([][]ofSection[slopePart], (b.chains.count()+batchSize-1)/batchSize)
	err := parallel.Batches(b.ctx, b.chains.count(), batchSize, func(from, to int) {
		var steps []grading
		for chain := from; chain < to; chain++ {
			steps = b.gradeChain(steps[:0], chain)
			batches[from/batchSize] = b.measureSlopes(batches[from/batchSize], steps)
		}
	})
	b.slopes = gather(b.Sections(), batches)
	b.chains, b.profiles, b.levels = strokes{}, nil, nil
	return err
}

func (b *builder) gradeChain(steps []grading, chain int) []grading {
	var profile shape.Profile
	if b.terrain != nil {
		profile = b.profileOf(chain)
	}
	for a, start := range b.along(b.chains.of(chain)) {
		s, road := a.Section(), b.Road(a.Section())
		line := sectionProfile{lengthM: b.LengthM(s)}
		known := b.terrain != nil && b.setHeights(a, &line, profile, start)
		whole := grading{arc: a, toM: line.lengthM}
		switch {
		case road.GradePct != nil:
			whole.gradePct = float64(*road.GradePct) * (1 - 2*float64(a.Direction()))
			steps, known = append(steps, whole), true
		case !known || road.Class == Ferry:
			steps = append(steps, whole)
		default:
			steps = line.appendGrades(steps, a, steepestDerivedPct[tier(road)])
		}
		b.sections[s].graded = flagIf(known, 1)
	}
	return steps
}

// sectionProfile is a chain's profile along one arc, tilted to meet the
// heights of the arc's two junctions. Off the ground it is the tilt alone.
type sectionProfile struct {
	chain           shape.Profile
	startM, lengthM float64
	tail, head      float64
}

func (p *sectionProfile) at(alongM float64) float64 {
	h := p.tail + (p.head-p.tail)*alongM/max(p.lengthM, 1e-3)
	if p.chain.Heights != nil {
		h += float64(p.chain.At(p.startM + alongM))
	}
	return h
}

// setHeights fills in line and the heights of an arc's nodes, and reports
// whether all are known. If one is not, none is kept.
func (b *builder) setHeights(a Arc, line *sectionProfile, chain shape.Profile, startM float64) bool {
	s := a.Section()
	line.tail, line.head = float64(b.levels[b.Tail(a)]), float64(b.levels[b.Head(a)])
	if !b.Road(s).offGround() {
		line.chain, line.startM = chain, startM
		line.tail -= float64(chain.At(startM))
		line.head -= float64(chain.At(startM + line.lengthM))
	}
	heights := b.heights[b.sections[s].firstPoint:b.sections[s+1].firstPoint]
	i := 0
	for v := range b.Vertices(a) {
		heights[i] = heightOf(line.at(v.AlongM))
		i++
	}
	if a.Direction() == Backward {
		slices.Reverse(heights)
	}
	if !slices.Contains(heights, noHeight) {
		return true
	}
	for i := range heights {
		heights[i] = noHeight
	}
	return false
}

func (p *sectionProfile) appendGrades(steps []grading, a Arc, steepestPct float64) []grading {
	first, n := len(steps), max(math.Round(p.lengthM/gradeStepM), 1)
	for i := 0.0; i < n; i++ {
		from, to := p.lengthM*i/n, p.lengthM*(i+1)/n
		grade := 100 * (p.at(to) - p.at(from)) / max(to-from, 1)
		if math.IsNaN(grade) {
			grade = 0 // a void between two nodes
		}
		grade = min(max(grade, -steepestPct), steepestPct)
		if last := len(steps) - 1; last >= first && math.Abs(steps[last].gradePct-grade) < levelPct {
			steps[last].gradePct += (grade - steps[last].gradePct) * (to - from) / (to - steps[last].fromM)
			steps[last].toM = to
			continue
		}
		steps = append(steps, grading{a, from, to, grade})
	}
	return steps
}

// measureSlopes gives each step the length of the whole climb or descent that it is on.
func (b *builder) measureSlopes(parts []ofSection[slopePart], steps []grading) []ofSection[slopePart] {
	trend := func(g grading) int { return int(min(max(g.gradePct/levelPct, -1), 1)) }
	for len(steps) > 0 {
		n, length := 0, 0.0
		for ; n < len(steps) && trend(steps[n]) == trend(steps[0]); n++ {
			length += steps[n].toM - steps[n].fromM
		}
		for _, step := range steps[:n] {
			s, grade, end := step.arc.Section(), step.gradePct, step.toM
			if step.arc.Direction() == Backward {
				grade, end = -grade, b.LengthM(s)-step.fromM
			}
			parts = append(parts, ofSection[slopePart]{s, slopePart{
				float32(end), int16(math.Round(100 * min(max(grade, -100), 100))), uint16(min(math.Round(length), math.MaxUint16)),
			}})
		}
		steps = steps[n:]
	}
	return parts
}

// joinPieces lays each section's bends over its slopes.
func (b *builder) joinPieces() error {
	b.pieces = make([]piece, 0, len(b.slopes.items)+2*len(b.bends.items))
	for s := range Section(b.Sections()) {
		b.sections[s].firstPiece = uint32(len(b.pieces))
		slopes, bends, length := b.slopes.of(s), b.bends.of(s), b.sections[s].lengthM
		if slopes[0].toM > slopes[len(slopes)-1].toM {
			slices.Reverse(slopes) // its chain ran backwards
		}
		if radius := b.Road(s).RadiusM; radius > 0 {
			bends = surveyedBends(bends, float64(radius), length)
		}
		b.pieces = appendPieces(b.pieces, slopes, bends, length)
	}
	b.sections[b.Sections()].firstPiece = uint32(len(b.pieces))
	b.bends, b.slopes = bySection[bendPart]{}, bySection[slopePart]{}
	return nil
}

// surveyedBends makes one bend of a whole section, since a survey does not
// say where on the way its radius lies. It turns at least a right angle.
func surveyedBends(mapped []bendPart, radiusM float64, lengthM float32) []bendPart {
	bend := bendPart{toM: lengthM, radiusDm: decimetres(radiusM), turnDeg: 90}
	for _, m := range mapped {
		bend.turnDeg = max(bend.turnDeg, m.turnDeg)
	}
	return []bendPart{bend}
}

func appendPieces(pieces []piece, slopes []slopePart, bends []bendPart, lengthM float32) []piece {
	const slackM = 0.01 // shorter pieces are rounding
	for at := float32(0); ; {
		for len(slopes) > 1 && slopes[0].toM <= at+slackM {
			slopes = slopes[1:]
		}
		for len(bends) > 0 && bends[0].toM <= at+slackM {
			bends = bends[1:]
		}
		p, end := piece{gradeBp: slopes[0].gradeBp, slopeM: slopes[0].slopeM}, lengthM
		if len(slopes) > 1 {
			end = slopes[0].toM
		}
		if len(bends) > 0 && bends[0].fromM > at+slackM {
			end = min(end, bends[0].fromM)
		} else if len(bends) > 0 {
			end, p.radiusDm, p.turnDeg = min(end, bends[0].toM), bends[0].radiusDm, bends[0].turnDeg
		}
		if end >= lengthM-slackM {
			p.lengthM = lengthM - at
			return append(pieces, p)
		}
		p.lengthM, at = end-at, end
		pieces = append(pieces, p)
	}
}
