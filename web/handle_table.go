package web

import (
	"cmp"
	"context"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/population"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	tableKind = param.New(param.OneOf("depots", "places", "sites", "candidates", "demand", "closures", "districts"), param.Spec{
		Name: "as", Required: true, Help: "what the table lists; sites, candidates and demand are places, and prefer a layer of that name",
	})
	tableName     = param.New(param.Text, param.Spec{Name: "name", Help: "the name of the table's file, for messages"})
	tableEncoding = param.New(param.Text, param.Spec{Name: "encoding", Help: "the code page of a table that is not Unicode, such as gbk"})
	tableLayer    = param.New(param.Text, param.Spec{Name: "layer", Help: "the layer or worksheet to read, if the file has several"})
	tableColumns  = param.New(param.Columns, param.Spec{Name: "columns", Help: "which headings are which columns, such as name=Unit,ignore=#3"})
	tableParams   = []param.Param{tableName, tableEncoding, tableLayer, tableColumns, job.InputCRS}
)

// A tableList is something that a posted table can be read as.
type tableList struct {
	purpose string
	columns func() []table.Column
	limit   string // a JSON name in job.Limits
	most    func(job.Limits) int
}

var (
	depotList    = tableList{"depots", table.DepotColumns, "depots", func(l job.Limits) int { return l.Depots }}
	closureList  = tableList{"closures", table.ClosureColumns, "closures", func(l job.Limits) int { return l.Closures }}
	districtList = tableList{"districts", table.DistrictColumns, depotList.limit, depotList.most}
)

func placeList(purpose string) tableList {
	return tableList{purpose, table.PlaceColumns, "points", func(l job.Limits) int { return l.Points }}
}

// tableAnswer is a GeoJSON FeatureCollection. Unlike a result's layer, it may mix types of geometry.
type tableAnswer struct {
	Type     string         `json:"type"`
	Features []tableFeature `json:"features"`
	tableReport
}

type tableFeature struct {
	Type       string            `json:"type"`
	Geometry   *geojson.Geometry `json:"geometry"`
	Properties map[string]any    `json:"properties"`
}

// tableReport is how a table was read. A refusal has it too, so that the user can name the columns and try again.
type tableReport struct {
	Notes   []string      `json:"notes"`
	Reading table.Reading `json:"reading"`
	Roles   []table.Role  `json:"roles"`
}

// handleTable reads a user's file as the command would. The server keeps nothing of it. A GET gives only the roles.
func handleTable(r *request) error {
	list, featuresOf := placeList(tableKind.In(r.values)), r.placeFeatures
	switch list.purpose {
	case depotList.purpose:
		list, featuresOf = depotList, r.depotFeatures
	case closureList.purpose:
		list, featuresOf = closureList, r.closureFeatures
	case districtList.purpose:
		list, featuresOf = districtList, r.districtFeatures
	}
	words := job.WordingOf(r.values)
	report := func(t *table.Table) tableReport {
		return tableReport{Notes: words.Texts(t.Notes), Reading: t.Reading(), Roles: table.RolesOf(list.columns())}
	}
	if r.Request().Method != http.MethodPost {
		return r.sendJSON(tableAnswer{"FeatureCollection", []tableFeature{}, report(&table.Table{})})
	}
	data, err := r.readBody()
	if err != nil {
		return err
	}
	if population.IsRaster(data) {
		return r.sendPeople(data, list, report(&table.Table{}))
	}
	type outcome struct {
		answer  tableAnswer
		refusal error
	}
	o, err := inTurn(r, func(context.Context) (outcome, error) {
		t, err := r.parseTable(data, list)
		if err != nil {
			return outcome{}, err
		}
		features, refusal := featuresOf(t)
		return outcome{tableAnswer{"FeatureCollection", features, report(t)}, r.overLimit(refusal, list)}, nil
	})
	switch {
	case err != nil:
		return err
	case o.refusal == nil:
		return r.sendJSON(o.answer)
	}
	p := problemOf(o.refusal, words)
	r.Response().Header().Set(echo.HeaderContentType, problemType)
	return r.JSON(p.Status, struct {
		problem
		tableReport
	}{p, o.answer.tableReport})
}

// sendPeople answers a population raster with its cells, as places.
func (r *request) sendPeople(data []byte, list tableList, report tableReport) error {
	name, words := cmp.Or(tableName.In(r.values), "the raster"), job.WordingOf(r.values)
	if list.purpose != "places" && list.purpose != "demand" {
		return fault.InFile(name, notice.PopulationOnlyAsDemand())
	}
	answer, err := inTurn(r, func(ctx context.Context) (tableAnswer, error) {
		raster, err := population.Parse(name, data)
		if err != nil {
			return tableAnswer{}, err
		}
		places, notes, err := input.People(ctx, r.solver.Graph(), raster, words)
		report.Notes = words.Texts(notes)
		return tableAnswer{"FeatureCollection", pointFeatures(places), report}, err
	})
	if err != nil {
		return err
	}
	return r.sendJSON(answer)
}

// parseTable loads a posted file, and stops at one that has far too many rows or unpacks into far too much.
func (r *request) parseTable(data []byte, list tableList) (*table.Table, error) {
	const spareRows, unpackedPerByte = 200, 4 // for titles and totals; and of the largest body
	limits := r.server.limits
	t, err := table.Parse(cmp.Or(tableName.In(r.values), "the table"), data, table.Options{
		Encoding: tableEncoding.In(r.values), Layer: tableLayer.In(r.values), Purpose: list.purpose, Columns: tableColumns.In(r.values),
		Limits: dataset.Limits{Rows: list.most(limits) + spareRows, Bytes: unpackedPerByte * int64(limits.BodyBytes)},
	})
	return t, r.overLimit(err, list)
}

// overLimit turns the error of a table that is too large into that of the server's limit.
func (r *request) overLimit(err error, list tableList) error {
	tooLarge, ok := errors.AsType[dataset.TooLargeError](err)
	switch {
	case !ok:
		return err
	case tooLarge.Rows > 0:
		return &job.LimitError{Field: list.purpose, Limit: list.limit, Cause: notice.TableOverLimit(list.most(r.server.limits))}
	}
	return &job.LimitError{Limit: "body_bytes", Cause: tooLarge.Message()}
}

func (r *request) depotsOf(t *table.Table) ([]solver.Depot, error) {
	depots, _, err := job.InputCRS.In(r.values).Depots(r.solver, t)
	return depots, cmp.Or(err, r.server.limits.CheckConditions(solver.Scenario{Depots: depots}))
}

// depotFeatures have the properties that /v1/depots gives.
func (r *request) depotFeatures(t *table.Table) (features []tableFeature, err error) {
	depots, err := r.depotsOf(t)
	l := present.DepotLayer(depots)
	for f := range l.Features {
		properties := map[string]any{}
		for i, field := range l.Fields {
			if f.Values[i] != nil {
				properties[field.Name] = f.Values[i]
			}
		}
		features = append(features, tableFeature{"Feature", geojson.NewGeometry(depots[len(features)].Location), properties})
	}
	return features, err
}

func (r *request) placeFeatures(t *table.Table) (features []tableFeature, err error) {
	places, _, err := job.InputCRS.In(r.values).Places(r.solver, t)
	if most := r.server.limits.Points; len(places) > most {
		return nil, dataset.TooLargeError{Rows: most}
	}
	return pointFeatures(places), err
}

func pointFeatures(places []solver.Place) (features []tableFeature) {
	for _, p := range places {
		properties := map[string]any{"id": p.ID, "name": p.Name, "weight": p.Weight}
		features = append(features, tableFeature{"Feature", geojson.NewGeometry(p.Location), properties})
	}
	return features
}

func (r *request) districtFeatures(t *table.Table) (features []tableFeature, err error) {
	districts, _, err := job.InputCRS.In(r.values).Districts(r.solver, t)
	for _, d := range districts {
		features = append(features, tableFeature{"Feature", geojson.NewGeometry(d.Area), map[string]any{"name": d.Name}})
	}
	return features, err
}

func (r *request) closureFeatures(t *table.Table) ([]tableFeature, error) {
	closures, source, err := job.InputCRS.In(r.values).Closures(r.solver, t)
	sc := solver.Scenario{Closures: closures}
	if err := cmp.Or(err, r.server.limits.CheckConditions(sc)); err != nil {
		return nil, err
	}
	speeds, err := r.solver.Speeds(r.ctx(), sc)
	if err != nil {
		return nil, source.Blame("closures", err)
	}
	t.Notes = append(t.Notes, speeds.Messages()...)
	features := make([]tableFeature, len(closures))
	for i, c := range closures {
		features[i] = tableFeature{"Feature", c.Geometry, map[string]any{"name": c.Name}}
		if c.Slowdown != nil {
			features[i].Properties["slowdown"] = *c.Slowdown
		}
		if c.Way != 0 {
			features[i].Properties["osm_way"] = c.Way
		}
	}
	return features, nil
}
