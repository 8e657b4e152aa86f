package present

import (
	"fmt"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var statusLabels = map[SiteStatus]notice.Message{
	StatusOnTime:    notice.StatusOnTime(),
	StatusLate:      notice.StatusLate(),
	StatusShortfall: notice.StatusShortfall(),
	StatusNoRoad:    notice.StatusNoRoad(),
}

// Label words a status.
func (s SiteStatus) Label() notice.Message { return statusLabels[s] }

// WriteReadiness prints the worst sites for a person.
func WriteReadiness(w Terminal, g *roadmodel.Graph, r *solver.Readiness) {
	const mostShown = 20
	sum := SummaryOfReadiness(w.Words, r)
	met := notice.ReadinessUntimed(sum.OnTime)
	if r.DeadlineMin > 0 {
		met = notice.ReadinessByDeadline(r.DeadlineMin, sum.OnTime, sum.Late)
	}
	w.line(notice.ReadinessTitle(sum.Sites, met, sum.Shortfall, sum.NoRoad))
	if sum.Doubtful > 0 {
		w.line(notice.ReadinessDoubtful(sum.Doubtful, likelyPct))
	}
	if sum.Minor > 0 {
		w.line(notice.ReadinessMinorListed(sum.Minor))
	}
	if sum.MinorLeftOut > 0 {
		w.line(notice.ReadinessMinorLeftOut(sum.MinorLeftOut))
	}
	for _, line := range AssumedLines(r.Assumed) {
		w.line(line)
	}
	writeByDistrict(w, readinessDistrictTable(sum.Districts))

	shown := r.Sites[:min(len(r.Sites), mostShown)]
	for _, table := range []*textTable{siteTable(names.New(g), shown, r.CriticalSkipped), causeTable(shown)} {
		if !table.empty() {
			fmt.Fprintln(w)
			table.write(w)
		}
	}
	if more := len(r.Sites) - len(shown); more > 0 {
		w.paragraph(notice.ReadinessHasMore(more))
	}
	WriteWarnings(w, r.Messages...)
}

func siteTable(namer *names.Namer, sites []solver.SiteReadiness, criticalSkipped bool) *textTable {
	critical := left(notice.HeadingCriticalRoad())
	if criticalSkipped {
		critical = unheaded // and its cells are empty
	}
	table := newTable(left(notice.HeadingSite()), left(notice.HeadingName()), right(notice.HeadingLastMin()),
		right(notice.HeadingLikelyRange()), right(notice.HeadingShort()), left(notice.HeadingStatus()), critical)
	for _, s := range sites {
		last, likely := dash, dash
		if len(s.Rescue.Dispatch) > 0 {
			last = tenths(s.Rescue.LastArrivalMin)
		}
		if s.LastArrival != nil {
			likely = tenths(s.LastArrival.P10Min) + "-" + tenths(s.LastArrival.P90Min)
		}
		name, status := unlessEmpty(s.Name), StatusOf(s).Label()
		if s.Tunnel != nil {
			name = describeTunnel(namer, s.Tunnel)
		}
		if s.Minor() {
			name = notice.MarkedMinor(name)
		}
		if s.Heading != nil {
			name = notice.Join(notice.Comma, name, notice.PortalLabelled(s.Heading.Label))
		}
		if doubtful(&s.Rescue) {
			status = notice.WithChance(status, *s.Rescue.OnTimePct)
		}
		table.add(s.ID, name, last, likely, vehiclesIn(s.Rescue.Shortfall), status, criticalEffect(s.Critical))
	}
	return table
}

func causeTable(sites []solver.SiteReadiness) *textTable {
	table := newTable(left(notice.HeadingSite()), left(notice.HeadingWhyShort()))
	for _, s := range sites {
		if causes := CausesOf(s); causes.Kind() != "" {
			table.add(s.ID, causes)
		}
	}
	return table
}

func criticalEffect(c *solver.CriticalRoad) notice.Message {
	if c == nil {
		return notice.Message{}
	}
	road := notice.SummaryRoad(c.Name, c.Way)
	if lost := vehiclesIn(c.Lost); lost > 0 {
		return notice.CriticalRoadCutsOff(road, lost)
	}
	return notice.CriticalRoadDelays(road, c.DelayMin)
}
