package main

import (
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/job"
)

// jobCommand makes the command for a job.
func (a *app) jobCommand(j *job.Job) *cobra.Command {
	cmd := &cobra.Command{Use: j.Name + " " + j.Usage, Short: j.Summary, Long: j.Help, Example: j.Example}
	in, out := a.newInputs(cmd, j), a.newOutput(cmd, j.Format)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		in.format = out.format()
		r, err := in.prepare(cmd.Context(), args)
		if err != nil {
			return err
		}
		if j.Queue == job.Study {
			defer collectEarly(percentOfHeap(studyGarbageBytes))()
		}
		result, err := r.Run(cmd.Context())
		if err != nil {
			return err
		}
		if result.Summary != nil {
			result.Summary(a.stderr())
		}
		return out.write(result.Document)
	}
	return cmd
}
