package tagging

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Reading is what the tags of a way say.
type Reading struct {
	// Road is nil if no rescue vehicle could ever drive the way.
	Road  *roadmodel.Road
	Notes []Note
	// Crossing is a ferry's time by direction, or 0.
	Crossing [2]time.Duration
}

// Way reads the tags of a way.
func Way(tags Tags, h Hemisphere) Reading {
	r := newReader(tags, h)
	var reading Reading
	switch route := r.word("route"); {
	case r.yes("area") || r.yes("abandoned"):
	case route == "ferry" || route == "shuttle_train":
		reading = r.readFerry()
	case tags["highway"] != "" || tags["construction:highway"] != "":
		reading.Road = r.readRoad()
	}
	if reading.Road != nil {
		r.readLimits()
		r.readSeasons()
		r.readRuin()
		r.readTemporary(accessDefaults{drivable: reading.Road.Construction})
		r.flagUnread()
		reading.Road.Rules = r.rules
	}
	reading.Notes = r.notes
	return reading
}

const fordKmh, fordS = 10, 30

// worksKmh is the speed through road works that are kept open for rescue vehicles.
const worksKmh = 30

func (r *reader) readRoad() *roadmodel.Road {
	road := r.readClass()
	if road == nil || road.Class == roadmodel.Path && (road.Construction || !r.opensToUs()) {
		return nil
	}
	r.readLevel(road)
	road.Roundabout = r.word("junction") == "roundabout" || r.word("junction") == "circular"
	road.GradePct = r.readIncline()

	r.readAccess(r.accessDefaultsOf(road))
	switch {
	case road.Roundabout:
		r.readOneWay(r.tag("junction"))
	case road.Class == roadmodel.Motorway && !road.Link && !road.Construction:
		r.readOneWay(r.tag("highway"))
	default:
		r.readOneWay("")
	}
	r.readOpeningHours(roadmodel.Restricted)
	r.readSpeed(road)
	r.readSurface(road)
	r.readGround(road)
	r.readWidth(road)
	if r.present("ford") {
		r.caution(r.tag("ford"), 0)
		r.add(roadmodel.Rule{Effect: roadmodel.MaxSpeed, Value: fordKmh, Tag: r.tag("ford")})
	}
	return road
}

func (r *reader) readClass() *roadmodel.Road {
	highway, works := cmp.Or(r.word("highway"), "construction"), r.word("construction")
	unbuilt := highway == "construction"
	if unbuilt {
		highway = cmp.Or(r.word("construction:highway"), works)
	}
	class, link, known := classOf(highway)
	switch {
	case known:
	case slices.Contains(neverDriven, highway):
		return nil
	case unbuilt:
		r.assume(notice.ReportUnclassedConstruction, "highway=construction")
		class = roadmodel.Unclassified
	default:
		r.notUnderstood(notice.ReportBadHighways, r.tag("highway"))
		return nil
	}
	road := &roadmodel.Road{Class: class, Link: link}
	switch {
	case unbuilt && works == "minor":
		r.caution(r.tag("construction"), 0)
	case !unbuilt && (works == "minor" || works == "widening"):
	case (unbuilt || isYes(works)) && permissionOf(r.word("emergency")) == granted:
		r.caution(notice.OpenDuringWorks(r.tag("emergency")).String(), 0)
		r.add(roadmodel.Rule{Effect: roadmodel.MaxSpeed, Value: worksKmh, Tag: r.tag("emergency")})
	case unbuilt || isYes(works):
		road.Construction = true
	case r.present("construction"): // often left behind when the road opened
		r.assume(r.flagged(notice.ReportOpenConstruction), r.tag("construction"))
		r.caution(r.tag("construction"), 0)
	}
	return road
}

func (r *reader) accessDefaultsOf(road *roadmodel.Road) accessDefaults {
	restricted := &roadmodel.Rule{Effect: roadmodel.Restricted, Tag: r.tag("highway")}
	closed := &roadmodel.Rule{Effect: roadmodel.Closed, Tag: r.tag("highway")}
	switch {
	case road.Construction: // its access=no is for the public, and would cut off the site
		return accessDefaults{drivable: true}
	case road.Class == roadmodel.Busway:
		return accessDefaults{drivable: true, otherwise: restricted}
	case road.Class == roadmodel.Pedestrian && (r.opensToUs() || r.admitsAtTimes(otherMotors)):
		return accessDefaults{otherwise: restricted}
	case road.Class == roadmodel.Pedestrian || road.Class == roadmodel.Path:
		return accessDefaults{otherwise: closed}
	}
	return accessDefaults{}
}

func (r *reader) readFerry() Reading {
	tag := r.tag("route")
	class, _, classed := classOf(r.word("ferry"))
	switch {
	case r.opensToUs():
	case r.tags["motorcar"] != "" || r.tags["motor_vehicle"] != "" || r.tags["vehicle"] != "":
		return Reading{}
	case classed && class < roadmodel.Pedestrian || r.word("route") == "shuttle_train":
	case classed || r.admits([]string{"foot", "bicycle"}):
		return Reading{}
	default:
		r.assume(r.flagged(notice.ReportVehicleFerries), tag)
		r.caution(notice.FerryMayRefuseVehicles(tag).String(), 0)
	}
	r.caution(notice.FerryWaitNotIncluded(tag).String(), 0)
	r.readAccess(accessDefaults{})
	for i, rule := range r.rules { // a boat that takes no lorries cannot be made to
		if rule.Tag == r.spelling("hgv")+"=no" || rule.Tag == r.spelling("motorcar")+"=no" {
			r.rules[i].Effect = roadmodel.Closed
		}
	}
	r.readOneWay("")
	r.readOpeningHours(roadmodel.Closed)

	usual := classes[roadmodel.Ferry]
	road := &roadmodel.Road{Class: roadmodel.Ferry, DesignKmh: [2]float32{usual.usualKmh, usual.usualKmh}, WidthM: usual.twoWayM}
	reading := Reading{Road: road}
	for direction, suffix := range directionSuffixes {
		reading.Crossing[direction] = cmp.Or(r.duration("duration"+suffix), r.duration("duration"))
	}
	return reading
}

func (r *reader) duration(key string) time.Duration {
	d, ok := parseDuration(r.word(key))
	if ok {
		return d
	}
	if r.tags[key] != "" {
		r.notUnderstood(notice.ReportBadDurations, r.tag(key))
	}
	return 0
}

// Timed gives a ferry the speed at which it covers lengthM in its crossing
// time. A length of 0 is not known.
func (reading Reading) Timed(lengthM float64) Reading {
	road := *reading.Road
	for direction, crossing := range reading.Crossing {
		if kmh := float32(lengthM / 1000 / crossing.Hours()); kmh > 0 && kmh <= classes[roadmodel.Ferry].ceilingKmh {
			road.DesignKmh[direction] = kmh
		} else {
			reading.Notes = appendNew(slices.Clip(reading.Notes), Note{What: notice.ReportFerrySpeed.String()})
		}
	}
	reading.Road = &road
	return reading
}

// FerryLeg gives the tags of a way that is part of a ferry's relation. The way's own tags
// win, and if it says which vehicles are carried, the relation adds nothing to that.
func FerryLeg(route, way Tags) Tags {
	tags := maps.Clone(route)
	if slices.ContainsFunc(ourMotors, func(key string) bool { return key != "hgv" && way[key] != "" }) {
		maps.DeleteFunc(tags, func(key, _ string) bool { return key != "hgv" && slices.Contains(ourMotors, key) })
	}
	maps.Copy(tags, way)
	return tags
}
