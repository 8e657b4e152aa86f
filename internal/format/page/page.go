// Package page writes a result as one HTML page for people: on a screen, on a phone,
// or printed on A4 in black and white. The page has no script and fetches nothing,
// and the same Page gives the same bytes.
package page

import (
	"crypto/sha256"
	_ "embed" // for the template and the style
	"encoding/base64"
	"html/template"
	"io"
	"reflect"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Page is a document of one or more sheets.
type Page struct {
	Title  notice.Message
	Words  notice.Wording
	Sheets []Sheet
	// Footer ends every sheet, since a sheet may be sent alone. It must credit the data.
	Footer []notice.Message
}

// Sheet starts on a new sheet of paper, and takes as many as it needs.
type Sheet struct {
	ID string // for a link to "#ID"
	// Kind stands above the Title and says what the sheet is. Corner stands opposite it.
	// On paper, both head every page of the sheet.
	Kind, Corner    notice.Message
	Title, Subtitle notice.Message
	Blocks          []Block
}

// Add appends blocks to the sheet.
func (s *Sheet) Add(blocks ...Block) { s.Blocks = append(s.Blocks, blocks...) }

var (
	//go:embed page.html
	pageMarkup string
	//go:embed page.css
	pageStyle string
	//go:embed study.html
	studyMarkup string
	//go:embed study.css
	studyStyle string

	markup, style = pageMarkup + studyMarkup, pageStyle + studyStyle

	styleHash = sha256.Sum256([]byte(style))

	// Policy is the Content-Security-Policy of every page. It allows the page's own style, and nothing else.
	Policy = "default-src 'none'; style-src 'sha256-" + base64.StdEncoding.EncodeToString(styleHash[:]) + "'; base-uri 'none'; form-action 'none'"
)

// Write writes the page. Every text is escaped, so a name cannot become markup.
func (p *Page) Write(w io.Writer) error {
	t := template.New("page")
	t.Funcs(template.FuncMap{
		"say":    func(m notice.Message) string { return textOf(p.Words, m) },
		"draw":   func(m Map) drawing { return m.draw(p.Words) },
		"policy": func() string { return Policy },
		"style":  func() template.CSS { return template.CSS(style) },
		"lang":   func() string { return languageTags[p.Words.Language] },
		"show":   func(b Block) (template.HTML, error) { return show(t, b) },
	})
	if _, err := t.Parse(markup); err != nil {
		return err
	}
	return t.Execute(w, p)
}

var languageTags = [...]string{notice.English: "en", notice.Chinese: "zh-Hans"}

// show runs the template that has the name of a block's type.
func show(t *template.Template, b Block) (template.HTML, error) {
	var out strings.Builder
	err := t.ExecuteTemplate(&out, reflect.TypeOf(b).Name(), b)
	return template.HTML(out.String()), err
}

// textOf words a message. It replaces the characters that HTML forbids, and
// those with which a name could turn the text after it round.
func textOf(words notice.Wording, m notice.Message) string {
	return strings.Map(func(r rune) rune {
		isControl := r < ' ' || 0x7F <= r && r <= 0x9F
		setsDirection := 0x202A <= r && r <= 0x202E || 0x2066 <= r && r <= 0x2069
		if isControl || setsDirection {
			return ' '
		}
		return r
	}, words.Text(m))
}
