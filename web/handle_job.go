package web

import (
	"context"
	"net/http"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/cache"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// jobEndpoints returns an endpoint for each job that has a route.
func (s *Server) jobEndpoints() (all []*endpoint) {
	for _, j := range job.All {
		if j.NoRoute {
			continue
		}
		e := &endpoint{
			path: "/v1/" + j.Name, id: j.Name, summary: j.Summary, params: append(slices.DeleteFunc(j.AllParams(), commandOnly), formatParam, progressParam),
			result: j.Shape, anyLayerFirst: j.AnyLayerFirst, queue: s.queues.Of(j),
			handle: func(r *request) error { return r.runJob(j) },
		}
		if j.Scenario != job.NoScenario {
			e.body = bodyType(j)
		}
		if j.PlainJSON != nil {
			e.replies = asJSON(j.PlainJSON)
		}
		all = append(all, e)
	}
	return append(all, &endpoint{
		path: "/v1/progress/{key}", id: "progress", summary: "Tell how far a request has come", params: []param.Param{job.Language},
		replies: asJSON(step{}), routine: true, handle: handleProgress,
	})
}

func commandOnly(p param.Param) bool { return p.Describe().CommandOnly }

func (r *request) runJob(j *job.Job) error {
	if !r.values.Has(formatParam) {
		r.format = j.Format
	}
	progress, endTracking, err := r.server.tracker.track(r.values)
	if err != nil {
		return err
	}
	defer endTracking()
	kept := r.cache.Now()
	call := &job.Request{Job: j, Solver: r.solver, Values: r.values, Format: r.format, Limits: r.server.limits, Progress: progress}
	call.Coverage = func(ctx context.Context, sc solver.Scenario, size roadmodel.Size) (*solver.Coverage, error) {
		return kept.Coverage(ctx, sc, size, progress)
	}
	if err := r.readScenario(call); err != nil {
		return err
	}
	if err := call.Prepare(); err != nil {
		return err
	}
	if size, ok := job.UsualAreas(call); ok && r.format == layer.GeoJSON && kept.IsUsual(call.Scenario) {
		return r.sendUsualAreas(kept, size, progress)
	}

	result, err := queue.InTurn(r.ctx(), r.endpoint.queue, call.Run)
	if err != nil {
		return err
	}
	if result.PlainJSON != nil && strings.EqualFold(r.QueryParam(formatParam.Name), "json") {
		return r.sendJSON(result.PlainJSON())
	}
	return r.sendDocument(result.Document)
}

// sendUsualAreas sends the kept areas of a size. In English and WGS 84, even their text is kept.
func (r *request) sendUsualAreas(kept *cache.Results, size roadmodel.Size, progress roadmodel.Progress) error {
	if job.Language.In(r.values) != notice.English || r.values.Has(job.OutputCRS) {
		areas, err := kept.Areas(r.ctx(), size, progress)
		if err != nil {
			return err
		}
		return r.sendDocument(areas)
	}
	answer, err := kept.AreasGeoJSON(r.ctx(), size, progress)
	if err != nil {
		return err
	}
	return r.sendAnswer(answer)
}

// readScenario takes the scenario from the body of a POST, or else from the server's own conditions.
func (r *request) readScenario(call *job.Request) error {
	if r.Request().Method != http.MethodPost {
		call.Scenario, call.Inherited = job.Conditions(r.scenario), true
		return nil
	}
	if err := r.decodeBody(call); err != nil {
		return err
	}
	if call.Scenario.Depots == nil {
		call.Scenario.Depots = r.scenario.Depots
	}
	return nil
}
