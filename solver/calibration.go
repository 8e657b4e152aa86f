package solver

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/strictjson"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/fit"
	"github.com/rescueroute/rescueroute/solver/internal/spread"
)

// CalibrationVersion is the version of the format of a [Calibration].
const CalibrationVersion = 1

// Calibration corrects the terrain model's times by what a fleet's own drives took.
// docs/reference/calibration.md describes each field. A size that is nil is not corrected.
type Calibration struct {
	Version int              `json:"version,omitempty"`
	Small   *SizeCalibration `json:"small,omitempty"`
	Medium  *SizeCalibration `json:"medium,omitempty"`
	Large   *SizeCalibration `json:"large,omitempty"`
}

// SizeCalibration is the figures for one size. Its factors multiply time, so one above 1 is slower.
type SizeCalibration struct {
	Trips     int         `json:"trips,omitempty"` // how many it was fitted on
	ConstantS float64     `json:"constant_s"`      // for each trip
	JunctionS float64     `json:"junction_s"`      // for each junction on the way
	Roads     RoadFactors `json:"roads"`
	Bends     float64     `json:"bends"`
	Climbs    float64     `json:"climbs"`
	Descents  float64     `json:"descents"`
	// Hours has a factor for each hour of the day from midnight, or none at all.
	Hours []float64 `json:"hours,omitempty"`
	// Spread, if nil, is the default one.
	Spread *Spread `json:"spread,omitempty"`
}

// RoadFactors has a factor for each group of roads. It is nil for a group that the drives did not use.
type RoadFactors struct {
	Motorway     *float64 `json:"motorway,omitempty"`
	Trunk        *float64 `json:"trunk,omitempty"`
	Primary      *float64 `json:"primary,omitempty"`
	Secondary    *float64 `json:"secondary,omitempty"`
	Tertiary     *float64 `json:"tertiary,omitempty"`
	Unclassified *float64 `json:"unclassified,omitempty"`
	Residential  *float64 `json:"residential,omitempty"` // living streets too
	Service      *float64 `json:"service,omitempty"`     // and tracks, busways, pedestrian streets and paths
}

// All yields the name and the factor of each group that has one.
func (r *RoadFactors) All(yield func(group string, factor float64) bool) {
	for group, field := range r.byGroup() {
		if f := *field; f != nil && !yield(fit.Groups[group], *f) {
			return
		}
	}
}

// byGroup lists the fields in the order of fit.Groups.
func (r *RoadFactors) byGroup() [len(fit.Groups)]**float64 {
	return [...]**float64{&r.Motorway, &r.Trunk, &r.Primary, &r.Secondary, &r.Tertiary, &r.Unclassified, &r.Residential, &r.Service}
}

// Spread is how real times scatter round calibrated ones, on trips of up to
// 1 minute and on trips of 20 minutes or more.
type Spread struct {
	Short SpreadRatios `json:"short"`
	Long  SpreadRatios `json:"long"`
}

// SpreadRatios are the real time over the predicted one that 10 and 90 % of trips stay within.
type SpreadRatios struct {
	P10 float64 `json:"p10"`
	P90 float64 `json:"p90"`
}

func (r SpreadRatios) ratios() spread.Ratios { return spread.Ratios{P10: r.P10, P50: 1, P90: r.P90} }

// Of returns the figures for a size, or nil. The calibration itself may be nil.
func (c *Calibration) Of(size roadmodel.Size) *SizeCalibration {
	if c == nil {
		return nil
	}
	return *c.at(size)
}

func (c *Calibration) at(size roadmodel.Size) **SizeCalibration {
	return [...]**SizeCalibration{&c.Small, &c.Medium, &c.Large}[size]
}

// ReadCalibration reads a calibration file. A field that is unknown or out of range is an error that names it.
func ReadCalibration(path string) (*Calibration, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	c, err := parseCalibration(data)
	return c, fault.InFile(path, err)
}

func parseCalibration(data []byte) (*Calibration, error) {
	text, _, err := textenc.Decode(data, "")
	if err != nil {
		return nil, err
	}
	// A later version has fields that we do not know, and its number explains them best.
	var head struct{ Version int }
	if json.Unmarshal(text, &head) == nil && head.Version > CalibrationVersion {
		return nil, fault.InField("version", notice.CalibrationVersionUnknown(head.Version, CalibrationVersion))
	}
	var c Calibration
	if err := strictjson.Unmarshal(text, &c); err != nil {
		return nil, err
	}
	if c.Version == 0 {
		return nil, fault.InField("version", notice.Missing())
	}
	return &c, c.checkAt("")
}

// check finds the mistakes in a scenario's calibration, which may be nil or empty.
func (c *Calibration) check() error {
	if c == nil || *c == (Calibration{}) {
		return nil
	}
	return c.checkAt("calibration.")
}

func (c *Calibration) checkAt(prefix string) (err error) {
	switch {
	case c.Version == 0:
		return fault.InField(prefix+"version", notice.Missing())
	case c.Version != CalibrationVersion:
		return fault.InField(prefix+"version", notice.CalibrationVersionUnknown(c.Version, CalibrationVersion))
	}
	for _, size := range roadmodel.Sizes() {
		if figures := c.Of(size); figures != nil {
			err = cmp.Or(err, figures.check(prefix+size.String()+"."))
		}
	}
	return err
}

func (c *SizeCalibration) check(prefix string) error {
	factor := func(field string, f float64) error {
		return check.Range(prefix+field, f, fit.LeastFactor, fit.MostFactor)
	}
	err := cmp.Or(
		check.Range(prefix+"trips", c.Trips, 0, 1<<30),
		check.Range(prefix+"constant_s", c.ConstantS, 0, fit.MostConstantS),
		check.Range(prefix+"junction_s", c.JunctionS, 0, fit.MostJunctionS),
		factor("bends", c.Bends), factor("climbs", c.Climbs), factor("descents", c.Descents),
	)
	for group, f := range c.Roads.All {
		err = cmp.Or(err, factor("roads."+group, f))
	}
	if len(c.Hours) != 0 && len(c.Hours) != fit.Hours {
		err = cmp.Or(err, fault.InField(prefix+"hours", notice.NotAFactorForEachHour(len(c.Hours))))
	}
	for hour, f := range c.Hours {
		err = cmp.Or(err, factor(fmt.Sprintf("hours[%d]", hour), f))
	}
	if c.Spread != nil {
		err = cmp.Or(err, c.Spread.Short.check(prefix+"spread.short."), c.Spread.Long.check(prefix+"spread.long."))
	}
	return err
}

func (r SpreadRatios) check(prefix string) error {
	return cmp.Or(check.Range(prefix+"p10", r.P10, fit.LeastP10, fit.MostP10), check.Range(prefix+"p90", r.P90, fit.LeastP90, fit.MostP90))
}

// correctionAt returns what the figures, which may be nil, do to the times at a date.
func (c *SizeCalibration) correctionAt(date time.Time) roadmodel.Correction {
	correction := roadmodel.NoCorrection()
	if c == nil {
		return correction
	}
	correction.ConstantS, correction.JunctionS = c.ConstantS, c.JunctionS
	correction.Bends, correction.Climbs, correction.Descents = c.Bends, c.Climbs, c.Descents
	if len(c.Hours) > 0 {
		correction.Traffic = c.Hours[date.Hour()]
	}
	for class := range roadmodel.Ferry {
		if f := *c.Roads.byGroup()[fit.GroupOf(class)]; f != nil {
			correction.Classes[class] = *f
		}
	}
	return correction
}

// calibrationOf returns the figures that the scenario's times obey, or nil.
// They were fitted to the terrain model, and mean nothing for the paper's.
func (sc *Scenario) calibrationOf(size roadmodel.Size) *SizeCalibration {
	if sc.SpeedModel == roadmodel.Paper {
		return nil
	}
	return sc.Calibration.Of(size)
}

// calibrationWarnings tells of a calibration that is given and not obeyed.
func (sc *Scenario) calibrationWarnings() (warnings []notice.Message) {
	for _, size := range roadmodel.Sizes() {
		if sc.Calibration.Of(size) != sc.calibrationOf(size) {
			return []notice.Message{notice.CalibrationIgnoredByPaper()}
		}
	}
	return nil
}

func (view *scenarioView) driver(size roadmodel.Size) *roadmodel.Driver {
	sc := &view.scenario
	model, _ := roadmodel.ParseSpeedModel(string(sc.SpeedModel)) // the check has parsed it already
	return view.solver.g.CorrectedDriver(size, sc.Vehicle(size), model, view.date, sc.calibrationOf(size).correctionAt(view.date))
}

// InForce returns a key for all that a date decides under a scenario: the timed and
// seasonal rules, and the calibration's factors for the hour. Caches use it to
// share their work between dates. A scenario's own date takes the place of now.
func (s *Solver) InForce(sc Scenario, now time.Time) string {
	if date, err := sc.date(); err == nil && sc.Date != "" {
		now = date
	}
	key := s.g.RulesInForce(now)
	for _, size := range roadmodel.Sizes() {
		if c := sc.calibrationOf(size); c != nil && len(c.Hours) == fit.Hours {
			key += fmt.Sprintf("\n%s %v", size, c.Hours[now.Hour()])
		}
	}
	return key
}
