package solver

import (
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Calibration corrects the times by what a fleet's own drives took.
type Calibration struct{}

func (c *Calibration) check() error { return nil }

func (view *scenarioView) driver(size roadmodel.Size) *roadmodel.Driver {
	model, _ := roadmodel.ParseSpeedModel(string(view.scenario.SpeedModel)) // the check has parsed it already
	return view.solver.g.Driver(size, view.scenario.Vehicle(size), model, view.date)
}
