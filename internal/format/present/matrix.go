package present

import (
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Matrix lays out some matrices, one after the other, as a table with a row for each pair of places.
func Matrix(g *roadmodel.Graph, words notice.Wording, matrices ...*solver.Matrix) layer.Document {
	rows := func(yield func(layer.Feature) bool) {
		for _, m := range matrices {
			for i, from := range m.From {
				for j, to := range m.To {
					values := []any{from.ID, to.ID, m.Size.String(), nil, nil, optional(m.FromSnapM[i]), optional(m.ToSnapM[j])}
					if timeMin, lengthKm, ok := m.At(i, j); ok {
						values[3], values[4] = timeMin, lengthKm
					}
					if !yield(layer.Feature{Values: values}) {
						return
					}
				}
			}
		}
	}
	fields := []layer.Field{text("from"), text("to"), text("size"), number("time_min"), number("length_km"), number("snap_from_m"), number("snap_to_m")}
	return Credited(g, layer.Document{
		Layers:  []layer.Layer{{Name: "matrix", Fields: fields, Features: rows}},
		Members: []layer.Member{{Name: "warnings", Value: words.Texts(matrixWarnings(matrices))}},
		Words:   words,
	})
}

// WriteMatrix sums some matrices up for a person.
func WriteMatrix(w Terminal, matrices ...*solver.Matrix) {
	for _, m := range matrices {
		unreached := 0
		for i := range m.From {
			for j := range m.To {
				if _, _, ok := m.At(i, j); !ok {
					unreached++
				}
			}
		}
		w.line(notice.MatrixSummary(m.Size, len(m.From), len(m.To), unreached))
	}
	WriteWarnings(w, matrixWarnings(matrices)...)
}

func matrixWarnings(matrices []*solver.Matrix) []notice.Message {
	var all []notice.Message
	for _, m := range matrices {
		all = append(all, m.Messages...)
	}
	return distinct(all)
}
