package job

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// Siting is the job of that name.
var Siting = &Job{
	Name:    "siting",
	Summary: "Choose where to add depots",
	Usage:   "REGION --add N --minutes M",
	Help: `Siting chooses new depots among some candidates. It gives the figures before and
after, and a proven bound on what any other choice could do. The objectives:

  coverage  the most demand within --minutes, with --add depots (the default)
  mean      the least mean time, with --add depots
  worst     the least worst time, with --add depots
  fewest    the fewest depots that bring within --minutes all that any can

Candidates and demand are the region's settlements unless you give your own.
A GeoPackage also has the demand, with each place's time before and after.`,
	Example: `  rescueroute siting andorra.rrg --add 2 --minutes 10 > new.geojson
  rescueroute siting andorra.rrg --depots depots.csv --candidates plots.csv --add 3 --objective mean --size large
  rescueroute siting andorra.rrg --objective fewest --minutes 15 --no-depots -o network.gpkg`,

	Scenario: Depots,
	Params: append([]param.Param{
		sitingAdd, sitingMinutes, vehicleSize, sitingObjective, sitingTurnout, noDepots, sitingCandidates, sitingDemand, sitingLayer,
	}, districtParams...),
	Queue:         Study,
	HasPage:       true,
	Check:         checkSiting,
	Run:           runSiting,
	Shape:         present.SitingShape,
	AnyLayerFirst: true,
}

var (
	sitingAdd       = param.New(param.Int, param.Spec{Name: "add", Help: "add up to `N` depots"})
	sitingMinutes   = param.New(param.Number, param.Spec{Name: "minutes", Help: "a place is covered if it is reached within `M` minutes"})
	sitingObjective = param.New(param.Word("coverage", "mean", "worst", "fewest"), param.Spec{
		Name: "objective", Help: "what to make best: coverage (default), mean, worst or fewest",
	})
	sitingTurnout    = param.New(param.Number, param.Spec{Name: "turnout_min", Flag: "turnout", Help: "the `MINUTES` that a new depot takes to turn out"})
	noDepots         = param.New(param.Bool, param.Spec{Name: "no_depots", Help: "plan as if there were no depots yet"})
	sitingCandidates = param.New(param.Places, param.Spec{
		Name: "candidates", Help: "the places where a depot may go (default: the region's settlements)",
	})
	sitingDemand = param.New(param.Places, param.Spec{
		Name: "demand", Help: "the places to serve, with a weight each, or a population raster (default: the region's settlements)",
	})
	sitingLayer = param.New(param.OneOf("new_depots", "demand", present.DistrictLayerName), param.Spec{
		Name: "layer", Help: "new_depots (default), demand or districts (the default of a CSV, if you give any)",
	})
)

func checkSiting(r *Request) error {
	if _, fromTable := r.Tables["depots"]; fromTable && noDepots.In(r.Values) {
		return fault.InField(noDepots.Name, notice.CannotGoWith("--depots"))
	}
	return r.checkDistrictLayer(sitingLayer.In(r.Values))
}

func runSiting(ctx context.Context, r *Request) (*Result, error) {
	if noDepots.In(r.Values) {
		r.Scenario.Depots = []solver.Depot{}
	}
	districts, err := r.districts()
	if err != nil {
		return nil, err
	}
	siting, err := r.Solver.Siting(ctx, r.Scenario, solver.SitingOptions{
		Objective:  solver.Objective(sitingObjective.In(r.Values)),
		Size:       vehicleSize.In(r.Values),
		Add:        sitingAdd.In(r.Values),
		Minutes:    sitingMinutes.In(r.Values),
		TurnoutMin: sitingTurnout.In(r.Values),
		Candidates: r.places(sitingCandidates),
		Demand:     r.places(sitingDemand),
		Districts:  districts,
		Progress:   r.Progress,
	})
	if err != nil {
		return nil, err
	}
	siting.Messages = append(siting.Messages, r.rasterNotes...)
	result := &Result{
		Document: r.withLayer(present.Siting(r.graph(), r.words(), siting), sitingLayer.In(r.Values)),
		Summary:  func(w present.Terminal) { present.WriteSiting(w, siting) },
	}
	return result, r.addSitingReport(ctx, result, siting)
}
