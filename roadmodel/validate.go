package roadmodel

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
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
		return notice.RegionArraysDiffer()
	}
	checks := []func() error{g.validateJunctions, g.validateSections, g.validateWays, g.validateMetadata}
	if err := parallel.Each(context.Background(), len(checks), func(i int) error { return checks[i]() }); err != nil {
		return err
	}
	return g.validateCells()
}

func (g *Graph) validateSections() error {
	last := g.sections[g.Sections()]
	if int(last.firstPoint) != len(g.points) || int(last.firstPiece) != len(g.pieces) {
		return notice.RegionBadSections()
	}
	for i, s := range g.sections[:g.Sections()] {
		next := g.sections[i+1]
		if int(s.way) >= len(g.ways)-1 || int(s.road) >= len(g.meta.Roads) || !isLength(s.lengthM) ||
			uint64(s.firstPoint)+2 > uint64(next.firstPoint) || s.firstPiece >= next.firstPiece {
			return notice.RegionBadSection(i)
		}
	}
	if i := slices.IndexFunc(g.pieces, func(p piece) bool { return !isLength(p.lengthM) }); i >= 0 {
		return notice.RegionBadPiece(i)
	}
	return nil
}

func isLength(metres float32) bool { return metres >= 0 && metres <= longestSectionM }

func (g *Graph) validateJunctions() error {
	if g.firstExit[0] != 0 || int(g.firstExit[g.Junctions()]) != len(g.exits) || !slices.IsSorted(g.firstExit) {
		return notice.RegionBadJunctions()
	}
	for j := range Junction(g.Junctions()) {
		exits := g.Exits(j)
		for i, a := range exits {
			if int(a) >= len(g.arcEnds) || g.Tail(a) != j || i > 0 && a <= exits[i-1] {
				return notice.RegionStrayArc(int(j))
			}
		}
	}
	return nil
}

func (g *Graph) validateWays() error {
	last := g.ways[len(g.ways)-1]
	if int(last.firstName) != len(g.names) || int(last.firstSection) != len(g.waySections) ||
		int(slices.Max(g.waySections)) >= g.Sections() {
		return notice.RegionBadWays()
	}
	for i, next := range g.ways[1:] {
		if w := g.ways[i]; w.id > next.id || w.firstName > next.firstName || w.firstSection > next.firstSection {
			return notice.RegionWayOutOfOrder(w.id)
		}
	}
	return nil
}

func (g *Graph) validateMetadata() error {
	r := g.meta.Relief
	if len(g.relief) > 0 && (r.Columns < 2 || r.Rows != len(g.relief)/r.Columns || r.Step <= 0) {
		return notice.RegionBadRelief()
	}
	for _, road := range g.meta.Roads {
		if road.DesignKmh[Forward] <= 0 || road.DesignKmh[Backward] <= 0 || road.WidthM <= 0 || road.Class > Ferry {
			return notice.RegionBadRoad(road.Class.String())
		}
	}
	for _, c := range g.controls {
		if int(c.rules) >= len(g.meta.NodeRules) {
			return notice.RegionBadNode(c.id)
		}
	}
	for _, ban := range g.meta.Bans {
		if len(ban.Arcs) < 2 || int(slices.Max(ban.Arcs)) >= len(g.arcEnds) {
			return notice.RegionBadRestriction(ban.ID)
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
				return notice.RegionBadTimes(text, err)
			}
			g.schedules[text] = parsed
		}
	}
	return nil
}
