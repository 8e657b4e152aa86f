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

// Matrix is the job of that name.
var Matrix = &Job{
	Name:    "matrix",
	Summary: "Tabulate the times and distances between two sets of points",
	Usage:   "REGION --from FILE --to FILE",
	Help: `Matrix writes a row of CSV for each pair of points and each size, with the time
and the length of the route. Both are empty where there is no route. The
times are for the drive alone, without a depot's turnout.

A destination is a place, served from a street, unless it lies right on a tunnel,
a bridge, a motorway or an unbuilt road. --to-kind settles that for all of them.`,
	Example: "  rescueroute matrix andorra.rrg --from depots.csv --to sites.csv --size large -o times.csv",

	Scenario:  RoadConditions,
	Params:    []param.Param{matrixFrom, matrixTo, matrixToKind, matrixSize},
	Queue:     Study,
	Format:    layer.PlainCSV,
	Check:     checkMatrix,
	Run:       runMatrix,
	Shape:     func(g *roadmodel.Graph) layer.Document { return present.Matrix(g, notice.Wording{}) },
	PlainJSON: matrixRows{},
}

var (
	matrixFrom   = param.New(param.Places, param.Spec{Name: "from", Help: "the starts", Required: true})
	matrixTo     = param.New(param.Places, param.Spec{Name: "to", Help: "the destinations", Required: true})
	matrixToKind = param.New(param.Word("places", "sites"), param.Spec{
		Name: "to_kind", Help: "places, which streets serve, or sites, which may be in tunnels (default: by where each lies)",
	})
	matrixSize = param.New(param.Size, param.Spec{Name: "size", Help: "the vehicle: small, medium or large (default all three)"})
)

func matrixSizes(r *Request) []roadmodel.Size {
	if size, given := matrixSize.Lookup(r.Values); given {
		return []roadmodel.Size{size}
	}
	all := roadmodel.Sizes()
	return all[:]
}

func checkMatrix(r *Request) error {
	cells := len(matrixFrom.In(r.Values)) * len(matrixTo.In(r.Values)) * len(matrixSizes(r))
	return atMost(matrixTo.Name, "matrix_cells", cells, r.Limits.MatrixCells, notice.UnitCells())
}

func runMatrix(ctx context.Context, r *Request) (*Result, error) {
	from, to := r.places(matrixFrom), r.places(matrixTo)
	var matrices []*solver.Matrix
	for _, size := range matrixSizes(r) {
		m, err := r.Solver.MatrixWith(ctx, r.Scenario, solver.MatrixOptions{
			From: from, To: to, ToKind: solver.DestinationKind(matrixToKind.In(r.Values)), Size: size, Progress: r.Progress,
		})
		if err != nil {
			return nil, err
		}
		matrices = append(matrices, m)
	}
	return &Result{
		Document:  present.Matrix(r.graph(), r.words(), matrices...),
		Summary:   func(w present.Terminal) { present.WriteMatrix(w, matrices...) },
		PlainJSON: func() any { return matrixRowsOf(r.words(), matrices) },
	}, nil
}

type matrixRows struct {
	Rows     []matrixRow `json:"rows"`
	Warnings []string    `json:"warnings"`
}

type matrixRow struct {
	From      string         `json:"from"`
	To        string         `json:"to"`
	Size      roadmodel.Size `json:"size"`
	TimeMin   *float64       `json:"time_min"`
	LengthKm  *float64       `json:"length_km"`
	SnapFromM *float64       `json:"snap_from_m"`
	SnapToM   *float64       `json:"snap_to_m"`
}

func matrixRowsOf(words notice.Wording, matrices []*solver.Matrix) matrixRows {
	table := matrixRows{Warnings: []string{}}
	for _, m := range matrices {
		for i, from := range m.From {
			for j, to := range m.To {
				row := matrixRow{From: from.ID, To: to.ID, Size: m.Size, SnapFromM: m.FromSnapM[i], SnapToM: m.ToSnapM[j]}
				if timeMin, lengthKm, ok := m.At(i, j); ok {
					row.TimeMin, row.LengthKm = &timeMin, &lengthKm
				}
				table.Rows = append(table.Rows, row)
			}
		}
		table.Warnings = append(table.Warnings, words.Texts(m.Messages)...)
	}
	slices.Sort(table.Warnings)
	table.Warnings = slices.Compact(table.Warnings)
	return table
}
