package table

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// separatorLine is Excel's way to declare the separator.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([^\n"])"?[,;\t ]*\n`)

// readDelimited splits text by each separator that it may use. The header
// later decides between them, so commas in titles and numbers do not mislead.
func readDelimited(text string) []sheet {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	text = strings.TrimSuffix(text, "\x1A") // the DOS end-of-file mark
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		separator, _ := utf8.DecodeRuneInString(m[1])
		return []sheet{split("\n"+text[len(m[0]):], separator)}
	}
	var sheets []sheet
	for _, separator := range ",;\t|，；" {
		if separator == ',' || strings.ContainsRune(text, separator) {
			sheets = append(sheets, split(text, separator))
		}
	}
	return sheets
}

// split stands in for encoding/csv, which either refuses the quote in 42°30'15"
// or lets an unclosed quote swallow the rows below it.
func split(text string, separator rune) sheet {
	s := sheet{separator: separator}
	for line := 1; text != ""; {
		r, rest := record{number: line}, text
		for more := true; more; {
			field, after, ok := cutField(rest, separator)
			if !ok {
				s.err = fault.At("", notice.Row(line), "", notice.QuoteNeverClosed())
				return s
			}
			r.cells = append(r.cells, cell{text: clean(field)})
			rest, more = strings.CutPrefix(after, string(separator))
		}
		r.unended = rest == ""
		rest = strings.TrimPrefix(rest, "\n")
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		text = rest
		if !r.blank() {
			s.records = append(s.records, r)
		}
	}
	return s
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
