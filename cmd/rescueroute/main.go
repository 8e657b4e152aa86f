// Rescueroute plans which depots send which vehicles to a tunnel collapse, and
// by which roads. Run it with --help, or see docs/reference/commands.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// version is set by the Makefile.
var version string

// The exit statuses.
const (
	exitFailed      = 1
	exitBadInput    = 2
	exitNoRoute     = 3
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills at once
	if os.Getenv("RESCUEROUTE_STOP_WITH_STDIN") != "" {
		// A parent such as QGIS holds the pipe, which closes however the parent ends.
		go func() {
			_, _ = io.Copy(io.Discard, os.Stdin)
			stop()
		}()
	}
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// app is what the commands share.
type app struct {
	stdout   io.Writer
	progress *progress    // all that goes to standard error passes through it
	values   param.Values // from the flags
	started  bool         // the command line was understood
}

func (a *app) terminal(w io.Writer) present.Terminal {
	return present.Terminal{Writer: w, Words: job.WordingOf(a.values)}
}

func (a *app) stderr() present.Terminal { return a.terminal(a.progress) }

// say prints a line on standard error.
func (a *app) say(m notice.Message) { fmt.Fprintln(a.progress, job.WordingOf(a.values).Text(m)) }

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	results := &watchedWriter{w: stdout}
	values := param.Values{}
	a := &app{stdout: results, progress: newProgress(stderr, values), values: values}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	a.progress.clear()
	err = cmp.Or(err, results.err)
	if err == nil {
		return 0
	}
	words := job.WordingOf(a.values)
	if ctx.Err() != nil {
		fmt.Fprintln(stderr, "rescueroute:", words.Text(notice.Interrupted()))
		return exitInterrupted
	}

	fmt.Fprintln(stderr, "rescueroute:", words.Error(err))
	_, noRoute := errors.AsType[*solver.NoRouteError](err)
	switch {
	case !a.started:
		a.say(notice.SeeUsage(cmd.UseLine(), cmd.CommandPath()))
		return exitBadInput
	case fault.IsInput(err):
		return exitBadInput
	case noRoute:
		return exitNoRoute
	}
	return exitFailed
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "rescueroute",
		Short: "Plan which depots send which vehicles to a tunnel collapse, and by which roads",
		Long: `Rescueroute plans which depots send which vehicles to a tunnel collapse, on
roads that each vehicle can really drive.

REGION is a .rrg file from 'import', an OpenStreetMap extract (imported on the
fly), or the word 'sample'. Coordinates are WGS 84, longitude first. Results go
to standard output or to -o FILE; summaries and warnings go to standard error.

Exit status: 0 done (a shortfall too), 1 failed, 2 bad input, 3 no route.`,
		Example: `  rescueroute demo
  rescueroute import andorra.osm.pbf --dem N42E001.hgt.zip -o andorra.rrg
  rescueroute dispatch andorra.rrg scenario.json > plan.geojson
  rescueroute serve andorra.rrg`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			err := cmp.Or(cmd.ValidateRequiredFlags(), checkFileFlags(cmd.Flags()))
			a.started = err == nil
			return err
		},
	}
	root.PersistentFlags().BoolVarP(&a.progress.quiet, "quiet", "q", false, "show no progress")
	addFlag(root.PersistentFlags(), a.values, job.Language)
	root.AddCommand(a.importCommand(), a.infoCommand(), a.serveCommand(), a.demoCommand(), a.compareCommand(), a.calibrateCommand(), a.tilesCommand(), a.sampleCommand())
	for _, j := range job.All {
		if !j.NoCommand {
			root.AddCommand(a.jobCommand(j))
		}
	}
	return root
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return version
}

// named checks for exactly these arguments, and says which is missing.
func named(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return notice.ArgumentMissing(names[len(args)])
		case len(args) > len(names):
			return notice.UnexpectedArgument(args[len(names)])
		}
		return nil
	}
}
