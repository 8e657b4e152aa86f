package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

// endpoint is an address of the API. The router and the OpenAPI document are both made from these.
type endpoint struct {
	path    string // with {name} for a variable
	id      string // for generated clients
	summary string
	params  []string // the query parameters that it takes; see parameters
	body    any      // a value of the type that a POST takes, or nil if it takes none

	// It answers with a result, which comes in any format, or else with the
	// media types of replies, each with a value of its type or nil for bytes.
	result  shape
	replies map[string]any

	lane    *lane // nil if it costs next to nothing
	open    bool  // needs no token
	routine bool  // see the function of that name
	handle  func(*request) error
}

var (
	scenarioParams = []string{"closed_ways", "open_ways", "date", "speed_model", "input_crs"}
	outputParams   = []string{"format", "output_crs"}
)

// solving lists the parameters of a result that obeys a scenario.
func solving(own ...string) []string { return slices.Concat(own, scenarioParams, outputParams) }

func asJSON(v any) map[string]any { return map[string]any{echo.MIMEApplicationJSON: v} }

func (s *Server) endpoints() []*endpoint {
	return slices.Concat(resultEndpoints(s.lanes), lookupEndpoints(s.lanes.lookup), tileEndpoints(s.lanes.tile), ogcEndpoints(s.lanes.lookup), []*endpoint{
		{path: "/v1/info", id: "info", summary: "Describe the region and the server", replies: asJSON(info{}), handle: handleInfo},
		{path: "/v1/schema", id: "schema", summary: "Name the columns of tables, the fields of results and the conditions of a scenario", replies: asJSON(vocabulary{}), handle: handleSchema},
		{
			path: "/openapi.json", id: "openapi", summary: "Describe this API", params: []string{"f"},
			replies: map[string]any{echo.MIMEApplicationJSON: anyObject, ogc.OpenAPI: anyObject}, handle: handleOpenAPI,
		},
		{path: "/healthz", id: "health", summary: "Tell that the server is up", replies: asJSON(health{}), open: true, routine: true, handle: handleHealth},
		{path: "/metrics", id: "metrics", summary: "Give metrics for Prometheus", replies: map[string]any{"text/plain": ""}, routine: true, handle: handleMetrics},
	})
}

func resultEndpoints(l lanes) []*endpoint {
	return []*endpoint{{
		path: "/v1/dispatch", id: "dispatch", summary: "Plan the rescue and the reconstruction for a site",
		params: solving(slices.Concat([]string{"site", "site_way"}, rescueParams, reconstructionParams, []string{"details"})...),
		body:   solver.Scenario{}, result: dispatchShape, lane: l.solve, handle: handleDispatch,
	}, {
		path: "/v1/route", id: "route", summary: "Find the quickest route for one vehicle",
		params: solving("from", "to", "size", "details"),
		body:   solver.Scenario{}, result: routeShape, lane: l.solve, handle: handleRoute,
	}, {
		path: "/v1/coverage", id: "coverage", summary: "Map how soon the depots reach each road and place",
		params: solving("size", "minutes", "layer", "bbox", "points"),
		body:   coverageRequest{}, result: coverageShape, lane: l.study, handle: handleCoverage,
	}, {
		path: "/v1/matrix", id: "matrix", summary: "Tabulate the times and distances between two lists of points",
		params: solving("from", "to", "size"),
		body:   matrixRequest{}, result: matrixShape, replies: asJSON(matrixRows{}), lane: l.study, handle: handleMatrix,
	}, {
		path: "/v1/readiness", id: "readiness", summary: "Check how the rescue would go in every tunnel, or at given sites",
		params: solving(slices.Concat(rescueParams, []string{"critical", "min_length_m", "sites"})...),
		body:   readinessRequest{}, result: readinessShape, lane: l.study, handle: handleReadiness,
	}, {
		path: "/v1/siting", id: "siting", summary: "Choose where to add depots",
		params: solving("add", "minutes", "size", "objective", "turnout_min", "no_depots", "candidates", "demand"),
		body:   sitingRequest{}, result: sitingShape, lane: l.study, handle: handleSiting,
	}}
}

func lookupEndpoints(l *lane) []*endpoint {
	return []*endpoint{{
		path: "/v1/road", id: "road", summary: "Explain the speeds on a road", params: solving("at", "osm_way", "whole"),
		body: solver.Scenario{}, result: roadShape, lane: l, handle: handleRoad,
	}, {
		path: "/v1/depots", id: "depots", summary: "List the server's depots, or read a table of depots",
		params: slices.Concat([]string{"name", "encoding", "input_crs"}, outputParams),
		body:   []byte{}, result: depotsShape, lane: l, handle: handleDepots,
	}, {
		path: "/v1/tunnels", id: "tunnels", summary: "List the road tunnels", params: outputParams,
		result: tunnelsShape, lane: l, handle: handleTunnels,
	}, {
		path: "/v1/search", id: "search", summary: "Find tunnels, places and depots by name", params: append([]string{"q"}, outputParams...),
		result: searchShape, lane: l, routine: true, handle: handleSearch,
	}}
}

func tileEndpoints(l *lane) []*endpoint {
	return []*endpoint{{
		path: "/tiles.json", id: "tileJSON", summary: "Describe the tiles in TileJSON",
		replies: asJSON(anyObject), handle: describeTiles((*tiles.Source).TileJSON),
	}, {
		path: "/style.json", id: "style", summary: "Give a style for the tiles, for QGIS and MapLibre",
		replies: asJSON(anyObject), handle: describeTiles((*tiles.Source).Style),
	}, {
		path: "/tiles/{z}/{x}/{y}.mvt", id: "vectorTile", summary: "Draw a vector tile", params: []string{"v", "layers"},
		replies: map[string]any{vectorTileType: nil}, lane: l, routine: true, handle: handleVectorTile,
	}, {
		path: "/hillshade/{z}/{x}/{y}.png", id: "hillshade", summary: "Draw a tile of shaded relief", params: []string{"v"},
		replies: map[string]any{pngType: nil}, lane: l, routine: true, handle: handleHillshade,
	}}
}

func ogcEndpoints(l *lane) []*endpoint {
	const collection = ogc.Root + "/collections/{collectionId}"
	schemas := map[string]any{ogc.JSONSchema: anyObject}
	all := []*endpoint{{
		path: ogc.Root, id: "getLandingPage", summary: "Lead to the parts of OGC API Features",
		replies: asJSON(ogc.LandingPage{}), handle: ogcDocument(ogc.Service.LandingPage),
	}, {
		path: ogc.Root + "/conformance", id: "getConformanceDeclaration", summary: "List the conformance classes",
		replies: asJSON(ogc.Conformance{}), handle: ogcDocument(ogc.Service.Conformance),
	}, {
		path: ogc.Root + "/collections", id: "getCollections", summary: "List the collections",
		replies: asJSON(ogc.Catalogue{}), handle: ogcDocument(ogc.Service.Catalogue),
	}, {
		path: collection, id: "describeCollection", summary: "Describe a collection",
		replies: asJSON(ogc.Description{}), handle: ogcAbout(ogc.JSON, ogc.Service.Describe),
	}, {
		path: collection + "/schema", id: "getSchema", summary: "List a collection's fields and their types",
		replies: schemas, handle: ogcAbout(ogc.JSONSchema, ogc.Service.Schema),
	}, {
		path: collection + "/queryables", id: "getQueryables", summary: "List what features can be selected by",
		replies: schemas, handle: ogcAbout(ogc.JSONSchema, ogc.Service.Queryables),
	}, {
		path: collection + "/items", id: "getFeatures", summary: "Give a page of features", params: []string{"bbox", "datetime", "limit", "offset", "v"},
		replies: map[string]any{ogc.GeoJSON: shape(pageShape)}, lane: l, routine: true, handle: handleOGCItems,
	}, {
		path: collection + "/items/{featureId}", id: "getFeature", summary: "Give one feature",
		replies: map[string]any{ogc.GeoJSON: ogcFeature{}}, lane: l, handle: handleOGCItem,
	}}
	for _, e := range all {
		e.params = append(e.params, "f")
	}
	return all
}

func (e *endpoint) methods() []string {
	if e.body == nil {
		return []string{http.MethodGet, http.MethodHead}
	}
	return []string{http.MethodGet, http.MethodHead, http.MethodPost}
}

// pattern is the path as Echo spells it. A variable takes its whole segment, with any extension.
func (e *endpoint) pattern() string {
	segments := strings.Split(e.path, "/")
	for i, segment := range segments {
		if name, _, ok := strings.Cut(segment, "}"); ok {
			segments[i] = ":" + name[1:]
		}
	}
	return strings.Join(segments, "/")
}
