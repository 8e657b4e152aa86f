package job

import (
	"context"
	"slices"
	"strconv"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// The parameters that pick some of a dispatch's routes. The plan stays whole.
var (
	tripDepot    = param.New(param.Text, param.Spec{Name: "depot", Help: "give only the routes from the depot with this `ID` or name; a GPX file then has their steps and hazards, and an HTML page has only its sheet"})
	tripSize     = param.New(param.Size, param.Spec{Name: "size", Help: "give only the routes of this size: small, medium or large"})
	tripStage    = param.New(param.OneOf("1", "2"), param.Spec{Name: "stage", Help: "give only the routes of this `STAGE`: 1, the rescue, or 2, the reconstruction"})
	tripIncident = param.New(param.Text, param.Spec{Name: "incident", Help: "give only the routes to the incident with this `ID`"})

	tripParams = []param.Param{tripDepot, tripSize, tripStage, tripIncident}
)

// dispatchResult lays out a dispatch, with the routes that the request picks.
func (r *Request) dispatchResult(ctx context.Context, d *solver.Dispatch) (*Result, error) {
	picked, namer := *d, names.New(r.graph())
	picked.Trips = slices.DeleteFunc(slices.Clone(d.Trips), func(t solver.Trip) bool { return !r.picks(t) })
	first := slices.IndexFunc(tripParams, r.Values.Has)
	if first >= 0 && len(picked.Trips) == 0 {
		return nil, fault.InField(tripParams[first].Describe().Name, notice.NoSuchTrip(tripChoices(d.Trips)))
	}
	drives := make([]present.Drive, len(picked.Trips))
	for i, t := range picked.Trips {
		drives[i] = present.Drive{Route: t.Route, Title: tripTitle(namer.Depot(t.Depot.ID, t.Depot.Name, t.Depot.Location), t)}
	}
	result := &Result{Document: present.Dispatch(r.graph(), r.words(), &picked), Summary: func(w present.Terminal) { present.WriteDispatch(w, d) }}
	if err := r.addDirections(ctx, result, drives, first >= 0 && r.Format == layer.GPX); err != nil {
		return nil, err
	}
	if r.Format == layer.HTML {
		result.Document.Page = r.dispatchOrder(d, picked.Trips, drives).Write
	}
	return result, nil
}

func (r *Request) picks(t solver.Trip) bool {
	v := r.Values
	return (!v.Has(tripDepot) || tripDepot.In(v) == t.Depot.ID || tripDepot.In(v) == t.Depot.Label()) &&
		(!v.Has(tripSize) || tripSize.In(v) == t.Size) &&
		(!v.Has(tripStage) || tripStage.In(v) == strconv.Itoa(t.Stage)) &&
		(!v.Has(tripIncident) || tripIncident.In(v) == t.Incident)
}

func tripTitle(depot notice.Message, t solver.Trip) notice.Message {
	title := notice.Join(notice.Comma, depot, notice.Size(t.Size), notice.TitleStage(strconv.Itoa(t.Stage)))
	if t.Incident != "" {
		return notice.TripToIncident(title, t.Incident)
	}
	return title
}

// tripChoices lists the first trips by the ids that pick them.
func tripChoices(trips []solver.Trip) notice.Message {
	const mostListed = 12
	var choices []notice.Message
	seen := map[notice.Message]bool{} // vehicles under way and more from their depot are picked alike
	for _, t := range trips {
		if choice := tripTitle(notice.Verbatim(t.Depot.ID), t); !seen[choice] {
			choices, seen[choice] = append(choices, choice), true
		}
	}
	switch {
	case len(choices) == 0:
		return notice.NoTripsAtAll()
	case len(choices) > mostListed:
		choices = append(choices[:mostListed], notice.MoreTrips(len(choices)-mostListed))
	}
	return notice.Join(notice.Semicolon, choices...)
}

// addDirections fills in the steps of some drives, if the request wants details or the result is for a driver.
func (r *Request) addDirections(ctx context.Context, result *Result, drives []present.Drive, forNavigator bool) error {
	if !withDetails.In(r.Values) && !forNavigator && r.Format != layer.HTML {
		return nil
	}
	routes := make([]*solver.Route, len(drives))
	for i, d := range drives {
		routes[i] = d.Route
	}
	steps, err := r.Solver.Directions(ctx, r.Scenario, routes...)
	if err != nil {
		return err
	}
	for i := range drives {
		drives[i].Steps = steps[i]
	}
	if forNavigator {
		result.Document = present.ForNavigator(result.Document, drives)
	}
	if withDetails.In(r.Values) {
		result.Document.Members = append(result.Document.Members, present.DriveDetails(r.words(), drives...))
		summary := result.Summary
		result.Summary = func(w present.Terminal) {
			summary(w)
			for _, d := range drives {
				present.WriteDirections(w, d)
			}
		}
	}
	return nil
}
