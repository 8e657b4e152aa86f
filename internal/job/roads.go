package job

import (
	"context"
	"iter"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Roads is the job of that name. A server offers its layer page by page, in OGC API Features.
var Roads = &Job{
	Name:    "roads",
	Summary: "List the roads with their bends, grade, width and speeds",
	Usage:   "REGION",
	Help: `Roads writes a line for each section of road, with its tightest bend, its grade
and width, and the speed of each size along it: 0 where that size cannot pass.`,
	Example: "  rescueroute roads andorra.rrg --bbox 1.70,42.53,1.74,42.55 -o roads.gpkg",
	NoRoute: true,

	Scenario: RoadConditions,
	Params:   []param.Param{roadsBox},
	Run:      runRoads,
	Shape:    func(g *roadmodel.Graph) layer.Document { return roadsDocument(g, nil, nil) },
}

var roadsBox = param.New(param.Box, param.Spec{Name: "bbox", Help: "only the roads that meet this box"})

func runRoads(ctx context.Context, r *Request) (*Result, error) {
	speeds, err := r.Solver.Speeds(ctx, r.Scenario)
	if err != nil {
		return nil, err
	}
	g, warnings := r.graph(), speeds.Messages()
	box := g.Bound()
	if r.Values.Has(roadsBox) {
		box = r.box(roadsBox)
	}
	if !box.Intersects(g.Bound()) {
		if err := r.Solver.CheckPoint(roadsBox.Name, box.Center()); err != nil {
			return nil, err
		}
		warnings = append(slices.Clip(warnings), notice.LiesOutsideRegion(r.nameOf(roadsBox)))
	}
	return &Result{
		Document: roadsDocument(g, speeds, present.SectionsMeeting(g, box)),
		Summary:  func(w present.Terminal) { present.WriteWarnings(w, warnings...) },
	}, nil
}

func roadsDocument(g *roadmodel.Graph, speeds *solver.Speeds, sections iter.Seq[roadmodel.Section]) layer.Document {
	return present.Credited(g, layer.Document{Layers: []layer.Layer{present.RoadLayer(g, speeds, sections)}})
}
