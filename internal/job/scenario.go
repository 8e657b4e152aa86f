package job

import (
	"reflect"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// incidentFields are the fields of a scenario that describe one emergency. All others are its conditions.
var incidentFields = []string{"name", "site", "site_way", "portals", "site_road", "sent", "incidents", "rescue", "reconstruction"}

// Conditions returns a scenario without its emergency: the depots, the vehicles and the state of the roads.
func Conditions(sc solver.Scenario) solver.Scenario {
	for field, value := range reflect.ValueOf(&sc).Elem().Fields() {
		if slices.Contains(incidentFields, jsonName(field)) {
			value.SetZero()
		}
	}
	return sc
}

// ConditionFields returns the JSON names of the fields that [Conditions] keeps.
func ConditionFields() (names []string) {
	for field := range reflect.TypeFor[solver.Scenario]().Fields() {
		if name := jsonName(field); name != "" && name != "-" && !slices.Contains(incidentFields, name) {
			names = append(names, name)
		}
	}
	return names
}

func jsonName(field reflect.StructField) string {
	name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
	return name
}

// scenarioParam is a parameter that changes the scenario. They apply in the order that a job lists them.
type scenarioParam struct {
	*param.Spec
	apply func(*Request) error
}

func editing[T any](t param.Type[T], spec param.Spec, edit func(*Request, T) error) scenarioParam {
	p := param.New(t, spec)
	return scenarioParam{p.Spec, func(r *Request) error { return edit(r, p.In(r.Values)) }}
}

// setting returns a parameter that does no more than set a field of the scenario.
func setting[T any](t param.Type[T], spec param.Spec, set func(*solver.Scenario, T)) scenarioParam {
	return editing(t, spec, func(r *Request, value T) error {
		set(&r.Scenario, value)
		return nil
	})
}

// conditionParams are for every job that uses a scenario. Its lists may be the
// server's own, and so are never appended to in place.
var conditionParams = []param.Param{
	editing(param.Ways, param.Spec{Name: "closed_ways", Help: "OSM ways to close, besides the scenario's closures"},
		func(r *Request, ways []int64) error {
			r.Scenario.Closures = slices.Clip(r.Scenario.Closures)
			for _, way := range ways {
				r.Scenario.Closures = append(r.Scenario.Closures, solver.Closure{Way: way})
			}
			return r.checkWays("closed_ways", ways)
		}),
	editing(param.Ways, param.Spec{Name: "open_ways", Help: "OSM ways to open, whatever their tags say"},
		func(r *Request, ways []int64) error {
			r.Scenario.OpenWays = slices.Concat(r.Scenario.OpenWays, ways)
			return r.checkWays("open_ways", ways)
		}),
	setting(param.Text, param.Spec{Name: "date", Help: "the local `TIME`, such as 2027-01-15T08:00, that decides timed and seasonal rules (default now)"},
		func(sc *solver.Scenario, date string) { sc.Date = date }),
	setting(param.SpeedModel, param.Spec{Name: "speed_model", Help: "how speeds are corrected: terrain (default) or paper"},
		func(sc *solver.Scenario, model roadmodel.SpeedModel) { sc.SpeedModel = model }),
	closuresFile,
	closuresColumns,
	calibrationFile,
}

func (r *Request) checkWays(field string, ways []int64) error {
	if err := atMost(field, "closures", len(ways), r.Limits.Closures, notice.UnitWays()); err != nil {
		return err
	}
	for _, way := range ways {
		if len(r.graph().WaySections(way)) == 0 {
			return fault.InField(field, notice.NotARoad(way))
		}
	}
	return nil
}
