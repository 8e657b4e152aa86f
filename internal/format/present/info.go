package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/internal/notice"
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

	Format int `json:"format"` // of the region file
	// Outdated says what a new import would add to a file of an earlier format.
	Outdated string `json:"outdated,omitempty"`
	outdated notice.Message
}

// InfoOf describes a region.
func InfoOf(g *roadmodel.Graph) Info {
	b, t := g.Bound(), g.Totals()
	for _, km := range []*float64{&t.RoadKm, &t.TerrainKm, &t.GradedKm, &t.CutOffKm} {
		*km = rounded(*km, 3)
	}
	lacks, _ := g.Outdated()
	return Info{
		Version: g.Fingerprint(), BBox: [4]float64{b.Left(), b.Bottom(), b.Right(), b.Top()}, Totals: t,
		Places: len(g.Places()), Stations: len(g.Stations()), Report: g.Report(),
		Format: g.Format(), Outdated: lacks.String(), outdated: lacks,
	}
}

// Worded returns the description with its text for people in a reader's words.
func (i Info) Worded(words notice.Wording) Info {
	i.Outdated = words.Text(i.outdated)
	return i
}

// WriteText prints the report of the import.
func (i Info) WriteText(w Terminal) {
	w.line(notice.InfoTitle(i.Sources, i.Attribution))
	table := newTable(unheaded, unheaded)
	table.add(notice.InfoExtentLabel(), notice.InfoExtent(i.BBox[0], i.BBox[1], i.BBox[2], i.BBox[3]))
	table.add(notice.InfoRoadsLabel(), notice.InfoRoads(i.RoadKm, i.Sections, i.Junctions, i.Bends))
	table.add(notice.InfoCutOffLabel(), notice.InfoCutOff(i.CutOffKm))
	table.add(notice.InfoTerrainLabel(), i.terrain())
	table.write(w)
	if i.Outdated != "" {
		w.paragraph(i.outdated)
	}
	writeTallies(w, notice.InfoReadTitle(), i.Read)
	writeTallies(w, notice.InfoAssumedTitle(), i.Assumed)
	writeTallies(w, notice.InfoNotUnderstoodTitle(), i.NotUnderstood)
}

func (i Info) terrain() notice.Message {
	coveredPct := 100 * i.TerrainKm / max(i.RoadKm, 1e-9)
	switch {
	case i.TerrainKm == 0:
		return notice.InfoNoTerrain()
	case coveredPct < 99.95: // any more is printed as 100.0
		return notice.InfoSomeTerrain(coveredPct)
	}
	return notice.InfoWholeTerrain()
}

func writeTallies(w Terminal, title notice.Message, tallies []roadmodel.Tally) {
	if len(tallies) > 0 {
		w.paragraph(title)
	}
	for _, t := range tallies {
		fmt.Fprintf(w, "  %10s  %s\n", notice.Grouped(t.Count), w.Words.Text(notice.ReportLine(t.What)))
		examples := t.Examples
		if w.Words.Language == notice.Chinese && t.ExamplesZh != nil {
			examples = t.ExamplesZh
		}
		for _, example := range examples {
			fmt.Fprintf(w, "  %10s    %s\n", "", printable(example))
		}
	}
}
