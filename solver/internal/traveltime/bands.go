package traveltime

import (
	"context"
	"iter"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Bands is all the roads, cut as by [Map.AppendPieces]. It is read-only.
type Bands struct {
	g       *roadmodel.Graph
	limits  int
	batches []batch
}

// batch is the pieces of a range of sections. Most sections are one piece, and take a byte.
type batch struct {
	band     []uint8             // by section
	pieces   []Piece             // of the sections in several bands
	owners   []roadmodel.Section // of those pieces
	lengthsM []float64           // by band, ferries apart
}

const (
	batchSections = 1 << 14
	severalBands  = math.MaxUint8
)

// Bands cuts all the roads at some rising limits of time, of which there may be up to 250.
func (m *Map) Bands(ctx context.Context, limits []roadmodel.Millis) (*Bands, error) {
	g := m.walker.Graph
	b := &Bands{g: g, limits: len(limits), batches: make([]batch, g.Sections()/batchSections+1)}
	return b, parallel.Batches(ctx, g.Sections(), batchSections, func(from, to int) {
		b.batches[from/batchSections] = m.cutBatch(roadmodel.Section(from), roadmodel.Section(to), limits)
	})
}

func (m *Map) cutBatch(from, to roadmodel.Section, limits []roadmodel.Millis) batch {
	b := batch{band: make([]uint8, to-from), lengthsM: make([]float64, len(limits)+2)}
	var pieces []Piece
	for s := from; s < to; s++ {
		pieces = m.AppendPieces(pieces[:0], s, limits)
		b.band[s-from] = uint8(pieces[0].Band)
		if len(pieces) > 1 {
			b.band[s-from], b.pieces = severalBands, append(b.pieces, pieces...)
			for range pieces {
				b.owners = append(b.owners, s)
			}
		}
		if m.walker.Graph.Road(s).Class == roadmodel.Ferry {
			continue
		}
		for _, p := range pieces {
			b.lengthsM[p.Band] += p.ToM - p.FromM
		}
	}
	return b
}

// AppendPieces appends the pieces of a section.
func (b *Bands) AppendPieces(pieces []Piece, s roadmodel.Section) []Piece {
	batch := &b.batches[s/batchSections]
	if band := batch.band[s%batchSections]; band != severalBands {
		return append(pieces, Piece{0, b.g.LengthM(s), int(band)})
	}
	from, _ := slices.BinarySearch(batch.owners, s)
	to, _ := slices.BinarySearch(batch.owners, s+1)
	return append(pieces, batch.pieces[from:to]...)
}

// RoadLengthsM returns the length of road, ferries apart, by the band of a [Piece].
func (b *Bands) RoadLengthsM() []float64 {
	total := make([]float64, b.limits+2)
	for _, batch := range b.batches {
		for band, metres := range batch.lengthsM {
			total[band] += metres
		}
	}
	return total
}

// GroundLines yields the road in the open air that lies in a band, with that band.
func (b *Bands) GroundLines(bound orb.Bound) iter.Seq2[int, orb.LineString] {
	return func(yield func(int, orb.LineString) bool) {
		var pieces []Piece
		draw := pieceDrawer{g: b.g}
		for s := range b.g.SectionsIn(bound) {
			if road := b.g.Road(s); road.Tunnel || road.Class == roadmodel.Ferry {
				continue
			}
			pieces = b.AppendPieces(pieces[:0], s)
			for _, p := range pieces {
				if p.Band < b.limits && !yield(p.Band, draw.lineOf(s, p)) {
					return
				}
			}
		}
	}
}

// pieceDrawer uses the same memory for every line.
type pieceDrawer struct {
	g        *roadmodel.Graph
	vertices []roadmodel.Vertex
	line     orb.LineString
}

func (d *pieceDrawer) lineOf(s roadmodel.Section, p Piece) orb.LineString {
	d.line = d.line[:0]
	if p.FromM == 0 && p.ToM == d.g.LengthM(s) { // needs no measuring
		for _, node := range d.g.Points(s) {
			d.line = append(d.line, node.Degrees())
		}
		return d.line
	}
	d.vertices = d.g.AppendLine(d.vertices[:0], roadmodel.Stretch{Arc: s.Arc(roadmodel.Forward), FromM: p.FromM, ToM: p.ToM})
	for _, v := range d.vertices {
		d.line = append(d.line, v.Location)
	}
	return d.line
}
