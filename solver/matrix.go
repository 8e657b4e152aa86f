package solver

import (
	"cmp"
	"context"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/matrix"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/precision"
)

// Matrix is the quickest routes of one size between two lists of places.
type Matrix struct {
	Size     roadmodel.Size
	From, To []Place
	Warnings []string
	// Messages are the Warnings, for any language.
	Messages []notice.Message `json:"-"`

	table *matrix.Table
}

// At returns the time and the length of the [Route] between two places, by
// their indexes, or false if there is none.
func (m *Matrix) At(from, to int) (timeMin, lengthKm float64, ok bool) {
	t, lengthM, ok := m.table.At(from, to)
	return precision.Time(t).Minutes(), lengthM / 1000, ok
}

// mostCells keeps a matrix within 400 MB.
const mostCells = 50_000_000

// Matrix finds the quickest route from each place of one list to each of another.
func (s *Solver) Matrix(ctx context.Context, sc Scenario, from, to []Place, size roadmodel.Size, progress roadmodel.Progress) (*Matrix, error) {
	view, err := s.view(ctx, sc)
	if err := cmp.Or(err, s.checkPlaces("from", from), s.checkPlaces("to", to), checkSize(size)); err != nil {
		return nil, err
	}
	if int64(len(from))*int64(len(to)) > mostCells {
		return nil, fault.InField("to", notice.MatrixTooLarge(len(from), len(to), mostCells))
	}
	table, err := matrix.Solve(ctx, view.roads[size](), locationsOf(from), locationsOf(to), func(done, total int64) {
		progress.Tell("routing "+size.String()+" vehicles", done, total)
	})
	if err != nil {
		return nil, err
	}
	if off := table.OffRoadFrom; len(off) > 0 {
		view.warn(notice.MatrixOriginsOffRoad(len(off), from[off[0]].ID, network.MaxSnapM))
	}
	if off := table.OffRoadTo; len(off) > 0 {
		view.warn(notice.MatrixDestinationsOffRoad(len(off), to[off[0]].ID, network.MaxSnapM))
	}
	return &Matrix{Size: size, From: from, To: to, Warnings: english(view.warnings), Messages: view.warnings, table: table}, nil
}
