// Package textenc turns text files, as people's programs save them, into UTF-8.
package textenc

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

type charset struct {
	name string
	encoding.Encoding
}

var (
	utf8Charset = charset{"UTF-8", unicode.UTF8}
	utf16LE     = charset{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE     = charset{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	gbk         = charset{"GBK", simplifiedchinese.GB18030} // a superset of GBK and GB 2312
	windows1252 = charset{"Windows-1252", charmap.Windows1252}
)

// byteOrderMarks has UTF-32 before UTF-16, whose mark it starts with.
var byteOrderMarks = []struct {
	mark string
	charset
}{
	{"\xEF\xBB\xBF", utf8Charset},
	{"\xFF\xFE\x00\x00", charset{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
	{"\x00\x00\xFE\xFF", charset{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
	{"\x84\x31\x95\x33", gbk},
}

// Decode returns data as UTF-8 without a byte-order mark.
//
// The encoding is a name such as "gbk" or "windows-1250", or "" to detect it.
// A file that is plainly Unicode is read as such whatever the name, so that one
// setting can serve several files. If a code page was detected, assumed names
// it, and the user should be told. Errors are faults without a file name.
func Decode(data []byte, encoding string) (text []byte, assumed string, err error) {
	named, err := lookUp(encoding)
	if err != nil {
		return nil, "", err
	}
	c, data, ok := recognise(data, named)
	if !ok {
		if c, err = guessCodePage(data); err != nil {
			return nil, "", err
		}
		assumed = c.name
	}
	if text, err = c.decode(data); err != nil {
		return nil, "", err
	}
	return text, assumed, nil
}

// lookUp returns the zero charset for "".
func lookUp(name string) (charset, error) {
	label := strings.ToLower(strings.ReplaceAll(strings.TrimSpace(name), "_", "-"))
	switch label {
	case "":
		return charset{}, nil
	case "gbk", "gb2312", "gb18030", "cp936", "windows-936":
		return gbk, nil
	case "utf-8", "utf8", "utf-8-sig":
		return utf8Charset, nil
	case "utf-16", "utf16", "utf-16le", "utf-16-le":
		return utf16LE, nil
	case "utf-16be", "utf-16-be":
		return utf16BE, nil
	case "latin-1":
		return windows1252, nil
	}
	e, err := htmlindex.Get(label)
	if err != nil || e == encoding.Replacement {
		return charset{}, fault.InField("encoding", notice.UnknownEncoding(name))
	}
	return charset{label, e}, nil
}

// recognise returns the charset that needs no guess, and data without its mark.
func recognise(data []byte, named charset) (c charset, rest []byte, ok bool) {
	for _, bom := range byteOrderMarks {
		if rest, ok := bytes.CutPrefix(data, []byte(bom.mark)); ok {
			return bom.charset, rest, true
		}
	}
	if c, ok := unmarkedUTF16(data); ok {
		return c, data, true
	}
	// GBK can pass for two-byte UTF-8 by chance, but hardly for longer sequences.
	_, oneByte := named.Encoding.(*charmap.Charmap)
	if utf8.Valid(data) && (named.Encoding == nil || oneByte || bytes.ContainsFunc(data, isLongRune)) {
		return utf8Charset, data, true
	}
	return named, data, named.Encoding != nil
}

func isLongRune(r rune) bool { return utf8.RuneLen(r) > 2 }

// unmarkedUTF16 goes by the zero half of each digit, separator and line end.
func unmarkedUTF16(data []byte) (charset, bool) {
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	most, fewest := max(zeros[0], zeros[1]), min(zeros[0], zeros[1])
	switch {
	case most <= 4*fewest || most < len(data)/10:
		return charset{}, false
	case most == zeros[0]:
		return utf16BE, true
	}
	return utf16LE, true
}

func (c charset) decode(data []byte) ([]byte, error) {
	text := data
	if c.name != utf8Charset.name || !utf8.Valid(data) {
		var err error
		if text, err = c.NewDecoder().Bytes(data); err != nil {
			return nil, &fault.Input{Err: notice.DecodingFailed(c.name, err)}
		}
		// The decoders put U+FFFD for what they cannot read.
		if i := bytes.IndexRune(text, utf8.RuneError); i >= 0 {
			return nil, errorAt(text, i, notice.InvalidInEncoding(c.name))
		}
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errNotText
	}
	return bytes.TrimLeft(text, "\uFEFF"), nil // some programs add a second mark
}

var errNotText = &fault.Input{Err: notice.NotATextFile()}

func errorAt(text []byte, offset int, cause error) error {
	return fault.At("", LineAt(text, offset), "", cause)
}

// LineAt names the line that holds a byte of text. An offset past the end is on the last line.
func LineAt(text []byte, offset int) notice.Message {
	return notice.Line(1 + bytes.Count(text[:min(offset, len(text))], []byte("\n")))
}
