// Package strictjson decodes JSON that people write by hand. It refuses what
// encoding/json lets pass (unknown, repeated and wrongly cased fields, arrays
// of the wrong length) and names the line and the field in every error.
package strictjson

import (
	"bytes"
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// Unmarshal checks data against the type that v points to, then decodes it
// over what v already holds. Its errors are faults without a file name.
func Unmarshal(data []byte, v any) error {
	c := checker{data: bytes.Clone(data), decoder: json.NewDecoder(bytes.NewReader(data)), root: reflect.TypeOf(v)}
	c.decoder.UseNumber()
	if len(bytes.TrimSpace(data)) == 0 {
		return &fault.Input{Err: notice.JSONEmpty()}
	}
	if err := json.Unmarshal(data, new(json.RawMessage)); err != nil {
		offset := int64(len(data))
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		}
		return fault.At("", textenc.LineAt(data, int(offset)), "", notice.JSONSyntax(err))
	}
	if err := c.value(c.root.Elem(), ""); err != nil {
		return err
	}
	if err := json.Unmarshal(c.rewritten(), v); err != nil {
		return &fault.Input{Err: err}
	}
	return nil
}

type checker struct {
	data    []byte
	decoder *json.Decoder
	root    reflect.Type
	edits   []edit // in order
}

// edit replaces a part of the data, once all of it has been checked.
type edit struct {
	start, end int
	text       []byte
}

// nextOffset returns where the next value begins.
func (c *checker) nextOffset() int {
	return len(c.data) - len(bytes.TrimLeft(c.data[c.decoder.InputOffset():], " \t\r\n,:"))
}

// rewrite replaces the value just read, which began at start.
func (c *checker) rewrite(start int, text []byte) {
	c.edits = append(c.edits, edit{start, int(c.decoder.InputOffset()), text})
}

func (c *checker) rewritten() (data []byte) {
	done := 0
	for _, e := range c.edits {
		data = append(append(data, c.data[done:e.start]...), e.text...)
		done = e.end
	}
	return append(data, c.data[done:]...)
}

// fault blames a cause on a field, and on the line that the decoder has reached.
func (c *checker) fault(path string, cause error) error {
	return fault.At("", textenc.LineAt(c.data, int(c.decoder.InputOffset())), path, cause)
}

func decodesItself(t reflect.Type) bool {
	p := reflect.PointerTo(t)
	return p.Implements(reflect.TypeFor[json.Unmarshaler]()) || p.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func (c *checker) value(t reflect.Type, path string) error {
	if t.Kind() == reflect.Interface || decodesItself(indirect(t)) {
		if err := c.selfDecoding(t); err != nil {
			return c.fault(path, err)
		}
		return nil
	}
	if t.Kind() == reflect.Slice && c.featuresNext(t.Elem()) {
		return c.featuresAsList(t.Elem(), path)
	}
	token, err := c.decoder.Token()
	if err != nil && !errors.Is(err, io.EOF) {
		return c.fault(path, err)
	}
	if number, ok := token.(json.Number); ok {
		token = c.withoutZeroFraction(number)
	}
	optional := t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice || t.Kind() == reflect.String
	t = indirect(t)
	switch {
	case token == nil && optional:
		return nil
	case token == json.Delim('{') && t.Kind() == reflect.Struct:
		return c.object(t, path)
	case token == json.Delim('[') && (t.Kind() == reflect.Slice || t.Kind() == reflect.Array):
		return c.list(t, path)
	case !suits(token, t):
		return c.fault(path, notice.JSONWrongType(wanted(t), found(token)))
	}
	return nil
}

func (c *checker) selfDecoding(t reflect.Type) error {
	if isGeometry(t) {
		return c.geometry()
	}
	var raw json.RawMessage
	if err := c.decoder.Decode(&raw); err != nil {
		return err
	}
	return json.Unmarshal(raw, reflect.New(t).Interface())
}

// withoutZeroFraction turns the 4.0 just read into 4, in c.data too: Python and
// spreadsheets write counts so, and encoding/json would refuse them.
func (c *checker) withoutZeroFraction(n json.Number) json.Number {
	whole, fraction, _ := strings.Cut(n.String(), ".")
	if strings.Trim(fraction, "0") != "" {
		return n
	}
	end := int(c.decoder.InputOffset())
	for i := end - len(n) + len(whole); i < end; i++ {
		c.data[i] = ' '
	}
	return json.Number(whole)
}

func (c *checker) object(t reflect.Type, path string) error {
	fields, seen := fieldsOf(t), map[string]bool{}
	for c.decoder.More() {
		token, _ := c.decoder.Token() // the syntax is known to be valid
		name, _ := token.(string)
		field, ok := fields[name]
		switch {
		case !ok:
			return c.fault(join(path, name), unknownField(c.root, fields, name))
		case seen[name]:
			return c.fault(join(path, name), notice.GivenTwice())
		}
		seen[name] = true
		if err := c.value(field, join(path, name)); err != nil {
			return err
		}
	}
	_, err := c.decoder.Token()
	return err
}

func (c *checker) list(t reflect.Type, path string) error {
	n := 0
	for ; c.decoder.More(); n++ {
		read := c.value
		if c.featuresNext(t.Elem()) {
			read = c.featuresAsItems
		}
		if err := read(t.Elem(), fmt.Sprintf("%s[%d]", path, n)); err != nil {
			return err
		}
	}
	if t.Kind() == reflect.Array && n != t.Len() {
		return c.fault(path, notice.JSONWrongLength(t.Len(), n))
	}
	_, err := c.decoder.Token()
	return err
}

func suits(token json.Token, t reflect.Type) bool {
	var err error
	switch v := token.(type) {
	case string:
		return t.Kind() == reflect.String
	case bool:
		return t.Kind() == reflect.Bool
	case json.Number:
		switch zero := reflect.Zero(t); {
		case zero.CanInt():
			_, err = strconv.ParseInt(v.String(), 10, t.Bits())
		case zero.CanUint():
			_, err = strconv.ParseUint(v.String(), 10, t.Bits())
		case zero.CanFloat():
			_, err = strconv.ParseFloat(v.String(), t.Bits())
		default:
			return false
		}
		return err == nil
	}
	return false
}

func wanted(t reflect.Type) notice.Message {
	switch t.Kind() {
	case reflect.Struct:
		return notice.JSONObjectWith(names(fieldsOf(t)))
	case reflect.Slice, reflect.Array:
		return notice.JSONList()
	case reflect.String:
		return notice.JSONAnyText()
	case reflect.Bool:
		return notice.JSONBoolean()
	case reflect.Float32, reflect.Float64:
		return notice.JSONNumber()
	}
	return notice.JSONWholeNumber()
}

func found(token json.Token) notice.Message {
	switch token {
	case nil:
		return notice.JSONLiteral("null")
	case json.Delim('{'):
		return notice.JSONObject()
	case json.Delim('['):
		return notice.JSONList()
	}
	if text, ok := token.(string); ok {
		return notice.JSONText(text)
	}
	return notice.JSONLiteral(fmt.Sprint(token))
}
