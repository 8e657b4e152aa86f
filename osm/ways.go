package osm

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/survey"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

var (
	roadsWithoutNodes = notUnderstood.line(notice.ReportRoadsWithoutNodes)
	clippedRoads      = assumed.line(notice.ReportClippedRoads)
	straySurveyRows   = urgent.line(notice.ReportStraySurveyRows)
)

// wayAdder fills in Source.Ways and Source.Roads.
type wayAdder struct {
	*sourceBuilder
	unapplied map[int64]*survey.Row
	roads     map[string]uint32 // by their JSON
	buffer    []uint32          // ways' lists of nodes are cut from this
}

func (a *sourceBuilder) addWays(s *survey.Survey) {
	adder := wayAdder{sourceBuilder: a, unapplied: map[int64]*survey.Row{}, roads: map[string]uint32{}}
	for i, row := range s.Rows {
		adder.unapplied[row.Way] = &s.Rows[i]
	}
	roads := 0
	for i := range a.ways {
		if a.ways[i].isRoad() {
			roads++
		}
	}
	a.source.Ways = make([]roadmodel.SourceWay, 0, roads+roads/100) // a few will be split
	for i := range a.ways {
		if w := &a.ways[i]; w.isRoad() {
			adder.add(w)
		} else if w.tags != nil {
			a.report.note(element{extract.WayKind, w.id}, w.tags.asWay(tagging.North).Notes)
		}
	}
	for _, row := range s.Rows {
		if adder.unapplied[row.Way] != nil {
			a.report.mentionElement(straySurveyRows, element{extract.WayKind, row.Way}, row.Place)
		}
	}
	a.report.add(read.line(notice.ReportSurveyedWays), len(s.Rows)-len(adder.unapplied))
	for _, note := range s.Notes {
		a.report.mention(assumed.line(notice.ReportSurveyNotes), notice.Verbatim(note))
	}
}

func (a *wayAdder) add(w *way) {
	e, first := element{extract.WayKind, w.id}, len(a.source.Ways)
	whole := a.addParts(w)
	parts := a.source.Ways[first:]
	switch {
	case len(parts) == 0:
		a.report.mentionElement(roadsWithoutNodes, e, "")
		return
	case !whole:
		a.report.mentionElement(clippedRoads, e, "")
	}
	reading := w.tags.asWay(hemisphereOf(a.nodes.points[parts[0].Nodes[0]]))
	if reading.Road.Class == roadmodel.Ferry {
		reading = &wayReading{Reading: reading.Timed(a.crossingM(w))}
	}
	a.report.note(e, reading.Notes)
	if row := a.unapplied[w.id]; row != nil {
		reading = &wayReading{Reading: tagging.Reading{Road: new(row.Apply(*reading.Road))}}
		delete(a.unapplied, w.id)
	}
	if !reading.added {
		reading.index, reading.added = a.addRoad(reading.Road), true
	}
	for i := range parts {
		parts[i].Road = reading.index
		if w.label != nil {
			parts[i].Name, parts[i].TunnelName = w.label.name, w.label.tunnelName
			parts[i].Ref, parts[i].Destination = w.label.ref, w.label.destination
		}
	}
}

// addParts adds each unbroken run of a way's nodes, and reports whether none was missing.
func (a *wayAdder) addParts(w *way) (whole bool) {
	if cap(a.buffer) < len(w.nodes) { // a packed id is at least a byte
		a.buffer = make([]uint32, 0, max(len(w.nodes), 1<<16))
	}
	endPart := func() {
		if len(a.buffer) >= 2 {
			a.source.Ways = append(a.source.Ways, roadmodel.SourceWay{ID: w.id, Nodes: slices.Clip(a.buffer)})
		}
		a.buffer = a.buffer[len(a.buffer):]
	}
	whole = true
	for id := range w.nodes.all {
		switch node, ok := a.nodes.locate(id); {
		case !ok:
			whole = false
			endPart()
		case len(a.buffer) == 0 || a.buffer[len(a.buffer)-1] != node:
			a.buffer = append(a.buffer, node)
		}
	}
	endPart()
	return whole
}

func (a *wayAdder) addRoad(road *roadmodel.Road) uint32 {
	key, err := json.Marshal(road)
	if err != nil {
		panic(fmt.Sprintf("package tagging made a number that is not finite: %v", err))
	}
	index, known := a.roads[string(key)]
	if !known {
		index = uint32(len(a.source.Roads))
		a.roads[string(key)], a.source.Roads = index, append(a.source.Roads, *road)
	}
	return index
}
