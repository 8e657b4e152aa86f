package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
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

func problemOf(err error, words notice.Wording) problem {
	p := problem{Type: "about:blank", Detail: words.Error(err)}
	if e, ok := errors.AsType[*job.LimitError](err); ok {
		p.Status, p.Field, p.Limit = http.StatusRequestEntityTooLarge, e.Field, e.Limit
	} else if e, ok := errors.AsType[*fault.Input](err); ok {
		p.Status, p.Field = http.StatusBadRequest, e.Field
	} else if e, ok := errors.AsType[*solver.NoRouteError](err); ok {
		p.Status, p.Size, p.Obstacle = http.StatusUnprocessableEntity, &e.Size, new(present.Obstacle(words, e.Obstacle))
		if words.Shift != nil {
			p.Obstacle.Location = words.Shift(p.Obstacle.Location)
		}
	} else if _, ok := errors.AsType[*job.NotFoundError](err); ok {
		p.Status = http.StatusNotFound
	} else if e, ok := errors.AsType[*echo.HTTPError](err); ok {
		p.Status, p.Detail = e.Code, fmt.Sprint(e.Message)
		if m, ours := e.Message.(notice.Message); ours {
			p.Detail = words.Text(m)
		}
	} else if errors.Is(err, queue.ErrBusy) {
		p.Status = http.StatusServiceUnavailable
	} else {
		p.Status, p.Detail = http.StatusInternalServerError, words.Text(notice.ServerFailed())
	}
	p.Title = http.StatusText(p.Status)
	return p
}

// wordingOf returns the wording that a request asks for, even if the rest of its query is wrong.
func wordingOf(c echo.Context) notice.Wording {
	values := param.Values{}
	for _, p := range job.OutputParams {
		_ = values.Set(p, c.QueryParam(p.Describe().Name)) // a bad value leaves the default
	}
	return job.WordingOf(values)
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
	p, header := problemOf(err, wordingOf(c)), response.Header()
	if p.Status == http.StatusServiceUnavailable {
		header.Set(echo.HeaderRetryAfter, "2")
	}
	header.Del("ETag")
	header.Del(echo.HeaderContentDisposition)
	header.Set(echo.HeaderCacheControl, "no-store")
	header.Set(echo.HeaderContentType, problemType)
	_ = c.JSON(p.Status, p) // it fails only if the client has gone
}
