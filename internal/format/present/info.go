package present

import (
	"fmt"
	"strings"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Info describes a region, as `info --json` prints it.
type Info struct {
	Version string     `json:"version"` // changes with the region's contents
	BBox    [4]float64 `json:"bbox"`    // west, south, east, north
	roadmodel.Totals
	Places   int `json:"places"`
	Stations int `json:"stations"`
	roadmodel.Report
}

// InfoOf describes a region.
func InfoOf(g *roadmodel.Graph) Info {
	b, t := g.Bound(), g.Totals()
	for _, km := range []*float64{&t.RoadKm, &t.TerrainKm, &t.GradedKm, &t.CutOffKm} {
		*km = rounded(*km, 3)
	}
	return Info{g.Fingerprint(), [4]float64{b.Left(), b.Bottom(), b.Right(), b.Top()}, t, len(g.Places()), len(g.Stations()), g.Report()}
}

// WriteText prints the report of the import.
func (i Info) WriteText(w Terminal) {
	fmt.Fprintf(w, "Region from %s (%s)\n", strings.Join(i.Sources, ", "), i.Attribution)
	fmt.Fprintf(w, "  extent   %.4f,%.4f to %.4f,%.4f\n", i.BBox[0], i.BBox[1], i.BBox[2], i.BBox[3])
	fmt.Fprintf(w, "  roads    %s km in %s sections, with %s junctions and %s bends\n",
		grouped(i.RoadKm), grouped(i.Sections), grouped(i.Junctions), grouped(i.Bends))
	fmt.Fprintf(w, "  cut off  %s km of them, on fragments that the network does not reach\n", grouped(i.CutOffKm))
	fmt.Fprintf(w, "  terrain  %s\n", i.terrain())
	writeTallies(w, "Read", i.Read)
	writeTallies(w, "Assumed", i.Assumed)
	writeTallies(w, "Not understood", i.NotUnderstood)
}

func (i Info) terrain() string {
	covered := 100 * i.TerrainKm / max(i.RoadKm, 1e-9)
	switch {
	case i.TerrainKm == 0:
		return "no elevation data covers the roads: grades are unknown and count as level (import with --dem)"
	case covered < 99.95:
		return fmt.Sprintf("the DEM covers %.1f %% of the roads; on the rest the grade is unknown and counts as level", covered)
	}
	return "the DEM covers 100 % of the roads"
}

func writeTallies(w Terminal, title string, tallies []roadmodel.Tally) {
	if len(tallies) > 0 {
		fmt.Fprintf(w, "\n%s\n", title)
	}
	for _, t := range tallies {
		fmt.Fprintf(w, "  %10s  %s\n", grouped(t.Count), t.What)
		for _, example := range t.Examples {
			fmt.Fprintf(w, "  %10s    %s\n", "", printable(example))
		}
	}
}
