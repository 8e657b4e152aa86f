package job

import (
	"os"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/strictjson"
	"github.com/rescueroute/rescueroute/solver"
)

var calibrationFile = editing(param.File, param.Spec{
	Name: "calibration", CommandOnly: true, Help: "a `FILE` from 'calibrate', in place of the scenario's calibration",
}, func(r *Request, path string) error {
	data, err := os.ReadFile(path)
	if err == nil {
		r.Scenario.Calibration = new(solver.Calibration)
		err = strictjson.Unmarshal(data, r.Scenario.Calibration)
	}
	return fault.InFile(path, err)
})
