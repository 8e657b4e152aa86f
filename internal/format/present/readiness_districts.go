package present

import (
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/solver"
)

// DistrictReadiness counts the sites of a district. Name is nil for those in no district.
type DistrictReadiness struct {
	Name *string `json:"name"`
	SiteCounts
	// WorstMin is the latest arrival at any of them, or nil if nothing arrives.
	WorstMin *float64 `json:"worst_min"`
}

func readinessByDistrict(r *solver.Readiness) []DistrictReadiness {
	if r.Districts == nil {
		return nil
	}
	rows := make([]DistrictReadiness, r.Districts.Rows())
	for row := range rows {
		rows[row].Name = r.Districts.Name(row)
	}
	for _, s := range r.Sites {
		d := &rows[r.Districts.Of(s.Location)]
		d.add(s)
		if last := s.Rescue.LastArrivalMin; len(s.Rescue.Dispatch) > 0 && (d.WorstMin == nil || last > *d.WorstMin) {
			d.WorstMin = &last
		}
	}
	return rows
}

func readinessDistrictLayer(districts *solver.Districts, words notice.Wording, rows []DistrictReadiness) layer.Layer {
	fields := []layer.Field{integer("sites"), integer("on_time"), integer("late"), integer("shortfall"), integer("no_road"), number("worst_min")}
	return districtLayer(districts, words, fields, func(row int) []any {
		d := rows[row]
		return []any{d.Sites, d.OnTime, d.Late, d.Shortfall, d.NoRoad, optional(d.WorstMin)}
	})
}

func readinessDistrictTable(rows []DistrictReadiness) *textTable {
	table := newTable(left(notice.HeadingDistrict()), right(notice.HeadingSiteCount()), right(notice.StatusOnTime()), right(notice.StatusLate()),
		right(notice.StatusShortfall()), right(notice.StatusNoRoad()), right(notice.HeadingLastMin()))
	for _, d := range rows {
		table.add(DistrictLabel(d.Name), d.Sites, d.OnTime, d.Late, d.Shortfall, d.NoRoad, orDash(d.WorstMin, tenths))
	}
	return table
}
