// Rescueroute plans which depots send which vehicles to a tunnel collapse, and
// by which roads. Run it with --help, or see docs/commands.md.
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
	"github.com/rescueroute/rescueroute/internal/format/input"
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
	stdout, stderr io.Writer
	progress       *progress
	outputCRS      input.CRS
	started        bool // the command line was understood
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	results := &watchedWriter{w: stdout}
	a := &app{stdout: results, progress: newProgress(stderr)}
	a.stderr = shiftedWriter{a.progress, &a.outputCRS}
	root := a.rootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	a.progress.clear()
	if err = cmp.Or(err, results.err); err == nil {
		return 0
	}
	if ctx.Err() != nil {
		fmt.Fprintln(stderr, "rescueroute: interrupted")
		return exitInterrupted
	}

	fmt.Fprintln(stderr, "rescueroute:", a.outputCRS.Text(err.Error()))
	_, noRoute := errors.AsType[*solver.NoRouteError](err)
	switch {
	case !a.started:
		fmt.Fprintf(stderr, "Usage: %s\nSee '%s --help'.\n", cmd.UseLine(), cmd.CommandPath())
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
	root.AddCommand(
		a.importCommand(),
		a.infoCommand(),
		a.roadsCommand(),
		a.routeCommand(),
		a.dispatchCommand(),
		a.coverageCommand(),
		a.matrixCommand(),
		a.readinessCommand(),
		a.sitingCommand(),
		a.serveCommand(),
		a.demoCommand(),
		a.compareCommand(),
		a.tilesCommand(),
		a.sampleCommand(),
	)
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
			return fmt.Errorf("%s is missing", names[len(args)])
		case len(args) > len(names):
			return fmt.Errorf("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
