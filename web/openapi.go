package web

import (
	"reflect"
	"regexp"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

type object = schema.Object

func handleOpenAPI(r *request) error {
	mediaType := echo.MIMEApplicationJSON // which a browser shows
	if strings.Contains(r.Request().Header.Get(echo.HeaderAccept), "vnd.oai.openapi+json") {
		mediaType = ogc.OpenAPI
	}
	r.Response().Header().Add(echo.HeaderVary, echo.HeaderAccept)
	return r.sendJSONAs(mediaType, r.server.describe(r.region, r.root()))
}

// describer writes the parts of an OpenAPI document.
type describer struct {
	region     *region
	schemas    schema.Set
	parameters object                 // the components
	names      map[*param.Spec]string // of those components
}

// describe returns the OpenAPI 3.0 document. OGC API Features asks for that version.
func (s *Server) describe(r *region, root string) object {
	d := &describer{region: r, parameters: object{}, names: map[*param.Spec]string{}, schemas: schema.Set{Own: map[reflect.Type]object{
		reflect.TypeFor[roadmodel.Size]():       param.Size.Schema,
		reflect.TypeFor[roadmodel.SpeedModel](): param.SpeedModel.Schema,
		reflect.TypeFor[solver.SurplusCap]():    {"type": "number", "nullable": true},
		reflect.TypeFor[geojson.Geometry]():     {"type": "object", "description": "A GeoJSON geometry."},
	}}}
	d.schemas.Request(solver.Scenario{})
	paths := object{}
	for _, e := range s.endpoints() {
		paths[e.path] = d.pathItem(e)
	}
	security := []object{{"bearer": []string{}}, {"query": []string{}}}
	if s.token == "" {
		security = []object{}
	}
	problemResponse := object{"description": "A problem, as in RFC 9457.", "content": object{problemType: object{"schema": d.schemas.Response(problem{})}}}
	return object{
		"openapi": "3.0.3",
		"info": object{
			"title": "rescueroute", "version": "1", "license": object{"name": "MIT"},
			"description": "Which depots send which vehicles to a tunnel collapse, and by which roads. Coordinates are longitude first. " +
				"A POST takes the same parameters as the GET, and they override its body.",
		},
		"servers": []object{{"url": root}}, "security": security, "paths": paths,
		"components": object{
			"schemas": d.schemas.Components, "parameters": d.parameters, "responses": object{"Problem": problemResponse},
			"securitySchemes": object{
				"bearer": object{"type": "http", "scheme": "bearer"},
				"query":  object{"type": "apiKey", "in": "query", "name": tokenParam},
			},
		},
	}
}

var pathVariable = regexp.MustCompile(`{(\w+)}`)

func (d *describer) pathItem(e *endpoint) object {
	refs := []object{}
	for _, match := range pathVariable.FindAllStringSubmatch(e.path, -1) {
		refs = append(refs, d.parameter(e, pathVariables[match[1]], "path"))
	}
	for _, p := range e.params {
		refs = append(refs, d.parameter(e, p.Describe(), "query"))
	}
	get := object{"operationId": e.id, "summary": e.summary, "parameters": refs, "responses": d.responses(e)}
	if e.open {
		get["security"] = []object{}
	}
	if e.body == nil {
		return object{"get": get}
	}
	content := object{"application/octet-stream": object{"schema": binaryType}}
	if e.body.Kind() == reflect.Struct {
		content = object{echo.MIMEApplicationJSON: object{"schema": d.schemas.Body(e.id+"Request", e.body)}}
	}
	return object{"get": get, "post": schema.With(get, object{"operationId": e.id + "FromBody", "requestBody": object{"content": content}})}
}

var binaryType = object{"type": "string", "format": "binary"}

func (d *describer) responses(e *endpoint) object {
	content := object{}
	if e.result != nil {
		for _, f := range []layer.Format{layer.CSV, layer.GeoPackage, layer.KML, layer.GPX} {
			content[f.MediaType()] = object{"schema": binaryType}
		}
		content[layer.GeoJSON.MediaType()] = object{"schema": d.resultSchema(e)}
	}
	if job.HasPage(e.id) {
		content[layer.HTML.MediaType()] = object{"schema": object{"type": "string"}}
	}
	for mediaType, v := range e.replies {
		content[mediaType] = object{"schema": d.schemaOf(v)}
	}
	problemRef := object{"$ref": "#/components/responses/Problem"}
	responses := object{"200": object{"description": "The answer.", "content": content}, "default": problemRef}
	if strings.Contains(e.path, "{z}") {
		responses["204"] = object{"description": "The tile is empty."}
	}
	if !e.open {
		responses["304"] = object{"description": "The answer with that ETag still holds."}
	}
	return responses
}

func (d *describer) resultSchema(e *endpoint) object {
	empty := e.result(d.region.graph)
	if !e.anyLayerFirst {
		empty.Layers = empty.Layers[:1] // all that GeoJSON holds
	}
	return d.schemas.Collection(empty.Layers, empty.Members)
}

func (d *describer) schemaOf(v any) object {
	switch v.(type) {
	case nil:
		return binaryType
	case ogcPage:
		var layers []layer.Layer
		for _, c := range d.region.cache.Now().Collections() {
			layers = append(layers, c.Layer)
		}
		return d.schemas.Collection(layers, []layer.Member{
			{Name: "numberMatched", Value: 0}, {Name: "numberReturned", Value: 0}, {Name: "links", Value: []ogc.Link{}},
		})
	}
	return d.schemas.Response(v)
}

var pathVariables = map[string]*param.Spec{
	"z": {Name: "z", Syntax: param.Int.Syntax, Help: "the zoom"},
	"x": {Name: "x", Syntax: param.Int.Syntax, Help: "the column, from the west"},
	"y": {Name: "y", Syntax: param.Int.Syntax, Help: "the row, from the north"},

	"collectionId": {Name: "collectionId", Syntax: param.OneOf("roads", "depots", "tunnels", "places", "coverage").Syntax, Help: "the collection"},
	"key":          {Name: "key", Syntax: param.Text.Syntax, Help: "the key that the request gave as its parameter progress"},
	"featureId":    {Name: "featureId", Syntax: param.Text.Syntax, Help: "the feature's number, from 1; it holds for one version of the region"},
}

// parameter returns a reference to a parameter's component. Of two parameters
// with one name, the second also has its endpoint in the component's name.
func (d *describer) parameter(e *endpoint, spec *param.Spec, in string) object {
	if d.names[spec] == "" {
		name := spec.Name
		if d.parameters[name] != nil {
			name = e.id + "_" + name
		}
		d.names[spec], d.parameters[name] = name, describeParameter(spec, in)
	}
	return object{"$ref": "#/components/parameters/" + d.names[spec]}
}

func describeParameter(spec *param.Spec, in string) object {
	description := strings.ToUpper(spec.Help[:1]) + strings.ReplaceAll(spec.Help[1:], "`", "") + "."
	p := object{"name": spec.Name, "description": description, "schema": spec.Schema, "in": in, "style": "form", "explode": false}
	switch {
	case in == "path":
		p["style"], p["required"] = "simple", true
	case spec.Kind == param.PlaceList:
		p["description"] = description + " Write LON,LAT|LON,LAT|… A long list, or one with ids, names or weights, goes in the body of a POST."
	case spec.Required:
		p["required"] = true
	}
	return p
}
