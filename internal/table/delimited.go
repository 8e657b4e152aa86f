package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// maxColumns is the width of a worksheet.
const maxColumns = 16384

// separatorLine is Excel's way to declare the separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([^\n"])"?[,;\t ]*\n`)

// loadDelimited splits the start of a text by each separator that it may use. The
// header later decides between them, so commas in titles and numbers do not mislead.
func (t *Table) loadDelimited(text string) {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	t.text = strings.TrimSuffix(text, "\x1A") // the DOS end-of-file mark
	separators := ",;\t|，；"
	if m := separatorLine.FindStringSubmatch(t.text); m != nil {
		t.text, separators = "\n"+t.text[len(m[0]):], m[1]
	}
	for i, separator := range separators {
		if i == 0 || strings.ContainsRune(t.text, separator) {
			t.sheets = append(t.sheets, t.split(separator, maxTitleRows+maxTiers))
		}
	}
}

// split returns the first records of the text, up to most. It stands in for encoding/csv, which
// either refuses the quote in 42°30'15" or lets an unclosed quote swallow the rows below it.
func (t *Table) split(separator rune, most int) sheet {
	budget := t.textBudget()
	s := sheet{separator: separator}
	var cells []cell
	for text, line := t.text, 1; text != "" && len(s.records) < most; {
		// A spreadsheet may write a million rows of nothing but separators.
		if rest := strings.TrimLeftFunc(text, func(r rune) bool { return r == separator || r == ' ' }); strings.HasPrefix(rest, "\n") {
			text, line = rest[1:], line+1
			continue
		}
		var rest string
		if cells, rest, s.err = cutRecord(cells[:0], text, separator); s.err != nil {
			s.err = fault.At("", notice.Row(line), "", s.err)
			return s
		}
		if s.err = cmp.Or(budget.CheckRows(len(s.records)+1), budget.Spend(dataset.CellBytes*int64(len(cells)))); s.err != nil {
			return s
		}
		if r := (record{number: line, cells: slices.Clone(cells), unended: rest == ""}); !r.blank() {
			s.records = append(s.records, r)
		}
		rest = strings.TrimPrefix(rest, "\n")
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		text = rest
	}
	return s
}

// cutRecord appends the cells of the text's first record, and returns the rest from its line end.
func cutRecord(cells []cell, text string, separator rune) (_ []cell, rest string, err error) {
	for more := true; more; {
		field, after, ok := cutField(text, separator)
		switch {
		case !ok:
			return nil, "", notice.QuoteNeverClosed()
		case len(cells) == maxColumns:
			return nil, "", notice.RowTooWide(maxColumns)
		}
		cells = append(cells, cell{text: clean(field)})
		text, more = strings.CutPrefix(after, string(separator))
	}
	return cells, text, nil
}

// cutField returns the first field of text, and the rest from the separator or
// line end that follows it.
func cutField(text string, separator rune) (field, rest string, ok bool) {
	isEnd := func(r rune) bool { return r == separator || r == '\n' }
	isPadding := func(r rune) bool { return !isEnd(r) && unicode.IsSpace(r) }
	if body, quoted := strings.CutPrefix(strings.TrimLeftFunc(text, isPadding), `"`); quoted {
		end := closingQuote(body)
		if end < 0 {
			return "", "", false
		}
		field, rest = body[:end], strings.TrimLeftFunc(body[end+1:], isPadding)
		if next, _ := utf8.DecodeRuneInString(rest); rest == "" || isEnd(next) {
			return strings.ReplaceAll(field, `""`, `"`), rest, true
		}
		if strings.ContainsFunc(field, isEnd) {
			return "", "", false
		}
		// The quotes are part of the text, as in: "Old" fire station
	}
	if end := strings.IndexFunc(text, isEnd); end >= 0 {
		return text[:end], text[end:], true
	}
	return text, "", true
}

// closingQuote returns the index of the first quote that is not doubled, or -1.
func closingQuote(s string) int {
	for i := 0; i < len(s); i++ {
		if s[i] == '"' {
			if !strings.HasPrefix(s[i:], `""`) {
				return i
			}
			i++
		}
	}
	return -1
}

// clean puts a cell on one line. It removes what is invisible around it, and
// the guards that keep spreadsheets from changing text: ="007" and '=text.
func clean(s string) string {
	s = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u00A0' {
			return ' '
		}
		return r
	}, s)
	s = strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
	switch {
	case len(s) > 2 && strings.HasPrefix(s, `="`) && strings.HasSuffix(s, `"`):
		s = s[2 : len(s)-1]
	case len(s) > 1 && s[0] == '\'' && strings.IndexByte("=+-@", s[1]) >= 0:
		s = s[1:]
	}
	return norm.NFC.String(s)
}
