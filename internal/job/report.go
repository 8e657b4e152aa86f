package job

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/format/report"
	"github.com/rescueroute/rescueroute/solver"
)

// addReport gives a result its page, if that is asked for.
func (r *Request) addReport(result *Result, layOut func(*report.Report) (*page.Page, error)) error {
	if r.Format != layer.HTML {
		return nil
	}
	p, err := layOut(report.New(r.Solver, r.Scenario, r.Districts, Language.In(r.Values), time.Now()))
	if err != nil {
		return err
	}
	result.Document.Page = p.Write
	return nil
}

func (r *Request) addCoverageReport(ctx context.Context, result *Result, study *present.CoverageStudy) error {
	return r.addReport(result, func(rep *report.Report) (*page.Page, error) {
		if study.Baseline == nil {
			return rep.Coverage(ctx, study)
		}
		baseline := r.baselineScenario()
		return rep.Comparison(ctx, study, baseline, r.Solver.Depots(baseline))
	})
}

func (r *Request) addReadinessReport(result *Result, readiness *solver.Readiness) error {
	return r.addReport(result, func(rep *report.Report) (*page.Page, error) {
		return rep.Readiness(readiness, r.Values.Has(readinessSites)), nil
	})
}

func (r *Request) addSitingReport(ctx context.Context, result *Result, siting *solver.Siting) error {
	return r.addReport(result, func(rep *report.Report) (*page.Page, error) {
		study, err := r.studySiting(ctx, siting)
		if err != nil {
			return nil, err
		}
		return rep.Siting(ctx, study)
	})
}

// studySiting finds the coverage of a siting's demand once its depots are built.
func (r *Request) studySiting(ctx context.Context, s *solver.Siting) (report.SitingStudy, error) {
	study := report.SitingStudy{Siting: s, TurnoutMin: sitingTurnout.In(r.Values), Network: slices.Clone(r.Solver.Depots(r.Scenario))}
	for i, d := range s.Depots {
		study.Network = append(study.Network, solver.Depot{
			ID:   fmt.Sprintf("new depot %d: %s", i+1, d.ID), // a candidate may have the id of a depot
			Name: d.Label(), Location: d.Location, Vehicles: solver.Counts{Small: 1, Medium: 1, Large: 1}, TurnoutMin: study.TurnoutMin,
		})
	}
	built, bands := r.Scenario, usualBands
	built.Depots = study.Network
	if s.Minutes > 0 {
		const dayMin = 24 * 60 // twice the minutes could be more than a coverage takes
		bands = []float64{s.Minutes, max(s.Minutes, min(2*s.Minutes, dayMin))}
	}
	coverage, err := r.Solver.Coverage(ctx, built, solver.CoverageOptions{Size: s.Size, Minutes: bands, Progress: r.Progress})
	if err != nil {
		return study, err
	}
	view := present.CoverageView{OwnWeights: r.Values.Has(sitingDemand) && r.rasterNotes == nil}
	for _, p := range s.Demand {
		view.Places = append(view.Places, p.Place)
	}
	study.Afterwards, err = present.StudyCoverage(ctx, coverage, view)
	return study, err
}
