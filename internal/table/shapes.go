package table

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Shape is a row with its whole geometry, such as a district.
type Shape struct {
	Position
	Name string
	Row  notice.Message // "row 7", "feature 3"
}

// districtName has the headings of GADM, geoBoundaries, OCHA and Eurostat too, the finest level first.
var districtName = Column{Name: nameColumn, text: true, Aliases: slices.Concat(strings.Fields(
	"district district_name county county_name municipality parish 区县 区县名称 县名 行政区 行政区名称 分区 乡镇 shapeName "+
		"name_4 name_3 name_2 name_1 adm3_en adm2_en adm1_en lau_name nuts_name"), nameAttribute.Aliases)}

// DistrictColumns returns the columns of a layer of districts.
func DistrictColumns() []Column { return append([]Column{districtName}, positionColumns()...) }

// Districts reads a layer, or a table with a column of WKT. It fails if there are no rows.
func Districts(t *Table) ([]Shape, error) {
	h, err := t.findHeader(newVocabulary(DistrictColumns()))
	if err != nil {
		return nil, err
	}
	h.settlePosition()
	rows, err := h.someRows()
	if err != nil {
		return nil, err
	}
	return readEach(rows, Row.shape)
}

func (r Row) shape() (Shape, error) {
	p, _, err := r.whereabouts()
	if err == nil && p.Geometry == nil {
		err = r.noPosition()
	}
	return Shape{Position: p, Name: r.Text(nameColumn), Row: r.Place()}, err
}

// Closure is a row of a table of closures. It has either a Way or a Geometry.
type Closure struct {
	Shape
	Way      int64
	Slowdown *float64
}

// Closures reads a table of closures. It may have none, as on a day when every road is open.
func Closures(t *Table) ([]Closure, error) {
	h, err := t.findHeader(newVocabulary(ClosureColumns()))
	if err != nil {
		return nil, err
	}
	h.settlePosition()
	rows, err := h.rows()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		t.Note(notice.TableHasNoRows())
	}
	return readEach(rows, Row.closure)
}

func (r Row) closure() (c Closure, err error) {
	slowdown, slows, err := r.Float(slowdownColumn)
	if err != nil {
		return c, err
	}
	if slows {
		c.Slowdown = &slowdown
	}
	if c.Way, _, err = r.Way(wayColumn); err != nil {
		return c, err
	}
	if c.Way == 0 { // which is also what a shapefile has for an empty number
		c.Shape, err = r.shape()
		return c, err
	}
	if r.record.geometry != nil || r.Text(wktColumn) != "" {
		r.header.table.noteOnce(r.heading(wayColumn), notice.WayOverrules(r.Place()))
	}
	c.Name, c.Row = r.Text(nameColumn), r.Place()
	return c, nil
}
