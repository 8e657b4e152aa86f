package osm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	osmAttribution = "© OpenStreetMap contributors"
	maxExamples    = 5
)

// line is a line of the report.
type line struct {
	part part
	what string // in English, as the region file stores it
}

// part is one of the lists of the report.
type part uint8

const (
	read part = iota
	assumed
	notUnderstood
	urgent // not understood, and listed first
)

func (p part) line(what notice.Message) line { return line{p, what.String()} }

// element names a node, a way or a relation.
type element struct {
	kind extract.Kind
	id   int64
}

func (e element) message() notice.Message {
	return [...]func(int64) notice.Message{notice.ReportExampleNode, notice.ReportExampleWay, notice.ReportExampleRelation}[e.kind](e.id)
}

// report counts what an import meets.
type report struct {
	sources, credits []string
	lines            []line // in the order first met
	tallies          map[line]*roadmodel.Tally
}

func (r *report) add(l line, count int) *roadmodel.Tally {
	t := r.tallies[l]
	if t == nil {
		t = &roadmodel.Tally{What: l.what}
		r.tallies[l], r.lines = t, append(r.lines, l)
	}
	t.Count += count
	return t
}

func (r *report) count(l line) int { return r.add(l, 0).Count }

// mention counts one case, and keeps it in both languages if examples are still wanted.
func (r *report) mention(l line, example notice.Message) {
	if t := r.add(l, 1); len(t.Examples) < maxExamples {
		t.Examples = append(t.Examples, example.String())
		t.ExamplesZh = append(t.ExamplesZh, notice.Wording{Language: notice.Chinese}.Text(example))
	}
}

// mentionElement is mention for an element, with a tag or a name that may be "".
func (r *report) mentionElement(l line, e element, text string) {
	if text == "" {
		r.mention(l, e.message())
	} else {
		r.mention(l, notice.ReportExampleWithText(e.message(), text))
	}
}

func (r *report) note(e element, notes []tagging.Note) {
	for _, n := range notes {
		switch {
		case n.NotUnderstood:
			r.mentionElement(line{notUnderstood, n.What}, e, n.Tag)
		case n.Tag != "":
			r.mentionElement(line{assumed, n.What}, e, n.Tag)
		default:
			r.add(line{assumed, n.What}, 1)
		}
	}
}

// credit takes a file's attribution. JOSM and the API put OSM's copyright page there.
func (r *report) credit(attribution string) {
	if attribution == "" || strings.HasPrefix(attribution, "http") && strings.Contains(attribution, "openstreetmap.org/copyright") {
		attribution = osmAttribution
	}
	if !slices.Contains(r.credits, attribution) {
		r.credits = append(r.credits, attribution)
	}
}

func (r *report) finish() roadmodel.Report {
	var parts [urgent + 1][]roadmodel.Tally
	for _, l := range r.lines {
		if t := r.tallies[l]; t.Count > 0 {
			parts[l.part] = append(parts[l.part], *t)
		}
	}
	for _, p := range []part{assumed, notUnderstood} {
		slices.SortStableFunc(parts[p], func(a, b roadmodel.Tally) int { return cmp.Compare(b.Count, a.Count) })
	}
	return roadmodel.Report{
		Sources: r.sources, Attribution: strings.Join(r.credits, "; "),
		Read: parts[read], Assumed: parts[assumed], NotUnderstood: append(parts[urgent], parts[notUnderstood]...),
	}
}

// countContents fills in the part that says what was read.
func (r *report) countContents(s *roadmodel.Source) {
	waysOf := make([]int, len(s.Roads))
	for _, way := range s.Ways {
		waysOf[way.Road]++
	}
	r.add(read.line(notice.ReportRoadWays), len(s.Ways))
	r.add(read.line(notice.ReportRoadNodes), len(s.Nodes))
	for i, road := range s.Roads {
		has := func(effects ...roadmodel.Effect) bool {
			return slices.ContainsFunc(road.Rules, func(rule roadmodel.Rule) bool { return slices.Contains(effects, rule.Effect) })
		}
		for _, kind := range []struct {
			what notice.Message
			is   bool
		}{
			{notice.ReportTunnels, road.Tunnel},
			{notice.ReportBridges, road.Bridge},
			{notice.ReportConstruction, road.Construction},
			{notice.ReportFerries, road.Class == roadmodel.Ferry},
			{notice.ReportOneWays, has(roadmodel.OneWay)},
			{notice.ReportClosedWays, has(roadmodel.Closed)},
			{notice.ReportRestrictedWays, has(roadmodel.Restricted)},
			{notice.ReportLimitedWays, has(roadmodel.MaxHeight, roadmodel.MaxWidth, roadmodel.MaxLength, roadmodel.MaxWeight, roadmodel.MaxAxleLoad)},
		} {
			tally := r.add(read.line(kind.what), 0) // adding none keeps the lines in this order
			if kind.is {
				tally.Count += waysOf[i]
			}
		}
	}
	r.add(read.line(notice.ReportControls), len(s.Controls))
	restrictions := slices.CompactFunc(slices.Clone(s.Bans), func(a, b roadmodel.SourceBan) bool { return a.ID == b.ID })
	r.add(read.line(notice.ReportRestrictions), len(restrictions))
	r.add(read.line(notice.ReportStations), len(s.Stations))
	r.add(read.line(notice.ReportPlaces), len(s.Places))
	r.add(read.line(notice.ReportMilestones), len(s.Milestones))
}
