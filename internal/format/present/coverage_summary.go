package present

import (
	"fmt"
	"math"
	"strconv"

	"github.com/rescueroute/rescueroute/solver"
)

// WriteCoverage prints a summary for a person. Weight says what the places
// are weighed by, such as "population".
func WriteCoverage(w Terminal, s *solver.CoverageSummary, weight string) {
	fmt.Fprintf(w, "Coverage by %s vehicles, from %s depot%s\n", s.Size, grouped(s.Depots), map[bool]string{true: "s"}[s.Depots != 1])
	table := NewTable("", ">road km", ">%", ">places", ">%", ">"+weight, ">%")
	add := func(label string, share solver.CoverageShare) {
		table.Add(label, grouped(share.RoadKm), orDash(share.RoadPct, tenths), grouped(share.Places), orDash(share.PlacesPct, tenths),
			orDash(share.Population, weightText), orDash(share.PopulationPct, tenths))
	}
	for _, band := range s.Bands {
		add(fmt.Sprintf("within %g min", band.Minutes), band.CoverageShare)
	}
	add("later", s.Beyond)
	add("unreached", s.Unreached)
	add("in all", s.Total)
	table.Write(w)

	switch unknown := s.PlacesWithoutPopulation; {
	case s.Total.Places == 0:
		fmt.Fprintln(w, "  The region has no named places: give your own with --points.")
	case unknown == s.Total.Places:
		fmt.Fprintf(w, "  The %s is unknown for every place.\n", weight)
	case unknown > 0:
		fmt.Fprintf(w, "  The %s is unknown or 0 for %s of the %s places.\n", weight, grouped(unknown), grouped(s.Total.Places))
	}
	if s.PlacesOffRoad > 0 {
		fmt.Fprintf(w, "  No road is within 1 km of %s of the unreached places.\n", grouped(s.PlacesOffRoad))
	}
	writeWorstServed(w, s.Worst, weight)
	writeWorded(w, s.Warnings...)
}

func writeWorstServed(w Terminal, places []solver.CoveredPlace, weight string) {
	if len(places) == 0 {
		return
	}
	fmt.Fprintln(w, "\nWorst served")
	table := NewTable("place", ">"+weight, ">min", "depot", ">backup min", "backup depot")
	same := func(s string) string { return s }
	for _, p := range places {
		time, size := "unreached", "-"
		if p.TimeMin != nil {
			time = tenths(*p.TimeMin)
		} else if p.SnapM == nil {
			time = "no road"
		}
		if p.Weight > 0 {
			size = weightText(p.Weight)
		}
		table.Add(p.Label(), size, time, orDash(p.Depot, same), orDash(p.BackupTimeMin, tenths), orDash(p.BackupDepot, same))
	}
	table.Write(w)
}

func orDash[T any](p *T, format func(T) string) string {
	if p == nil {
		return "-"
	}
	return format(*p)
}

// weightText keeps the decimals of a small weight, which may be a risk or a share.
func weightText(v float64) string {
	if v >= 100 || v == math.Trunc(v) {
		return grouped(v)
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}
