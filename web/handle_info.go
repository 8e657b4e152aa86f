package web

import (
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type info struct {
	present.Info
	Vehicles solver.PerSize[roadmodel.Vehicle] `json:"vehicles"`
	Limits   job.Limits                        `json:"limits"`
	Tiles    string                            `json:"tiles"`
	Scenario *solver.Scenario                  `json:"scenario"`
}

func handleInfo(r *request) error {
	i := info{Info: present.InfoOf(r.graph).Worded(job.WordingOf(r.values)), Limits: r.server.limits, Tiles: r.address("/tiles.json")}
	for _, size := range roadmodel.Sizes() {
		i.Vehicles.Set(size, roadmodel.DefaultVehicle(size))
	}
	if r.hasScenario() {
		i.Scenario = &r.scenario
	}
	return r.sendJSON(i)
}

type health struct {
	Status  string `json:"status"`
	Version string `json:"version"` // of the region
}

func handleHealth(r *request) error { return r.sendJSON(health{"ok", r.graph.Fingerprint()}) }
