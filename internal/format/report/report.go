// Package report lays out a coverage, a readiness or a siting as a page that can go
// before a director. It works out no figure of its own: each is one of the result's.
package report

import (
	"slices"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Report lays out the studies of one scenario.
type Report struct {
	g        *roadmodel.Graph
	words    notice.Wording
	made     time.Time
	namer    *names.Namer
	scenario scenario
	// districts are drawn on the maps.
	districts []solver.District
	// knownNames are by the id of a depot or a site.
	knownNames map[string]notice.Message
}

// scenario is a scenario with its depots, and the names of the things in it.
type scenario struct {
	solver.Scenario
	depots []solver.Depot
	names  *present.Order
}

// New returns the Report of a scenario, which says that it was made at some time. The districts may be nil.
func New(s *solver.Solver, sc solver.Scenario, districts []solver.District, language notice.Language, made time.Time) *Report {
	r := &Report{g: s.Graph(), words: notice.Wording{Language: language}, made: made, namer: names.New(s.Graph()), districts: districts}
	r.scenario = r.scenarioOf(sc, s.Depots(sc))
	r.knownNames = map[string]notice.Message{}
	r.learnDepots(r.scenario.depots)
	return r
}

func (r *Report) learnDepots(depots []solver.Depot) {
	for _, d := range depots {
		r.knownNames[d.ID] = r.namer.Depot(d.ID, d.Name, d.Location)
	}
}

func (r *Report) scenarioOf(sc solver.Scenario, depots []solver.Depot) scenario {
	return scenario{sc, depots, present.NewOrder(r.g, r.words.Language, sc, depots, present.Datum{})}
}

func (sc scenario) depot(id string) solver.Depot {
	if i := slices.IndexFunc(sc.depots, func(d solver.Depot) bool { return d.ID == id }); i >= 0 {
		return sc.depots[i]
	}
	return solver.Depot{ID: id}
}

func (r *Report) page(kind, title notice.Message, parts ...[]page.Block) *page.Page {
	sheet := page.Sheet{
		Kind: kind, Corner: notice.StudyMadeOn(r.made.Format(time.DateOnly)),
		Title: title, Subtitle: notice.Verbatim(r.scenario.Name), Blocks: slices.Concat(parts...),
	}
	return &page.Page{
		Title: notice.Colon(kind, title), Words: r.words, Sheets: []page.Sheet{sheet},
		Footer: []notice.Message{notice.Verbatim(r.g.Report().Attribution)},
	}
}

// placeName names a place. An id that the user chose serves as a name, but one from the map or a raster does not.
func (r *Report) placeName(p solver.Place) notice.Message {
	switch {
	case p.Name != "":
		return notice.Verbatim(p.Name)
	case notice.IsMapID(p.ID) || strings.HasPrefix(p.ID, "cell/"):
		return r.namer.Near(notice.StudyAPlace(), p.Location)
	}
	return r.namer.Near(notice.Verbatim(p.ID), p.Location)
}

// named returns a message of the solver with names in place of its ids.
func (r *Report) named(m notice.Message) notice.Message {
	return notice.WithoutMapIDs(r.scenario.names.Named(m), func(id string) notice.Message {
		if name, ok := r.knownNames[id]; ok {
			return name
		}
		return notice.StudyUnnamed()
	})
}

// depotName names a depot that may be nil.
func (sc scenario) depotName(id *string) notice.Message {
	if id == nil {
		return dash
	}
	return sc.names.DepotName(*id)
}

func districtName(name *string) page.Cell {
	return page.Cell{Text: present.DistrictLabel(name), Strong: name != nil}
}

// weightName is what a report calls the weight of its places, from the heading that the summary gives it.
func weightName(heading notice.Message) notice.Message {
	if heading == notice.HeadingPopulation() {
		return notice.StudyPeople()
	}
	return notice.StudyDemand()
}
