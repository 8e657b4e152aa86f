package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/sample"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func (a *app) sampleCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "sample DIR",
		Short: "Write the made-up sample's extract, terrain and scenario to a new folder",
		Args:  named("DIR"),
		RunE: func(_ *cobra.Command, args []string) error {
			dir := args[0]
			if files, err := os.ReadDir(dir); len(files) > 0 {
				return fault.InFile(dir, notice.FolderNotEmpty())
			} else if !errors.Is(err, fs.ErrNotExist) && err != nil {
				return fault.InFile(dir, err)
			}
			extract, dem, err := sample.Write(dir)
			if err != nil {
				return err
			}
			scenario := filepath.Join(dir, "scenario.json")
			if err := os.WriteFile(scenario, sample.Scenario(), 0o666); err != nil {
				return err
			}
			a.say(notice.NowTry())
			fmt.Fprintf(a.stderr(), "  rescueroute import %s --dem %s -o sample.rrg\n  rescueroute dispatch sample.rrg %s -o plan.gpkg\n", extract, dem, scenario)
			return nil
		},
	}
}
