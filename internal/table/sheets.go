package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// addDataset takes the layers or worksheets that a decoder gave, or passes on its error.
func (t *Table) addDataset(d *dataset.Dataset, err error) error {
	if err != nil {
		return err
	}
	for _, m := range d.Notes {
		t.Note(m)
	}
	if len(d.Layers) > 0 {
		t.source = featureLayers
		for _, l := range d.Layers {
			t.sheets = append(t.sheets, sheetOfLayer(l))
		}
		return nil
	}
	t.source = workbook
	budget := dataset.NewBudget(t.options.Limits)
	for _, w := range d.Sheets {
		if w.Hidden && !strings.EqualFold(w.Name, t.options.Layer) {
			t.Note(notice.HiddenSheetIgnored(w.Name))
			continue
		}
		s, err := sheetOfWorksheet(w, budget)
		if err != nil {
			return err
		}
		if len(s.records) > 0 {
			t.sheets = append(t.sheets, s)
		}
	}
	if len(t.sheets) == 0 {
		return notice.TableFileEmpty()
	}
	return nil
}

func cellsOf(values []dataset.Cell) []cell {
	cells := make([]cell, len(values))
	for i, v := range values {
		cells[i] = cell{text: clean(v.Text), typed: v.Kind == dataset.Number || v.Kind == dataset.Percent}
	}
	return cells
}

func sheetOfLayer(l dataset.Layer) sheet {
	s := sheet{name: l.Name, err: l.Err, records: make([]record, 1, 1+len(l.Features))}
	for _, name := range l.Fields {
		s.records[0].cells = append(s.records[0].cells, cell{text: clean(name)})
	}
	for _, f := range l.Features {
		s.records = append(s.records, record{number: f.Number, cells: cellsOf(f.Cells), geometry: f.Geometry})
	}
	return s
}

func sheetOfWorksheet(w dataset.Sheet, budget *dataset.Budget) (sheet, error) {
	s := sheet{name: w.Name}
	all, width := make([]record, len(w.Rows)), 0
	for i, row := range w.Rows {
		all[i] = record{number: row.Number, cells: cellsOf(row.Cells)}
		width = max(width, len(row.Cells))
	}
	for _, block := range w.Merged {
		block.Right = min(block.Right, width) // one more, to show that a title is merged
		if err := cover(all, block, budget); err != nil {
			return s, err
		}
	}
	for i, r := range all {
		switch {
		case r.blank():
		case w.Rows[i].Hidden:
			s.hidden = append(s.hidden, r.number)
		default:
			s.records = append(s.records, r)
		}
	}
	return s, nil
}

// cover marks the cells that the first of a merged block covers.
func cover(records []record, block dataset.Range, budget *dataset.Budget) error {
	if block.Left < 0 || block.Left > block.Right {
		return nil
	}
	top, _ := slices.BinarySearchFunc(records, block.Top, func(r record, number int) int { return cmp.Compare(r.number, number) })
	if top == len(records) || records[top].number != block.Top {
		return nil
	}
	first := records[top].cell(block.Left)
	if first.text == "" {
		return nil
	}
	for i := top; i < len(records) && records[i].number <= block.Bottom; i++ {
		r := &records[i]
		added := max(0, block.Right+1-len(r.cells))
		if err := budget.Spend(dataset.CellBytes * int64(added+block.Right+1-block.Left)); err != nil {
			return err
		}
		r.cells = append(r.cells, make([]cell, added)...)
		for x := block.Left + 1; x <= block.Right; x++ {
			r.cells[x] = cell{merged: true}
		}
		if i > top {
			r.cells[block.Left] = cell{text: first.text, typed: first.typed, merged: true}
		}
	}
	return nil
}

// sheetNames returns the names of the layers or worksheets, if they have any.
func (t *Table) sheetNames() (names []string) {
	for _, s := range t.sheets {
		if s.name != "" {
			names = append(names, s.name)
		}
	}
	return names
}

func (t *Table) sheetNamed(name string) *sheet {
	for i, s := range t.sheets {
		if name != "" && strings.EqualFold(s.name, name) {
			return &t.sheets[i]
		}
	}
	return nil
}

// candidates returns the sheets in which to look for the header: the one that was asked for, or else all.
func (t *Table) candidates() (sheets []*sheet, err error) {
	o := t.options
	if o.Layer != "" {
		if s := t.sheetNamed(o.Layer); s != nil {
			return []*sheet{s}, nil
		}
		if t.sheetNames() == nil {
			return nil, notice.TableHasNoLayers(o.Layer)
		}
		return nil, notice.TableLacksLayer(o.Layer, t.sheetNames())
	}
	if s := cmp.Or(t.sheetNamed(o.Purpose), t.sheetNamed(strings.TrimSuffix(o.Purpose, "s"))); s != nil && t.source == featureLayers {
		return []*sheet{s}, nil
	}
	for i := range t.sheets {
		sheets = append(sheets, &t.sheets[i])
	}
	return sheets, nil
}

// pickLayer returns the header of the one layer that could be the table. Unlike worksheets, layers have no order that means anything.
func (t *Table) pickLayer(layers []*sheet, v *vocabulary) (*header, error) {
	var fitting []*header
	var names []string
	for _, s := range layers {
		h := t.newHeader(v, s, 0, 1)
		fits := len(s.records) > 1 && len(h.missing()) == 0 && (!v.forPlaces || !s.holdsOnlyLines())
		if fits || s.err != nil || len(layers) == 1 {
			fitting, names = append(fitting, h), append(names, s.name)
		}
	}
	switch len(fitting) {
	case 0:
		return nil, notice.PickALayer(t.sheetNames(), t.File, layers[0].name)
	case 1:
		return fitting[0], nil
	}
	return nil, notice.PickALayer(names, t.File, names[0])
}

func (s *sheet) hasGeometry() bool {
	return slices.ContainsFunc(s.records, func(r record) bool { return r.geometry != nil })
}

func (s *sheet) holdsOnlyLines() bool {
	return s.hasGeometry() && !slices.ContainsFunc(s.records, func(r record) bool { return r.geometry != nil && r.geometry.Dimensions() != 1 })
}
