package gazetteer

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// plainLetters covers the accents that Unicode does not treat as marks.
var plainLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i", "æ", "ae", "œ", "oe")

// fold drops case, accents and punctuation, and leaves one space between words. The digits
// after some letters begin a word, so that "CG-2", "cg 2" and "CG2" all become "cg 2".
func fold(text string) string {
	var b strings.Builder
	var last rune
	for _, r := range norm.NFKD.String(cases.Fold().String(text)) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case unicode.IsPunct(r):
			r = ' '
		case unicode.IsDigit(r) && unicode.IsLetter(last):
			b.WriteByte(' ')
		}
		b.WriteRune(r)
		last = r
	}
	return chineseNumbers(strings.Join(strings.Fields(plainLetters.Replace(b.String())), " "))
}

// roadNumber matches a folded text such as "g 318" or "cg 2a".
var roadNumber = regexp.MustCompile(`^[a-z]{1,3} \d+[a-z]?$`)

// spokenNumber matches a Chinese road's number as it is said: 318国道, or 省道101.
var spokenNumber = regexp.MustCompile(`^(?:[gsxy] )?(\d+) ?([国省县乡])道$|^([国省县乡])道 ?(?:[gsxy] )?(\d+)线?$`)

var signLetters = map[string]string{"国": "g", "省": "s", "县": "x", "乡": "y"}

// chineseNumbers writes a spoken number as the signs do.
func chineseNumbers(folded string) string {
	if !strings.Contains(folded, "道") {
		return folded
	}
	if m := spokenNumber.FindStringSubmatch(folded); m != nil {
		return signLetters[m[2]+m[3]] + " " + m[1] + m[4]
	}
	return folded
}

var fullChineseName = regexp.MustCompile(`^(?:[gsxy] \d+ ?)?(\p{Han}{2,}?)(?:公路)?$`)

// bareChineseName takes the number and the word for a highway off a name such as
// G3京台高速公路, since the map may have neither. For any other text it returns "".
func bareChineseName(folded string) string {
	if m := fullChineseName.FindStringSubmatch(folded); m != nil {
		return m[1]
	}
	return ""
}
