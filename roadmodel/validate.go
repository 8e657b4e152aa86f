package roadmodel

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/internal/schedule"
)

// longestSectionM is more than once round the Earth.
const longestSectionM = 1e8

// validate checks every index in the graph, so that no other code has to. A
// checksum catches accidents; this catches a file that some other program wrote.
func (g *Graph) validate() error {
	n := g.Sections()
	if n < 1 || len(g.arcEnds) != 2*n || len(g.exits) != 2*n || len(g.waySections) != n || len(g.ways) < 2 || g.Junctions() < 1 ||
		len(g.heights) != 0 && len(g.heights) != len(g.points) || len(g.boxes) != slices.Max(indexLevels(n)) {
		return errors.New("its arrays differ in length")
	}
	checks := []func() error{g.validateJunctions, g.validateSections, g.validateWays, g.validateMetadata}
	return parallel.Each(context.Background(), len(checks), func(i int) error { return checks[i]() })
}

func (g *Graph) validateSections() error {
	last := g.sections[g.Sections()]
	if int(last.firstPoint) != len(g.points) || int(last.firstPiece) != len(g.pieces) {
		return errors.New("its sections do not cover its points")
	}
	for i, s := range g.sections[:g.Sections()] {
		next := g.sections[i+1]
		if int(s.way) >= len(g.ways)-1 || int(s.road) >= len(g.meta.Roads) || !isLength(s.lengthM) ||
			uint64(s.firstPoint)+2 > uint64(next.firstPoint) || s.firstPiece >= next.firstPiece {
			return fmt.Errorf("section %d is out of range", i)
		}
	}
	if i := slices.IndexFunc(g.pieces, func(p piece) bool { return !isLength(p.lengthM) }); i >= 0 {
		return fmt.Errorf("piece %d is out of range", i)
	}
	return nil
}

func isLength(metres float32) bool { return metres >= 0 && metres <= longestSectionM }

func (g *Graph) validateJunctions() error {
	if g.firstExit[0] != 0 || int(g.firstExit[g.Junctions()]) != len(g.exits) || !slices.IsSorted(g.firstExit) {
		return errors.New("its junctions do not cover its arcs")
	}
	for j := range Junction(g.Junctions()) {
		exits := g.Exits(j)
		for i, a := range exits {
			if int(a) >= len(g.arcEnds) || g.Tail(a) != j || i > 0 && a <= exits[i-1] {
				return fmt.Errorf("junction %d has a stray arc", j)
			}
		}
	}
	return nil
}

func (g *Graph) validateWays() error {
	last := g.ways[len(g.ways)-1]
	if int(last.firstName) != len(g.names) || int(last.firstSection) != len(g.waySections) ||
		int(slices.Max(g.waySections)) >= g.Sections() {
		return errors.New("its ways do not cover its sections")
	}
	for i, next := range g.ways[1:] {
		if w := g.ways[i]; w.id > next.id || w.firstName > next.firstName || w.firstSection > next.firstSection {
			return fmt.Errorf("way %d is out of order", w.id)
		}
	}
	return nil
}

func (g *Graph) validateMetadata() error {
	r := g.meta.Relief
	if len(g.relief) > 0 && (r.Columns < 2 || r.Rows != len(g.relief)/r.Columns || r.Step <= 0) {
		return errors.New("its relief has the wrong size")
	}
	for _, road := range g.meta.Roads {
		if road.DesignKmh[Forward] <= 0 || road.DesignKmh[Backward] <= 0 || road.WidthM <= 0 || road.Class > Ferry {
			return fmt.Errorf("a %s road has no design speed or no width", road.Class)
		}
	}
	for _, c := range g.controls {
		if int(c.rules) >= len(g.meta.NodeRules) {
			return fmt.Errorf("node %d is out of range", c.id)
		}
	}
	for _, ban := range g.meta.Bans {
		if len(ban.Arcs) < 2 || int(slices.Max(ban.Arcs)) >= len(g.arcEnds) {
			return fmt.Errorf("restriction %d is out of range", ban.ID)
		}
	}
	g.schedules = map[string]schedule.Schedule{}
	for scope := range g.scopes() {
		for _, text := range [...]string{scope.When, scope.Unless} {
			if _, parsed := g.schedules[text]; parsed || text == "" {
				continue
			}
			parsed, err := schedule.Parse(text)
			if err != nil {
				return fmt.Errorf("the times %q: %w", text, err)
			}
			g.schedules[text] = parsed
		}
	}
	return nil
}
