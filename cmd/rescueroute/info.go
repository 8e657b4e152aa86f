package main

import (
	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/format/present"
)

func (a *app) infoCommand() *cobra.Command {
	var region regionFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "info REGION",
		Short: "Check a region file and repeat the report of its import",
		Args:  named("REGION"),
		RunE: func(cmd *cobra.Command, args []string) error {
			g, err := a.openRegion(cmd.Context(), &region, args[0])
			if err != nil {
				return err
			}
			if a.progress.clear(); asJSON {
				return writeJSON(a.stdout, present.InfoOf(g))
			}
			present.InfoOf(g).WriteText(present.Terminal{Writer: a.stdout})
			return nil
		},
	}
	region.add(cmd.Flags())
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	return cmd
}
