package present

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Terminal is where text for a person goes, and how it is worded.
type Terminal struct {
	io.Writer
	Words notice.Wording
}

// WriteWarnings prints warnings, one a line.
func WriteWarnings(w Terminal, warnings ...notice.Message) {
	for _, warning := range warnings {
		w.line(notice.SummaryWarning(warning))
	}
}

func (w Terminal) line(m notice.Message) { fmt.Fprintln(w, printable(w.Words.Text(m))) }

// paragraph prints a line after an empty one.
func (w Terminal) paragraph(m notice.Message) {
	fmt.Fprintln(w)
	w.line(m)
}

// indented prints a line that belongs to the one above, or to a table.
func (w Terminal) indented(m notice.Message) {
	fmt.Fprint(w, indent)
	w.line(m)
}

const indent = "  "

// printable keeps a name from the map or a user's file from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
