package report

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// This file has the data and assumptions. The caveats stand beside the figures that they weaken, and again at the end.

func populationCaveat(a solver.Assumed) notice.Message {
	if a.Places == 0 {
		return notice.Message{}
	}
	return notice.StudyPeopleAssumed(a.PopulationPct)
}

func terrainCaveat(a solver.Assumed) notice.Message {
	if a.NoTerrainKm < 1 && a.NoTerrainPct <= 0.1 { // a void or two in the terrain
		return notice.Message{}
	}
	return notice.StudyNoTerrain(a.NoTerrainPct)
}

func (sc scenario) calibrationCaveat(sizes ...roadmodel.Size) notice.Message {
	var caveats []notice.Message
	for _, size := range sizes {
		if sc.Calibration.Of(size) == nil {
			caveats = append(caveats, notice.StudySizeUncalibrated(size))
		}
	}
	if len(caveats) == len(sizes) {
		return notice.StudyUncalibrated()
	}
	return sentences(caveats...)
}

func (sc scenario) fleetCaveat() notice.Message {
	assumed := 0
	for _, d := range sc.depots {
		if d.FleetAssumed {
			assumed++
		}
	}
	if assumed == 0 {
		return notice.Message{}
	}
	return notice.StudyFleetsAssumed(assumed, len(sc.depots))
}

func (sc scenario) turnoutCaveat() notice.Message {
	if slices.ContainsFunc(sc.depots, func(d solver.Depot) bool { return d.TurnoutMin > 0 }) {
		return notice.Message{}
	}
	return notice.StudyNoTurnout()
}

func (sc scenario) timeCaveat(a solver.Assumed, sizes ...roadmodel.Size) notice.Message {
	return sentences(terrainCaveat(a), sc.calibrationCaveat(sizes...))
}

// basis ends a report with the region, some facts of the study, and its warnings.
func (r *Report) basis(a solver.Assumed, facts page.Facts, warnings []notice.Message) []page.Block {
	terrain := notice.StudyAllTerrain()
	if a.NoTerrainPct > 0 {
		terrain = sentences(notice.StudyNoTerrain(a.NoTerrainPct), notice.StudyLevelIsQuick())
	}
	var sources []notice.Message
	for _, source := range r.g.Report().Sources {
		sources = append(sources, notice.Verbatim(source))
	}
	region := page.Cell{Text: inBrief(notice.Comma, sources), Note: notice.StudyRegionSize(r.g.Totals().RoadKm, r.g.Fingerprint())}
	blocks := []page.Block{
		page.Heading{Text: notice.StudyBasis()},
		append(page.Facts{{Name: notice.StudyRegion(), Values: []page.Cell{region}}, fact(notice.StudyTerrain(), terrain)}, facts...),
	}
	var notes page.List
	for _, warning := range first(warnings, mostNotes) {
		notes = append(notes, r.named(warning))
	}
	if len(warnings) > mostNotes {
		notes = append(notes, notice.StudyAndMore(len(warnings)-mostNotes))
	}
	if notes != nil {
		blocks = append(blocks, page.Heading{Text: notice.OrderNotes(), Minor: true}, notes)
	}
	return blocks
}

// inBrief joins the first of some messages, and counts the rest.
func inBrief(separator func(a, b notice.Message) notice.Message, all []notice.Message) notice.Message {
	if len(all) > mostNotes {
		all = append(all[:mostNotes:mostNotes], notice.StudyAndMore(len(all)-mostNotes))
	}
	return notice.Join(separator, all...)
}

func fact(name notice.Message, texts ...notice.Message) page.Fact {
	return page.Fact{Name: name, Values: cells(sentences(texts...))}
}

func countedFact(what notice.Message, places int, total float64, a solver.Assumed) page.Fact {
	counted := notice.StudyCountedPlaces(places, what, notice.WeightFigure(total))
	if a.Places == 0 {
		return fact(notice.StudyCounted(), counted)
	}
	return fact(notice.StudyCounted(), counted, notice.StudyAssumedPlaces(a.Places, a.Population), populationCaveat(a))
}

// facts describes the scenario, for some sizes of vehicle. The remark on the depots may be zero.
func (sc scenario) facts(ofDepots notice.Message, sizes ...roadmodel.Size) page.Facts {
	depots := notice.StudyOwnDepots(len(sc.depots))
	if sc.Depots == nil {
		depots = notice.StudyMappedDepots(len(sc.depots))
	}
	speeds := []notice.Message{notice.StudyByPhysics(), sc.calibrationCaveat(sizes...)}
	if sc.SpeedModel == roadmodel.Paper {
		speeds[0] = notice.StudyByPaper()
	}
	var vehicles []notice.Message
	for _, size := range sizes {
		v := sc.Vehicle(size)
		vehicles = append(vehicles, notice.OrderVehicleFigures(size, v.LengthM, v.WidthM, v.HeightM, v.WeightT))
		if sc.Calibration.Of(size) != nil {
			speeds = append(speeds, notice.StudyCalibrated(size))
		}
	}
	date := notice.StudyNoDate()
	if sc.Date != "" {
		date = notice.StudyRoadsOn(strings.Replace(sc.Date, "T", " ", 1))
	}
	return page.Facts{
		fact(notice.StudyDepots(), depots, ofDepots, sc.fleetCaveat(), sc.turnout()),
		{Name: notice.OrderVehicles(), Values: cells(vehicles...)},
		fact(notice.StudySpeeds(), speeds...),
		fact(notice.StudyDate(), date),
		{Name: notice.OrderClosures(), Values: sc.closures()},
	}
}

func (sc scenario) turnout() notice.Message {
	var turnouts []float64
	for _, d := range sc.depots {
		turnouts = append(turnouts, d.TurnoutMin)
	}
	if turnouts == nil {
		return notice.Message{}
	}
	switch least, most := slices.Min(turnouts), slices.Max(turnouts); most {
	case 0:
		return notice.StudyNoTurnout()
	case least:
		return notice.StudySameTurnout(most)
	default:
		return notice.StudyTurnout(least, most)
	}
}

func (sc scenario) closures() []page.Cell {
	values := first(sc.names.ClosureCells(), mostNotes)
	switch n := len(sc.Closures); {
	case n == 0:
		values = cells(notice.StudyNoClosure())
	case n > mostNotes:
		values = append(values, page.Cell{Text: notice.StudyAndMore(n - mostNotes)})
	}
	if len(sc.OpenWays) > 0 {
		values = append(values, page.Cell{Text: notice.StudyOpenedWays(len(sc.OpenWays))})
	}
	return values
}
