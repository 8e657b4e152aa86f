package tiles

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// coverageBands are the solver's usual bands, with the opacity that each adds to the wider ones beneath it.
var coverageBands = []struct{ fromMin, toMin, opacity float64 }{{20, 30, 0.1}, {10, 20, 0.16}, {0, 10, 0.26}}

// legendEntry describes one band of coverage in the style.
type legendEntry struct {
	Label   string  `json:"label"` // also the id of its style layer, which QGIS shows as its name
	Size    string  `json:"size"`
	Minutes float64 `json:"minutes"`
	Color   string  `json:"color"` // as it appears, over the wider bands
}

// coverageStyle returns a style layer for each band of the smallest size that a
// depot has, from the bottom up, and their legend from the top down.
func (s *Source) coverageStyle() (layers []object, legend []legendEntry) {
	if s.covered == nil {
		return nil, []legendEntry{}
	}
	size := s.covered[0]
	green := func(opacity float64) string { return fmt.Sprintf("rgba(0,158,115,%.2f)", opacity) }
	transparency := 1.0
	for _, band := range coverageBands {
		label := notice.TileCoverageBand(notice.Size(size), band.toMin).String()
		layers = append(layers, object{
			"id": label, "type": "fill", "source-layer": "coverage",
			"filter": []any{"all", []any{"==", "size", size.String()}, []any{">", "minutes", band.fromMin}, []any{"<=", "minutes", band.toMin}},
			"paint":  object{"fill-color": green(band.opacity), "fill-outline-color": "rgba(0,0,0,0)"},
		})
		transparency *= 1 - band.opacity
		legend = append(legend, legendEntry{label, size.String(), band.toMin, green(1 - transparency)})
	}
	slices.Reverse(legend)
	return layers, legend
}
