package table

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// How far down a header is looked for, and among how many cells.
const (
	maxTitleRows  = 100
	maxTitleCells = 20_000
)

// A header is some records read as the names of columns.
type header struct {
	*vocabulary
	table      *Table
	sheet      *sheet
	start, end int // of its records in the sheet
	headings   []heading
	position   []int // of each column among the headings; -1 if it is absent
	geometry   bool  // the sheet's records have their own

	unnamed     []int // the positions of cells that were found under no heading
	keys        []int // see keyPositions
	sums        map[int]runningSum
	claim       Claim   // that a title or a remark makes
	decimals    []marks // that each column's numbers show
	allDecimals marks
}

func (t *Table) newHeader(v *vocabulary, s *sheet, start, end int) *header {
	h := &header{
		vocabulary: v, table: t, sheet: s, start: start, end: end, headings: joinTiers(s.records[start:end]),
		position: slices.Repeat([]int{-1}, len(v.columns)), geometry: t.source == featureLayers && s.hasGeometry(),
	}
	v.resolve(h.headings)
	for i, under := range h.headings {
		if under.column < 0 {
			continue
		}
		if used := h.position[under.column]; used < 0 || h.trusts(i, used) {
			h.position[under.column] = i
		}
	}
	return h
}

// trusts reports whether the heading at position i is to be read in place of another for the same column.
func (h *header) trusts(i, other int) bool {
	a, b := h.headings[i], h.headings[other]
	if h.table.source == featureLayers && h.columns[a.column].Name == nameColumn && min(a.rank, b.rank) != chosenRank {
		// KML and GPX have a field "name" even where nobody filled it in.
		if filled := h.hasValues(i); filled != h.hasValues(other) {
			return filled
		}
	}
	return a.rank < b.rank
}

func (h *header) hasValues(i int) bool {
	return slices.ContainsFunc(h.sheet.records[h.end:], func(r record) bool { return r.cell(i).text != "" })
}

// findHeader finds the header, and keeps it for [Table.Reading] even if it will be refused.
func (t *Table) findHeader(v *vocabulary) (*header, error) {
	sheets, err := t.candidates()
	if err != nil {
		return nil, fault.InFile(t.File, err)
	}
	badChoice := v.choose(t.options)
	if t.source == featureLayers {
		t.header, err = t.pickLayer(sheets, v)
	} else {
		t.header, err = t.bestHeader(sheets, v)
	}
	return t.header, cmp.Or(badChoice, fault.InFile(t.File, err))
}

// bestHeader returns the records that name the most columns, in the first worksheet that has the required ones.
func (t *Table) bestHeader(sheets []*sheet, v *vocabulary) (best *header, err error) {
	cellsLeft := maxTitleCells
	for _, s := range sheets {
		for start := 0; start < min(len(s.records), maxTitleRows) && (start == 0 || cellsLeft > 0); start++ {
			for end := start + 1; end <= min(start+maxTiers, len(s.records)); end++ {
				if end > start+1 && (s.records[end-1].holdsData() || s.records[start].holdsData()) {
					break
				}
				h := t.newHeader(v, s, start, end)
				if best == nil || h.betterThan(best) {
					best = h
				}
				cellsLeft -= len(h.headings)
			}
		}
		if t.source == workbook && len(best.missing()) == 0 {
			break
		}
	}
	if best == nil {
		return nil, cmp.Or[error](sheets[0].err, notice.TableFileEmpty())
	}
	if t.source == delimitedText {
		*best.sheet = t.split(best.sheet.separator, math.MaxInt)
	}
	best.allowForNoHeader()
	return best, nil
}

func (h *header) betterThan(other *header) bool {
	found, qualified := h.score()
	otherFound, otherQualified := other.score()
	if found == 0 && otherFound == 0 { // the widest record is the likeliest header to quote in the error
		return h.end == h.start+1 && len(h.texts()) > len(other.texts())
	}
	if order := cmp.Or(len(other.missing())-len(h.missing()), found-otherFound, qualified-otherQualified); order != 0 {
		return order > 0
	}
	// Words below the header belong to it, but those above it are titles.
	reachesLower := h.start == other.start && len(h.sheet.records[h.end-1].filled()) > 1
	return h.sheet == other.sheet && (reachesLower || h.end == other.end)
}

// score counts the columns that are present, and those of them whose unit or system is named.
func (h *header) score() (found, qualified int) {
	belowTitle := h.end > h.start+1 && len(h.sheet.records[h.start].filled()) == 1 // whose system holds anyway
	for _, i := range h.position {
		if i < 0 {
			continue
		}
		found++
		if under := h.headings[i]; under.unit != "" || under.wrongUnit != "" || under.system != "" && !belowTitle {
			qualified++
		}
	}
	return found, qualified
}

// allowForNoHeader keeps the first row of a table that has no headings, and whose columns the user chose by number.
func (h *header) allowForNoHeader() {
	for i, under := range h.headings {
		chosenByNumber := slices.ContainsFunc(h.choices, func(c choice) bool { return c.heading == columnNumber(i) })
		if chosenByNumber && under.column >= 0 && isData(under.text) {
			h.end = h.start
		}
	}
	if h.end > h.start {
		return
	}
	for i := range h.headings {
		h.headings[i].text, h.headings[i].last = columnNumber(i), columnNumber(i)
	}
}

// columnNumber is how a user names the column at position i.
func columnNumber(i int) string { return "#" + strconv.Itoa(i+1) }

func (h *header) has(column string) bool {
	i := h.indexOf(column)
	return i >= 0 && h.position[i] >= 0
}

// drop stops a column from being read.
func (h *header) drop(columns ...string) {
	for _, column := range columns {
		if i := h.indexOf(column); i >= 0 {
			h.position[i] = -1
		}
	}
}

// reads reports whether the heading at position i is read.
func (h *header) reads(i int) bool {
	under := h.headings[i]
	if under.column < 0 || h.position[under.column] < 0 {
		return false
	}
	return h.position[under.column] == i || under.rank == chosenRank && h.columns[under.column].counts
}

func (h *header) texts() (texts []string) {
	for _, under := range h.headings {
		if under.text != "" {
			texts = append(texts, under.text)
		}
	}
	return texts
}

func (h *header) missing() (names []string) {
	for i, c := range h.columns {
		replaced := slices.ContainsFunc(c.unless, h.has) || h.geometry && slices.Contains(c.unless, wktColumn)
		if c.Required && h.position[i] < 0 && !replaced {
			names = append(names, c.Name)
		}
	}
	return names
}

func (h *header) place() notice.Message {
	if h.table.source == featureLayers {
		return notice.Message{}
	}
	return h.table.place(h.sheet, h.sheet.records[h.start].number)
}

// fault blames a cause on the header, and on one of its headings unless that is "".
func (h *header) fault(heading string, cause error) error {
	return fault.At(h.table.File, h.place(), heading, cause)
}
