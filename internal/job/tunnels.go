package job

import (
	"context"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Tunnels is the job of that name.
var Tunnels = &Job{
	Name:      "tunnels",
	Summary:   "List the road tunnels",
	NoCommand: true,

	Queue: Lookup,
	Run: func(_ context.Context, r *Request) (*Result, error) {
		return &Result{Document: present.Tunnels(r.graph(), r.Solver.Tunnels())}, nil
	},
	Shape: func(g *roadmodel.Graph) layer.Document { return present.Tunnels(g, nil) },
}
