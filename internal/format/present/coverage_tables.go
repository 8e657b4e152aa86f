package present

import (
	"fmt"
	"slices"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// bandFields names some figures for one band, as in "population_10min".
func bandFields(minutes float64, fields ...layer.Field) []layer.Field {
	for i := range fields {
		fields[i].Name += fmt.Sprintf("_%gmin", minutes)
	}
	return fields
}

// depotLayer has each depot's load, and what its loss would cost.
func (s *CoverageStudy) depotLayer() layer.Layer {
	fields := []layer.Field{
		text("id"), text("name"), integer("places"), number("population"), number("population_pct"), number("mean_min"),
		number("loss_delay_min"), integer("loss_cut_off_places"), number("loss_cut_off_population"),
	}
	for _, band := range s.Summary.Bands {
		fields = append(fields, bandFields(band.Minutes, integer("loss_places"), number("loss_population"))...)
	}
	var features []layer.Feature
	for _, d := range s.Summary.Loads {
		values := []any{
			d.ID, nonEmpty(d.Name), d.Places, d.Population, optional(d.PopulationPct), optional(d.MeanMin),
			optional(d.Loss.DelayMin), d.Loss.CutOff.Places, d.Loss.CutOff.Population,
		}
		for _, band := range d.Loss.Bands {
			values = append(values, band.Places, band.Population)
		}
		features = append(features, layer.Feature{Geometry: pointOf(d.Location), Values: values})
	}
	return layer.Layer{Name: CoverageDepots.String(), Geometry: layer.Point, Fields: fields, Features: slices.Values(features)}
}

func shareFields() []layer.Field {
	return []layer.Field{number("population"), number("population_pct"), integer("places"), number("road_km"), number("road_pct")}
}

func shareValues(s solver.CoverageShare) []any {
	return []any{optional(s.Population), optional(s.PopulationPct), s.Places, s.RoadKm, optional(s.RoadPct)}
}

// districtLayer has a row for each district, with columns for each band.
func (s *CoverageStudy) districtLayer(words notice.Wording) layer.Layer {
	fields := []layer.Field{
		number("population"), number("population_assumed"), integer("places"), number("road_km"), number("mean_min"),
		number("unreached_population"), integer("unreached_places"), number("unreached_road_km"),
	}
	for _, band := range s.Summary.Bands {
		fields = append(fields, bandFields(band.Minutes, shareFields()...)...)
		if s.Baseline != nil {
			fields = append(fields, bandFields(band.Minutes, number("baseline_population"), number("baseline_population_pct"), number("baseline_road_km"))...)
		}
	}
	return districtLayer(s.Districts, words, fields, func(row int) []any {
		d := s.Summary.Districts[row]
		values := []any{
			optional(d.Total.Population), d.Total.PopulationAssumed, d.Total.Places, d.Total.RoadKm, optional(d.MeanMin),
			optional(d.Unreached.Population), d.Unreached.Places, d.Unreached.RoadKm,
		}
		for i, band := range d.Bands {
			values = append(values, shareValues(band.CoverageShare)...)
			if s.Baseline != nil {
				before := s.Baseline.Summary.Districts[row].Bands[i]
				values = append(values, optional(before.Population), optional(before.PopulationPct), before.RoadKm)
			}
		}
		return values
	})
}

// bandLayer is the summary's own table.
func (s *CoverageStudy) bandLayer(words notice.Wording) layer.Layer {
	var features []layer.Feature
	for _, row := range shareRows(s.Summary) {
		values := slices.Concat([]any{words.Text(row.label), row.minutes}, shareValues(row.share), []any{row.share.PopulationAssumed})
		features = append(features, layer.Feature{Values: values})
	}
	fields := slices.Concat([]layer.Field{text("band"), number("minutes")}, shareFields(), []layer.Field{number("population_assumed")})
	return layer.Layer{Name: CoverageBands.String(), Fields: fields, Features: slices.Values(features)}
}

type shareRow struct {
	label   notice.Message
	minutes any // nil after the bands
	share   solver.CoverageShare
}

func shareRows(s *solver.CoverageSummary) (rows []shareRow) {
	for _, band := range s.Bands {
		rows = append(rows, shareRow{notice.CoverageWithin(band.Minutes), band.Minutes, band.CoverageShare})
	}
	return append(rows,
		shareRow{notice.CoverageLater(), nil, s.Beyond}, shareRow{notice.StatusUnreached(), nil, s.Unreached}, shareRow{notice.CoverageInAll(), nil, s.Total})
}
