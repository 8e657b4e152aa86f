package web

import (
	"context"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// request is one call of an endpoint.
type request struct {
	echo.Context
	*region
	server   *Server
	endpoint *endpoint
	values   param.Values
	format   layer.Format
}

var (
	formatParam = param.New(param.NewType("", schema.Enum("geojson", "json", "csv", "gpkg", "kml", "gpx", "html"), layer.ParseFormat), param.Spec{
		Name: "format", Help: "the result's format (default GeoJSON, and CSV for a matrix); html is a page to print, where the answer lists text/html",
	})
	versionParam = param.New(param.Text, param.Spec{Name: "v", Help: "the version, as the server gave it in a URL"})
)

func (r *request) ctx() context.Context { return r.Request().Context() }

// inTurn does a request's computing, in its turn.
func inTurn[T any](r *request, work func(context.Context) (T, error)) (T, error) {
	return queue.InTurn(r.ctx(), r.endpoint.queue, work)
}

// parseQuery refuses a parameter that is unknown or repeated: ignoring a
// misspelt closure would give a wrong answer that looks right.
func parseQuery(raw string, known []param.Param) (param.Values, error) {
	query, err := url.ParseQuery(strings.ReplaceAll(raw, ";", "%3B"))
	if err != nil {
		return nil, &fault.Input{Err: notice.QueryUnreadable(err)}
	}
	names := namesOf(known)
	values := param.Values{}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		i := slices.Index(names, name)
		switch {
		case name == tokenParam || name == "_": // jQuery and others add _ to get past caches
		case len(known) == 0:
			err = notice.TakesNoParameter()
		case i < 0:
			err = notice.UnknownParameter(strings.Join(names, ", "))
		case len(query[name]) > 1:
			err = notice.GivenTwice()
		default:
			err = values.Set(known[i], query.Get(name))
		}
		if err != nil {
			return nil, fault.InField(name, err)
		}
	}
	for _, p := range known {
		if spec := p.Describe(); spec.Required && spec.Kind != param.PlaceList && !values.Has(p) { // a list may be in the body
			return nil, fault.InField(spec.Name, notice.Missing())
		}
	}
	return values, nil
}

func namesOf(params []param.Param) (names []string) {
	for _, p := range params {
		names = append(names, p.Describe().Name)
	}
	return names
}
