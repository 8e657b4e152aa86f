package job

import (
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/solver"
)

var calibrationFile = editing(param.File, param.Spec{
	Name: "calibration", CommandOnly: true, Help: "a `FILE` from 'calibrate', in place of the scenario's calibration",
}, func(r *Request, path string) (err error) {
	r.Scenario.Calibration, err = solver.ReadCalibration(path)
	return err
})
