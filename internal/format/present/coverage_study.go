package present

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// CoverageStudy is a coverage with all its figures.
type CoverageStudy struct {
	Coverage *solver.Coverage
	Places   []solver.CoveredPlace
	Summary  *solver.CoverageSummary
	// Weighed is what to call the places' weights.
	Weighed notice.Message
	// These are nil unless they were asked for.
	Districts *solver.Districts
	Baseline  *CoverageStudy
	Change    *solver.CoverageChange
}

// StudyCoverage works out the figures that a view asks for.
func StudyCoverage(ctx context.Context, c *solver.Coverage, view CoverageView) (*CoverageStudy, error) {
	study, err := studyAlone(ctx, c, view)
	if err != nil || view.Baseline == nil {
		return study, err
	}
	study.Baseline, err = studyAlone(ctx, view.Baseline, view)
	if err != nil {
		return nil, err
	}
	study.Change, err = c.ChangeFrom(ctx, view.Baseline, study.Places, study.Baseline.Places)
	return study, err
}

func studyAlone(ctx context.Context, c *solver.Coverage, view CoverageView) (*CoverageStudy, error) {
	places, err := c.Places(ctx, view.Places)
	if err != nil {
		return nil, err
	}
	summary, err := c.Summary(ctx, places)
	if err != nil {
		return nil, err
	}
	if view.Districts != nil {
		summary.Districts, err = c.ByDistrict(ctx, places, view.Districts)
	}
	summary.Messages = slices.Concat(summary.Messages, view.Notes, view.Districts.Messages())
	summary.Warnings = view.Words.Texts(summary.Messages)
	weighed := notice.HeadingPopulation()
	if view.OwnWeights {
		weighed = notice.HeadingWeight()
	}
	return &CoverageStudy{Coverage: c, Places: places, Summary: summary, Weighed: weighed, Districts: view.Districts}, err
}

// Warnings has the summary's, and then those that only the baseline has.
func (s *CoverageStudy) Warnings() []notice.Message {
	warnings := slices.Clone(s.Summary.Messages)
	if s.Baseline == nil {
		return warnings
	}
	for _, m := range s.Baseline.Summary.Messages {
		if !slices.Contains(s.Summary.Messages, m) {
			warnings = append(warnings, notice.InTheBaseline(m))
		}
	}
	return warnings
}
