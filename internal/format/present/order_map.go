package present

import (
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
)

// routeMap numbers the steps only if there is one route, since the numbers of two would be mixed up.
func (o *Order) routeMap(ways []itinerary, marks []page.Mark) page.Map {
	m := page.Map{Graph: o.g, Short: true, Around: startOf(ways[0].lead().Route).Bound(), Marks: slices.Clone(marks)}
	for _, it := range ways {
		line := pathOf(it.lead().Line)
		legend := notice.LegendOrderRoute()
		if it.name != (notice.Message{}) {
			legend = it.title()
		}
		m.Around, m.Shapes = m.Around.Union(line.Bound()), append(m.Shapes, page.Shape{Style: it.style, Geometry: line, Legend: legend})
		m.Marks = append(m.Marks, it.hazardMarks()...)
	}
	if steps := ways[0].lead().Steps; len(ways) == 1 {
		for i := 1; i < len(steps)-1; i++ {
			m.Marks = append(m.Marks, page.Mark{Symbol: page.Circle, At: steps[i].Location, Text: strconv.Itoa(i + 1), Legend: notice.LegendOrderStep(), Optional: true})
		}
	}
	return o.WithClosures(m)
}

func (it itinerary) hazardMarks() (marks []page.Mark) {
	for _, j := range it.journeys {
		for _, step := range j.Steps {
			for _, w := range step.Warnings {
				if w.Kind != detourKind && w.Way != 0 {
					marks = append(marks, page.Mark{Symbol: page.Triangle, At: w.Location, Legend: notice.LegendOrderHazard(), Optional: true})
				}
			}
		}
	}
	return marks
}

// arrival is a close-up, and what is said of the place.
type arrival struct {
	closeUp page.Map
	facts   page.Facts
}

// arrivalBlocks sets one close-up beside its facts, and several in pairs above theirs.
func arrivalBlocks(arrivals ...arrival) []page.Block {
	blocks := []page.Block{page.Heading{Text: notice.OrderArrival()}}
	for pair := range slices.Chunk(arrivals, 2) {
		columns := page.Columns{{pair[0].closeUp}, {pair[0].facts}}
		if len(pair) == 2 {
			columns = page.Columns{{pair[0].closeUp, pair[0].facts}, {pair[1].closeUp, pair[1].facts}}
		}
		blocks = append(blocks, columns)
	}
	return blocks
}

// arrivalAt shows the roads round a point. It adds the closures near the routes to some facts.
func (o *Order) arrivalAt(ways []itinerary, at orb.Point, marks []page.Mark, facts page.Facts) arrival {
	const aroundM, closureWithinM = 300, 5000
	measure := ruler.At(at.Lat())
	closeUp := o.routeMap(ways, marks)
	nearRoutes := measure.Pad(closeUp.Around, closureWithinM)
	closeUp.Half, closeUp.Around = true, measure.Pad(at.Bound(), aroundM)
	if end := endOf(ways[0].lead().Route); measure.Distance(at, end) < 3*aroundM {
		closeUp.Around = closeUp.Around.Extend(end)
	}
	closures := page.Fact{Name: notice.OrderClosures()}
	for _, c := range o.closures {
		if c.geometry.Bound().Intersects(nearRoutes) {
			closures.Values = append(closures.Values, c.cell())
		}
	}
	if closures.Values != nil {
		facts = append(facts, closures)
	}
	return arrival{closeUp, facts}
}
