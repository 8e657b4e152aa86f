package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/solver"
)

// endpoint is an address of the API. The router and the OpenAPI document are both made from these.
type endpoint struct {
	path    string // with {name} for a variable
	summary string
	params  []string // the query parameters that it takes
	body    any      // a value of the type that a POST takes, or nil if it takes none
	lane    *lane    // nil if it costs next to nothing
	open    bool     // needs no token
	routine bool     // see the function of that name
	handle  func(*request) error
}

var (
	scenarioParams = []string{"closed_ways", "open_ways", "date", "speed_model", "input_crs"}
	outputParams   = []string{"format", "output_crs"}
)

// solving lists the parameters of a result that obeys a scenario.
func solving(own ...string) []string { return slices.Concat(own, scenarioParams, outputParams) }

func (s *Server) endpoints() []*endpoint {
	return []*endpoint{
		{
			path: "/v1/dispatch", summary: "Plan the rescue and the reconstruction for a site",
			params: solving(slices.Concat([]string{"site", "site_way"}, rescueParams, reconstructionParams, []string{"details"})...),
			body:   solver.Scenario{}, lane: s.lanes.solve, handle: handleDispatch,
		},
		{
			path: "/v1/route", summary: "Find the quickest route for one vehicle", params: solving("from", "to", "size", "details"),
			body: solver.Scenario{}, lane: s.lanes.solve, handle: handleRoute,
		},
		{
			path: "/v1/road", summary: "Explain the speeds on a road", params: solving("at", "osm_way", "whole"),
			body: solver.Scenario{}, lane: s.lanes.lookup, handle: handleRoad,
		},
		{
			path: "/v1/depots", summary: "List the server's depots, or read a table of depots",
			params: slices.Concat([]string{"name", "encoding", "input_crs"}, outputParams),
			body:   []byte{}, lane: s.lanes.lookup, handle: handleDepots,
		},
		{path: "/v1/info", summary: "Describe the region and the server", handle: handleInfo},
		{path: "/healthz", summary: "Tell whether the server is up", open: true, routine: true, handle: handleHealth},
		{path: "/metrics", summary: "Give metrics for Prometheus", routine: true, handle: s.handleMetrics},
	}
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
