package page

import (
	"html/template"
	"regexp"
	"strings"

	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Block is a part of a sheet. Each type of block has a template of its name in page.html.
type Block interface{ isBlock() }

func (Heading) isBlock()   {}
func (Paragraph) isBlock() {}
func (Callout) isBlock()   {}
func (List) isBlock()      {}
func (Facts) isBlock()     {}
func (Table) isBlock()     {}
func (Steps) isBlock()     {}
func (Columns) isBlock()   {}
func (Map) isBlock()       {}

// Heading starts a part of a sheet. A Minor one starts a part of that.
type Heading struct {
	Text  notice.Message
	Minor bool
}

// Paragraph is running text.
type Paragraph struct {
	Text  notice.Message
	Small bool
}

// Tone says how good some news is. Each has its own sign and frame, so it needs no colour.
type Tone string

// The tones.
const (
	Plain   Tone = ""
	Good    Tone = "good"
	Caution Tone = "caution"
	Bad     Tone = "bad"
)

// Callout is a finding that the reader must not miss.
type Callout struct {
	Tone  Tone
	Title notice.Message
	Lines []notice.Message
}

// List has a bullet for each item.
type List []notice.Message

// Facts are values with their names.
type Facts []Fact

// Fact is one of [Facts]. Each of its values has a line.
type Fact struct {
	Name   notice.Message
	Values []Cell
}

// Cell is a value in a table or among facts.
type Cell struct {
	Text   notice.Message
	Note   notice.Message // in small type, below the text
	Strong bool
	Sheet  string // the ID of a sheet that the text links to
	Phone  string // as the user wrote it; the numbers in it become links
}

// phonePart is a piece of a cell's Phone. Link is empty unless the piece is a number.
type phonePart struct {
	Text notice.Message
	Link template.URL
}

// phoneNumber matches one number, with the marks that people write between its digits.
var phoneNumber = regexp.MustCompile(`[+＋(（]?[0-9０-９](?:[-－.()（） ]{0,2}[0-9０-９]){2,}`)

// PhoneParts splits the phone at its numbers, as there may be several, with words between them.
func (c Cell) PhoneParts() (parts []phonePart) { //nolint:revive // only the template calls it
	const mostDigits = 15 // by ITU-T E.164; more are two numbers with only a space between them
	done := 0
	for _, at := range phoneNumber.FindAllStringIndex(c.Phone, -1) {
		number := c.Phone[at[0]:at[1]]
		digits := dialled(number)
		if len(strings.TrimPrefix(digits, "+")) > mostDigits {
			continue
		}
		parts = append(parts, phonePart{Text: notice.Verbatim(c.Phone[done:at[0]])}, phonePart{notice.Verbatim(number), template.URL("tel:" + digits)})
		done = at[1]
	}
	return append(parts, phonePart{Text: notice.Verbatim(c.Phone[done:])})
}

// dialled keeps the digits and the plus sign. The zero of "+49 (0)30" is not dialled.
func dialled(number string) string {
	number = width.Narrow.String(number)
	if strings.HasPrefix(number, "+") {
		number = strings.Replace(number, "(0)", "", 1)
	}
	return strings.Map(func(r rune) rune {
		if r == '+' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, number)
}

// Table has a cell in each row for each column. On a phone, a table of more
// than three columns becomes a card for each row.
type Table struct {
	Columns []Column
	Rows    [][]Cell
}

// Column heads a column of a table. One of Figures is set flush right. Neither that nor an Unbroken one wraps its lines.
type Column struct {
	Name              notice.Message
	Figures, Unbroken bool
}

// Steps are directions, numbered from 1.
type Steps []Step

// Step is one of [Steps].
type Step struct {
	Arrow    Arrow
	Text     notice.Message
	At, Then notice.Message // how far along it is, and how far to the next
	Notes    []Note
}

// Note is a remark at a step.
type Note struct {
	Tone Tone
	Text notice.Message
}

// Columns sets blocks side by side where there is room. A map among them should be Half.
type Columns [][]Block
