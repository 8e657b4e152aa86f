package textenc

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/rescueroute/rescueroute/internal/fault"
)

func inTable(name string) string { return "id,name,lon,lat\n1," + name + ",1.5,42.5\n" }

func encode(t *testing.T, e encoding.Encoding, text string) []byte {
	t.Helper()
	data, err := e.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func expect(t *testing.T, data []byte, encoding, want, wantAssumed string) {
	t.Helper()
	text, assumed, err := Decode(data, encoding)
	if err != nil || string(text) != want || assumed != wantAssumed {
		t.Errorf("got %q, assumed %q, error %v; want %q, assumed %q", text, assumed, err, want, wantAssumed)
	}
}

func TestUnicodeNeedsNoGuessAndOverrulesTheOption(t *testing.T) {
	text := inTable("一号站 Julià 𠀀")
	for _, option := range []string{"", "gbk", "windows-1252"} {
		for _, c := range []charset{utf8Charset, utf16LE, utf16BE} {
			expect(t, encode(t, c, text), option, text, "")
		}
		for _, bom := range byteOrderMarks {
			expect(t, append([]byte(bom.mark), encode(t, bom.charset, text)...), option, text, "")
		}
	}
}

func TestDetectsGBKFromOneName(t *testing.T) {
	for _, name := range strings.Fields("合肥 汶川 亳州 六安市消防救援支队 A区 G5京昆高速 村 鄱阳湖 邛崃消防站 犇牛岭 １２ 102°30′ 一号站B") {
		expect(t, encode(t, gbk, inTable(name)), "", inTable(name), "GBK")
	}
}

func TestDetectsWindows1252FromOneName(t *testing.T) {
	for _, name := range []string{
		"Sant Julià de Lòria", "Müller", "Größe", "Conceição", "CONCEIÇÃO", "SÃO JOÃO", "Écija", "Hyvinkää", "créée",
		"L’Hospitalet", "l’Étang", "42°30'", "Nº 5", "Åre", "Süß", "Nord – Süd", "«Élan»", "Logroño", "Côte d’Azur", "ÖBB",
	} {
		expect(t, encode(t, windows1252, inTable(name)), "", inTable(name), "Windows-1252")
	}
}

func TestNamedCodePageIsUsed(t *testing.T) {
	expect(t, encode(t, charmap.Windows1250, "Łódź"), "CP1250", "Łódź", "")
	expect(t, encode(t, traditionalchinese.Big5, "花蓮"), "big5", "花蓮", "")
	expect(t, encode(t, gbk, "小路"), "GBK", "小路", "") // also valid UTF-8
}

func TestRefusesWhatItCannotTell(t *testing.T) {
	for name, c := range map[string]struct {
		data           []byte
		encoding, want string
	}{
		"either code page": {encode(t, gbk, inTable("A门")), "", "line 2: the text could be GBK or Windows-1252"},
		"Cyrillic":         {encode(t, charmap.Windows1251, inTable("Москва")), "", "--encoding"},
		"Shift JIS":        {encode(t, japanese.ShiftJIS, inTable("東京消防庁")), "", "--encoding"},
		"Big5":             {encode(t, traditionalchinese.Big5, inTable("台北市消防局")), "", "--encoding"},
		"mixed":            {[]byte("Julià\nL\xF2ria\n"), "", "line 2: the text is not UTF-8"},
		"wrong option":     {[]byte("a\nJuli\xE0,"), "utf-8", "line 2: not valid UTF-8"},
		"cut UTF-16":       {[]byte("\xFF\xFEa\x00b"), "", "not valid UTF-16"},
		"binary":           {[]byte("abc\x00\x00\x00\x00"), "", "not a text file"},
		"unknown option":   {[]byte("a"), "klingon", `encoding: "klingon" is not known`},
	} {
		text, _, err := Decode(c.data, c.encoding)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %q, %v; want %q", name, text, err, c.want)
		}
	}
}
