package dataset

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Kind is what a cell holds.
type Kind uint8

// The kinds of cell.
const (
	Text     Kind = iota // also an empty cell, TRUE, and an error such as #REF!
	Number               // Text has a decimal point and no separators
	Percent              // Text is "30%", and Value is 0.3
	Duration             // also a time of day: Text is "0:05:00", and Value is in seconds
	Date                 // Text is "2026-03-01", with the time if there is one
)

// Cell is a value in a sheet or a layer. The zero Cell is empty.
type Cell struct {
	Text  string // not trimmed
	Value float64
	Kind  Kind
}

const secondsPerDay = 24 * 60 * 60

// NumberCell keeps a spreadsheet's 15 digits, at which 2.9999999999999996 is 3.
func NumberCell(x float64) Cell {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 15, 64), 64)
	return Cell{Text: strconv.FormatFloat(x, 'f', -1, 64), Value: x, Kind: Number}
}

// IntegerCell keeps every digit of an id.
func IntegerCell(n int64) Cell {
	return Cell{Text: strconv.FormatInt(n, 10), Value: float64(n), Kind: Number}
}

// ParseNumber returns a number if text is one with a decimal point, and else the text.
func ParseNumber(text string) Cell {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return IntegerCell(n)
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) {
		return NumberCell(x)
	}
	return Cell{Text: text}
}

// BoolCell returns TRUE or FALSE, as a spreadsheet shows them.
func BoolCell(b bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(b))} }

// PercentCell takes 0.3 for 30%.
func PercentCell(fraction float64) Cell {
	return Cell{Text: NumberCell(100*fraction).Text + "%", Value: fraction, Kind: Percent}
}

// DurationCell rounds to a millisecond, and its text to a second.
func DurationCell(seconds float64) Cell {
	s := int64(math.Round(math.Abs(seconds)))
	text := fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	if seconds < 0 {
		text = "-" + text
	}
	return Cell{Text: text, Value: math.Round(seconds*1000) / 1000, Kind: Duration}
}

// ExcelFormat is how a number is shown in an .xls or .xlsx workbook.
type ExcelFormat struct {
	kind   Kind
	digits int // to which an id such as 007 is filled with zeros
}

var (
	// Quoted and escaped text, padding, colours, locales, conditions and names that have a date's letters.
	formatLiterals = regexp.MustCompile(`(?i)"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|g/\S+|e[+-]`)
	onlyZeros      = regexp.MustCompile(`^0{2,20}$`)
)

// NewExcelFormat reads a format's code, or goes by the id of a built-in format if the code is "".
func NewExcelFormat(id int, code string) ExcelFormat {
	if code == "" {
		return ExcelFormat{kind: builtInKind(id)}
	}
	if onlyZeros.MatchString(code) {
		return ExcelFormat{kind: Number, digits: len(code)}
	}
	switch code = strings.ToLower(formatLiterals.ReplaceAllString(code, "")); {
	case strings.ContainsAny(code, "yd"):
		return ExcelFormat{kind: Date}
	case strings.ContainsAny(code, "hs") || strings.Contains(code, "[m"):
		return ExcelFormat{kind: Duration}
	case strings.Contains(code, "m"):
		return ExcelFormat{kind: Date}
	case strings.Contains(code, "%"):
		return ExcelFormat{kind: Percent}
	}
	return ExcelFormat{kind: Number}
}

// builtInKind follows ECMA-376, part 1, 18.8.30, with the ids of simplified Chinese.
func builtInKind(id int) Kind {
	switch id {
	case 9, 10:
		return Percent
	case 18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56:
		return Duration
	case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58:
		return Date
	}
	return Number
}

// Cell gives a stored number its meaning. A workbook counts days from 1900 or from 1904.
func (f ExcelFormat) Cell(x float64, from1904 bool) Cell {
	switch f.kind {
	case Percent:
		return PercentCell(x)
	case Duration:
		return DurationCell(x * secondsPerDay)
	case Date:
		epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
		if from1904 {
			epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
		}
		at := time.Unix(epoch.Unix()+int64(math.Round(x*secondsPerDay)), 0).UTC()
		return Cell{Text: strings.TrimSuffix(at.Format(time.DateTime), " 00:00:00"), Kind: Date}
	}
	c := NumberCell(x)
	if x >= 0 && x == math.Trunc(x) {
		c.Text = strings.Repeat("0", max(0, f.digits-len(c.Text))) + c.Text
	}
	return c
}
