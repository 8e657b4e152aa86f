package web

import (
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"github.com/labstack/echo/v4"
)

// observe turns a handler's error or panic into its answer, then logs and counts the request.
func (s *Server) observe(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		start := time.Now()
		err := guarded(func() error { return next(c) })
		cutShort := err != nil && c.Response().Committed
		if err != nil {
			writeProblem(err, c)
		}
		took := time.Since(start)
		s.metrics.count(c, took)
		s.logRequest(c, took, err)
		if cutShort {
			panic(http.ErrAbortHandler) // breaks the connection, so that half an answer cannot pass for a whole one
		}
		return nil
	}
}

// guarded turns a panic into an error that has its stack.
func guarded(do func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic: %v\n%s", r, debug.Stack())
		}
	}()
	return do()
}

// logRequest leaves out the query, which may hold the token.
func (s *Server) logRequest(c echo.Context, took time.Duration, err error) {
	request, status := c.Request(), c.Response().Status
	attrs := []slog.Attr{
		slog.String("method", request.Method), slog.String("path", s.withoutToken(request.URL.Path)), slog.Int("status", status),
		slog.Int64("bytes", c.Response().Size), slog.Int64("ms", took.Milliseconds()), slog.String("client", request.RemoteAddr),
	}
	level := slog.LevelInfo
	switch {
	case err != nil:
		attrs = append(attrs, slog.String("error", s.withoutToken(err.Error())))
		switch status {
		case http.StatusInternalServerError:
			level = slog.LevelError
		case http.StatusServiceUnavailable:
			level = slog.LevelWarn
		}
	case c.Get(routineKey) != nil:
		level = slog.LevelDebug
	}
	s.log.LogAttrs(request.Context(), level, "request", attrs...)
}

const routineKey = "routine"

// routine marks requests that come by the hundred, and are logged only at debug level when they succeed.
func routine(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Set(routineKey, true)
		return next(c)
	}
}
