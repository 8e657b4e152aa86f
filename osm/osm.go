// Package osm imports OpenStreetMap extracts as road graphs.
//
// Start with [Import]. [Read] stops before the graph is built, for a caller that
// must know where the roads lie before it can choose a terrain model.
//
// Each file is read once, into a compact form. The files are then merged, and
// the ways that are roads are joined to their nodes, rules and turn restrictions.
package osm

import (
	"context"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/osm/internal/survey"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Options adds to what the extracts say. The zero Options adds nothing.
type Options struct {
	// Survey names a table, keyed by OSM way, of what the map lacks or has wrong.
	Survey string
	// Encoding is the survey's code page, such as "gbk", where that cannot be detected.
	Encoding string
	// SurveyColumns says which headings are which columns, as in "osm_way=Link,width_m=Breite".
	SurveyColumns string
	// Elevation gives roads their heights and grades. [Read] does not use it.
	Elevation roadmodel.Elevation
	Progress  roadmodel.Progress
}

// Import reads extracts as [Read] does, and builds their road graph.
func Import(ctx context.Context, paths []string, o Options) (*roadmodel.Graph, error) {
	source, err := Read(ctx, paths, o)
	if err != nil {
		return nil, err
	}
	return roadmodel.Build(ctx, source, o.Elevation, o.Progress)
}

// Read reads extracts in PBF or XML, which may overlap, and interprets their tags.
func Read(ctx context.Context, paths []string, o Options) (*roadmodel.Source, error) {
	if len(paths) == 0 {
		return nil, &fault.Input{Err: notice.ExtractNotGiven()}
	}
	surveyed := &survey.Survey{}
	if o.Survey != "" { // first, as it is quick to fail
		var err error
		if surveyed, err = survey.Read(o.Survey, o.Encoding, o.SurveyColumns); err != nil {
			return nil, err
		}
	}
	a := sourceBuilder{store: newStore()}
	for _, path := range paths {
		if err := a.load(ctx, path, o.Progress); err != nil {
			return nil, err
		}
	}
	steps := []func(){
		// A step that drops much memory is followed by a collection, so that the next can use it.
		a.merge, runtime.GC, a.joinFerries, a.locateNodes, runtime.GC,
		a.addLandmarks, func() { a.addWays(surveyed) }, a.addMilestones, a.keepUsedNodes, a.addControls, a.addBans,
	}
	for i, step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step()
		o.Progress.Tell("joining roads", int64(i+1), int64(len(steps)))
	}
	if len(a.source.Ways) == 0 {
		return nil, fault.InFile(strings.Join(paths, ", "), a.whyNoRoads())
	}
	source := a.source // a copy, so that the rest can be freed
	a.report.countContents(&source)
	source.Report = a.report.finish()
	if o.Survey != "" {
		source.Report.Sources = append(source.Report.Sources, filepath.Base(o.Survey))
	}
	return &source, nil
}

// sourceBuilder makes a Source of a store.
type sourceBuilder struct {
	*store
	nodes  nodeTable
	source roadmodel.Source
	// crossings has, for each way of a ferry's relation, the ways that its duration is for.
	crossings map[int64][]*way
}

func (a *sourceBuilder) whyNoRoads() notice.Message {
	switch {
	case a.hasNodes && len(a.ways) == 0:
		return notice.ExtractHasNoWays()
	case a.report.count(roadsWithoutNodes) > 0:
		return notice.ExtractLacksNodes()
	}
	return notice.ExtractHasNoRoads()
}
