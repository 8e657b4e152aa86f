package solver

import (
	"context"
	"math"
	"sync"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/district"
	"github.com/rescueroute/rescueroute/solver/internal/traveltime"
)

// DistrictCoverage is a district's part of a [CoverageSummary]. Its percentages are of the district's own total.
type DistrictCoverage struct {
	// Name is nil for what lies in no district.
	Name      *string        `json:"name"`
	Bands     []CoverageBand `json:"bands"`
	Beyond    CoverageShare  `json:"beyond"`
	Unreached CoverageShare  `json:"unreached"`
	Total     CoverageShare  `json:"total"`
	MeanMin   *float64       `json:"mean_min"`
}

// ByDistrict sums up the roads and some places for each district. The rows add up to the [Coverage.Summary].
func (c *Coverage) ByDistrict(ctx context.Context, places []CoveredPlace, d *Districts) ([]DistrictCoverage, error) {
	wholeM, err := c.roadLengthsM(ctx)
	if err != nil {
		return nil, err
	}
	roadM, err := c.districtRoadsM(ctx, d)
	if err != nil {
		return nil, err
	}
	for band, metres := range wholeM {
		apportion(roadM, band, metres)
	}
	rows, weighed := make([]DistrictCoverage, d.Rows()), anyWeight(places)
	for row, inside := range byDistrict(d, places, func(p CoveredPlace) orb.Point { return p.Location }) {
		rows[row] = c.figuresOf(roadM[row], inside, weighed)
		rows[row].Name = d.Name(row)
	}
	return rows, nil
}

// districtRoadsM returns the length of road, ferries apart, by row and then by band.
func (c *Coverage) districtRoadsM(ctx context.Context, d *Districts) ([][]float64, error) {
	bands, err := c.bands(ctx)
	if err != nil {
		return nil, err
	}
	type key struct{ row, band int }
	const micrometres = 1e6 // whole numbers add up the same in any order
	g, roadM := c.Graph(), make([][]float64, d.Rows())
	for row := range roadM {
		roadM[row] = make([]float64, len(c.limits)+2)
	}
	var mu sync.Mutex
	total := map[key]int64{}
	err = parallel.Batches(ctx, g.Sections(), 1024, func(from, to int) {
		sums := map[key]int64{}
		var pieces []traveltime.Piece
		var parts []district.Part
		for s := roadmodel.Section(from); int(s) < to; s++ {
			if g.Road(s).Class == roadmodel.Ferry {
				continue
			}
			pieces, parts = bands.AppendPieces(pieces[:0], s), d.index.AppendParts(parts[:0], g, s)
			for _, piece := range pieces {
				for _, part := range parts {
					if metres := min(piece.ToM, part.ToM) - max(piece.FromM, part.FromM); metres > 0 {
						sums[key{part.Area, piece.Band}] += int64(metres * micrometres)
					}
				}
			}
		}
		mu.Lock()
		defer mu.Unlock()
		for k, sum := range sums {
			total[k] += sum
		}
	})
	for k, sum := range total {
		roadM[k.row][k.band] = float64(sum) / micrometres
	}
	return roadM, err
}

// apportion rounds a column to whole numbers that add up to its rounded total.
func apportion(rows [][]float64, column int, total float64) {
	var sum, running, given float64
	for _, row := range rows {
		sum += row[column]
	}
	if sum == 0 {
		return
	}
	for _, row := range rows {
		running += row[column]
		row[column] = math.Round(total*running/sum) - given
		given += row[column]
	}
}
