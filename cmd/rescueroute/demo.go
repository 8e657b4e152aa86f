package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/present"
)

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Solve a collapse in the made-up sample region, and show it on a map",
		Long: `Demo plans the rescue and the reconstruction for a collapse in a made-up mountain
region, prints the plan, and serves it with the map app. It needs no files and no network.`,
		Args: named(),
	}
	s := newService(&job{app: a, cmd: cmd})
	load := func(ctx context.Context) error {
		if err := s.openWithScenario(ctx, []string{sampleName}); err != nil {
			return err
		}
		d, err := s.solver.Dispatch(ctx, s.scenario)
		if err == nil {
			present.WriteDispatch(present.Terminal{Writer: a.stderr}, d)
		}
		return err
	}
	s.greeting = "Open %s in a browser to see this plan on a map. Ctrl-C stops the server.\n"
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return s.run(cmd.Context(), load) }
	return cmd
}
