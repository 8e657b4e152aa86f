package osm

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb/geo"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// addStations keeps those that are in use. Of a station that is mapped several times, it keeps the largest outline.
func (a *sourceBuilder) addStations(list []*landmark) {
	slices.SortStableFunc(list, func(a, b *landmark) int { return cmp.Compare(b.extent(), a.extent()) })
	var kept []*landmark
	for _, l := range list {
		if tag := tagging.OutOfService(l.tags); tag != "" {
			a.report.mentionElement(assumed.line(notice.ReportDisusedStations), l.element, tag)
		} else if !a.mergeStation(l, kept) {
			kept = append(kept, l)
		}
	}
	slices.SortFunc(kept, func(a, b *landmark) int { return cmp.Or(cmp.Compare(a.kind, b.kind), cmp.Compare(a.id, b.id)) })
	for _, l := range kept {
		fleet, notes := tagging.Fleet(l.tags)
		a.report.note(l.element, notes)
		a.source.Stations = append(a.source.Stations,
			roadmodel.Station{ID: l.name(), Name: tagging.Name(l.tags), Kind: l.station, Location: l.at, Fleet: fleet})
	}
}

// mergeStation adds a station's tags to the one of those kept that it repeats, and reports whether there is one.
func (a *sourceBuilder) mergeStation(l *landmark, kept []*landmark) bool {
	why := notice.ReportNestedStations
	i := slices.IndexFunc(kept, func(outer *landmark) bool {
		return (outer.encloses(l.at) || l.outline != nil && outer.bound == l.bound) && outer.station == l.station
	})
	if i < 0 {
		why, i = notice.ReportTwinStations, l.twinAmong(kept)
	}
	if i < 0 {
		return false
	}
	a.report.mention(assumed.line(why), notice.ReportExamplePartOf(l.message(), kept[i].name()))
	for key, value := range l.tags {
		kept[i].tags[key] = cmp.Or(kept[i].tags[key], value)
	}
	return true
}

// The gaps up to which two stations of one kind are the same: if their names are, and if one has none.
const namesakeGapM, unnamedGapM = 200, 50

// twinAmong returns the index of a station that is the same as this one, or -1.
func (l *landmark) twinAmong(others []*landmark) int {
	near, beside := geo.BoundPad(l.bound, namesakeGapM), geo.BoundPad(l.bound, unnamedGapM)
	plainName := func(l *landmark) string {
		return strings.ToLower(strings.Join(strings.Fields(tagging.Name(l.tags)), ""))
	}
	name := plainName(l)
	return slices.IndexFunc(others, func(other *landmark) bool {
		if !near.Intersects(other.bound) || other.station != l.station {
			return false
		}
		otherName := plainName(other)
		if name == "" || otherName == "" {
			return beside.Intersects(other.bound)
		}
		return name == otherName
	})
}
