package textenc

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// guessCodePage chooses between GBK and Windows-1252 for data that is not
// UTF-8. It answers only if the text is believable in exactly one of them.
func guessCodePage(data []byte) (charset, error) {
	if bytes.IndexByte(data, 0) >= 0 {
		return charset{}, errNotText
	}
	chinese, western := looksChinese(data), looksWestern(data)
	switch {
	case chinese && !western:
		return gbk, nil
	case western && !chinese:
		return windows1252, nil
	}
	first := bytes.IndexRune(data, utf8.RuneError) // finds any invalid byte
	if chinese {
		return charset{}, errorAt(data, first, notice.EncodingAmbiguous())
	}
	return charset{}, errorAt(data, first, notice.EncodingNotDetected())
}

// looksChinese reports whether data is valid GBK in which at least half of the
// characters are everyday ones. Other text that happens to be valid GBK comes
// out as rare characters, or as characters in the middle of Latin words.
func looksChinese(data []byte) bool {
	if _, err := gbk.decode(data); err != nil {
		return false
	}
	everyday, all := 0, 0
	for i := 0; i+1 < len(data); i++ {
		lead, trail := data[i], data[i+1]
		if lead < utf8.RuneSelf {
			continue
		}
		all++
		// Rows of GB 2312: A1 to A3 are punctuation and full-width forms, B0 to D7 level 1 hanzi.
		common := trail >= 0xA1 && (0xA1 <= lead && lead <= 0xA3 || 0xB0 <= lead && lead <= 0xD7)
		if common && (!isASCIILetter(data, i-1) || !isASCIILetter(data, i+2)) {
			everyday++
		}
		i++
	}
	return everyday > 0 && 2*everyday >= all
}

// looksWestern reports whether nine in ten runs of non-ASCII bytes read as
// accents or punctuation in Windows-1252, and none is UTF-8.
func looksWestern(data []byte) bool {
	if _, err := windows1252.decode(data); err != nil {
		return false
	}
	good, all := 0, 0
	for start := 0; start < len(data); start++ {
		end := start
		for end < len(data) && data[end] >= utf8.RuneSelf {
			end++
		}
		if end == start {
			continue
		}
		all++
		switch {
		case westernRun(data, start, end):
			good++
		case utf8.Valid(data[start:end]):
			return false
		}
		start = end
	}
	return 10*good >= 9*all
}

// westernRun reports whether data[start:end] is one sign, or a few that belong
// to a Latin word with regular capitals, as in "Größe" and "CONCEIÇÃO".
func westernRun(data []byte, start, end int) bool {
	if end-start == 1 {
		return true
	}
	if end-start > 4 || utf8.Valid(data[start:end]) {
		return false
	}
	inWord := isASCIILetter(data, start-1) || isASCIILetter(data, end)
	var word []rune
	for _, b := range data[max(start-1, 0):min(end+1, len(data))] {
		switch r := charmap.Windows1252.DecodeByte(b); {
		case unicode.IsLetter(r):
			word = append(word, r)
			if !inWord || !regularCapitals(word) {
				return false
			}
		case b < utf8.RuneSelf || strings.ContainsRune("\u00A0‘’“”„«»–—…€", r):
			word = nil
		default:
			return false
		}
	}
	return true
}

func regularCapitals(word []rune) bool {
	isLower := func(r rune) bool { return unicode.IsLower(r) && r != 'ß' } // ß stands among capitals too
	return !slices.ContainsFunc(word, isLower) || !slices.ContainsFunc(word[1:], unicode.IsUpper)
}

func isASCIILetter(data []byte, i int) bool {
	return 0 <= i && i < len(data) && data[i] < utf8.RuneSelf && unicode.IsLetter(rune(data[i]))
}
