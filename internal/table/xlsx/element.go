package xlsx

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
)

// element is the XML element at whose start a decoder stands.
type element struct {
	decoder    *xml.Decoder
	budget     *dataset.Budget
	name       string
	attributes []xml.Attr
	depth      int // 1 for the root
}

// tagBytes is charged for every element, so that the budget also bounds the time for those that hold nothing.
const tagBytes = 12

// token returns the next token, and follows the depth.
func (e *element) token() (xml.Token, error) {
	token, err := e.decoder.RawToken()
	switch token := token.(type) {
	case xml.StartElement:
		e.name, e.attributes = token.Name.Local, token.Attr
		e.depth++
		err = e.budget.Spend(tagBytes)
	case xml.EndElement:
		e.name = ""
		e.depth--
	}
	if errors.Is(err, io.EOF) && e.depth > 0 {
		return nil, io.ErrUnexpectedEOF
	}
	return token, err
}

// next moves to the next element.
func (e *element) next() error {
	for {
		token, err := e.token()
		if _, starts := token.(xml.StartElement); starts || err != nil {
			return err
		}
	}
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e *element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || value == "true"
}

// texts reads to the element's end, and passes on each piece of text with the name of the element that
// holds it. It leaves out phonetic guides.
func (e *element) texts(take func(holder string, text []byte)) error {
	guideDepth := 0
	for depth := e.depth; e.depth >= depth; {
		token, err := e.token()
		if err != nil {
			return err
		}
		switch text, isText := token.(xml.CharData); {
		case guideDepth > 0 && e.depth >= guideDepth:
		case e.name == "rPh":
			guideDepth = e.depth
		case isText:
			take(e.name, text)
		default:
			guideDepth = 0
		}
	}
	return nil
}

// richText reads to the end of a string, which may be in several runs.
func (e *element) richText() (string, error) {
	var b strings.Builder
	err := e.texts(func(holder string, text []byte) {
		if holder == "t" {
			b.Write(text)
		}
	})
	return unescape(b.String()), err
}

// escaped matches how a workbook writes a character that XML cannot hold.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
