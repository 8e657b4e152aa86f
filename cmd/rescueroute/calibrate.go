package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/chart"
	"github.com/rescueroute/rescueroute/internal/format/drives"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

var drivenSize = param.New(param.Size, param.Spec{Name: "size", Required: true, Help: "the vehicles that drove: small, medium or large"})

// calibration is the command 'calibrate', with its flags.
type calibration struct {
	*inputs
	path, svg, zone string
	asJSON          bool
}

func (a *app) calibrateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "calibrate REGION DRIVES... --size SIZE -o CALIBRATION.json",
		Short: "Learn from a fleet's own drives how to correct the times",
		Long: `Calibrate fits a few figures to what one size of vehicle really took, and writes
them to a small file. Give that to any other command with --calibration.

DRIVES are files, plain or gzipped, of these kinds:
  GPS tracks     GPX, or a table with track,time,lon,lat
  dispatch log   a table with from_lon,from_lat,to_lon,to_lat,start and seconds or end

It reports what it used and left out, and the error before and after on trips
that it held out. With --calibration, that file's other sizes are kept.`,
		Example: `  rescueroute calibrate city.rrg log.csv --size small -o calibration.json --svg fit.svg
  rescueroute calibrate city.rrg cranes/*.gpx --size large --calibration calibration.json -o calibration.json`,
	}
	c := &calibration{inputs: a.newInputs(cmd, &job.Job{Scenario: job.RoadConditions, Params: []param.Param{drivenSize}})}
	cmd.Flags().StringVarP(&c.path, "output", "o", "", "the calibration `FILE` to write")
	cmd.Flags().StringVar(&c.svg, "svg", "", "also draw predicted against real times in a `FILE`")
	cmd.Flags().StringVar(&c.zone, "time-zone", "", "the drives' `ZONE`, such as Asia/Shanghai or +08:00, for times in UTC (default this computer's)")
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print the report as JSON")
	_ = cmd.MarkFlagRequired("output")

	cmd.Args = func(cmd *cobra.Command, args []string) error {
		return named("REGION", "DRIVES")(cmd, args[:min(len(args), 2)])
	}
	cmd.PreRunE = c.checkOutputs
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		report, err := c.learn(cmd.Context(), args[0], args[1:])
		if err != nil {
			return err
		}
		return c.write(report)
	}
	return cmd
}

func (c *calibration) checkOutputs(cmd *cobra.Command, args []string) error {
	// This keeps "-o *.gpx" from replacing the first track.
	if c.path == "-" || slices.Contains(append(sourceExtensions, ".gpx", ".rrg"), strings.ToLower(filepath.Ext(c.path))) {
		return fault.InField("--output", notice.NotACalibrationName(c.path))
	}
	if c.svg != "" {
		if filepath.Clean(c.svg) == filepath.Clean(c.path) {
			return fault.InField("--svg", notice.GivenTwice())
		}
		if err := checkTarget(cmd, args, c.svg); err != nil {
			return err
		}
	}
	// The old calibration is the one input that may be replaced, since the new one keeps its other sizes.
	return checkTarget(cmd, args, c.path, "calibration")
}

func (c *calibration) learn(ctx context.Context, region string, paths []string) (*solver.CalibrationReport, error) {
	options := drives.Options{Encoding: c.region.Encoding, ToWGS84: job.InputCRS.In(c.values).Point, Progress: c.progress.tell}
	if c.zone != "" {
		zone, err := drives.ParseZone(c.zone)
		if err != nil {
			return nil, fault.InField("--time-zone", err)
		}
		options.Zone = zone
	}
	records, err := drives.Read(ctx, paths, options)
	if err != nil {
		return nil, err
	}
	r, err := c.prepare(ctx, []string{region})
	if err != nil {
		return nil, err
	}
	size := drivenSize.In(r.Values)
	report, err := r.Solver.Calibrate(ctx, r.Scenario, size, records.Drives, r.Progress)
	if err != nil {
		present.WriteWarnings(c.stderr(), records.Notes...)
		return nil, r.Blame(err)
	}
	report.Drop(records.Incomplete, notice.DroppedIncomplete())
	report.Drop(records.Unreadable, notice.DroppedUnreadable())
	report.Messages = slices.Concat(records.Notes, report.Messages)
	if c.svg != "" && report.HeldOut == nil {
		report.Messages = append(report.Messages, notice.NothingToPlot(c.svg))
	}
	return report, nil
}

func (c *calibration) write(report *solver.CalibrationReport) error {
	words := job.WordingOf(c.values)
	if err := atomicfile.Write(c.path, func(w io.Writer) error { return writeJSON(w, report.Calibration) }); err != nil {
		return err
	}
	if c.svg != "" && report.HeldOut != nil {
		if err := atomicfile.Write(c.svg, func(w io.Writer) error { return chart.WriteHeldOut(w, words, report.HeldOut) }); err != nil {
			return err
		}
	}
	present.WriteCalibration(c.stderr(), report)
	present.WriteWarnings(c.stderr(), report.Messages...)
	c.say(notice.WroteFile(c.path))
	if !c.asJSON {
		return nil
	}
	report.Warnings = words.Texts(report.Messages)
	for i, d := range report.Dropped {
		report.Dropped[i].Text = words.Text(d.Message)
	}
	return writeJSON(c.stdout, report)
}
