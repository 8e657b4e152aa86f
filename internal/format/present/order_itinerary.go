package present

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// itinerary is journeys that have the same steps, which are then printed once.
type itinerary struct {
	journeys []Journey
	name     notice.Message // zero if it is the only one on its sheet
	goal     notice.Message
	style    page.Style
}

func (it itinerary) lead() Journey { return it.journeys[0] }

// routeStyles are as many routes as one map can tell apart in black and white.
var routeStyles = []page.Style{page.Solid, page.Dashed, page.Dotted}

func (o *Order) itineraries(journeys []Journey) (all []itinerary) {
	groups := groupedBy(journeys, func(j Journey) string {
		key := fmt.Sprintf("%q %q %t", j.Incident, j.Portal, j.UnderWay)
		for _, step := range j.Steps {
			key += fmt.Sprint(step.Text, step.Location, step.AlongM)
		}
		return key
	})
	for i, group := range groups {
		it := itinerary{journeys: group, style: routeStyles[i%len(routeStyles)]}
		if len(groups) > 1 {
			it.name = notice.OrderRouteLettered(letterOf(i))
		}
		all = append(all, it)
	}
	return all
}

// letterOf counts A to Z, and then AA.
func letterOf(i int) string {
	if i >= 26 {
		return letterOf(i/26-1) + letterOf(i%26)
	}
	return string(rune('A' + i))
}

func sizesOf(journeys []Journey) (sizes []roadmodel.Size) {
	for _, j := range journeys {
		sizes = append(sizes, j.Size)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

func sizeList(sizes []roadmodel.Size) (list notice.Message) {
	for _, size := range sizes {
		list = notice.Join(notice.Comma, list, notice.Size(size))
	}
	return list
}

// title says which vehicles go this way.
func (it itinerary) title() notice.Message {
	title := notice.Colon(cmp.Or(it.name, notice.OrderDirections()), sizeList(sizesOf(it.journeys)))
	if it.lead().UnderWay {
		return notice.OrderAlso(title, notice.TripUnderWay())
	}
	return title
}

// heading adds to the title where the itinerary leads, if the sheet has others.
func (it itinerary) heading() notice.Message {
	if it.name == (notice.Message{}) {
		return it.title()
	}
	return notice.Join(notice.OrderAlso, it.title(), it.goal)
}

// detourKind is the kind of a warning that says which way not to take.
const detourKind = "detour"

// notesAt gathers the warnings at a step. One that is not for every size says whom it is for.
func (o *Order) notesAt(it itinerary, step int) (notes []page.Note) {
	type warning struct {
		solver.StepWarning
		journey Journey
	}
	var all []warning
	for _, j := range it.journeys {
		for _, w := range j.Steps[step].Warnings {
			all = append(all, warning{w, j})
		}
	}
	slices.SortStableFunc(all, func(a, b warning) int { return cmp.Compare(a.AlongM, b.AlongM) })
	for _, same := range groupedBy(all, func(w warning) string { return w.Text }) {
		note := page.Note{Tone: page.Caution, Text: o.Named(same[0].Message)}
		if same[0].Kind == detourKind {
			note.Tone = page.Bad
		}
		var warned []Journey
		for _, w := range same {
			warned = append(warned, w.journey)
		}
		if sizes := sizesOf(warned); len(sizes) < len(sizesOf(it.journeys)) {
			note.Text = notice.OrderOnlyFor(sizeList(sizes), note.Text)
		}
		notes = append(notes, note)
	}
	return notes
}

var turnArrows = map[string]page.Arrow{
	"uturn": page.UTurn, "sharp left": page.SharpLeft, "left": page.Left, "slight left": page.SlightLeft,
	"slight right": page.SlightRight, "right": page.Right, "sharp right": page.SharpRight,
}

func arrowOf(step solver.Step) page.Arrow {
	switch step.Type {
	case "depart":
		return page.Depart
	case "arrive":
		return page.Arrive
	case "roundabout":
		return page.Roundabout
	}
	return cmp.Or(turnArrows[step.Modifier], page.Straight)
}

func (o *Order) steps(it itinerary) (steps page.Steps) {
	slowest := slices.MaxFunc(it.journeys, func(a, b Journey) int { return cmp.Compare(a.TimeMin, b.TimeMin) })
	minutes := 0.0
	for i, s := range slowest.Steps {
		step := page.Step{Arrow: arrowOf(s), Text: s.Message, Notes: o.notesAt(it, i)}
		if i > 0 {
			step.At = notice.OrderAlso(notice.StepDistance(s.AlongM), notice.OrderMinutes(math.Round(minutes)))
		}
		if s.DistanceM > 0 {
			step.Then = notice.StepDistance(s.DistanceM)
		}
		steps, minutes = append(steps, step), minutes+s.TimeMin
	}
	return steps
}

// driving returns the maps and the directions of some itineraries.
func (o *Order) driving(ways []itinerary, marks []page.Mark) (blocks []page.Block) {
	var journeys []Journey
	var directions []page.Block
	hasDetour := false
	for some := range slices.Chunk(ways, len(routeStyles)) {
		directions = append(directions, o.routeMap(some, marks))
		for _, it := range some {
			steps := o.steps(it)
			directions, journeys = append(directions, page.Heading{Text: it.heading()}, steps), append(journeys, it.journeys...)
			hasDetour = hasDetour || slices.ContainsFunc(steps, forbidsAWay)
		}
	}
	if hasDetour {
		blocks = append(blocks, page.Callout{Tone: page.Caution, Title: notice.OrderNoNavigator(), Lines: []notice.Message{notice.OrderWhyNoNavigator()}})
	}
	blocks = append(blocks, directions...)
	return append(blocks, page.Paragraph{Text: notice.OrderTwoSentences(notice.OrderStepFigures(), o.vehicleFigures(sizesOf(journeys))), Small: true})
}

func forbidsAWay(step page.Step) bool {
	return slices.ContainsFunc(step.Notes, func(n page.Note) bool { return n.Tone == page.Bad })
}

func (o *Order) vehicleFigures(sizes []roadmodel.Size) notice.Message {
	var all []notice.Message
	for _, size := range sizes {
		v := o.scenario.Vehicle(size)
		all = append(all, notice.OrderVehicleFigures(size, v.LengthM, v.WidthM, v.HeightM, v.WeightT))
	}
	return notice.OrderPlannedFor(notice.Join(notice.Semicolon, all...))
}
