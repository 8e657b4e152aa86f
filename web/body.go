package web

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/strictjson"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// givenPlace is a place in a request's body. As in a table, its id and weight may be left out.
type givenPlace struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Location orb.Point `json:"location"`
	Weight   *float64  `json:"weight"`
}

// bodyType returns the type of a job's body: a scenario, with a member for each list of places, and those of a study.
func bodyType(j *job.Job) reflect.Type {
	scenario := reflect.TypeFor[solver.Scenario]()
	fields := []reflect.StructField{{Name: scenario.Name(), Type: scenario, Anonymous: true}}
	for _, p := range j.Params {
		if spec := p.Describe(); spec.Kind == param.PlaceList {
			tag := reflect.StructTag(fmt.Sprintf("json:%q", spec.Name))
			fields = append(fields, reflect.StructField{Name: "Places_" + spec.Name, Type: reflect.TypeFor[[]givenPlace](), Tag: tag})
		}
	}
	if j.TakesBaseline() {
		fields = append(fields, reflect.StructField{Name: "Baseline", Type: reflect.PointerTo(scenario), Tag: `json:"baseline"`})
	}
	if j.TakesDistricts() {
		fields = append(fields, reflect.StructField{Name: "Districts", Type: reflect.TypeFor[any](), Tag: `json:"districts"`})
	}
	if len(fields) == 1 {
		return scenario
	}
	return reflect.StructOf(fields)
}

func (r *request) readBody() ([]byte, error) {
	most := r.server.limits.BodyBytes
	tooLarge := &job.LimitError{Limit: "body_bytes", Cause: notice.BodyTooLarge(most)}
	if r.Request().ContentLength > int64(most) {
		return nil, tooLarge
	}
	data, err := io.ReadAll(http.MaxBytesReader(r.Response().Writer, r.Request().Body, int64(most)))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, tooLarge
	} else if err != nil {
		return nil, &fault.Input{Err: notice.BodyCutShort(err)}
	}
	return data, nil
}

// decodeBody reads a job's scenario and places. It takes the body for JSON
// whatever its Content-Type, since curl and many scripts label it wrongly.
func (r *request) decodeBody(call *job.Request) error {
	data, err := r.readBody()
	if err != nil || len(bytes.TrimSpace(data)) == 0 {
		return err
	}
	data, assumed, err := textenc.Decode(data, "")
	if err != nil {
		return err
	}
	if assumed != "" {
		call.Notes = append(call.Notes, notice.BodyEncodingAssumed(assumed))
	}
	body := reflect.New(r.endpoint.body)
	sc, alone := body.Interface().(*solver.Scenario)
	if !alone {
		sc = body.Elem().Field(0).Addr().Interface().(*solver.Scenario)
	}
	*sc = withDefaultVehicles()
	baseline := new(withDefaultVehicles())
	if call.Job.TakesBaseline() {
		body.Elem().FieldByName("Baseline").Set(reflect.ValueOf(baseline))
	}
	if err := strictjson.Unmarshal(data, body.Interface()); err != nil {
		return err
	}
	if err := call.Limits.CheckConditions(*sc); err != nil {
		return err
	}
	job.InputCRS.In(call.Values).Scenario(sc)
	call.Scenario = *sc
	if call.Job.TakesDistricts() {
		if err := r.addStudyMembers(call, data, baseline); err != nil {
			return err
		}
	}
	return addPlaces(call.Values, body.Elem())
}

// withDefaultVehicles returns a scenario whose vehicles a body can change in part.
func withDefaultVehicles() (sc solver.Scenario) {
	for _, size := range roadmodel.Sizes() {
		sc.Vehicles.Set(size, new(roadmodel.DefaultVehicle(size)))
	}
	return sc
}

// addStudyMembers takes the baseline, which is decoded already, and the districts, if the body has them.
func (r *request) addStudyMembers(call *job.Request, body []byte, baseline *solver.Scenario) error {
	var given struct{ Baseline, Districts *json.RawMessage }
	if err := json.Unmarshal(body, &given); err != nil {
		return err
	}
	crs := job.InputCRS.In(call.Values)
	if given.Baseline != nil {
		if err := call.Limits.CheckConditions(*baseline); err != nil {
			return err
		}
		crs.Scenario(baseline)
		if baseline.Depots == nil {
			baseline.Depots = r.scenario.Depots
		}
		call.Baseline = baseline
	}
	if given.Districts == nil {
		return nil
	}
	t, err := table.Parse("districts", *given.Districts, table.Options{Purpose: "districts", Limits: dataset.Limits{Rows: districtList.most(call.Limits)}})
	if err != nil {
		return r.overLimit(err, districtList)
	}
	call.Districts, _, err = crs.Districts(r.solver, t)
	call.Notes = append(call.Notes, t.Notes...)
	return err
}

// addPlaces adds the lists of places in a body to the parameters of the query.
func addPlaces(values param.Values, body reflect.Value) (err error) {
	for field, value := range body.Fields() {
		given, _ := value.Interface().([]givenPlace)
		if given == nil {
			continue
		}
		name := field.Tag.Get("json")
		if values[name] != nil {
			return fault.InField(name, notice.InQueryAndBody())
		}
		if values[name], err = placesOf(name, given); err != nil {
			return err
		}
	}
	return nil
}

// placesOf refuses an id that is given twice. A missing one is the name, or else the position from 1.
func placesOf(field string, given []givenPlace) ([]solver.Place, error) {
	taken := make(map[string]int, len(given))
	for i, p := range given {
		if first, ok := taken[p.ID]; ok && p.ID != "" {
			return nil, fault.InField(fmt.Sprintf("%s[%d].id", field, i), notice.PlaceIDTaken(p.ID, fmt.Sprintf("%s[%d]", field, first)))
		}
		taken[p.ID] = i
	}
	places := make([]solver.Place, len(given))
	for i, p := range given {
		if p.ID == "" {
			p.ID = cmp.Or(p.Name, strconv.Itoa(i+1))
			for _, clash := taken[p.ID]; clash; _, clash = taken[p.ID] {
				p.ID = fmt.Sprintf("%s (%d)", p.ID, i+1)
			}
			taken[p.ID] = i
		}
		places[i] = solver.Place{ID: p.ID, Name: p.Name, Location: p.Location, Weight: *cmp.Or(p.Weight, new(1.0))}
	}
	return places, nil
}
