package report

import (
	"strconv"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// The longest lists. They keep a province's report to a few pages.
const (
	mostGaps      = 10
	mostDepots    = 15
	mostDistricts = 120 // few provinces have more counties
	mostNotes     = 12
)

func first[T any](list []T, most int) []T { return list[:min(len(list), most)] }

// listed returns a table that has some rows of a longer list, and says so if it does not have them all.
func listed(table page.Table, all int) []page.Block {
	if len(table.Rows) >= all {
		return []page.Block{table}
	}
	return []page.Block{table, remark(notice.StudyCut(len(table.Rows), all))}
}

// section returns some blocks below a heading and its remarks.
func section(heading notice.Message, blocks []page.Block, remarks ...notice.Message) []page.Block {
	return append([]page.Block{page.Heading{Text: heading}, remark(remarks...)}, blocks...)
}

func remark(texts ...notice.Message) page.Block {
	return page.Paragraph{Text: sentences(texts...), Small: true}
}

func sentences(texts ...notice.Message) notice.Message {
	return notice.Join(notice.StudySentences, texts...)
}

func textColumn(name notice.Message) page.Column   { return page.Column{Name: name} }
func figureColumn(name notice.Message) page.Column { return page.Column{Name: name, Figures: true} }

func cells(texts ...notice.Message) []page.Cell {
	row := make([]page.Cell, len(texts))
	for i, text := range texts {
		row[i].Text = text
	}
	return row
}

func strong(row []page.Cell) []page.Cell {
	for i := range row {
		row[i].Strong = true
	}
	return row
}

// letter marks a gap on a map and in its table, as numbers are for depots.
func letter(i int) string { return string(rune('A' + i)) }

func lettered(i int, name notice.Message) page.Cell {
	return page.Cell{Text: notice.StudyLettered(letter(i), name), Strong: true}
}

func numbered(i int, name notice.Message) page.Cell {
	return page.Cell{Text: notice.OrderNumbered(i+1, name), Strong: true}
}

// dash stands for a figure that does not exist.
var dash = notice.Verbatim("–")

func orDash(v *float64, format func(float64) notice.Message) notice.Message {
	if v == nil {
		return dash
	}
	return format(*v)
}

func count(n int) notice.Message          { return notice.Verbatim(notice.Grouped(n)) }
func weight(v float64) notice.Message     { return notice.Verbatim(notice.WeightFigure(v)) }
func kilometres(v float64) notice.Message { return notice.Verbatim(notice.Grouped(v)) }
func tenths(v float64) notice.Message     { return notice.Verbatim(strconv.FormatFloat(v, 'f', 1, 64)) }
func percent(v *float64) notice.Message   { return orDash(v, notice.StudyPct) }
func minutes(v *float64) notice.Message   { return orDash(v, notice.StudyMinutes) }

// changed shows a figure, and below it what it was before if that differs.
func changed(before, after notice.Message) page.Cell {
	if before == after {
		return page.Cell{Text: after}
	}
	return page.Cell{Text: after, Note: notice.StudyWas(before), Strong: true}
}

// districtSection ends a table of districts with the whole region's row.
func districtSection(table page.Table, total []page.Cell, remarks ...notice.Message) []page.Block {
	if len(table.Rows) > mostDistricts {
		remarks = append(remarks, notice.StudyCut(mostDistricts, len(table.Rows)))
	}
	table.Rows = append(first(table.Rows, mostDistricts), strong(total))
	return section(notice.StudyByDistrict(), []page.Block{table}, remarks...)
}

// populationCell shows some people, and below them how many of those are assumed.
func populationCell(population, assumed float64) page.Cell {
	cell := page.Cell{Text: weight(population)}
	if assumed > 0 {
		cell.Note = notice.StudyOfThemAssumed(notice.WeightFigure(assumed))
	}
	return cell
}
