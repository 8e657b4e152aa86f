// Package markup walks through XML in any encoding, one element at a time.
package markup

import (
	"bytes"
	"encoding/xml"
	"io"
	"iter"
	"regexp"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// Limits far above real files, which keep the stack and the lists of attributes small.
const (
	maxDepth    = 200
	maxTagBytes = 1 << 18
)

// elementBytes is the least that an element counts for in a file's size. Decoding takes
// its time by the element, so a file of millions of tiny ones is refused before it starts.
const elementBytes = 16

// Element is a start tag. Names are taken without their namespaces, which writers often get wrong.
type Element struct {
	Name  string
	Attrs []xml.Attr
}

// Attr returns the value of an attribute, or "".
func (e Element) Attr(name string) string {
	for _, a := range e.Attrs {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Decoder stands inside an element. After an error it finds nothing more, and Err returns the error.
type Decoder struct {
	Notes []notice.Message // of a guessed encoding

	format string
	text   []byte
	xml    *xml.Decoder
	depth  int
	err    error
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)`)

// Open returns a decoder inside the root element. The format's name is for
// messages. The encoding is for a file that declares none, or a Unicode that it is not in.
func Open(format string, data []byte, encoding string, b *dataset.Budget) (*Decoder, error) {
	if m := declaredEncoding.FindSubmatch(data[:min(len(data), 200)]); m != nil && !bytes.HasPrefix(bytes.ToLower(m[1]), []byte("utf")) {
		encoding = string(m[1])
	}
	text, assumed, err := textenc.Decode(data, encoding)
	if err != nil {
		return nil, err
	}
	elements := bytes.Count(text, []byte("<")) - bytes.Count(text, []byte("</"))
	if err := b.Unpack(max(0, elementBytes*int64(elements)-int64(len(data)))); err != nil {
		return nil, err
	}
	d := &Decoder{format: format, text: text, xml: xml.NewDecoder(bytes.NewReader(text))}
	if assumed != "" {
		d.Notes = append(d.Notes, notice.EncodingAssumed(assumed))
	}
	d.xml.Strict = false // names often have a bare &
	d.xml.Entity = xml.HTMLEntity
	d.xml.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for d.depth == 0 && d.err == nil {
		d.next()
	}
	return d, d.err
}

// Err returns the first error.
func (d *Decoder) Err() error { return d.err }

// Check ends the decoding if err is not nil, and blames the current line.
func (d *Decoder) Check(err error) {
	if err != nil && d.err == nil {
		line, _ := d.xml.InputPos()
		d.err = fault.At("", notice.Line(line), "", err)
	}
}

func (d *Decoder) damaged(cause error) { d.Check(notice.DatasetDamaged(d.format, cause)) }

func (d *Decoder) next() xml.Token {
	if startsWithLongTag(d.text[d.Offset():]) {
		d.damaged(notice.DatasetTagTooLong())
		return nil
	}
	token, err := d.xml.Token()
	switch token.(type) {
	case xml.StartElement:
		d.depth++
	case xml.EndElement:
		d.depth--
	}
	switch {
	case err != nil && d.Offset() == len(d.text):
		d.damaged(notice.DatasetCutShort())
	case err != nil:
		d.damaged(err)
	case d.depth > maxDepth:
		d.damaged(notice.DatasetTooDeep())
	}
	return token
}

func startsWithLongTag(text []byte) bool {
	if len(text) < maxTagBytes || text[0] != '<' || text[1] == '!' {
		return false
	}
	var quote byte
	for _, b := range text[:maxTagBytes] {
		switch {
		case b == quote:
			quote = 0
		case quote == 0 && b == '>':
			return false
		case quote == 0 && (b == '"' || b == '\''):
			quote = b
		}
	}
	return true
}

// Offset returns the number of bytes of text that have been read.
func (d *Decoder) Offset() int { return int(d.xml.InputOffset()) }

// Since returns the text from an offset up to where the decoder stands.
func (d *Decoder) Since(offset int) []byte { return d.text[offset:d.Offset()] }

// Content yields the children of the current element, and the text between them
// with a zero Element. The decoder stands inside each child, and skips what the loop leaves unread.
func (d *Decoder) Content() iter.Seq2[Element, []byte] {
	return func(yield func(Element, []byte) bool) {
		for depth, more := d.depth, true; more && d.err == nil && d.depth >= depth; {
			switch token := d.next().(type) {
			case xml.StartElement:
				more = d.depth != depth+1 || yield(Element{token.Name.Local, token.Attr}, nil)
			case xml.CharData:
				more = d.depth != depth || yield(Element{}, token)
			}
		}
	}
}

// Children is Content without the text.
func (d *Decoder) Children() iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for e := range d.Content() {
			if e.Name != "" && !yield(e) {
				return
			}
		}
	}
}

// Text reads the rest of the current element, and returns all the text in it, trimmed.
func (d *Decoder) Text() string {
	var text strings.Builder
	for depth := d.depth; d.err == nil && d.depth >= depth; {
		if chars, ok := d.next().(xml.CharData); ok {
			text.Write(chars)
		}
	}
	return strings.TrimSpace(text.String())
}

var firstTag = regexp.MustCompile(`(?s)^(?:\s|<\?.*?\?>|<!--.*?-->)*<(?:!(?i:DOCTYPE)\s+)?(?:[\w.-]+:)?([\w.-]+)`)

// Root returns the name of the first element, in lower case, from the head of a
// file. It returns "" if the file is not XML or HTML.
func Root(head []byte) string {
	// The name is ASCII, so dropping the zeros of UTF-16 and a byte-order mark decodes enough.
	head = bytes.ReplaceAll(head, []byte{0}, nil)
	for len(head) > 0 && head[0] >= 0x80 {
		head = head[1:]
	}
	match := firstTag.FindSubmatch(head)
	if match == nil {
		return ""
	}
	return strings.ToLower(string(match[1]))
}
