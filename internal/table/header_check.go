package table

import (
	"errors"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// check refuses a header that lacks a column or could be misread.
func (h *header) check() error {
	t := h.table
	_, tooLarge := errors.AsType[dataset.TooLargeError](h.sheet.err)
	if found, _ := h.score(); h.sheet.err != nil && (found == 0 || tooLarge || t.source == featureLayers) {
		return fault.InFile(t.File, h.sheet.err)
	}
	if t.source == featureLayers && len(h.sheet.records) == 1 {
		return nil // with no features, nothing shows which fields a layer has
	}
	if err := h.checkChoices(); err != nil {
		return err
	}
	for i, under := range h.headings {
		if cause := h.checkHeading(i); cause != nil {
			return h.fault(under.text, cause)
		}
	}
	switch missing := h.missing(); {
	case len(missing) == 0:
		return fault.InFile(t.File, h.sheet.err)
	case t.source == featureLayers && missing[0] == lonColumn:
		return fault.At(t.File, t.place(h.sheet, h.sheet.records[1].number), "", notice.FeatureWithoutGeometry())
	case t.source == featureLayers:
		return h.fault("", notice.Semicolon(notice.PropertyMissing(missing), h.howToName(missing[0], "HEADING")))
	default:
		return h.fault("", notice.Semicolon(notice.ColumnMissing(missing, h.texts()), h.howToName(missing[0], "HEADING")))
	}
}

func (h *header) howToName(role, heading string) notice.Message {
	return notice.HowToName(h.table.options.columnsOption(), role+"="+heading)
}

// askAbout adds to a doubt about a heading how to settle it either way.
func (h *header) askAbout(doubt notice.Message, role, heading string) notice.Message {
	return notice.HowToSettle(doubt, h.table.options.columnsOption(), role+"="+heading, ignoreRole+"="+heading)
}

// checkHeading returns why the heading at position i is doubtful, or nil.
func (h *header) checkHeading(i int) error {
	under := h.headings[i]
	if under.column == unknownColumn && len(under.last) <= longestHeading {
		for j, c := range h.columns {
			if h.position[j] < 0 && c.misspelt(under.last) {
				return h.askAbout(notice.ColumnMisspelt(c.Name), c.Name, under.text)
			}
		}
	}
	if under.column < 0 || h.position[under.column] < 0 {
		return nil
	}
	column, used := h.columns[under.column], h.headings[h.position[under.column]]
	switch {
	case h.reads(i) && under.wrongUnit != "":
		return notice.ColumnInWrongUnit(column.Name, under.wrongUnit, column.knownUnits())
	case !h.reads(i) && under.rank == used.rank && (!column.lenient || under.rank == chosenRank):
		return notice.Semicolon(notice.ColumnRepeated(used.text), h.howToName(column.Name, columnNumber(i)))
	}
	return nil
}

// knownUnits returns one spelling of each unit that the column takes.
func (c Column) knownUnits() (units []string) {
	units = append(units, c.Units[:min(len(c.Units), 1)]...)
	for _, other := range c.Converts {
		if other.convert(1) != 1 {
			units = append(units, other.spellings[0])
		}
	}
	return units
}

// unread returns the positions of the headings that are not read, without the user's asking for that.
func (h *header) unread() (positions []int) {
	for i, under := range h.headings {
		if under.text != "" && under.text != featureID && under.column != ignoredColumn && !h.reads(i) {
			positions = append(positions, i)
		}
	}
	return positions
}

// noteReading tells of the headings that were interpreted, and of the columns, rows and sheets that are not read.
func (h *header) noteReading() {
	t := h.table
	for i, under := range h.headings {
		if h.reads(i) {
			h.noteHeading(under)
		}
	}
	t.IgnoredColumns = nil
	for _, i := range h.unread() {
		t.IgnoredColumns = append(t.IgnoredColumns, h.headings[i].text)
	}
	if len(t.IgnoredColumns) > 0 {
		t.Note(notice.ColumnsIgnored(t.IgnoredColumns))
	}
	if len(h.sheet.hidden) > 0 {
		t.Note(notice.HiddenRowsSkipped(h.sheet.hidden))
	}
	var others []string
	for _, name := range t.sheetNames() {
		if name != h.sheet.name {
			others = append(others, name)
		}
	}
	switch {
	case len(others) == 0 || t.options.Layer != "":
	case t.source == workbook:
		t.Note(notice.OtherSheetsIgnored(h.sheet.name, others))
	default:
		t.Note(notice.OtherLayersIgnored(h.sheet.name, others))
	}
}

func (h *header) noteHeading(under heading) {
	column := h.columns[under.column]
	if under.rank%shiftedRank > len(column.Aliases) { // it is another word, or is cut short
		h.table.noteColumn(under.text, notice.ColumnReadAs(column.Name))
	}
	if under.remark != "" {
		h.table.noteColumn(under.text, notice.BracketIsRemark(under.remark, column.Units[0]))
	}
	if column.convert(1, under.unit) != 1 {
		h.table.noteColumn(under.text, notice.ColumnConverted(under.unit, column.Units[0]))
	}
}
