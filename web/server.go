// Package web serves a region over HTTP: the solver's results, vector tiles,
// OGC API Features and the map app. docs/reference/http.md describes the routes.
package web

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// Options set up a server. The zero Options is an open server with the usual limits.
type Options struct {
	// Scenario is what a request without a body starts from: its depots,
	// vehicles, closures, speed model and date. The app opens with it.
	Scenario solver.Scenario
	// Token, unless empty, is the bearer token that every request for data must carry.
	Token string
	// PublicURL is the address at which clients reach the server, if a proxy
	// makes that differ from what their requests say.
	PublicURL string
	// Origins are the web pages, such as "https://example.org", whose scripts
	// may read the answers. Nil allows all.
	Origins []string
	// SolveTime bounds a route or a dispatch, and StudyTime a coverage, matrix,
	// readiness or siting. They are 1 and 15 minutes if 0.
	SolveTime, StudyTime time.Duration
	// Logger gets a line for each request. Nil logs nothing.
	Logger *slog.Logger
}

// Server is an [http.Handler] for one region at a time.
type Server struct {
	token     string
	publicURL string
	log       *slog.Logger
	limits    job.Limits
	queues    queue.Set
	metrics   *metrics
	handler   http.Handler
	region    atomic.Pointer[region]
	swapped   chan struct{} // wakes keepPrepared
	tracker   *tracker
}

// New returns a server that is ready to answer. It fails if the options do
// not make sense, or the scenario does not suit the region.
func New(g *roadmodel.Graph, o Options) (*Server, error) {
	s := &Server{token: o.Token, log: cmp.Or(o.Logger, slog.New(slog.DiscardHandler)), limits: job.ServerLimits(o.SolveTime, o.StudyTime)}
	s.swapped, s.tracker = make(chan struct{}, 1), new(tracker)
	var err error
	if s.publicURL, err = checkPublicURL(o.PublicURL); err != nil {
		return nil, err
	}
	s.queues = queue.NewSet(s.limits)
	s.metrics = newMetrics(s.queues)
	if s.handler, err = s.newHandler(o.Origins); err != nil {
		return nil, err
	}
	if err := s.Swap(g, o.Scenario); err != nil {
		return nil, err
	}
	return s, nil
}

// Swap replaces the region and [Options.Scenario]. Requests under way finish
// on the old ones, which stay if the new scenario does not suit its region.
func (s *Server) Swap(g *roadmodel.Graph, sc solver.Scenario) error {
	r, err := s.newRegion(g, sc)
	if err != nil {
		return err
	}
	s.region.Store(r)
	s.metrics.serving(g)
	select {
	case s.swapped <- struct{}{}:
	default: // it is woken already
	}
	return nil
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.handler.ServeHTTP(w, r) }

const (
	headerTime = 10 * time.Second
	idleTime   = 2 * time.Minute
	// drainTime is within the 10 s that Docker gives a container to stop.
	drainTime = 8 * time.Second
)

// Serve answers on l until ctx ends. It then closes l, and gives the requests
// under way a few seconds to finish. Meanwhile it prepares the coverage and the
// routing index for the server's own scenario, in the background.
func (s *Server) Serve(ctx context.Context, l net.Listener) error {
	if s.token == "" && !isLoopback(l.Addr()) {
		s.log.Warn("listening beyond loopback without a token: anyone who can reach this address can read the region and its depots",
			"address", l.Addr().String())
	}
	server := &http.Server{
		Handler: s, ReadHeaderTimeout: headerTime, IdleTimeout: idleTime,
		ErrorLog: slog.NewLogLogger(s.log.Handler(), slog.LevelWarn),
	}
	preparing, stop := context.WithCancel(ctx)
	defer stop()
	go s.keepPrepared(preparing)
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(l) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTime)
	defer cancel()
	err := server.Shutdown(drain)
	if errors.Is(err, context.DeadlineExceeded) {
		s.log.Warn("stopping with requests unanswered")
		return server.Close()
	}
	return err
}

func isLoopback(a net.Addr) bool {
	tcp, ok := a.(*net.TCPAddr)
	return !ok || tcp.IP.IsLoopback()
}
