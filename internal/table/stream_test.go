package table

import (
	"fmt"
	"strings"
	"testing"
)

func TestRowsInBlocksEqualRowsReadWhole(t *testing.T) {
	defer func(before int) { blockBytes = before }(blockBytes)
	blockBytes = 200
	columns := []Column{{Name: "label", Required: true}, {Name: "metres", Required: true}}
	describe := func(r Row) string { return fmt.Sprintln(r.Place(), r.Text("label"), r.Text("metres")) }
	for _, end := range []string{"\n", "\r\n", "\r"} {
		text := "A title" + end + "label;metres" + end
		for i := range 100 {
			text += fmt.Sprintf(`"two%slines";%d,5%s`, end, i, strings.Repeat(end, 1+i%2))
		}
		_, rows, err := parseRows("t.csv", []byte(text), Options{}, columns)
		if err != nil || len(rows) != 100 {
			t.Fatal(len(rows), err)
		}
		var got, want string
		for _, r := range rows {
			want += describe(r)
		}
		_, err = EachRow("t.csv", strings.NewReader(text), Options{}, columns, func(r Row) error { got += describe(r); return nil })
		if err != nil || got != want {
			t.Errorf("line end %q: got %s, %v", end, got, err)
		}

		text += "one;2;too many" + end
		_, _, wantErr := parseRows("t.csv", []byte(text), Options{}, columns)
		_, err = EachRow("t.csv", strings.NewReader(text), Options{}, columns, func(Row) error { return nil })
		if err == nil || err.Error() != wantErr.Error() {
			t.Errorf("line end %q: got %v, want %v", end, err, wantErr)
		}
	}
}
