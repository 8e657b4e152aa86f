package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
)

func (a *app) importCommand() *cobra.Command {
	var region regionFlags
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
				return errors.New("EXTRACT is missing")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := cmp.Or(checkTarget(cmd, args, path), checkRegionName(path)); err != nil {
				return err
			}
			g, err := a.importRegion(cmd.Context(), &region, args)
			if err != nil {
				return err
			}
			a.progress.tell("writing "+path, 0, 0)
			if err := g.Save(path); err != nil {
				return err
			}
			present.InfoOf(g).WriteText(present.Terminal{Writer: a.stderr})
			fmt.Fprintf(a.stderr, "\nWrote %s\n", path)
			return nil
		},
	}
	region.add(cmd.Flags())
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
		return fault.Field("--output", "a region cannot go to standard output: name a .rrg file")
	case slices.Contains(sourceExtensions, strings.ToLower(filepath.Ext(path))):
		return fault.File(path, "", "is named like an extract, a DEM or a table: -o names the region file to write, such as region.rrg")
	}
	return nil
}
