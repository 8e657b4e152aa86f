package present

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	readinessFields = []layer.Field{
		integer("rank"), text("id"), text("name"), text("status"), number("last_arrival_min"), flag("on_time"),
		integer("shortfall"), integer("shortfall_small"), integer("shortfall_medium"), integer("shortfall_large"), text("blocked_by"),
		integer("osm_way"), number("snap_m"), number("length_m"), flag("construction"),
	}
	criticalFields = []layer.Field{
		integer("critical_way"), text("critical_name"), number("critical_delay_min"), flag("critical_cuts_off"), integer("critical_lost"),
	}
	// laterReadinessFields follow those of the first release.
	laterReadinessFields = []layer.Field{flag("minor"), text("portal"), number("on_time_pct")}
)

// readinessSummary is the member "readiness".
type readinessSummary struct {
	Sites        int      `json:"sites"`
	OnTime       int      `json:"on_time"`
	Late         int      `json:"late"`
	Shortfall    int      `json:"shortfall"`
	NoRoad       int      `json:"no_road"`
	DeadlineMin  float64  `json:"deadline_min,omitempty"`
	Critical     bool     `json:"critical"`
	FleetAssumed bool     `json:"fleet_assumed"`
	Warnings     []string `json:"warnings"`
	// CriticalRoads is here and not among the properties, so that its points follow the output's CRS.
	CriticalRoads []criticalSpot `json:"critical_roads"`
	// Doubtful counts the sites that are on time as planned, but may well be late.
	Doubtful int            `json:"doubtful"`
	Headings []worseHeading `json:"headings"`
}

// worseHeading is the portal by which a tunnel under construction was judged.
type worseHeading struct {
	Rank     int       `json:"rank"`
	Site     string    `json:"id"`
	Label    string    `json:"label"`
	Location orb.Point `json:"location"`
}

type criticalSpot struct {
	Rank     int       `json:"rank"`
	Site     string    `json:"id"`
	Way      int64     `json:"osm_way"`
	Location orb.Point `json:"location"`
}

func summaryOfReadiness(words notice.Wording, r *solver.Readiness) readinessSummary {
	count, spots := map[siteStatus]int{}, []criticalSpot{}
	headings, doubts := []worseHeading{}, 0
	for i, s := range r.Sites {
		count[statusOf(s)]++
		if doubtful(&s.Rescue) {
			doubts++
		}
		if s.Heading != nil {
			headings = append(headings, worseHeading{i + 1, s.ID, s.Heading.Label, s.Heading.Location})
		}
		if s.Critical != nil {
			spots = append(spots, criticalSpot{i + 1, s.ID, s.Critical.Way, s.Critical.Location})
		}
	}
	return readinessSummary{
		Sites: len(r.Sites), OnTime: count[statusOnTime], Late: count[statusLate], Shortfall: count[statusShortfall], NoRoad: count[statusNoRoad],
		DeadlineMin: r.DeadlineMin, Critical: !r.CriticalSkipped, FleetAssumed: r.FleetAssumed,
		Warnings: words.Texts(r.Messages), CriticalRoads: spots, Doubtful: doubts, Headings: headings,
	}
}

// siteStatus is the property "status".
type siteStatus string

const (
	statusOnTime    siteStatus = "on_time"
	statusLate      siteStatus = "late"
	statusShortfall siteStatus = "shortfall"
	statusNoRoad    siteStatus = "no_road"
)

func statusOf(s solver.SiteReadiness) siteStatus {
	switch {
	case s.Site == nil:
		return statusNoRoad
	case s.Rescue.Shortfall != solver.Counts{}:
		return statusShortfall
	case !s.Rescue.OnTime:
		return statusLate
	}
	return statusOnTime
}

// Readiness lays out a point for each site, worst first, and for formats that
// hold more than one layer a point on each critical road.
func Readiness(g *roadmodel.Graph, words notice.Wording, r *solver.Readiness) layer.Document {
	var sites, roads []layer.Feature
	for i, s := range r.Sites {
		critical := criticalValues(s.Critical)
		sites = append(sites, layer.Feature{Geometry: pointOf(s.Location), Values: slices.Concat(readinessValues(words, i+1, s), critical, laterReadinessValues(s))})
		if s.Critical != nil {
			roads = append(roads, layer.Feature{Geometry: pointOf(s.Critical.Location), Values: append([]any{s.ID, nonEmpty(s.Name)}, critical...)})
		}
	}
	layers := []layer.Layer{{Name: "readiness", Geometry: layer.Point, Fields: slices.Concat(readinessFields, criticalFields, laterReadinessFields), Features: slices.Values(sites)}}
	if !r.CriticalSkipped {
		fields := append([]layer.Field{text("id"), text("name")}, criticalFields...)
		layers = append(layers, layer.Layer{Name: "critical_roads", Geometry: layer.Point, Fields: fields, Features: slices.Values(roads)})
	}
	return Credited(g, layer.Document{
		Layers:  layers,
		Members: []layer.Member{{Name: "readiness", Value: summaryOfReadiness(words, r)}},
		Words:   words,
	})
}

func readinessValues(words notice.Wording, rank int, s solver.SiteReadiness) []any {
	var last, way, snap, length, construction any
	if len(s.Rescue.Dispatch) > 0 {
		last = s.Rescue.LastArrivalMin
	}
	if s.Site != nil {
		way, snap = s.Site.Way, s.Site.SnapM
	}
	if s.Tunnel != nil {
		length, construction = s.Tunnel.LengthM, s.Tunnel.Construction
	}
	short := s.Rescue.Shortfall
	return []any{
		rank, s.ID, nonEmpty(s.Name), string(statusOf(s)), last, s.Rescue.OnTime,
		vehiclesIn(short), short.Small, short.Medium, short.Large, nonEmpty(words.Text(causesOf(s))), way, snap, length, construction,
	}
}

func laterReadinessValues(s solver.SiteReadiness) []any {
	var minor, portal any
	if s.Tunnel != nil {
		minor = s.Tunnel.Minor
	}
	if s.Heading != nil {
		portal = s.Heading.Label
	}
	return []any{minor, portal, optional(s.Rescue.OnTimePct)}
}

func criticalValues(c *solver.CriticalRoad) []any {
	if c == nil {
		return make([]any, len(criticalFields))
	}
	lost := vehiclesIn(c.Lost)
	var delay any
	if lost == 0 {
		delay = c.DelayMin
	}
	return []any{c.Way, nonEmpty(c.Name), delay, lost > 0, lost}
}

func vehiclesIn(c solver.Counts) int { return c.Small + c.Medium + c.Large }

// causesOf gives each cause of a shortfall once, after the sizes that it stops.
func causesOf(s solver.SiteReadiness) notice.Message {
	var causes []notice.Message
	stopped := map[string][]notice.Message{} // the sizes, by the text of their cause
	for _, size := range roadmodel.Sizes() {
		if text := s.Causes.Of(size); text != "" {
			if stopped[text] == nil {
				causes = append(causes, s.CauseMessages.Of(size))
			}
			stopped[text] = append(stopped[text], notice.Size(size))
		}
	}
	for i, cause := range causes {
		sizes := notice.Join(notice.Comma, stopped[cause.String()]...)
		causes[i] = notice.Colon(sizes, cause)
	}
	return notice.Join(notice.Semicolon, causes...)
}
