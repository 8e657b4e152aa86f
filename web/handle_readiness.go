package web

import (
	"context"
	"net/http"

	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

type readinessRequest struct {
	solver.Scenario
	Sites []givenPlace `json:"sites"`
}

func handleReadiness(r *request) error {
	var body readinessRequest
	if err := r.readScenario(&body, &body.Scenario); err != nil {
		return err
	}
	if r.Request().Method != http.MethodPost {
		body.Rescue = oneOfEach()
	}
	readRescue(r.query, &body.Scenario)
	r.query.check(r.server.limits.checkStages(body.Scenario))
	options, critical := solver.ReadinessOptions{Sites: r.places("sites", body.Sites)}, true
	read(r.query, "critical", &critical, asBool)
	options.SkipCritical = !critical
	if read(r.query, "min_length_m", &options.MinLengthM, asNumber) && options.Sites != nil {
		r.query.fail("min_length_m", "is for the region's tunnels, and cannot go with sites")
	}

	readiness, err := solve(r, func(ctx context.Context) (*solver.Readiness, error) {
		return r.solver.Readiness(ctx, body.Scenario, options)
	})
	if err != nil {
		return err
	}
	return r.sendDocument(present.Readiness(r.graph, notice.Wording{}, readiness))
}

func handleTunnels(r *request) error {
	return r.sendDocument(present.Tunnels(r.graph, r.solver.Tunnels()))
}
