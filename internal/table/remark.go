package table

import (
	"math"
	"regexp"
	"slices"
)

// The rows of a form that are not data.
var (
	totalLabel = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum|summe|gesamt)\s*[:：]?$|^sub-?total\b|^total (for|of)\b|\b(sub-?)?total\s*:?$|` +
		`([合总總小共累]\s*[计計]|汇总)\s*([(（].*[)）])?\s*[:：]?$`)
	remarkLabel = regexp.MustCompile(`(?i)^(#|//|\*|(notes?|remarks?|sources?|注|备注|说明|填表说明|(数据)?来源|坐标系)\s*[:：])`)
	signature   = regexp.MustCompile(`(?i)^((signed|signature|date|(prepared|compiled|checked|approved|reviewed) by)\s*(:|$)|` +
		`\p{Han}{0,4}(填报|填表|制表|审核|审批|复核|批准|负责|经办|联系|签字|签名|盖章|日期)\p{Han}{0,3}([(（].*[)）])?\s*([:：]|$))`)
	groupTitle = regexp.MustCompile(`^([(（]?[一二三四五六七八九十]+[、.)）]|[IVX]+\. )|[市县区州盟旗:：]$`)
)

// isRemark reports whether the row is a total, a remark, a signature, the title of a group or the header
// again. A row with a number where its position or key belongs is data, unless that is a sum.
func (r Row) isRemark(above []Row, last bool) bool {
	h := r.header
	if slices.ContainsFunc(h.sheet.records[h.start:h.end], func(tier record) bool { return slices.Equal(tier.cells, r.record.cells) }) {
		return true
	}
	if r.hasPlainKey() {
		return r.sumsKeys(above)
	}
	texts := r.record.filled()
	hasNumbers := slices.ContainsFunc(texts[1:], isNumber)
	switch {
	case signature.MatchString(texts[0]):
		return true
	case slices.ContainsFunc(h.keys, func(i int) bool { return r.record.cell(i).text != texts[0] && hasDigit(r.record.cell(i).own()) }):
		return false
	case slices.ContainsFunc(texts, totalLabel.MatchString):
		return true
	case remarkLabel.MatchString(texts[0]):
		return !hasNumbers // "#3" with counts is a depot whose position is missing
	}
	return len(texts) == 1 && !last && r.isGroupTitle()
}

// hasPlainKey is the quick test that nearly every row of data passes.
func (r Row) hasPlainKey() bool {
	return len(r.header.keys) > 0 && !slices.ContainsFunc(r.header.keys, func(i int) bool {
		text := r.record.cell(i).own()
		return text == "" || text[0] != '-' && !allDigits(text[:1])
	})
}

// isGroupTitle tells the one cell of a row from the name of a place that lacks all else.
func (r Row) isGroupTitle() bool {
	h := r.header
	i := slices.IndexFunc(r.record.cells, func(c cell) bool { return c.own() != "" })
	text := r.record.cells[i].text
	beside := i < len(h.headings) && !h.reads(i) && h.has(nameColumn) // as in a column of serial numbers
	return !isData(text) && (beside || r.record.cell(i+1).merged || groupTitle.MatchString(text))
}

// sumsKeys reports whether the row is a total that was dragged across the coordinates too.
func (r Row) sumsKeys(above []Row) bool {
	first := slices.IndexFunc(r.record.cells, func(c cell) bool { return c.own() != "" })
	if label := r.record.cells[first].text; len(above) == 0 || allDigits(label) || !totalLabel.MatchString(label) {
		return false
	}
	return !slices.ContainsFunc(r.header.keys, func(i int) bool { return math.Abs(r.header.sumOf(above, i)-r.degreesAt(i)) >= 0.01 })
}

// sumOf adds up the cells at position i of the rows so far. It keeps its sums, as every row may be named like a total.
func (h *header) sumOf(rows []Row, i int) float64 {
	sum := h.sums[i]
	for _, r := range rows[sum.rows:] {
		sum.value += r.degreesAt(i)
	}
	sum.rows = len(rows)
	h.sums[i] = sum
	return sum.value
}

type runningSum struct {
	rows  int
	value float64
}

func (r Row) degreesAt(i int) float64 {
	s := plain(r.record.cell(i).text)
	return read(s).with(degreesMark(s))
}

// keyPositions returns where the required columns are, or those that stand in for them.
func (h *header) keyPositions() (positions []int) {
	for i, c := range h.columns {
		if !c.Required {
			continue
		}
		if h.position[i] >= 0 {
			positions = append(positions, h.position[i])
		} else if other := slices.IndexFunc(c.unless, h.has); other >= 0 {
			positions = append(positions, h.position[h.indexOf(c.unless[other])])
		}
	}
	return positions
}
