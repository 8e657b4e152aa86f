package table

import (
	"cmp"
	"fmt"
	"slices"
)

// Reading shows how a table was read, or how far that got, so that a user can correct it.
type Reading struct {
	// Layer is the one that was read, of the file's Layers or worksheets.
	Layer    string    `json:"layer"`
	Layers   []string  `json:"layers"`
	Headings []Heading `json:"headings"`
}

// Heading is one of a file's columns.
type Heading struct {
	Number  int    `json:"number"` // from 1
	Heading string `json:"heading"`
	// Role is the name of the [Column] that it was taken for, or "".
	Role string `json:"role"`
	// Unit is the unit or coordinate system that the heading names, or else the role's own unit.
	Unit    string   `json:"unit"`
	Samples []string `json:"samples"`
	Ignored bool     `json:"ignored"`
}

// The samples of a column are its first different values, from its first rows, cut to some letters.
const (
	mostSamples   = 3
	sampledRows   = 100
	sampleLetters = 80
)

// Reading may be called after any attempt to read the rows. Its lists are never nil.
func (t *Table) Reading() Reading {
	r := Reading{Layers: append([]string{}, t.sheetNames()...), Headings: []Heading{}}
	h := t.header
	if h == nil {
		return r
	}
	r.Layer = h.sheet.name
	for i, under := range h.headings {
		shown := Heading{Number: i + 1, Heading: under.text, Samples: h.samples(i), Ignored: !h.reads(i)}
		if h.reads(i) {
			shown.Role, shown.Unit = h.columns[under.column].Name, h.unitOf(under)
		}
		if shown.Heading != "" || len(shown.Samples) > 0 {
			r.Headings = append(r.Headings, shown)
		}
	}
	return r
}

func (h *header) unitOf(under heading) string {
	column := h.columns[under.column]
	if unit := cmp.Or(under.wrongUnit, string(under.system), under.unit); unit != "" || column.Converts == nil {
		return unit
	}
	return column.Units[0]
}

func (h *header) samples(i int) []string {
	samples := []string{}
	below := h.sheet.records[min(h.end, len(h.sheet.records)):]
	for _, r := range below[:min(len(below), sampledRows)] {
		if len(samples) == mostSamples {
			break
		}
		text := fmt.Sprintf("%.*s", sampleLetters, r.cell(i).text)
		if text != "" && !slices.Contains(samples, text) {
			samples = append(samples, text)
		}
	}
	return samples
}

// Role is something that a heading can be chosen to be.
type Role struct {
	Name string `json:"name"`
	// Units has the role's own unit and then those that are converted to it, or the systems of coordinates.
	Units []string `json:"units"`
}

// RolesOf describes some columns, such as [DepotColumns].
func RolesOf(columns []Column) (roles []Role) {
	for _, c := range columns {
		role := Role{Name: c.Name, Units: []string{}}
		if c.position {
			role.Units = []string{"wgs84", "gcj02", "bd09"}
		} else if c.Converts != nil {
			role.Units = c.knownUnits()
		}
		roles = append(roles, role)
	}
	return roles
}
