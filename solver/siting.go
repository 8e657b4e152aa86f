package solver

import (
	"cmp"
	"context"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/check"
	"github.com/rescueroute/rescueroute/solver/internal/siting"
)

// Objective is what new depots are to achieve.
type Objective string

// The objectives.
const (
	MostCoverage Objective = "coverage" // the most weight within some minutes
	LeastMean    Objective = "mean"     // the least mean time, by weight
	LeastWorst   Objective = "worst"    // the least longest time
	FewestDepots Objective = "fewest"   // the fewest depots that cover all that can be covered
)

var sitingObjectives = map[Objective]siting.Objective{
	MostCoverage: siting.MostCoverage, LeastMean: siting.LeastMean, LeastWorst: siting.LeastWorst, FewestDepots: siting.FewestDepots,
}

// SitingOptions say how many depots to add, where they may go, and for whom.
type SitingOptions struct {
	Objective Objective // MostCoverage if empty
	Size      roadmodel.Size
	// Add is the most depots to add. FewestDepots takes none.
	Add int
	// Minutes is the time within which a place is covered. LeastMean and
	// LeastWorst use it only for their figures, and may leave it 0.
	Minutes    float64
	TurnoutMin float64 // of a new depot
	// Candidates and Demand, if nil, are the [Solver.Population]. A place of demand
	// with no weight is left out. If no place has a weight, each counts once.
	Candidates, Demand []Place
	// Districts, unless it is nil, asks for the figures by district too.
	Districts *Districts
	Progress  roadmodel.Progress
}

// Siting is where to add depots, what they achieve, and how good a choice that is.
type Siting struct {
	Objective Objective      `json:"objective"`
	Size      roadmodel.Size `json:"size"`
	Add       int            `json:"add,omitempty"`
	Minutes   float64        `json:"minutes,omitempty"`
	// Existing and Candidates count those from which the size can set out.
	Existing   int `json:"existing"`
	Candidates int `json:"candidates"`

	// Depots has the one that serves the most weight first. There are fewer than
	// Add if more would not help the objective.
	Depots []NewDepot `json:"-"`
	// Demand is in the order given.
	Demand []SitedPlace  `json:"-"`
	Before SitingFigures `json:"before"`
	After  SitingFigures `json:"after"`
	// Unreached is the demand that no depot reaches even then, greatest weight first.
	Unreached []Place `json:"unreached"`
	// Gaps has the ten largest of the places that are not within the minutes even then.
	Gaps        []Place          `json:"gaps"`
	CurveBefore []CurvePoint     `json:"curve_before"`
	CurveAfter  []CurvePoint     `json:"curve_after"`
	Districts   []DistrictSiting `json:"districts,omitempty"`
	// Areas are the options' Districts, which those rows are of.
	Areas   *Districts `json:"-"`
	Assumed Assumed    `json:"assumed"`

	// Value is the objective's: the weight covered, minutes, or a number of depots.
	// No choice of candidates is better than Bound, and GapPct is how far apart
	// the two are, as a share of Value.
	Value   float64 `json:"value"`
	Bound   float64 `json:"bound"`
	GapPct  float64 `json:"gap_pct"`
	Optimal bool    `json:"optimal"`

	FleetAssumed bool     `json:"fleet_assumed"`
	Warnings     []string `json:"warnings"`
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`
}

// DistrictSiting is how well a district's demand is served. Name is nil for what lies in no district.
type DistrictSiting struct {
	Name   *string       `json:"name"`
	Before SitingFigures `json:"before"`
	After  SitingFigures `json:"after"`
}

// NewDepot is a candidate that was chosen.
type NewDepot struct {
	Place
	// Places and ServedWeight are the demand that it would reach first.
	// CoveredWeight is the part of that which it brings within the minutes.
	Places                      int
	ServedWeight, CoveredWeight float64
	// SnapM is the distance to the road on which its vehicles would start.
	SnapM float64
}

// SitedPlace is a place of demand. A time is nil where no depot reaches it.
type SitedPlace struct {
	Place
	BeforeMin, AfterMin *float64
	// Depot is the id of the nearest depot afterwards, and NewDepot says whether it is one of those.
	Depot    string
	NewDepot bool
	// SnapM is the distance to the road that serves it. It is nil if there is none within 1 km.
	SnapM *float64
}

// SitingFigures say how well the demand is served.
type SitingFigures struct {
	Places int     `json:"places"`
	Weight float64 `json:"weight"`
	// The covered demand is within the minutes, and 0 if none were given.
	CoveredPlaces int     `json:"covered_places"`
	CoveredWeight float64 `json:"covered_weight"`
	CoveredPct    float64 `json:"covered_pct"`
	// MeanMin, which is by weight, and WorstMin leave out the demand that no
	// depot reaches. They are nil if that is all of it.
	MeanMin         *float64 `json:"mean_min"`
	WorstMin        *float64 `json:"worst_min"`
	UnreachedPlaces int      `json:"unreached_places"`
	UnreachedWeight float64  `json:"unreached_weight"`
	// AssumedWeight is the part of Weight that is assumed.
	AssumedWeight float64 `json:"assumed_weight"`
}

// Siting chooses where to add depots to the scenario's, of which there may be none.
func (s *Solver) Siting(ctx context.Context, sc Scenario, opt SitingOptions) (*Siting, error) {
	opt.Objective = cmp.Or(opt.Objective, MostCoverage)
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, opt.check(), s.checkPlaces("candidates", opt.Candidates), s.checkPlaces("demand", opt.Demand)); err != nil {
		return nil, err
	}
	request, err := newSitingRequest(ctx, view, opt)
	if err != nil {
		return nil, err
	}
	result, err := request.problem.Solve(ctx)
	if err != nil {
		return nil, err
	}
	view.warn(result.Warnings...)
	return request.report(ctx, result)
}

func (o *SitingOptions) check() error {
	err := cmp.Or(
		checkSize(o.Size), check.Range("add", o.Add, 0, 10_000),
		check.Range("minutes", o.Minutes, 0, longestMin), check.Range("turnout_min", o.TurnoutMin, 0, longestMin),
	)
	objective, known := sitingObjectives[o.Objective]
	switch {
	case err != nil:
		return err
	case !known:
		return fault.InField("objective", notice.NotASitingObjective(string(o.Objective)))
	case o.Objective == FewestDepots && o.Add > 0:
		return fault.InField("add", notice.SitingAddWithFewest())
	case o.Objective != FewestDepots && o.Add == 0:
		return fault.InField("add", notice.SitingNeedsAdd())
	case objective.ByCoverage() && o.Minutes == 0:
		return fault.InField("minutes", notice.SitingNeedsMinutes())
	}
	return nil
}

// someOf names the first few of some places.
func someOf(places []Place) (names notice.Message) {
	const most = 3
	names = notice.Verbatim(places[0].Label())
	for _, p := range places[1:min(len(places), most)] {
		names = notice.Comma(names, notice.Verbatim(p.Label()))
	}
	if len(places) > most {
		return notice.AndMorePlaces(names, len(places)-most)
	}
	return names
}
