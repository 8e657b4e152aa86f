package tagging

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// classes has what a road is taken to be like where its tags are silent. The
// usual speeds lie within those of the open routers. A posted limit is not
// driven above the ceiling. Widths include the shoulders that a wheel can use.
var classes = [...]struct {
	usualKmh, linkKmh, ceilingKmh      float32
	twoWayM, oneWayM, laneM, shoulderM float32
}{
	roadmodel.Motorway:     {100, 60, 130, 10.5, 10, 3.75, 2.5},
	roadmodel.Trunk:        {80, 50, 110, 8.5, 8.5, 3.5, 1.5},
	roadmodel.Primary:      {70, 45, 100, 7.5, 6, 3.25, 1},
	roadmodel.Secondary:    {60, 40, 90, 7, 5.5, 3, 1},
	roadmodel.Tertiary:     {45, 35, 70, 6, 5, 2.75, 1},
	roadmodel.Unclassified: {35, 0, 50, 5, 4.5, 2.75, 0.75},
	roadmodel.Residential:  {30, 0, 50, 5.5, 4.5, 2.75, 0.75},
	roadmodel.LivingStreet: {10, 0, 20, 4.5, 4, 2.75, 0.75},
	roadmodel.Service:      {20, 0, 30, 4, 3.5, 2.75, 0.75},
	roadmodel.Busway:       {40, 0, 70, 7, 4.5, 3.25, 0.75},
	roadmodel.Track:        {15, 0, 30, 3, 3, 2.5, 0.5},
	roadmodel.Pedestrian:   {10, 0, 15, 5, 4, 2.75, 0.75},
	roadmodel.Path:         {10, 0, 15, 2.5, 2.5, 2, 0.5},
	roadmodel.Ferry:        {10, 0, 150, 10, 10, 0, 0},
}

var (
	classAliases = map[string]roadmodel.Class{
		"road": roadmodel.Unclassified, "minor": roadmodel.Unclassified, "emergency_bay": roadmodel.Service,
		"footway": roadmodel.Path, "cycleway": roadmodel.Path, "bridleway": roadmodel.Path,
	}
	neverDriven = []string{
		"steps", "corridor", "elevator", "platform", "via_ferrata", "ladder", "raceway", "bus_guideway", "escape",
		"proposed", "planned", "abandoned", "disused", "razed", "demolished", "dismantled", "no",
		"services", "rest_area", "bus_stop", "traffic_island", "crossing", "turning_circle", "street_lamp",
	}
)

// classOf reads a value of highway, or the first of several.
func classOf(value string) (class roadmodel.Class, link, ok bool) {
	value, _, _ = strings.Cut(value, ";")
	value, link = strings.CutSuffix(value, "_link")
	for c := range roadmodel.Ferry {
		if c.String() == value {
			return c, link && c <= roadmodel.Tertiary, true
		}
	}
	class, ok = classAliases[value]
	return class, false, ok
}

const (
	// A slip road or a roundabout is one lane, but built for long vehicles to turn in.
	linkWidthM, roundaboutWidthM = 6, 7
	narrowWidthM                 = 3.5
	maxLanes                     = 12
)

func (r *reader) readWidth(road *roadmodel.Road) {
	for _, key := range []string{"width:carriageway", "width", "est_width"} {
		if r.tags[key] == "" {
			continue
		}
		value, ok := width.parse(r.tags[key])
		if !ok {
			r.flag(notice.ReportBadWidths, r.tag(key))
			continue
		}
		road.WidthM, road.WidthSource = float32(value), roadmodel.WidthMapped
		if key == "est_width" {
			road.WidthSource = roadmodel.WidthEstimated
		}
		return
	}
	r.guessWidth(road)
}

func (r *reader) guessWidth(road *roadmodel.Road) {
	class := classes[road.Class]
	oneWay := slices.ContainsFunc(r.rules, func(rule roadmodel.Rule) bool { return rule.Effect == roadmodel.OneWay })
	switch lanes := r.lanes(); {
	case lanes > 0:
		road.WidthM, road.WidthSource = lanes*class.laneM+class.shoulderM, roadmodel.WidthFromLanes
	case oneWay && road.Link:
		road.WidthM = linkWidthM
	case oneWay:
		road.WidthM = class.oneWayM
	default:
		road.WidthM = class.twoWayM
	}
	switch {
	case r.yes("narrow"):
		road.WidthM = min(road.WidthM, narrowWidthM)
	case road.Roundabout:
		road.WidthM = max(road.WidthM, roundaboutWidthM)
	case road.Link:
		road.WidthM = max(road.WidthM, linkWidthM)
	}
	if road.WidthSource == roadmodel.WidthFromLanes {
		r.assume(notice.ReportWidthFromLanes, "")
	} else {
		r.assume(notice.ReportWidthFromClass, "")
	}
}

// lanes gives the least number that is mapped, or 0.
func (r *reader) lanes() float32 {
	if r.tags["lanes"] == "" {
		forward, backward := number(r.tags["lanes:forward"]), number(r.tags["lanes:backward"])
		if forward >= 1 && backward >= 1 && forward+backward <= maxLanes {
			return float32(forward + backward)
		}
		return 0
	}
	least := float64(maxLanes)
	for item := range strings.SplitSeq(r.tags["lanes"], ";") {
		n, err := strconv.ParseFloat(strings.TrimSpace(item), 64)
		if plausible := n >= 1 && n <= maxLanes; err != nil || !plausible {
			r.notUnderstood(notice.ReportBadLanes, r.tag("lanes"))
			return 0
		}
		least = min(least, n)
	}
	return float32(least)
}
