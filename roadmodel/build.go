package roadmodel

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

// Build makes a graph: it cuts the ways into sections and derives their bends
// and grades. Terrain and progress may be nil. If terrain has a method
// Err() error, Build fails with what that returns after the last sample.
// The same input always gives the same graph.
//
// It is low-level: to import an extract, use package osm.
func Build(ctx context.Context, src *Source, terrain Elevation, progress Progress) (*Graph, error) {
	if err := src.check(); err != nil {
		return nil, err
	}
	g := &Graph{meta: metadata{Roads: src.Roads, Places: src.Places, Stations: src.Stations, Report: src.Report}}
	g.format, g.milestones = formatVersion, src.Milestones
	b := &builder{ctx: ctx, Graph: g, src: src, terrain: terrain}
	steps := []func() error{
		b.cutWays, b.findCells, b.findBends, b.findHeights, b.findSlopes, b.joinPieces, b.findMedians, b.findReach, b.sampleRelief, b.finish,
	}
	for i, step := range steps {
		progress.Tell("deriving bends and grades", int64(i), int64(len(steps)))
		if err := cmp.Or(ctx.Err(), step()); err != nil {
			return nil, err
		}
	}
	progress.Tell("deriving bends and grades", int64(len(steps)), int64(len(steps)))
	return g, nil
}

// builder holds what one step of Build leaves for a later one.
type builder struct {
	*Graph
	ctx     context.Context
	src     *Source
	terrain Elevation

	bends    bySection[bendPart]
	chains   strokes     // the lines along which heights are smoothed
	profiles [][]float32 // by chain: its smoothed heights
	levels   []float32   // by Junction: its height
	slopes   bySection[slopePart]
}

func (b *builder) finish() error {
	if lazy, ok := b.terrain.(interface{ Err() error }); ok {
		if err := lazy.Err(); err != nil {
			return err
		}
	}
	t := &b.meta.Totals
	t.Junctions, t.Sections, t.Ways = b.Junctions(), b.Sections(), len(b.ways)-1
	for _, s := range b.sections[:b.Sections()] {
		km := float64(s.lengthM) / 1000
		t.RoadKm += km
		if s.graded != 0 {
			t.GradedKm += km
		}
		if len(b.heights) > 0 && b.heights[s.firstPoint] != noHeight {
			t.TerrainKm += km
		}
		if s.reach&Joined == 0 {
			t.CutOffKm += km
		}
	}
	if t.TerrainKm == 0 {
		b.heights = nil
	}
	if err := b.validate(); err != nil {
		return err
	}
	blocks, err := b.encode()
	b.fingerprint = fingerprintOf(container.Header(formatVersion, blocks))
	return err
}

// check refuses a source that would make Build index out of range. Package osm
// never makes one, so only a programmer meets the errors that are in English alone.
func (src *Source) check() error {
	if len(src.Ways) == 0 {
		return &fault.Input{Err: notice.RegionHasNoRoads()}
	}
	var points int
	for _, w := range src.Ways {
		points += 2 * len(w.Nodes)
		if len(w.Nodes) < 2 || int(w.Road) >= len(src.Roads) || int(slices.Max(w.Nodes)) >= len(src.Nodes) {
			return fmt.Errorf("way %d has too few nodes, or a node or road that the source lacks", w.ID)
		}
	}
	if int64(points) > math.MaxUint32 {
		return &fault.Input{Err: notice.RegionTooLarge()}
	}
	for _, c := range src.Controls {
		if int(c.Node) >= len(src.Nodes) {
			return fmt.Errorf("node %d is not in the source", c.ID)
		}
	}
	for _, ban := range src.Bans {
		if !src.continuous(ban.Legs) {
			return fmt.Errorf("the legs of restriction %d do not join", ban.ID)
		}
	}
	return nil
}

func (src *Source) continuous(legs []Leg) bool {
	var end uint32
	for i, leg := range legs {
		if int(leg.Way) >= len(src.Ways) {
			return false
		}
		nodes := src.Ways[leg.Way].Nodes
		if leg.From == leg.To || min(leg.From, leg.To) < 0 || max(leg.From, leg.To) >= len(nodes) || i > 0 && nodes[leg.From] != end {
			return false
		}
		end = nodes[leg.To]
	}
	return len(legs) >= 2
}

// bySection is a list of things for each section, in one array.
type bySection[T any] struct {
	first []uint32
	items []T
}

type ofSection[T any] struct {
	section Section
	item    T
}

// gather sorts batches of things by their section, keeping each section's order.
func gather[T any](sections int, batches [][]ofSection[T]) bySection[T] {
	first := make([]uint32, sections+2)
	for _, batch := range batches {
		for _, e := range batch {
			first[e.section+2]++
		}
	}
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	items := make([]T, first[sections+1])
	for _, batch := range batches {
		for _, e := range batch {
			items[first[e.section+1]] = e.item
			first[e.section+1]++
		}
	}
	return bySection[T]{first, items}
}

func (l bySection[T]) of(s Section) []T { return l.items[l.first[s]:l.first[s+1]] }
