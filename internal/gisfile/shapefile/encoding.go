package shapefile

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// languages names the code pages of a .dbf file's language byte. It leaves out
// 0x03 and 0x57, "ANSI", which programs write whatever the computer's code page is.
var languages = map[byte]string{
	0x13: "shift_jis", 0x7B: "shift_jis",
	0x4D: "gbk", 0x7A: "gbk",
	0x4E: "euc-kr", 0x79: "euc-kr",
	0x4F: "big5", 0x78: "big5",
	0x50: "windows-874", 0x7C: "windows-874",
	0x26: "ibm866", 0x65: "ibm866",
	0x58: "windows-1252", 0x59: "windows-1252",
	0x7D: "windows-1255", 0x7E: "windows-1256",
	0xC8: "windows-1250", 0xC9: "windows-1251", 0xCA: "windows-1254", 0xCB: "windows-1253", 0xCC: "windows-1257",
}

var (
	codePageNumber = regexp.MustCompile(`^(?:ansi|oem|cp|windows|iso)?[ _-]?(\d[\d_-]*)$`)
	codePages      = map[string]string{
		"65001": "utf-8", "936": "gbk", "54936": "gbk", "20936": "gbk", "950": "big5", "932": "shift_jis", "949": "euc-kr", "866": "ibm866",
	}
)

// codePageName turns the text of a .cpg file, such as "ANSI 1252", "936" or
// "88591", into the name of an encoding. It returns "" for one that names none.
func codePageName(cpg string) string {
	name := strings.ToLower(strings.Trim(cpg, "\uFEFF \t\r\n\x00"))
	if name == "system" || name == "ansi" || name == "oem" {
		return ""
	}
	match := codePageNumber.FindStringSubmatch(name)
	if match == nil {
		return name
	}
	if part, ok := strings.CutPrefix(match[1], "8859"); ok {
		return "iso-8859-" + strings.TrimLeft(part, "_-")
	}
	return cmp.Or(codePages[match[1]], "windows-"+match[1])
}

// rawText is a name or value as it is stored.
type rawText struct {
	bytes []byte
	full  bool // it fills its field, and so may be cut in the middle of a character
}

// separator is no part of a longer character in any code page.
const separator = "\x1F"

// decodeAll decodes the texts together, as one alone is too short to tell its encoding by.
func decodeAll(raw []rawText, encoding string) (texts []string, assumed string, err error) {
	joined := join(raw, wholeUTF8)
	isUTF8 := utf8.Valid(joined) && (encoding == "utf-8" || utf8.RuneCount(joined) < len(joined))
	if !isUTF8 {
		joined = join(raw, func(b []byte) []byte { return b })
	}
	decoded, assumed, err := textenc.Decode(joined, encoding)
	if err != nil {
		decoded, assumed, err = textenc.Decode(join(raw, wholeDoubleBytes), encoding)
	}
	texts = strings.Split(string(decoded), separator)
	if err != nil || len(texts) != len(raw)+1 {
		return nil, "", notice.ShapefileEncodingUnknown()
	}
	return texts[:len(raw)], assumed, nil
}

// join ends each text with the separator, and passes those that are full through mend.
func join(raw []rawText, mend func([]byte) []byte) (joined []byte) {
	for _, r := range raw {
		text := r.bytes
		if r.full {
			text = mend(text)
		}
		if bytes.Contains(text, []byte(separator)) {
			text = bytes.ReplaceAll(text, []byte(separator), []byte(" "))
		}
		joined = append(append(joined, text...), separator...)
	}
	return joined
}

// wholeUTF8 drops an unfinished character from the end.
func wholeUTF8(b []byte) []byte {
	for i := max(0, len(b)-utf8.UTFMax+1); i < len(b); i++ {
		if !utf8.FullRune(b[i:]) {
			return b[:i]
		}
	}
	return b
}

// wholeDoubleBytes does the same for GBK and its like.
func wholeDoubleBytes(b []byte) []byte {
	for i := 0; i < len(b); i++ {
		if b[i] < utf8.RuneSelf {
			continue
		}
		if i == len(b)-1 {
			return b[:i]
		}
		i++
	}
	return b
}
