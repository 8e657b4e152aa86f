package present

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// Drive is a route with its directions.
type Drive struct {
	*solver.Route
	Title notice.Message // says whose route it is
	Steps []solver.Step
}

func wordedSteps(words notice.Wording, steps []solver.Step) []solver.Step {
	steps = slices.Clone(steps)
	for i := range steps {
		step := &steps[i]
		step.Text, step.Warnings = words.Text(step.Message), slices.Clone(step.Warnings)
		for j, w := range step.Warnings {
			step.Warnings[j].Text = words.Text(w.Message)
		}
	}
	return steps
}

// WriteDirections prints the steps of a drive, each with the distance to the next and its warnings.
func WriteDirections(w Terminal, d Drive) {
	w.paragraph(notice.DirectionsTitle(d.Title, d.ViaMessage))
	table := newTable(right(notice.HeadingAtKm()), right(notice.HeadingThenDrive()), right(notice.HeadingStepMin()), unheaded)
	for i, step := range d.Steps {
		at := fmt.Sprintf("%.1f", step.AlongM/1000)
		if i == len(d.Steps)-1 {
			table.add(at, "", "", step.Message)
		} else {
			table.add(at, notice.StepDistance(step.DistanceM), tenths(step.TimeMin), step.Message)
		}
		for _, warning := range step.Warnings {
			table.add("", "", "", notice.StepWarning(warning.Message))
		}
	}
	table.write(w)
}

// ForNavigator returns a document's first layer, which has the routes, with their steps and
// hazards. GPX holds those as tracks, routes and waypoints.
func ForNavigator(d layer.Document, drives []Drive) layer.Document {
	var steps, hazards []layer.Feature
	words := d.Words
	for _, drive := range drives {
		for _, step := range drive.Steps {
			full := step.Message
			if step.DistanceM > 0 {
				full = notice.StepAndDistance(full, step.DistanceM)
			}
			for _, w := range step.Warnings {
				full = notice.Sentences(full, w.Message)
				hazards = append(hazards, layer.Feature{Geometry: pointOf(w.Location), Values: []any{
					words.Text(w.Message), words.Text(notice.Colon(drive.Title, w.Message)),
				}})
			}
			steps = append(steps, layer.Feature{Geometry: pointOf(step.Location), Values: []any{
				words.Text(drive.Title), step.Type, words.Text(step.Message), words.Text(full),
			}})
		}
	}
	d.Layers = []layer.Layer{d.Layers[0], {
		Name: layer.Steps, Geometry: layer.Point, Features: slices.Values(steps),
		Fields: []layer.Field{text("route"), text("type"), text("name"), text("desc")},
	}, {
		Name: "hazards", Geometry: layer.Point, Features: slices.Values(hazards), Fields: []layer.Field{text("name"), text("desc")},
	}}
	return d
}
