package main

import (
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/importer"
)

func (a *app) infoCommand() *cobra.Command {
	var region importer.Options
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info REGION",
		Short: "Check a region file and repeat the report of its import",
		Args:  named("REGION"),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := openRegion(cmd.Context(), region, args[0])
			if err != nil {
				return err
			}
			a.progress.clear()
			if asJSON {
				return writeJSON(a.stdout, present.InfoOf(g).Worded(a.stderr().Words))
			}
			present.InfoOf(g).WriteText(a.terminal(a.stdout))
			return nil
		},
	}
	a.addRegionFlags(cmd.Flags(), &region)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
