package solver

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

const (
	mostVehicles = 1_000_000
	longestMin   = 7 * 24 * 60
)

// within also refuses NaN.
func within[T int | float64](field string, v, least, most T) error {
	if v >= least && v <= most {
		return nil
	}
	return fault.InField(field, notice.OutOfRange(v, least, most))
}

// check finds the mistakes that show without a region.
func (sc *Scenario) check() error {
	_, dateErr := sc.date()
	err := cmp.Or(dateErr, checkDepots(sc.Depots), sc.Rescue.check(), sc.Reconstruction.check())
	if _, modelErr := roadmodel.ParseSpeedModel(string(sc.SpeedModel)); modelErr != nil {
		err = cmp.Or(err, fault.InField("speed_model", modelErr))
	}
	for _, size := range roadmodel.Sizes() {
		err = cmp.Or(err, checkVehicle("vehicles."+size.String()+".", sc.Vehicle(size)))
	}
	for i, c := range sc.Closures {
		field := fmt.Sprintf("closures[%d]", i)
		if (c.Way == 0) == (c.Geometry == nil) {
			err = cmp.Or(err, fault.InField(field, notice.ClosureNeedsOnePlace()))
		}
		if c.Slowdown != nil {
			err = cmp.Or(err, within(field+".slowdown", *c.Slowdown, 1, 1000))
		}
	}
	return err
}

// The ranges are wide, but catch a figure in the wrong unit.
func checkVehicle(prefix string, v roadmodel.Vehicle) error {
	return cmp.Or(
		within(prefix+"length_m", v.LengthM, 1, 100),
		within(prefix+"width_m", v.WidthM, 0.5, 15),
		within(prefix+"height_m", v.HeightM, 0.5, 15),
		within(prefix+"weight_t", v.WeightT, 0.1, 1000),
		within(prefix+"axle_t", v.AxleLoadT, 0.05, 100),
		within(prefix+"wheelbase_m", v.WheelbaseM, 0, v.LengthM),
		within(prefix+"power_kw", v.PowerKW, 5, 5000),
		within(prefix+"top_speed_kmh", v.TopSpeedKmh, 5, 200),
		within(prefix+"capacity_m3", v.CapacityM3, 0, 10_000),
		within(prefix+"cost_per_km", v.CostPerKm, 0, 1_000_000),
	)
}

func checkCounts(field string, c Counts) (err error) {
	for _, size := range roadmodel.Sizes() {
		err = cmp.Or(err, within(field+"."+size.String(), c.Of(size), 0, mostVehicles))
	}
	return err
}

func (r *Rescue) check() error {
	if r == nil {
		return nil
	}
	return cmp.Or(
		checkCounts("rescue.demand", r.Demand),
		within("rescue.deadline_min", r.DeadlineMin, 0, 1e6),
		within("rescue.late_penalty_min", r.LatePenaltyMin, 0, 1e9),
	)
}

func (r *Reconstruction) check() error {
	if r == nil {
		return nil
	}
	err := cmp.Or(
		checkCounts("reconstruction.demand", r.Demand),
		within("reconstruction.supplies_m3", r.SuppliesM3, 0, 1e9),
		within("reconstruction.max_surplus_m3", r.MaxSurplus.m3, 0, 1e12),
		within("reconstruction.max_plans", r.maxPlans(), 0, 1<<30),
		within("reconstruction.population", r.Population, 0, 10_000),
		within("reconstruction.generations", r.Generations, 0, 1_000_000),
		checkSolverName(r.Solver),
	)
	if w := r.Weights; w != nil {
		err = cmp.Or(err,
			within("reconstruction.weights.time", w.Time, 0, 1e12),
			within("reconstruction.weights.unmet", w.Unmet, 0, 1e12),
			within("reconstruction.weights.cost", w.Cost, 0, 1e12))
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
	region := ruler.At(s.g.Bound().Center().Lat()).Pad(s.g.Bound(), network.MaxSnapM)
	if swapped := (orb.Point{p[1], p[0]}); !region.Contains(p) && region.Contains(swapped) {
		return fault.InField(field, notice.SwappedPoint(p, swapped))
	}
	if !(orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}).Contains(p) || math.IsNaN(p[0]+p[1]) {
		return fault.InField(field, notice.PointNotInDegrees(p))
	}
	return nil
}

// rounded keeps some decimals, and never returns minus zero.
func rounded(v float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(v*scale)/scale + 0
}
