package web

import (
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"
	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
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
	return r.sendJSONAs(mediaType, r.server.describe(r.now(), r.root()))
}

// describer writes the parts of an OpenAPI document.
type describer struct {
	*period
	schemas schema.Set
}

// describe returns the OpenAPI 3.0 document. OGC API Features asks for that version.
func (s *Server) describe(p *period, root string) object {
	d := &describer{period: p, schemas: schema.Set{Own: map[reflect.Type]object{
		reflect.TypeFor[roadmodel.Size]():       sizeType,
		reflect.TypeFor[roadmodel.SpeedModel](): modelType,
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
			"schemas": d.schemas.Components, "parameters": parameterComponents(), "responses": object{"Problem": problemResponse},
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
		refs = append(refs, object{"$ref": "#/components/parameters/" + match[1]})
	}
	for _, name := range e.params {
		refs = append(refs, object{"$ref": "#/components/parameters/" + name})
	}
	get := object{"operationId": e.id, "summary": e.summary, "parameters": refs, "responses": d.responses(e)}
	if e.open {
		get["security"] = []object{}
	}
	if e.body == nil {
		return object{"get": get}
	}
	content := object{"application/octet-stream": object{"schema": binaryType}}
	if _, raw := e.body.([]byte); !raw {
		content = object{echo.MIMEApplicationJSON: object{"schema": d.schemas.Request(e.body)}}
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
		content[layer.GeoJSON.MediaType()] = object{"schema": d.schemaOf(e.result)}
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

func (d *describer) schemaOf(v any) object {
	switch v := v.(type) {
	case nil:
		return binaryType
	case shape:
		empty := v(d.period)
		return d.schemas.Collection(empty.Layers, empty.Members)
	}
	return d.schemas.Response(v)
}

func parameterComponents() object {
	components := object{}
	for name, p := range parameters {
		c := object{"name": name, "description": p.description, "schema": p.schema, "in": "query", "style": "form", "explode": false}
		if slices.Contains(pathVariables, name) {
			c["in"], c["style"], c["required"] = "path", "simple", true
		}
		components[name] = c
	}
	return components
}
