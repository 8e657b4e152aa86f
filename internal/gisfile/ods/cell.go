package ods

import (
	"cmp"
	"encoding/xml"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
)

// cell goes by the stored value, as the text that is shown may be rounded.
func (d *decoder) cell(e markup.Element) dataset.Cell {
	lines := d.paragraphs()
	shown := strings.Join(lines, "\n")
	number := dataset.ParseNumber(e.Attr("value"))
	switch kind := e.Attr("value-type"); {
	case slices.ContainsFunc(e.Attrs, marksError):
	case (kind == "float" || kind == "currency") && number.Kind == dataset.Number:
		if strings.TrimLeft(shown, "0") == number.Text { // an id shown as 007
			number.Text = shown
		}
		return number
	case kind == "percentage" && number.Kind == dataset.Number:
		return dataset.PercentCell(number.Value)
	case kind == "boolean":
		return dataset.BoolCell(e.Attr("boolean-value") == "true")
	case kind == "date":
		text := strings.Replace(strings.TrimSuffix(e.Attr("date-value"), "T00:00:00"), "T", " ", 1)
		return dataset.Cell{Text: cmp.Or(text, shown), Kind: dataset.Date}
	case kind == "time":
		if seconds, ok := parseDuration(e.Attr("time-value")); ok {
			return dataset.DurationCell(seconds)
		}
		shown = cmp.Or(shown, e.Attr("time-value"))
	case kind == "" && lines == nil:
		// A program that writes formulas may not work them out. That is no empty cell.
		shown = strings.TrimPrefix(e.Attr("formula"), "of:")
	}
	return dataset.Cell{Text: cmp.Or(shown, e.Attr("string-value"))}
}

// marksError finds LibreOffice's second value-type, by which a stored 0 is really #DIV/0!.
func marksError(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }

// paragraphs returns the lines of a cell, without its comments and drawings.
func (d *decoder) paragraphs() (lines []string) {
	for e := range d.xml.Children() {
		if e.Name == "p" || e.Name == "h" {
			d.xml.Check(d.budget.Spend(dataset.CellBytes))
			lines = append(lines, string(d.appendText(nil)))
		}
	}
	return lines
}

func (d *decoder) appendText(text []byte) []byte {
	for e, chars := range d.xml.Content() {
		switch e.Name {
		case "":
			text = append(text, chars...)
		case "s", "tab": // a run of spaces counts as one
			text = append(text, ' ')
		case "line-break":
			text = append(text, '\n')
		case "annotation":
		default:
			text = d.appendText(text)
		}
	}
	return text
}

var isoDuration = regexp.MustCompile(`^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$`)

// parseDuration reads ISO 8601, as in PT00H01M30S.
func parseDuration(text string) (seconds float64, ok bool) {
	match := isoDuration.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	for i, unitS := range []float64{24 * 3600, 3600, 60, 1} {
		n, _ := strconv.ParseFloat(match[2+i], 64) // 0 for a part that is left out
		seconds += n * unitS
	}
	if match[1] == "-" {
		return -seconds, true
	}
	return seconds, true
}
