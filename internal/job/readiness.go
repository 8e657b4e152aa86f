package job

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// Readiness is the job of that name.
var Readiness = &Job{
	Name:    "readiness",
	Summary: "Check how the rescue would go in every tunnel, or at your own sites",
	Usage:   "REGION SCENARIO.json",
	Help: `Readiness solves the rescue for a collapse in the middle of each road tunnel,
those under construction too. It lists the last arrival, the shortfall and
whether the deadline holds, worst first, and names each site's critical road:
the OSM way whose loss would delay the rescue most, or cut it off. Underpasses,
ramps and galleries are marked as minor, and come last.

The scenario needs no site:

  {"rescue": {"demand": {"small": 4, "large": 1}, "deadline_min": 45}}`,
	Example: `  rescueroute readiness sample > tunnels.geojson
  rescueroute readiness andorra.rrg rescue.json --depots depots.xlsx --no-minor -o tunnels.csv`,

	Scenario:      Stages,
	Params:        slices.Concat(rescueParams, []param.Param{findCritical, minTunnelLength, withMinor, readinessSites, readinessLayer}, districtParams),
	Queue:         Study,
	HasPage:       true,
	Defaults:      defaultReadiness,
	Check:         checkReadiness,
	Run:           runReadiness,
	Shape:         present.ReadinessShape,
	AnyLayerFirst: true,
}

var (
	findCritical = param.New(param.Bool, param.Spec{
		Name: "critical", Flag: "no-critical", Opposite: true, Help: "look for critical roads, which take most of the time",
	}).WithDefault(true)
	minTunnelLength = param.New(param.Number, param.Spec{
		Name: "min_length_m", Flag: "min-length", Help: "leave out tunnels shorter than so many `METRES`, such as underpasses",
	})
	readinessSites = param.New(param.Places, param.Spec{Name: "sites", Help: "the sites to check (default: the region's tunnels)"})
	withMinor      = param.New(param.Bool, param.Spec{
		Name: "minor", Flag: "no-minor", Opposite: true, Help: "include the minor tunnels: underpasses, ramps and galleries",
	}).WithDefault(true)
	readinessLayer = param.New(param.OneOf("readiness", "critical_roads", present.DistrictLayerName), param.Spec{
		Name: "layer", Help: "readiness (default), critical_roads or districts (the default of a CSV, if you give any)",
	})
)

func defaultReadiness(r *Request) {
	r.Scenario.Incidents, r.Scenario.Sent = nil, nil // they play no part
	if r.Inherited {
		r.Scenario.Rescue = oneOfEach()
	}
}

func checkReadiness(r *Request) error {
	if r.Values.Has(minTunnelLength) && r.Values.Has(readinessSites) {
		return fault.InField(minTunnelLength.Name, notice.OnlyForTunnels(r.nameOf(readinessSites)))
	}
	if readinessLayer.In(r.Values) == "critical_roads" && !findCritical.In(r.Values) {
		return fault.InField(readinessLayer.Name, notice.CannotGoWith(r.nameOf(findCritical)))
	}
	return r.checkDistrictLayer(readinessLayer.In(r.Values))
}

func runReadiness(ctx context.Context, r *Request) (*Result, error) {
	districts, err := r.districts()
	if err != nil {
		return nil, err
	}
	readiness, err := r.Solver.Readiness(ctx, r.Scenario, solver.ReadinessOptions{
		Sites:        r.places(readinessSites),
		MinLengthM:   minTunnelLength.In(r.Values),
		SkipCritical: !findCritical.In(r.Values),
		SkipMinor:    !withMinor.In(r.Values),
		FindLosses:   findCritical.In(r.Values) || r.Format == layer.HTML,
		Districts:    districts,
		Progress:     r.Progress,
	})
	if err != nil {
		return nil, err
	}
	result := &Result{
		Document: r.withLayer(present.Readiness(r.graph(), r.words(), readiness), readinessLayer.In(r.Values)),
		Summary:  func(w present.Terminal) { present.WriteReadiness(w, r.graph(), readiness) },
	}
	return result, r.addReadinessReport(result, readiness)
}
