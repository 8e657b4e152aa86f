package report

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

func loadMarks(loads []solver.DepotLoad) []page.Mark { return depotMarks(depotsOf(loads), mostDepots) }

func depotsOf(loads []solver.DepotLoad) []orb.Point {
	depots := make([]orb.Point, len(loads))
	for i, load := range loads {
		depots[i] = load.Location
	}
	return depots
}

func (sc scenario) depotCell(i int, id string) page.Cell {
	cell := numbered(i, sc.names.DepotName(id))
	if sc.depot(id).FleetAssumed {
		cell.Text = notice.StudyStarred(cell.Text)
	}
	return cell
}

// starNote explains the mark that depotCell gives.
func (sc scenario) starNote() notice.Message {
	if sc.fleetCaveat() == (notice.Message{}) {
		return notice.Message{}
	}
	return notice.StudyStarIsAssumed()
}

// loads lists the busiest depots of a coverage.
func (r *Report) loads(loads []solver.DepotLoad, m measure, a solver.Assumed) []page.Block {
	if len(loads) == 0 || loads[0].Places == 0 {
		return nil
	}
	const mostBands = 2
	table := page.Table{Columns: []page.Column{
		textColumn(notice.HeadingDepot()), figureColumn(m.name), figureColumn(notice.StudyShare()), figureColumn(notice.SitingMeanTime()),
		figureColumn(notice.StudyIfLost(notice.StudyDelay())),
	}}
	for _, band := range spread(loads[0].Loss.Bands, mostBands) {
		table.Columns = append(table.Columns, figureColumn(notice.StudyIfLost(notice.StudyDropOut(band.Minutes))))
	}
	table.Columns = append(table.Columns, figureColumn(notice.StudyIfLost(notice.StudyIsCutOff())))
	for i, load := range first(loads, mostDepots) {
		texts := []notice.Message{m.of(load.Places, load.Population), percent(load.PopulationPct), orDash(load.MeanMin, tenths), orDash(load.Loss.DelayMin, tenths)}
		for _, band := range spread(load.Loss.Bands, mostBands) {
			texts = append(texts, m.of(band.Places, band.Population))
		}
		texts = append(texts, m.of(load.Loss.CutOff.Places, load.Loss.CutOff.Population))
		table.Rows = append(table.Rows, append([]page.Cell{r.scenario.depotCell(i, load.ID)}, cells(texts...)...))
	}
	return section(notice.StudyLoads(), listed(table, len(loads)), notice.StudyLoadsAre(m.name), populationCaveat(a), r.scenario.starNote())
}
