package solver

import (
	"cmp"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
)

const (
	mostVehicles = 1_000_000
	longestMin   = 7 * 24 * 60
)

// check finds the mistakes that show without a region.
func (sc *Scenario) check() error {
	_, dateErr := sc.date()
	err := cmp.Or(dateErr, checkDepots(sc.Depots), sc.checkIncidents(), sc.checkSent())
	if _, modelErr := roadmodel.ParseSpeedModel(string(sc.SpeedModel)); modelErr != nil {
		err = cmp.Or(err, fault.InField("speed_model", modelErr))
	}
	for _, size := range roadmodel.Sizes() {
		err = cmp.Or(err, checkVehicle("vehicles."+size.String()+".", sc.Vehicle(size)))
	}
	return cmp.Or(err, checkClosures(sc.Closures), sc.Calibration.check())
}

// The ranges are wide, but catch a figure in the wrong unit.
func checkVehicle(prefix string, v roadmodel.Vehicle) error {
	return cmp.Or(
		check.Range(prefix+"length_m", v.LengthM, 1, 100),
		check.Range(prefix+"width_m", v.WidthM, 0.5, 15),
		check.Range(prefix+"height_m", v.HeightM, 0.5, 15),
		check.Range(prefix+"weight_t", v.WeightT, 0.1, 1000),
		check.Range(prefix+"axle_t", v.AxleLoadT, 0.05, 100),
		check.Range(prefix+"wheelbase_m", v.WheelbaseM, 0, v.LengthM),
		check.Range(prefix+"power_kw", v.PowerKW, 5, 5000),
		check.Range(prefix+"top_speed_kmh", v.TopSpeedKmh, 5, 200),
		check.Range(prefix+"capacity_m3", v.CapacityM3, 0, 10_000),
		check.Range(prefix+"cost_per_km", v.CostPerKm, 0, 1_000_000),
	)
}

func checkCounts(field string, c Counts) (err error) {
	for _, size := range roadmodel.Sizes() {
		err = cmp.Or(err, check.Range(field+"."+size.String(), c.Of(size), 0, mostVehicles))
	}
	return err
}

func (r *Rescue) check() error {
	if r == nil {
		return nil
	}
	return cmp.Or(
		checkCounts("rescue.demand", r.Demand),
		check.Range("rescue.deadline_min", r.DeadlineMin, 0, 1e6),
		check.Range("rescue.late_penalty_min", r.LatePenaltyMin, 0, 1e9),
	)
}

func (r *Reconstruction) check() error {
	if r == nil {
		return nil
	}
	err := cmp.Or(
		checkCounts("reconstruction.demand", r.Demand),
		check.Range("reconstruction.supplies_m3", r.SuppliesM3, 0, 1e9),
		check.Range("reconstruction.max_surplus_m3", r.MaxSurplus.m3, 0, 1e12),
		check.Range("reconstruction.max_plans", r.maxPlans(), 0, 1<<30),
		check.Range("reconstruction.population", r.Population, 0, 10_000),
		check.Range("reconstruction.generations", r.Generations, 0, 1_000_000),
		checkSolverName(r.Solver),
	)
	if w := r.Weights; w != nil {
		err = cmp.Or(err,
			check.Range("reconstruction.weights.time", w.Time, 0, 1e12),
			check.Range("reconstruction.weights.unmet", w.Unmet, 0, 1e12),
			check.Range("reconstruction.weights.cost", w.Cost, 0, 1e12))
		if *w == (Weights{}) {
			err = cmp.Or(err, fault.InField("reconstruction.weights", notice.NoWeightAboveZero()))
		}
	}
	return err
}

// date returns the scenario's wall-clock time. A day without a time means noon.
func (sc *Scenario) date() (time.Time, error) {
	if sc.Date == "" {
		return time.Now(), nil
	}
	for _, layout := range [...]string{"2006-01-02T15:04", "2006-01-02T15:04:05", "2006-01-02 15:04", "2006-01-02 15:04:05", "2006-01-02T15:04Z07:00", time.RFC3339} {
		if t, err := time.Parse(layout, sc.Date); err == nil {
			return t, nil
		}
	}
	if t, err := time.Parse(time.DateOnly, sc.Date); err == nil {
		return t.Add(12 * time.Hour), nil
	}
	return time.Time{}, fault.InField("date", notice.NotAScenarioDate(sc.Date))
}

// CheckPoint refuses a point that is not in degrees, or that has its longitude
// and latitude swapped: it is outside the region, and would be inside the
// other way round. The error names the given field.
func (s *Solver) CheckPoint(field string, p orb.Point) error {
	return check.Point(s.g, field, p)
}
