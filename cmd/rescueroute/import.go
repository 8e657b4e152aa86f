package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/importer"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func (a *app) importCommand() *cobra.Command {
	var region importer.Options
	var path string
	cmd := &cobra.Command{
		Use:   "import EXTRACT... -o REGION.rrg",
		Short: "Make a region file from OpenStreetMap extracts and terrain",
		Long: `Import reads OpenStreetMap extracts (.osm.pbf, or .osm plain, .gz or .bz2; files
or https addresses), derives each road's bends, grade and width, and writes a
region file. It ends with a report of what it read, assumed and did not understand.

Without --dem, grades are unknown and every road counts as level.`,
		Example: `  rescueroute import andorra.osm.pbf --dem N42E001.hgt.zip -o andorra.rrg
  rescueroute import north.osm.pbf south.osm.pbf site-road.osm --dem auto -o province.rrg`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return notice.ArgumentMissing("EXTRACT")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(checkTarget(cmd, args, path), checkRegionName(path)); err != nil {
				return err
			}
			defer collectEarly(importGarbagePercent)()
			g, err := region.Import(cmd.Context(), args)
			if err != nil {
				return err
			}
			a.progress.tell("writing "+path, 0, 0)
			if err := g.Save(path); err != nil {
				return err
			}
			present.InfoOf(g).WriteText(a.stderr())
			fmt.Fprintln(a.stderr())
			a.say(notice.WroteFile(path))
			return nil
		},
	}
	a.addRegionFlags(cmd.Flags(), &region)
	cmd.Flags().StringVarP(&path, "output", "o", "", "the region `FILE` to write")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}

// sourceExtensions are those of what import reads.
var sourceExtensions = strings.Fields(".pbf .osm .xml .gz .bz2 .zip .hgt .tif .tiff .csv .tsv .xlsx")

// checkRegionName keeps "import -o *.pbf" from replacing the first extract with a region file.
func checkRegionName(path string) error {
	switch {
	case path == "-":
		return fault.InField("--output", notice.RegionToStandardOutput())
	case slices.Contains(sourceExtensions, strings.ToLower(filepath.Ext(path))):
		return fault.InFile(path, notice.RegionNamedLikeInput())
	}
	return nil
}
