package present

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
}

type criticalSpot struct {
	Rank     int       `json:"rank"`
	Site     string    `json:"id"`
	Way      int64     `json:"osm_way"`
	Location orb.Point `json:"location"`
}

func summaryOfReadiness(r *solver.Readiness) readinessSummary {
	count, spots := map[string]int{}, []criticalSpot{}
	for i, s := range r.Sites {
		if count[statusOf(s)]++; s.Critical != nil {
			spots = append(spots, criticalSpot{i + 1, s.ID, s.Critical.Way, s.Critical.Location})
		}
	}
	return readinessSummary{
		Sites: len(r.Sites), OnTime: count["on_time"], Late: count["late"], Shortfall: count["shortfall"], NoRoad: count["no_road"],
		DeadlineMin: r.DeadlineMin, Critical: !r.CriticalSkipped, FleetAssumed: r.FleetAssumed, Warnings: r.Warnings, CriticalRoads: spots,
	}
}

func statusOf(s solver.SiteReadiness) string {
	switch {
	case s.Site == nil:
		return "no_road"
	case s.Rescue.Shortfall != solver.Counts{}:
		return "shortfall"
	case !s.Rescue.OnTime:
		return "late"
	}
	return "on_time"
}

// Readiness lays out a point for each site, worst first, and for formats that
// hold more than one layer a point on each critical road.
func Readiness(g *roadmodel.Graph, words notice.Wording, r *solver.Readiness) layer.Document {
	var sites, roads []layer.Feature
	for i, s := range r.Sites {
		critical := criticalValues(s.Critical)
		sites = append(sites, layer.Feature{Geometry: pointOf(s.Location), Values: append(readinessValues(i+1, s), critical...)})
		if s.Critical != nil {
			roads = append(roads, layer.Feature{Geometry: pointOf(s.Critical.Location), Values: append([]any{s.ID, nonEmpty(s.Name)}, critical...)})
		}
	}
	layers := []layer.Layer{{Name: "readiness", Geometry: layer.Point, Fields: slices.Concat(readinessFields, criticalFields), Features: slices.Values(sites)}}
	if !r.CriticalSkipped {
		fields := append([]layer.Field{text("id"), text("name")}, criticalFields...)
		layers = append(layers, layer.Layer{Name: "critical_roads", Geometry: layer.Point, Fields: fields, Features: slices.Values(roads)})
	}
	return Credited(g, layer.Document{Layers: layers, Members: []layer.Member{{Name: "readiness", Value: summaryOfReadiness(r)}}})
}

func readinessValues(rank int, s solver.SiteReadiness) []any {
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
		rank, s.ID, nonEmpty(s.Name), statusOf(s), last, s.Rescue.OnTime,
		vehiclesIn(short), short.Small, short.Medium, short.Large, nonEmpty(causesOf(s)), way, snap, length, construction,
	}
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

// causesOf words each cause of a shortfall once, after the sizes that it stops.
func causesOf(s solver.SiteReadiness) string {
	var causes []string
	sizes := map[string][]string{}
	for _, size := range roadmodel.Sizes() {
		if cause := s.Causes.Of(size); cause != "" {
			if sizes[cause] == nil {
				causes = append(causes, cause)
			}
			sizes[cause] = append(sizes[cause], size.String())
		}
	}
	for i, cause := range causes {
		causes[i] = strings.Join(sizes[cause], ", ") + ": " + cause
	}
	return strings.Join(causes, "; ")
}

// WriteReadiness prints the worst sites for a person.
func WriteReadiness(w Terminal, r *solver.Readiness) {
	const mostShown = 20
	sum := summaryOfReadiness(r)
	fmt.Fprintf(w, "Sites: %s. ", grouped(sum.Sites))
	if r.DeadlineMin > 0 {
		fmt.Fprintf(w, "Within the deadline of %g min: %s. Late: %s.", r.DeadlineMin, grouped(sum.OnTime), grouped(sum.Late))
	} else {
		fmt.Fprintf(w, "Demand met (no deadline is set): %s.", grouped(sum.OnTime))
	}
	fmt.Fprintf(w, " With a shortfall: %s. With no road: %s.\n", grouped(sum.Shortfall), grouped(sum.NoRoad))

	shown := r.Sites[:min(len(r.Sites), mostShown)]
	table := NewTable("site", "name", ">last min", ">short", "status", map[bool]string{false: "critical road"}[r.CriticalSkipped])
	causes := NewTable("site", "why it falls short")
	for _, s := range shown {
		last := "-"
		if len(s.Rescue.Dispatch) > 0 {
			last = tenths(s.Rescue.LastArrivalMin)
		}
		table.Add(s.ID, s.Name, last, vehiclesIn(s.Rescue.Shortfall), strings.ReplaceAll(statusOf(s), "_", " "), criticalText(s.Critical))
		if why := causesOf(s); why != "" {
			causes.Add(s.ID, why)
		}
	}
	for _, t := range []*Table{table, causes} {
		if len(t.rows) > 1 {
			fmt.Fprintln(w)
			t.Write(w)
		}
	}
	if more := len(r.Sites) - len(shown); more > 0 {
		fmt.Fprintf(w, "\nThose are the worst; the result has %s more.\n", grouped(more))
	}
	writeWorded(w, r.Warnings...)
}

func criticalText(c *solver.CriticalRoad) string {
	if c == nil {
		return ""
	}
	road := fmt.Sprintf("%s (way %d)", cmp.Or(c.Name, "unnamed road"), c.Way)
	if lost := vehiclesIn(c.Lost); lost > 0 {
		return fmt.Sprintf("%s: cuts off %d", road, lost)
	}
	return fmt.Sprintf("%s: +%.1f min", road, c.DelayMin)
}
