package web

import (
	"context"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

var (
	ogcFormat = param.New(param.OneOf("json", "geojson"), param.Spec{Name: "f", Help: "changes nothing, as JSON is the only encoding"})
	ogcBox    = param.New(param.NewType("", ogcBoxSchema, ogc.ParseBox), param.Spec{
		Name: "bbox", Help: "only what meets WEST,SOUTH,EAST,NORTH; the standard's two heights are ignored",
	})
	ogcDatetime = param.New(param.NewType("", schema.Of("string"), ogc.CheckDatetime), param.Spec{
		Name: "datetime", Help: "a time or an interval; it selects every feature, as none has a time",
	})
	// QGIS looks for its page size in the description of this one.
	ogcLimit = param.New(param.NewType("", ogcLimitSchema, param.Int.Parse), param.Spec{
		Name: "limit", Help: "the most features in a page",
	}).WithDefault(ogc.DefaultLimit)
	ogcOffset = param.New(param.NewType("", object{"type": "integer", "minimum": 0, "default": 0}, param.Int.Parse), param.Spec{
		Name: "offset", Help: "how many features to skip",
	})

	ogcBoxSchema   = schema.With(schema.List(schema.Of("number")), object{"oneOf": []object{{"minItems": 4, "maxItems": 4}, {"minItems": 6, "maxItems": 6}}})
	ogcLimitSchema = object{"type": "integer", "minimum": 1, "maximum": ogc.MaxLimit, "default": ogc.DefaultLimit}
)

// ogcPage and ogcFeature stand in the OpenAPI document for what package ogc writes.
type ogcPage struct{}

type ogcFeature struct {
	Type       string         `json:"type"`
	ID         int            `json:"id"`
	Properties map[string]any `json:"properties"`
	Geometry   map[string]any `json:"geometry"`
	Links      []ogc.Link     `json:"links"`
}

func (r *request) ogcService() ogc.Service {
	return ogc.Service{
		Collections: r.cache.Now().Collections(), Attribution: r.graph.Report().Attribution,
		Version: r.graph.Fingerprint(), Address: r.address,
	}
}

// ogcDocument answers with a document about the service.
func ogcDocument[T any](document func(ogc.Service) T) func(*request) error {
	return func(r *request) error { return r.sendJSON(document(r.ogcService())) }
}

// ogcAbout answers with a document about one collection.
func ogcAbout[T any](mediaType string, document func(ogc.Service, *ogc.Collection) T) func(*request) error {
	return func(r *request) error {
		service, c, err := r.ogcCollection()
		if err != nil {
			return err
		}
		return r.sendJSONAs(mediaType, document(service, c))
	}
}

func (r *request) ogcCollection() (ogc.Service, *ogc.Collection, error) {
	service, id := r.ogcService(), r.Param("collectionId")
	i := slices.IndexFunc(service.Collections, func(c *ogc.Collection) bool { return c.Layer.Name == id })
	if i < 0 {
		return service, nil, echo.NewHTTPError(http.StatusNotFound, notice.NoSuchCollection(id))
	}
	return service, service.Collections[i], nil
}

func handleOGCItems(r *request) error {
	selection := ogc.Selection{Box: ogcBox.In(r.values), Limit: ogcLimit.In(r.values), Offset: ogcOffset.In(r.values)}
	switch {
	case selection.Limit < 1:
		return fault.InField(ogcLimit.Name, notice.AtLeastOne())
	case selection.Offset < 0:
		return fault.InField(ogcOffset.Name, notice.NotNegative())
	}
	service, c, err := r.ogcCollection()
	if err != nil {
		return err
	}
	if version, given := versionParam.Lookup(r.values); given && version != service.Version {
		return echo.NewHTTPError(http.StatusConflict, notice.RegionReplaced())
	}
	items, err := c.Items(r.ctx())
	if err != nil {
		return err
	}
	page, err := inTurn(r, func(ctx context.Context) ([]byte, error) { return service.Page(ctx, c, items, selection) })
	if err != nil {
		return err
	}
	return r.sendBytes(ogc.GeoJSON, page)
}

func handleOGCItem(r *request) error {
	service, c, err := r.ogcCollection()
	if err != nil {
		return err
	}
	items, err := c.Items(r.ctx())
	if err != nil {
		return err
	}
	id := r.Param("featureId")
	feature, err := service.Item(c, items, id)
	if err != nil {
		return err
	} else if feature == nil {
		return echo.NewHTTPError(http.StatusNotFound, notice.NoSuchFeature(c.Layer.Name, id))
	}
	return r.sendBytes(ogc.GeoJSON, feature)
}
