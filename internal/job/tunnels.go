package job

import (
	"context"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Tunnels is the job of that name.
var Tunnels = &Job{
	Name:      "tunnels",
	Summary:   "List the road tunnels",
	NoCommand: true,

	Params: []param.Param{withMinor},
	Queue:  Lookup,
	Run: func(_ context.Context, r *Request) (*Result, error) {
		tunnels := r.Solver.Tunnels()
		if !withMinor.In(r.Values) {
			tunnels = slices.DeleteFunc(slices.Clone(tunnels), func(t solver.Tunnel) bool { return t.Minor })
		}
		return &Result{Document: present.Tunnels(r.graph(), r.words(), tunnels)}, nil
	},
	Shape: func(g *roadmodel.Graph) layer.Document { return present.Tunnels(g, notice.Wording{}, nil) },
}
