package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/web"
)

const tokenVariable = "RESCUEROUTE_TOKEN"

// service is a server, and the flags for it.
type service struct {
	*app
	listen    string
	tokenFile string
	logJSON   bool
	logLevel  slog.Level
	options   web.Options

	greeting func(url string) notice.Message // may be nil
	hangups  chan os.Signal                  // each makes it load again
}

// loader reads the region and the scenario to serve.
type loader func(context.Context) (*job.Request, error)

func (a *app) newService(cmd *cobra.Command) *service {
	s := &service{app: a}
	flags := cmd.Flags()
	flags.StringVar(&s.listen, "listen", "127.0.0.1:8080", "the `HOST:PORT` to listen on; port 0 picks a free one")
	flags.StringVar(&s.tokenFile, "token-file", "", "a `FILE` with the bearer token that clients must send (or $"+tokenVariable+")")
	flags.StringVar(&s.options.PublicURL, "public-url", "", "the `URL` at which clients reach the server through a proxy")
	flags.StringSliceVar(&s.options.Origins, "origins", nil, "the only web pages whose scripts may read answers, as `URL,URL` (default all)")
	flags.DurationVar(&s.options.SolveTime, "solve-time", time.Minute, "the longest `TIME` that a route or a dispatch may take")
	flags.DurationVar(&s.options.StudyTime, "study-time", 15*time.Minute, "the longest `TIME` that a coverage, matrix, readiness or siting may take")
	flags.BoolVar(&s.logJSON, "log-json", false, "log in JSON")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "the least `LEVEL` to log: debug, info, warn or error")
	return s
}

func (a *app) serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve REGION",
		Short: "Serve the map app, the HTTP API and the tiles",
		Long: `Serve answers for a region until it is stopped: the map app at /, results under
/v1, vector tiles, and OGC API Features at /ogc. /openapi.json lists it all.

The app opens with --scenario, and its vehicles, closures and date hold for every
request that brings no scenario of its own.

On SIGHUP it reads its files again and swaps them in without dropping a request.
If they are bad, it goes on with the old ones.`,
		Example: `  rescueroute serve andorra.rrg --depots depots.csv
  rescueroute serve province.rrg --listen :8080 --token-file token.txt`,
	}
	s, in := a.newService(cmd), a.newInputs(cmd, &job.Job{Scenario: job.Depots})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s.hangups = make(chan os.Signal, 1)
		signal.Notify(s.hangups, syscall.SIGHUP) // never sent on Windows
		defer signal.Stop(s.hangups)
		return s.run(cmd.Context(), func(ctx context.Context) (*job.Request, error) { return in.prepare(ctx, args) })
	}
	return cmd
}

// run serves until ctx ends.
func (s *service) run(ctx context.Context, load loader) error {
	if err := s.settleOptions(); err != nil {
		return err
	}
	listener, err := listen(ctx, s.listen) // before the load, which may be a long import
	if err != nil {
		return err
	}
	defer listener.Close()
	server, err := s.newServer(ctx, load)
	if err != nil {
		return err
	}
	aimMemory()

	address := browsable(listener.Addr())
	fmt.Fprintln(s.progress, "listening on", address)
	if s.greeting != nil {
		s.say(s.greeting(address))
	}
	go func() {
		for {
			select {
			case <-s.hangups:
				s.reload(ctx, server, load)
			case <-ctx.Done():
				return
			}
		}
	}()
	return server.Serve(ctx, listener)
}

func (s *service) newServer(ctx context.Context, load loader) (*web.Server, error) {
	r, err := load(ctx)
	if err != nil {
		return nil, err
	}
	s.options.Scenario = r.Scenario
	server, err := web.New(r.Solver.Graph(), s.options)
	if in, ok := errors.AsType[*fault.Input](err); ok && in.Field == "PublicURL" {
		return nil, fault.InField("--public-url", in.Err)
	}
	return server, r.Blame(err)
}

func (s *service) reload(ctx context.Context, server *web.Server, load loader) {
	r, err := load(ctx)
	if err == nil {
		err = r.Blame(server.Swap(r.Solver.Graph(), r.Scenario))
	}
	s.progress.clear()
	if err != nil {
		s.options.Logger.Error("reload failed, so the old region stays", "error", err)
	} else {
		s.options.Logger.Info("reloaded", "version", r.Solver.Graph().Fingerprint())
	}
	aimMemory()
}

func (s *service) settleOptions() error {
	var handler slog.Handler = slog.NewTextHandler(s.progress, &slog.HandlerOptions{Level: s.logLevel})
	if s.logJSON {
		handler = slog.NewJSONHandler(s.progress, &slog.HandlerOptions{Level: s.logLevel})
	}
	s.options.Logger = slog.New(handler)
	if s.options.SolveTime <= 0 || s.options.StudyTime <= 0 {
		return &fault.Input{Err: notice.TimeLimitsAboveZero()}
	}
	if s.tokenFile == "" {
		s.options.Token = strings.TrimSpace(os.Getenv(tokenVariable))
		return nil
	}
	token, err := readToken(s.tokenFile)
	s.options.Token = token
	return fault.InFile(s.tokenFile, err)
}

func readToken(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	if data, _, err = textenc.Decode(data, ""); err != nil {
		return "", err
	}
	words := strings.Fields(string(data))
	if len(words) != 1 {
		return "", notice.OnlyTheToken()
	}
	return words[0], nil
}

func listen(ctx context.Context, address string) (net.Listener, error) {
	if _, err := net.ResolveTCPAddr("tcp", address); err != nil || address == "" {
		return nil, fault.InField("--listen", notice.NotHostAndPort(address))
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	const windowsAddressInUse = syscall.Errno(10048)
	if errors.Is(err, syscall.EADDRINUSE) || errors.Is(err, windowsAddressInUse) {
		return nil, notice.PortInUse(address)
	}
	return listener, err
}

// browsable turns the address of a listener into one that a browser on this machine can open.
func browsable(a net.Addr) string {
	if tcp, ok := a.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", tcp.Port)
	}
	return "http://" + a.String()
}
