package web

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type sitingRequest struct {
	solver.Scenario
	Candidates []givenPlace `json:"candidates"`
	Demand     []givenPlace `json:"demand"`
}

func handleSiting(r *request) error {
	var body sitingRequest
	if err := r.readScenario(&body, &body.Scenario); err != nil {
		return err
	}
	options := solver.SitingOptions{Candidates: r.places("candidates", body.Candidates), Demand: r.places("demand", body.Demand)}
	read(r.query, "objective", (*string)(&options.Objective), asText)
	read(r.query, "add", &options.Add, asInteger)
	read(r.query, "minutes", &options.Minutes, asNumber)
	read(r.query, "size", &options.Size, roadmodel.ParseSize)
	read(r.query, "turnout_min", &options.TurnoutMin, asNumber)
	var noDepots bool
	if read(r.query, "no_depots", &noDepots, asBool); noDepots {
		body.Depots = []solver.Depot{}
	}

	siting, err := solve(r, func(ctx context.Context) (*solver.Siting, error) {
		return r.solver.Siting(ctx, body.Scenario, options)
	})
	if err != nil {
		return err
	}
	return r.sendDocument(present.Siting(r.graph, notice.Wording{}, siting))
}
