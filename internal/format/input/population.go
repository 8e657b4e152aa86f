package input

import (
	"context"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/population"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

const (
	// mostCells is the same for every job, so that all count alike. A server takes as many points.
	mostCells = 50_000
	// servedM is how far from a road a place can still be served.
	servedM = 1000
)

// People turns a population raster into places, with notes on who was counted.
// A raster of about the region's size counts whole. A larger one is cut to the box round the roads.
func People(ctx context.Context, g *roadmodel.Graph, raster *population.Raster, words notice.Wording) (places []solver.Place, notes []notice.Message, err error) {
	note := func(m notice.Message) { notes = append(notes, notice.Colon(notice.Verbatim(raster.Name), m)) }
	box := surroundings(g.Bound())
	if raster.ReachesBeyond(box) {
		box = ruler.At(g.Bound().Center().Lat()).Pad(g.Bound(), servedM)
		note(notice.PopulationCutToBox(box))
	}
	if !raster.Covers(g.Bound()) {
		note(notice.PopulationPartial())
	}
	counts, err := raster.Read(ctx, box, mostCells)
	if err != nil {
		return nil, nil, err
	}
	note(notice.PopulationCounted(counts.Total, len(counts.Cells), counts.SideM))
	namer := names.New(g)
	for i, cell := range counts.Cells {
		at := orb.Point{millionths(cell.Centre.Lon()), millionths(cell.Centre.Lat())}
		p := solver.Place{ID: "cell/" + strconv.Itoa(i+1), Location: at, Weight: millionths(cell.People)}
		if near := namer.NearestPlace(at); near != "" {
			p.Name = words.Text(notice.NearPlace(notice.PopulationCell(), near))
		}
		if p.Weight > 0 {
			places = append(places, p)
		}
	}
	return places, notes, nil
}

// surroundings is as far as a region's border may lie beyond its last roads.
func surroundings(roads orb.Bound) orb.Bound {
	const leastM, share = 10_000, 0.1
	measure := ruler.At(roads.Center().Lat())
	return measure.Pad(roads, max(leastM, share*measure.Distance(roads.Min, roads.Max)))
}

// millionths rounds as results do, so that the figures shown add up.
func millionths(v float64) float64 { return math.Round(v*1e6) / 1e6 }
