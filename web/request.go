package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/strictjson"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// request is one call of an endpoint.
type request struct {
	echo.Context
	*region
	server   *Server
	endpoint *endpoint
	query    *query

	inputCRS, outputCRS input.CRS
	format              layer.Format
}

func (r *request) ctx() context.Context { return r.Request().Context() }

// solve does the request's computing, in its turn, unless the query had a mistake.
func solve[T any](r *request, work func(context.Context) (T, error)) (result T, err error) {
	if r.query.err != nil {
		return result, r.query.err
	}
	return inTurn(r.ctx(), r.endpoint.lane, work)
}

func (r *request) readBody() ([]byte, error) {
	most := r.server.limits.BodyBytes
	tooLarge := &limitError{limit: "body_bytes", detail: fmt.Sprintf("the body is over this server's limit of %d bytes", most)}
	if r.Request().ContentLength > int64(most) {
		return nil, tooLarge
	}
	data, err := io.ReadAll(http.MaxBytesReader(r.Response().Writer, r.Request().Body, int64(most)))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, tooLarge
	} else if err != nil {
		return nil, &fault.Input{Err: fmt.Errorf("the body did not arrive whole: %w", err)}
	}
	return data, nil
}

// readScenario fills in sc: from the body of a POST, else from the server's own
// scenario, and then from the query. The body is decoded into whole, which is
// sc or a struct that embeds it.
func (r *request) readScenario(whole any, sc *solver.Scenario) error {
	if r.Request().Method != http.MethodPost {
		*sc = conditions(r.scenario)
	} else if err := r.decodeBody(whole, sc); err != nil {
		return err
	}
	if sc.Depots == nil {
		sc.Depots = r.scenario.Depots
	}

	q := r.query
	read(q, "speed_model", &sc.SpeedModel, roadmodel.ParseSpeedModel)
	read(q, "date", &sc.Date, asText)
	// Both lists may be the server's own, which must not be appended to in place.
	sc.OpenWays, sc.Closures = slices.Concat(sc.OpenWays, r.ways("open_ways")), slices.Clip(sc.Closures)
	for _, way := range r.ways("closed_ways") {
		sc.Closures = append(sc.Closures, solver.Closure{Way: way})
	}
	return q.err
}

// ways reads a parameter that lists some of the region's roads.
func (r *request) ways(name string) (ways []int64) {
	read(r.query, name, &ways, listOf(",", asInteger[int64]))
	r.query.check(atMost(name, "closures", len(ways), r.server.limits.Closures, "ways"))
	if i := slices.IndexFunc(ways, func(way int64) bool { return len(r.graph.WaySections(way)) == 0 }); i >= 0 {
		r.query.fail(name, "way %d is not a road of this region", ways[i])
	}
	return ways
}

// decodeBody takes the body for JSON whatever its Content-Type, since curl and many scripts label it wrongly.
func (r *request) decodeBody(whole any, sc *solver.Scenario) error {
	data, err := r.readBody()
	if err != nil || len(bytes.TrimSpace(data)) == 0 {
		return err
	}
	if data, _, err = textenc.Decode(data, ""); err != nil {
		return err
	}
	for _, size := range roadmodel.Sizes() {
		sc.Vehicles.Set(size, new(roadmodel.DefaultVehicle(size))) // for the body to change in part
	}
	if err := strictjson.Unmarshal(data, whole); err != nil {
		return err
	}
	r.inputCRS.Scenario(sc)
	return r.server.limits.checkScenario(*sc)
}
