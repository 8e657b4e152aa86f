package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Solve a collapse in the made-up sample region, and show it on a map",
		Long: `Demo plans the rescue and the reconstruction for a collapse in a made-up mountain
region, prints the plan, and serves it with the map app. It needs no files and no network.`,
		Args: named(),
	}
	s := a.newService(cmd)
	s.greeting = notice.OpenInBrowser
	// The flags of a job would suggest that the demo can do more than it does.
	in := &inputs{app: a, job: job.Dispatch}
	load := func(ctx context.Context) (*job.Request, error) {
		r, err := in.prepare(ctx, []string{sampleName})
		if err != nil {
			return nil, err
		}
		result, err := r.Run(ctx)
		if err == nil {
			result.Summary(a.stderr())
		}
		return r, err
	}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return s.run(cmd.Context(), load) }
	return cmd
}
