package web

import (
	"context"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type matrixRequest struct {
	solver.Scenario
	From []givenPlace `json:"from"`
	To   []givenPlace `json:"to"`
}

func handleMatrix(r *request) error {
	var body matrixRequest
	if err := r.readScenario(&body, &body.Scenario); err != nil {
		return err
	}
	from, to := r.places("from", body.From), r.places("to", body.To)
	if from == nil {
		r.query.fail("from", "is missing")
	} else if to == nil {
		r.query.fail("to", "is missing")
	}
	all := roadmodel.Sizes()
	sizes := all[:]
	if read(r.query, "size", &sizes[0], roadmodel.ParseSize) {
		sizes = sizes[:1]
	}
	r.query.check(atMost("to", "matrix_cells", len(from)*len(to)*len(sizes), r.server.limits.MatrixCells, "cells (starts times destinations times sizes)"))

	matrices, err := solve(r, func(ctx context.Context) (matrices []*solver.Matrix, err error) {
		for _, size := range sizes {
			m, err := r.solver.Matrix(ctx, body.Scenario, from, to, size, nil)
			if err != nil {
				return nil, err
			}
			matrices = append(matrices, m)
		}
		return matrices, nil
	})
	if err != nil {
		return err
	}
	document := present.Matrix(r.graph, notice.Wording{}, matrices...)
	if !r.query.has("format") {
		r.format = layer.PlainCSV
	} else if strings.EqualFold(r.query.values.Get("format"), "json") {
		return r.sendJSON(matrixRowsOf(matrices))
	}
	return r.sendDocument(document)
}

type matrixRows struct {
	Rows     []matrixRow `json:"rows"`
	Warnings []string    `json:"warnings"`
}

type matrixRow struct {
	From     string         `json:"from"`
	To       string         `json:"to"`
	Size     roadmodel.Size `json:"size"`
	TimeMin  *float64       `json:"time_min"`
	LengthKm *float64       `json:"length_km"`
}

func matrixRowsOf(matrices []*solver.Matrix) matrixRows {
	table := matrixRows{Warnings: []string{}}
	for _, m := range matrices {
		for i, from := range m.From {
			for j, to := range m.To {
				row := matrixRow{From: from.ID, To: to.ID, Size: m.Size}
				if timeMin, lengthKm, ok := m.At(i, j); ok {
					row.TimeMin, row.LengthKm = &timeMin, &lengthKm
				}
				table.Rows = append(table.Rows, row)
			}
		}
		table.Warnings = append(table.Warnings, m.Warnings...)
	}
	slices.Sort(table.Warnings)
	table.Warnings = slices.Compact(table.Warnings)
	return table
}
