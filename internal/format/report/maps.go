package report

import (
	"context"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// regionMap shows shapes and marks on the whole region, with its districts and a scenario's closures.
func (r *Report) regionMap(sc scenario, title notice.Message, shapes []page.Shape, marks ...[]page.Mark) page.Map {
	var borders orb.Collection
	for _, d := range r.districts {
		borders = append(borders, d.Area)
	}
	if borders != nil {
		shapes = append(shapes, page.Shape{Style: page.Outline, Geometry: borders, Legend: notice.StudyDistrictBorder()})
	}
	return sc.names.WithClosures(page.Map{Title: title, Graph: r.g, Around: r.g.Bound(), Shapes: shapes, Marks: slices.Concat(marks...)})
}

// depotMarks numbers the depots that a table lists, and gives the others a dot.
func depotMarks(depots []orb.Point, numbered int) (marks []page.Mark) {
	for i, at := range depots {
		mark := page.Mark{Symbol: page.Dot, At: at, Legend: notice.LegendOrderDepot()}
		if i < numbered {
			mark.Symbol, mark.Text, mark.Legend = page.Square, strconv.Itoa(i+1), notice.StudyNumberedDepot()
		}
		marks = append(marks, mark)
	}
	return marks
}

func gapMark(i int, at orb.Point) page.Mark {
	return page.Mark{Symbol: page.Circle, At: at, Text: letter(i), Legend: notice.StudyGap()}
}

// spread picks at most n of a list, evenly from its first to its last. n is at least 2.
func spread[T any](list []T, n int) []T {
	if len(list) <= n {
		return list
	}
	picked := make([]T, n)
	for i := range picked {
		picked[i] = list[i*(len(list)-1)/(n-1)]
	}
	return picked
}

// timeShapes shades the region by the bands of a coverage, or by as many of them as print can tell apart.
func timeShapes(ctx context.Context, c *solver.Coverage) ([]page.Shape, error) {
	grades := []page.Style{page.Grade1, page.Grade2, page.Grade3, page.Grade4, page.Grade5}
	limits := spread(c.Minutes(), len(grades)-1)
	grades = spread(grades, len(limits)+1)
	classes := []class{{grades[0], notice.CoverageWithin(limits[0])}}
	for i := 1; i < len(limits); i++ {
		classes = append(classes, class{grades[i], notice.StudyBetween(limits[i-1], limits[i])})
	}
	classes = append(classes, class{grades[len(limits)], notice.StudyOver(limits[len(limits)-1])}, class{page.Striped, notice.StatusUnreached()})

	roads := newRoadHexagons(c.Graph(), classes)
	err := roads.eachSection(ctx, func(s roadmodel.Section) {
		for _, road := range c.Roads(s) {
			band := len(limits) + 1
			if road.Minutes != nil {
				band, _ = slices.BinarySearch(limits, *road.Minutes)
			} else if road.TimeMin != nil {
				band = len(limits)
			}
			roads.addStretch(road.Stretch, band)
		}
	})
	return roads.shapes(medianReached), err
}

// changeShapes shades the region by how its roads have changed since a baseline.
func changeShapes(ctx context.Context, c, baseline *solver.Coverage) ([]page.Shape, error) {
	changes := []solver.Change{solver.ChangeSame, solver.ChangeQuicker, solver.ChangeNewlyReached, solver.ChangeSlower, solver.ChangeCutOff}
	roads := newRoadHexagons(c.Graph(), []class{
		{page.Unchanged, notice.StudySame()},
		{page.Better, notice.StudyQuicker()},
		{page.Gained, notice.StudyNewlyReached()},
		{page.Striped, notice.StudySlower()},
		{page.Lost, notice.StudyIsCutOff()},
	})
	err := roads.eachSection(ctx, func(s roadmodel.Section) {
		for _, road := range c.RoadsAgainst(baseline, s) {
			change, _ := road.ChangeFrom(road.Baseline)
			if class := slices.Index(changes, change); class >= 0 {
				roads.addStretch(road.Stretch, class)
			}
		}
	})
	return roads.shapes(greatest), err
}

// roadHexagons sums lengths of road.
type roadHexagons struct {
	*hexagons
	g    *roadmodel.Graph
	line []roadmodel.Vertex // a buffer
}

func newRoadHexagons(g *roadmodel.Graph, classes []class) *roadHexagons {
	return &roadHexagons{hexagons: newHexagons(g.Bound(), classes), g: g}
}

// eachSection visits every section that is not a ferry.
func (h *roadHexagons) eachSection(ctx context.Context, visit func(roadmodel.Section)) error {
	const betweenChecks = 4096
	for s := range roadmodel.Section(h.g.Sections()) {
		if s%betweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if h.g.Road(s).Class != roadmodel.Ferry {
			visit(s)
		}
	}
	return nil
}

func (h *roadHexagons) addStretch(s roadmodel.Stretch, class int) {
	h.line = h.g.AppendLine(h.line[:0], s)
	for i := 1; i < len(h.line); i++ {
		h.addSegment(h.line[i-1].Location, h.line[i].Location, class)
	}
}
