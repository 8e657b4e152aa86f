package present

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// textTable is text in columns for a terminal. Unlike text/tabwriter, it knows
// that a Chinese character is two cells wide.
type textTable struct {
	columns []column
	rows    [][]any
}

type column struct {
	heading    notice.Message
	alignRight bool
}

func left(heading notice.Message) column  { return column{heading: heading} }
func right(heading notice.Message) column { return column{heading: heading, alignRight: true} }

// unheaded is a column of labels or remarks.
var unheaded column

func newTable(columns ...column) *textTable { return &textTable{columns: columns} }

// add adds a row. A cell is a [notice.Message], or a figure or name that is the same in every language.
func (t *textTable) add(cells ...any) { t.rows = append(t.rows, cells) }

func (t *textTable) empty() bool { return len(t.rows) == 0 }

// write prints the table, indented. It prints nothing if there are no rows.
func (t *textTable) write(w Terminal) {
	if t.empty() {
		return
	}
	rows := t.texts(w.Words)
	widths := make([]int, len(t.columns))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], displayWidth(cell))
		}
	}
	for _, row := range rows {
		var line string
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-displayWidth(cell))
			if t.columns[i].alignRight {
				line += indent + padding + cell
			} else {
				line += indent + cell + padding
			}
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

// texts words the headings, if there are any, and then the rows.
func (t *textTable) texts(words notice.Wording) (rows [][]string) {
	var headings []string
	for _, c := range t.columns {
		headings = append(headings, words.Text(c.heading))
	}
	if strings.Join(headings, "") != "" {
		rows = append(rows, headings)
	}
	for _, cells := range t.rows {
		row := make([]string, len(cells))
		for i, cell := range cells {
			if m, ok := cell.(notice.Message); ok {
				cell = words.Text(m)
			}
			row[i] = printable(fmt.Sprint(cell))
		}
		rows = append(rows, row)
	}
	return rows
}

// displayWidth returns how many cells of a terminal a text takes.
func displayWidth(s string) (n int) {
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

// dash stands in a table for a value that there is none of.
const dash = "-"

func orDash[T any](p *T, format func(T) string) string {
	if p == nil {
		return dash
	}
	return format(*p)
}

func tenths(v float64) string { return strconv.FormatFloat(v, 'f', 1, 64) }
