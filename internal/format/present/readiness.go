package present

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/names"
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
	laterReadinessFields = []layer.Field{
		flag("minor"), text("portal"), number("on_time_pct"),
		text("description"), number("last_arrival_p10_min"), number("last_arrival_p90_min"),
	}
)

// ReadinessSummary is the member "readiness".
type ReadinessSummary struct {
	SiteCounts
	DeadlineMin  float64  `json:"deadline_min,omitempty"`
	Critical     bool     `json:"critical"`
	FleetAssumed bool     `json:"fleet_assumed"`
	Warnings     []string `json:"warnings"`
	// CriticalRoads is here and not among the properties, so that its points follow the output's CRS.
	CriticalRoads []criticalSpot `json:"critical_roads"`
	// Doubtful counts the sites that are on time as planned, but may well be late.
	Doubtful int            `json:"doubtful"`
	Headings []worseHeading `json:"headings"`
	// Minor counts the minor tunnels among the sites.
	Minor        int                 `json:"minor"`
	MinorLeftOut int                 `json:"minor_left_out"`
	Assumed      solver.Assumed      `json:"assumed"`
	Curve        []solver.CurvePoint `json:"curve"`
	Loads        []solver.SiteLoad   `json:"loads"`
	Districts    []DistrictReadiness `json:"districts,omitempty"`
}

// SiteCounts count some sites by their status.
type SiteCounts struct {
	Sites     int `json:"sites"`
	OnTime    int `json:"on_time"`
	Late      int `json:"late"`
	Shortfall int `json:"shortfall"`
	NoRoad    int `json:"no_road"`
}

func (c *SiteCounts) add(s solver.SiteReadiness) {
	c.Sites++
	switch StatusOf(s) {
	case StatusOnTime:
		c.OnTime++
	case StatusLate:
		c.Late++
	case StatusShortfall:
		c.Shortfall++
	case StatusNoRoad:
		c.NoRoad++
	}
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

// SummaryOfReadiness counts the sites, in the region and by district.
func SummaryOfReadiness(words notice.Wording, r *solver.Readiness) ReadinessSummary {
	sum := ReadinessSummary{
		DeadlineMin: r.DeadlineMin, Critical: !r.CriticalSkipped, FleetAssumed: r.FleetAssumed, Warnings: words.Texts(r.Messages),
		CriticalRoads: []criticalSpot{}, Headings: []worseHeading{},
		MinorLeftOut: r.MinorLeftOut, Assumed: r.Assumed, Curve: r.Curve, Loads: r.Loads, Districts: readinessByDistrict(r),
	}
	for i, s := range r.Sites {
		sum.add(s)
		if s.Minor() {
			sum.Minor++
		}
		if doubtful(&s.Rescue) {
			sum.Doubtful++
		}
		if s.Heading != nil {
			sum.Headings = append(sum.Headings, worseHeading{i + 1, s.ID, s.Heading.Label, s.Heading.Location})
		}
		if s.Critical != nil {
			sum.CriticalRoads = append(sum.CriticalRoads, criticalSpot{i + 1, s.ID, s.Critical.Way, s.Critical.Location})
		}
	}
	return sum
}

// SiteStatus is the property "status".
type SiteStatus string

// The statuses.
const (
	StatusOnTime    SiteStatus = "on_time"
	StatusLate      SiteStatus = "late"
	StatusShortfall SiteStatus = "shortfall"
	StatusNoRoad    SiteStatus = "no_road"
)

// StatusOf tells how the rescue goes at a site.
func StatusOf(s solver.SiteReadiness) SiteStatus {
	switch {
	case s.Site == nil:
		return StatusNoRoad
	case s.Rescue.Shortfall != solver.Counts{}:
		return StatusShortfall
	case !s.Rescue.OnTime:
		return StatusLate
	}
	return StatusOnTime
}

// Readiness lays out a point for each site, worst first, and for formats that
// hold more than one layer a point on each critical road.
func Readiness(g *roadmodel.Graph, words notice.Wording, r *solver.Readiness) layer.Document {
	var sites, roads []layer.Feature
	namer, summary := names.New(g), SummaryOfReadiness(words, r)
	for i, s := range r.Sites {
		critical := criticalValues(s.Critical)
		values := slices.Concat(readinessValues(words, i+1, s), critical, laterReadinessValues(words, namer, s))
		sites = append(sites, layer.Feature{Geometry: pointOf(s.Location), Values: values})
		if s.Critical != nil {
			roads = append(roads, layer.Feature{Geometry: pointOf(s.Critical.Location), Values: append([]any{s.ID, nonEmpty(s.Name)}, critical...)})
		}
	}
	layers := []layer.Layer{{Name: "readiness", Geometry: layer.Point, Fields: slices.Concat(readinessFields, criticalFields, laterReadinessFields), Features: slices.Values(sites)}}
	layers[0] = withDistrict(layers[0], r.Districts)
	if !r.CriticalSkipped {
		fields := append([]layer.Field{text("id"), text("name")}, criticalFields...)
		layers = append(layers, layer.Layer{Name: "critical_roads", Geometry: layer.Point, Fields: fields, Features: slices.Values(roads)})
	}
	if r.Districts != nil {
		layers = append(layers, readinessDistrictLayer(r.Districts, words, summary.Districts))
	}
	return Credited(g, layer.Document{
		Layers:  layers,
		Members: []layer.Member{{Name: "readiness", Value: summary}},
		Words:   words,
	})
}

// ReadinessShape lays out every layer and member that a readiness may have, with no features.
func ReadinessShape(g *roadmodel.Graph) layer.Document {
	d := Readiness(g, notice.Wording{}, &solver.Readiness{})
	d.Layers = append(d.Layers, readinessDistrictLayer(nil, d.Words, nil))
	return d
}

// SiteLabel names a site for a person: a tunnel by its description, and any other by its name or id.
func SiteLabel(namer *names.Namer, s solver.SiteReadiness) notice.Message {
	if s.Tunnel == nil {
		return notice.Verbatim(cmp.Or(s.Name, s.ID))
	}
	return describeTunnel(namer, s.Tunnel)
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
		rank, s.ID, nonEmpty(s.Name), string(StatusOf(s)), last, s.Rescue.OnTime,
		vehiclesIn(short), short.Small, short.Medium, short.Large, nonEmpty(words.Text(CausesOf(s))), way, snap, length, construction,
	}
}

func laterReadinessValues(words notice.Wording, namer *names.Namer, s solver.SiteReadiness) []any {
	var minor, portal, description, early, late any
	if s.Tunnel != nil {
		minor, description = s.Tunnel.Minor, words.Text(describeTunnel(namer, s.Tunnel))
	}
	if s.LastArrival != nil {
		early, late = s.LastArrival.P10Min, s.LastArrival.P90Min
	}
	if s.Heading != nil {
		portal = s.Heading.Label
	}
	return []any{minor, portal, optional(s.Rescue.OnTimePct), description, early, late}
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

// CausesOf gives each cause of a shortfall once, after the sizes that it stops.
func CausesOf(s solver.SiteReadiness) notice.Message {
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
