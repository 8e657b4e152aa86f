package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzhttp"
	"github.com/klauspost/compress/gzip"
	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/web/internal/app"
)

func (s *Server) newHandler(origins []string) (http.Handler, error) {
	e := echo.New()
	e.HTTPErrorHandler = writeProblem
	e.Pre(middleware.RemoveTrailingSlashWithConfig(middleware.TrailingSlashConfig{
		Skipper: func(c echo.Context) bool { return !inAPI(c.Request().URL.Path) },
	}))
	e.Use(s.observe, middleware.CORSWithConfig(middleware.CORSConfig{
		AllowOrigins:  origins,
		AllowMethods:  []string{http.MethodGet, http.MethodHead, http.MethodPost},
		ExposeHeaders: []string{"ETag", echo.HeaderRetryAfter, echo.HeaderContentDisposition},
		MaxAge:        3600,
	}), middleware.SecureWithConfig(middleware.SecureConfig{ContentTypeNosniff: "nosniff"}))

	for _, end := range s.endpoints() {
		var wrappers []echo.MiddlewareFunc
		if !end.open {
			wrappers = append(wrappers, s.requireToken)
		}
		if end.routine {
			wrappers = append(wrappers, routine)
		}
		e.Any(end.pattern(), s.handlerOf(end), wrappers...)
	}
	e.Any("/*", fallback(app.Handler()), routine)

	compress, err := gzhttp.NewWrapper(gzhttp.CompressionLevel(gzip.BestSpeed), gzhttp.EnableZstd(false))
	if err != nil {
		return nil, err
	}
	return withDeadlines(compress(e)), nil
}

func inAPI(path string) bool {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	return slices.Contains([]string{"v1", "ogc", "tiles", "hillshade"}, first)
}

// fallback serves the app, but answers a mistyped address of the API as the API would.
func fallback(files http.Handler) echo.HandlerFunc {
	return func(c echo.Context) error {
		if path := c.Request().URL.Path; inAPI(path) {
			return echo.NewHTTPError(http.StatusNotFound, notice.NothingAtPath(path))
		}
		files.ServeHTTP(c.Response(), c.Request())
		return nil
	}
}

func (s *Server) handlerOf(end *endpoint) echo.HandlerFunc {
	methods := end.methods()
	return func(c echo.Context) (err error) {
		if !slices.Contains(methods, c.Request().Method) {
			c.Response().Header().Set(echo.HeaderAllow, strings.Join(methods, ", "))
			return echo.NewHTTPError(http.StatusMethodNotAllowed, notice.TakesMethods(strings.Join(methods, ", ")))
		}
		r := &request{Context: c, region: s.region.Load(), server: s, endpoint: end}
		if r.values, err = parseQuery(c.Request().URL.RawQuery, end.params); err != nil {
			return err
		}
		r.format = formatParam.In(r.values)
		if a := r.kept(); a != nil {
			r.offerAsFile()
			return r.sendAnswer(a)
		}
		if end.queue != nil {
			leave, err := end.queue.Admit()
			if err != nil {
				return err
			}
			defer leave()
		}
		return end.handle(r)
	}
}
