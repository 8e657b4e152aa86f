package web

import (
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/web/internal/ogc"
)

func (r *request) ogcService() ogc.Service {
	read(r.query, "f", new(string), oneOf("json", "geojson"))
	return ogc.Service{
		Collections: r.now().collections(), Attribution: r.graph.Report().Attribution,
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
		return service, nil, echo.NewHTTPError(http.StatusNotFound, fmt.Sprintf("there is no collection %.40q: /ogc/collections lists them", id))
	}
	return service, service.Collections[i], r.query.err
}

func handleOGCItems(r *request) error {
	q, selection := r.query, ogc.Selection{Limit: ogc.DefaultLimit}
	read(q, "bbox", &selection.Box, ogc.ParseBox)
	read(q, "datetime", new(string), ogc.CheckDatetime)
	if read(q, "limit", &selection.Limit, asInteger) && selection.Limit < 1 {
		q.fail("limit", "must be at least 1")
	}
	if read(q, "offset", &selection.Offset, asInteger) && selection.Offset < 0 {
		q.fail("offset", "must not be negative")
	}
	service, c, err := r.ogcCollection()
	if err != nil {
		return err
	}
	if q.has("v") && q.values.Get("v") != service.Version {
		return echo.NewHTTPError(http.StatusConflict, "the region was replaced after the first page: load the layer again")
	}
	items, err := c.Items(r.ctx())
	if err != nil {
		return err
	}
	page, err := solve(r, func(ctx context.Context) ([]byte, error) { return service.Page(ctx, c, items, selection) })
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
		return echo.NewHTTPError(http.StatusNotFound, fmt.Sprintf("%s has no feature %.40q", c.Layer.Name, id))
	}
	return r.sendBytes(ogc.GeoJSON, feature)
}
