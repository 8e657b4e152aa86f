package web

import (
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/tiles"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// endpoint is an address of the API. The router and the OpenAPI document are both made from these.
type endpoint struct {
	path    string // with {name} for a variable
	id      string // for generated clients
	summary string
	params  []param.Param // of the query
	body    reflect.Type  // what a POST takes, or nil if it takes none

	// It answers with a result, which comes in any format and has a shape as a job's
	// does, or else with the media types of replies, each with a value of its type or nil for bytes.
	result        func(*roadmodel.Graph) layer.Document
	anyLayerFirst bool
	replies       map[string]any

	queue   *queue.Queue // nil if it costs next to nothing
	open    bool         // needs no token
	routine bool         // see the function of that name
	handle  func(*request) error
}

// anyObject stands for a document that another standard defines.
var anyObject = map[string]any{}

func asJSON(v any) map[string]any { return map[string]any{echo.MIMEApplicationJSON: v} }

func (s *Server) endpoints() []*endpoint {
	return slices.Concat(s.jobEndpoints(), lookupEndpoints(s.queues.Lookup), tileEndpoints(s.queues.Tile), ogcEndpoints(s.queues.Lookup), []*endpoint{
		{path: "/v1/info", id: "info", summary: "Describe the region and the server", params: []param.Param{job.Language}, replies: asJSON(info{}), handle: handleInfo},
		{path: "/v1/schema", id: "schema", summary: "Name the columns of tables, the fields of results and the conditions of a scenario", replies: asJSON(vocabulary{}), handle: handleSchema},
		{
			path: "/openapi.json", id: "openapi", summary: "Describe this API", params: []param.Param{ogcFormat},
			replies: map[string]any{echo.MIMEApplicationJSON: anyObject, ogc.OpenAPI: anyObject}, handle: handleOpenAPI,
		},
		{path: "/healthz", id: "health", summary: "Tell that the server is up", replies: asJSON(health{}), open: true, routine: true, handle: handleHealth},
		{path: "/metrics", id: "metrics", summary: "Give metrics for Prometheus", replies: map[string]any{"text/plain": ""}, routine: true, handle: handleMetrics},
	})
}

func lookupEndpoints(q *queue.Queue) []*endpoint {
	output := slices.Concat(job.OutputParams, []param.Param{formatParam})
	return []*endpoint{{
		path: "/v1/depots", id: "depots", summary: "List the server's depots, or read a table of depots", params: slices.Concat(tableParams, output),
		body: reflect.TypeFor[[]byte](), result: depotsShape, queue: q, handle: handleDepots,
	}, {
		path: "/v1/table", id: "table", summary: "Read a table or a layer as depots, places or closures, and show how it was read",
		params: slices.Concat([]param.Param{tableKind}, tableParams, []param.Param{job.Language}),
		body:   reflect.TypeFor[[]byte](), replies: asJSON(tableAnswer{}), queue: q, handle: handleTable,
	}, {
		path: "/v1/search", id: "search", summary: "Find tunnels, places, depots, roads, kilometre posts and coordinates",
		params: append([]param.Param{job.SearchText, job.InputCRS}, output...), result: job.Search.Shape, queue: q, routine: true, handle: handleSearch,
	}}
}

func tileEndpoints(q *queue.Queue) []*endpoint {
	return []*endpoint{{
		path: "/tiles.json", id: "tileJSON", summary: "Describe the tiles in TileJSON",
		replies: asJSON(anyObject), handle: describeTiles((*tiles.Source).TileJSON),
	}, {
		path: "/style.json", id: "style", summary: "Give a style for the tiles, for QGIS and MapLibre",
		replies: asJSON(anyObject), handle: describeTiles((*tiles.Source).Style),
	}, {
		path: "/tiles/{z}/{x}/{y}.mvt", id: "vectorTile", summary: "Draw a vector tile", params: []param.Param{versionParam, tileLayers},
		replies: map[string]any{vectorTileType: nil}, queue: q, routine: true, handle: handleVectorTile,
	}, {
		path: "/hillshade/{z}/{x}/{y}.png", id: "hillshade", summary: "Draw a tile of shaded relief", params: []param.Param{versionParam},
		replies: map[string]any{pngType: nil}, queue: q, routine: true, handle: handleHillshade,
	}}
}

func ogcEndpoints(q *queue.Queue) []*endpoint {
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
		path: collection + "/items", id: "getFeatures", summary: "Give a page of features",
		params:  []param.Param{ogcBox, ogcDatetime, ogcLimit, ogcOffset, versionParam},
		replies: map[string]any{ogc.GeoJSON: ogcPage{}}, queue: q, routine: true, handle: handleOGCItems,
	}, {
		path: collection + "/items/{featureId}", id: "getFeature", summary: "Give one feature",
		replies: map[string]any{ogc.GeoJSON: ogcFeature{}}, queue: q, handle: handleOGCItem,
	}}
	for _, e := range all {
		e.params = append(e.params, ogcFormat)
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
