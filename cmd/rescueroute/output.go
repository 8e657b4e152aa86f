package main

import (
	"cmp"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// output is where a command's result goes.
type output struct {
	*app
	cmd      *cobra.Command
	path     string
	standard layer.Format // for standard output
}

// newOutput adds the flags, and refuses a bad file name before the work starts.
func (a *app) newOutput(cmd *cobra.Command, standard layer.Format) *output {
	o := &output{app: a, cmd: cmd, standard: standard}
	help, hasPage := "write to a `FILE`: .geojson, .gpkg, .kml, .gpx or .csv", job.HasPage(cmd.Name())
	if hasPage {
		help += ", or .html for a page to print"
	}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", help)
	addFlag(cmd.Flags(), a.values, job.OutputCRS)
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if o.isStandard() {
			return nil
		}
		format, err := layer.FormatOf(o.path)
		if err != nil {
			return err
		}
		if format == layer.HTML && !hasPage {
			return fault.InFile(o.path, notice.NoPageForResult())
		}
		return checkTarget(cmd, args, o.path)
	}
	return o
}

func (o *output) isStandard() bool { return o.path == "" || o.path == "-" }

func (o *output) format() layer.Format {
	if o.isStandard() {
		return o.standard
	}
	f, _ := layer.FormatOf(o.path) // checked before the work
	return f
}

func (o *output) write(d layer.Document) error {
	o.progress.clear()
	d = job.ForOutput(o.cmd.Context(), o.values, d)
	if o.isStandard() {
		return layer.Write(o.stdout, o.standard, d)
	}
	return layer.WriteFile(o.path, d)
}

// checkTarget refuses an output file that has no folder to go in, or that the command
// also reads, unless it does so through one of the replaceable flags.
func checkTarget(cmd *cobra.Command, args []string, path string, replaceable ...string) error {
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fault.InFile(path, notice.NoFolderForOutput(filepath.Dir(path)))
	}
	target, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // a new file is no input
	}
	if target.IsDir() {
		return fault.InFile(path, notice.OutputIsFolder())
	}
	names := slices.Clone(args)
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if slices.Contains(replaceable, f.Name) {
			return
		}
		if list, ok := f.Value.(pflag.SliceValue); ok {
			names = append(names, list.GetSlice()...)
		} else {
			names = append(names, f.Value.String())
		}
	})
	mentions := 0
	for _, name := range names {
		if info, err := os.Stat(name); err == nil && os.SameFile(info, target) {
			mentions++
		}
	}
	if mentions > 1 { // the first is the output flag itself
		return fault.InFile(path, notice.OutputIsInput())
	}
	return nil
}

func writeJSON(w io.Writer, v any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// watchedWriter keeps the first error, so that text lost to a full disk fails the command.
type watchedWriter struct {
	w   io.Writer
	err error
}

func (w *watchedWriter) Write(p []byte) (int, error) {
	n, err := w.w.Write(p)
	w.err = cmp.Or(w.err, err)
	return n, err
}
