package job

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/solver"
)

var baselineFile = editing(param.File, param.Spec{
	Name: "baseline", CommandOnly: true, Help: "a scenario or a depot table `FILE` to compare with",
}, readBaseline)

// TakesBaseline reports whether a job can compare its result with that of another scenario.
func (j *Job) TakesBaseline() bool { return j.has(baselineFile) }

func readBaseline(r *Request, path string) (err error) {
	r.Baseline = new(solver.Scenario)
	if !holdsScenario(path, r.Encoding) {
		r.Baseline.Depots, err = ReadTable(r, "baseline", path, input.CRS.Depots)
		return err
	}
	*r.Baseline, err = r.ReadScenario(path)
	if depots, given := r.Tables["depots"]; given && err == nil && r.Baseline.Depots == nil {
		r.Baseline.Depots = r.Scenario.Depots
		r.Notes = append(r.Notes, notice.Colon(notice.Verbatim(path), notice.BaselineTakesDepots(depots.File)))
	}
	return err
}

var jsonObject = regexp.MustCompile(`^\s*\{`)

// holdsScenario tells a scenario from a table: it is a JSON object, but no GeoJSON.
// The table's reader explains a file that cannot be read.
func holdsScenario(path, encoding string) bool {
	data, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	text, _, err := textenc.Decode(data, encoding)
	if err != nil || !jsonObject.Match(text) {
		return false
	}
	var object struct{ Type, Features any }
	if json.Unmarshal(text, &object) != nil {
		return strings.EqualFold(filepath.Ext(path), ".json")
	}
	return object.Type == nil && object.Features == nil
}

// baselineScenario returns the zero Scenario if there is no baseline. A table changes only the
// depots. A scenario stands alone, except that a calibration must not pass for a change.
func (r *Request) baselineScenario() (sc solver.Scenario) {
	if r.Baseline == nil {
		return sc
	}
	if _, fromTable := r.Tables["baseline"]; fromTable {
		sc = r.Scenario
		sc.Depots = r.Baseline.Depots
		return sc
	}
	sc = *r.Baseline
	sc.Calibration = cmp.Or(sc.Calibration, r.Scenario.Calibration)
	return sc
}

// blameBaseline keeps a mistake in the baseline from being taken for one in the scenario.
func (r *Request) blameBaseline(err error) error {
	in, ok := errors.AsType[*fault.Input](err)
	if !ok || in.Field == coverageMinutes.Name { // which the two share
		return err
	}
	if _, fromTable := r.Tables["baseline"]; fromTable { // it was checked, and the rest is the scenario's
		return err
	}
	if path, given := r.Values[baselineFile.Name].(string); given {
		return fault.InFile(path, err)
	}
	return fault.InField(strings.TrimSuffix("baseline."+in.Field, "."), in.Err)
}
