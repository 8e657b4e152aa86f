package xls

import (
	"encoding/binary"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func file(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func budget() *dataset.Budget { return dataset.NewBudget(dataset.Limits{Bytes: 1 << 20}) }

func TestKindsOfCell(t *testing.T) {
	set, err := Decode(file(t, "kinds.xls"), budget())
	if err != nil {
		t.Fatal(err)
	}
	n := dataset.NumberCell
	want := []dataset.Sheet{
		{Name: "车场", Merged: []dataset.Range{{Top: 1, Bottom: 1, Left: 1, Right: 2}, {Top: 1, Bottom: 2}}, Rows: []dataset.Row{
			{Number: 1, Cells: []dataset.Cell{{Text: "名称"}, {Text: "Café"}}},
			{Number: 3, Cells: []dataset.Cell{n(3), n(-7), n(1.25), n(117.123456789), {Text: "TRUE"}, n(1 << 40)}},
			{Number: 5, Hidden: true, Cells: []dataset.Cell{
				{Text: "0:01:30", Value: 90, Kind: dataset.Duration},
				{Text: "36:00:00", Value: 36 * 3600, Kind: dataset.Duration},
				{Text: "30%", Value: 0.3, Kind: dataset.Percent},
				{Text: "007", Value: 7, Kind: dataset.Number},
				{Text: "2026-03-01", Kind: dataset.Date},
				n(5),
			}},
			{Number: 6, Cells: []dataset.Cell{{}, {Text: "#DIV/0!"}}},
		}},
		{Name: "old", Hidden: true, Rows: []dataset.Row{{Number: 1, Cells: []dataset.Cell{{Text: "x"}}}}},
	}
	if !reflect.DeepEqual(set.Sheets, want) {
		t.Errorf("got  %v\nwant %v", set.Sheets, want)
	}
}

func TestStringsGoOnInFurtherRecords(t *testing.T) {
	set, err := Decode(file(t, "continued.xls"), budget())
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{strings.Repeat("站", 5000), strings.Repeat("a", 9000), "last"} {
		if got := set.Sheets[0].Rows[i].Cells[0].Text; got != want {
			t.Errorf("row %d has %d bytes: %.20q", i+1, len(got), got)
		}
	}
}

func rec(kind uint16, body string) []byte {
	head := binary.LittleEndian.AppendUint16(binary.LittleEndian.AppendUint16(nil, kind), uint16(len(body)))
	return append(head, body...)
}

var bof, eof = rec(recordBOF, "\x00\x06"), rec(recordEOF, "")

// formulas has what xlwt cannot write: the results of formulas, a chart, and a string that changes its width.
var formulas = slices.Concat(
	bof, rec(recordBoundSheet, "\x17\x00\x00\x00\x00\x00\x01\x00s"), eof, bof,
	rec(recordFormula, "\x00\x00\x00\x00\x00\x00"+"\x00\x00\x00\x00\x00\x00\x04\x40"),
	rec(recordFormula, "\x00\x00\x01\x00\x00\x00"+"\x00\x00\x00\x00\x00\x00\xFF\xFF"),
	rec(recordString, "\x02\x00\x00A"), rec(recordContinue, "\x01\xD9\x7A"),
	bof, rec(recordRK, "\x00\x00\x00\x00\x00\x00\x06\x00\x00\x00"), eof,
	rec(recordFormula, "\x00\x00\x02\x00\x00\x00"+"\x02\x00\x17\x00\x00\x00\xFF\xFF"),
	eof,
)

func TestFormulasGiveTheirResults(t *testing.T) {
	set, err := decodeStream(formulas, budget())
	if err != nil {
		t.Fatal(err)
	}
	want := []dataset.Cell{dataset.NumberCell(2.5), {Text: "A站"}, {Text: "#REF!"}}
	if got := set.Sheets[0].Rows[0].Cells; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	for want, stream := range map[error][]byte{
		notice.DatasetHasPassword(): slices.Concat(bof, rec(recordFilePass, ""), eof),
		notice.XLSTooOld():          slices.Concat(rec(recordBOF, "\x00\x05"), eof),
		errCutShort:                 formulas[:len(formulas)-4],
	} {
		if _, err := decodeStream(stream, budget()); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := Decode(file(t, "kinds.xls"), dataset.NewBudget(dataset.Limits{Rows: 3})); !dataset.IsTooLarge(err) {
		t.Errorf("four rows within a limit of three: %v", err)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(file(f, "kinds.xls"))
	f.Add(file(f, "kinds.xls")[headerBytes:2500])
	f.Add(formulas)
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, decode := range []func([]byte, *dataset.Budget) (*dataset.Dataset, error){Decode, decodeStream} {
			if set, err := decode(data, budget()); (set == nil) == (err == nil) {
				t.Fatalf("got %v and %v", set, err)
			}
		}
	})
}
