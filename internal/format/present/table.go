package present

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Table is text in columns for a terminal. Unlike text/tabwriter, it knows
// that a Chinese character is two cells wide.
type Table struct {
	right []bool
	rows  [][]string
}

// NewTable starts a table. A heading that begins with ">" is for a column of numbers.
func NewTable(headings ...string) *Table {
	t := &Table{rows: [][]string{nil}}
	for _, h := range headings {
		h, right := strings.CutPrefix(h, ">")
		t.right, t.rows[0] = append(t.right, right), append(t.rows[0], h)
	}
	return t
}

// Add adds a row, with a cell for each heading.
func (t *Table) Add(cells ...any) {
	row := make([]string, len(cells))
	for i, c := range cells {
		row[i] = printable(fmt.Sprint(c))
	}
	t.rows = append(t.rows, row)
}

// Write prints the table, indented.
func (t *Table) Write(w io.Writer) {
	widths := make([]int, len(t.right))
	for _, row := range t.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], cellsOf(cell))
		}
	}
	for _, row := range t.rows {
		var line string
		for i, cell := range row {
			if pad := strings.Repeat(" ", widths[i]-cellsOf(cell)); t.right[i] {
				line += "  " + pad + cell
			} else {
				line += "  " + cell + pad
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

func cellsOf(s string) (n int) {
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		case !unicode.Is(unicode.Mn, r):
			n++
		}
	}
	return n
}

// printable keeps a name from the map or a user's file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// grouped prints a whole number with commas between its thousands.
func grouped[T int | float64](v T) string {
	digits := strconv.FormatFloat(math.Round(math.Abs(float64(v))), 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if float64(v) <= -0.5 {
		return "-" + digits
	}
	return digits
}

func tenths(v float64) string { return strconv.FormatFloat(v, 'f', 1, 64) }
