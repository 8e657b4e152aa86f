package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

const (
	problemType = "application/problem+json"
	// statusHungUp is what logs and metrics show for a client that left, as nginx's do.
	statusHungUp = 499
)

// problem is an error as RFC 9457 lays it out.
type problem struct {
	Type   string `json:"type"`
	Title  string `json:"title"`
	Status int    `json:"status"`
	Detail string `json:"detail"`

	Field    string           `json:"field,omitempty"`
	Limit    string           `json:"limit,omitempty"`
	Size     *roadmodel.Size  `json:"size,omitempty"`
	Obstacle *solver.Obstacle `json:"obstacle,omitempty"`
}

func problemOf(err error) problem {
	p := problem{Type: "about:blank", Detail: err.Error()}
	if e, ok := errors.AsType[*limitError](err); ok {
		p.Status, p.Field, p.Limit = http.StatusRequestEntityTooLarge, e.field, e.limit
	} else if e, ok := errors.AsType[*fault.Input](err); ok {
		p.Status, p.Field = http.StatusBadRequest, e.Field
	} else if e, ok := errors.AsType[*solver.NoRouteError](err); ok {
		p.Status, p.Size, p.Obstacle = http.StatusUnprocessableEntity, &e.Size, &e.Obstacle
	} else if e, ok := errors.AsType[*echo.HTTPError](err); ok {
		p.Status, p.Detail = e.Code, fmt.Sprint(e.Message)
	} else if errors.Is(err, errBusy) {
		p.Status = http.StatusServiceUnavailable
	} else {
		p.Status, p.Detail = http.StatusInternalServerError, "the server failed; its log says why"
	}
	p.Title = http.StatusText(p.Status)
	return p
}

// writeProblem answers with an error, unless nobody is listening.
func writeProblem(err error, c echo.Context) {
	response := c.Response()
	if response.Committed {
		return
	}
	if errors.Is(c.Request().Context().Err(), context.Canceled) {
		response.WriteHeader(statusHungUp)
		return
	}
	p, header := problemOf(err), response.Header()
	if p.Status == http.StatusServiceUnavailable {
		header.Set(echo.HeaderRetryAfter, "2")
	}
	header.Del("ETag")
	header.Del(echo.HeaderContentDisposition)
	header.Set(echo.HeaderCacheControl, "no-store")
	header.Set(echo.HeaderContentType, problemType)
	_ = c.JSON(p.Status, p) // it fails only if the client has gone
}
