package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// dbf has one text field, six bytes wide. Each record starts with its mark of deletion.
func dbf(language byte, name string, records ...string) []byte {
	data := make([]byte, 65)
	data[0], data[4], data[8], data[10], data[29] = 3, byte(len(records)), 65, 7, language
	copy(data[32:], name)
	data[43], data[48], data[64] = 'C', 6, endOfFields
	for _, r := range records {
		data = append(data, (r + "      ")[:7]...)
	}
	return data
}

// shp has a record for each list of values.
func shp(shapes ...[]any) []byte {
	data := append([]byte(Signature), make([]byte, headerBytes-4)...)
	for i, values := range shapes {
		var body []byte
		for _, v := range values {
			body, _ = binary.Append(body, binary.LittleEndian, v)
		}
		data, _ = binary.Append(data, binary.BigEndian, []int32{int32(i + 1), int32(len(body) / 2)})
		data = append(data, body...)
	}
	return data
}

func point(x, y float64) []any { return []any{int32(1), x, y} }

func decode(files Files) (*dataset.Dataset, error) {
	return Decode("a", files, "", dataset.NewBudget(dataset.Limits{Bytes: 1 << 20}))
}

func TestEncodings(t *testing.T) {
	const gbkName, gbkStation = "\xC3\xFB\xB3\xC6", "\xBC\xD7\xD5\xBE"
	for _, c := range []struct {
		cpg               string
		language          byte
		name, value, want string
	}{
		{"936\r\n", 0, gbkName, gbkStation, "名称=甲站"},
		{"", 0x4D, gbkName, gbkStation, "名称=甲站"},
		{"", 0x57, gbkName, gbkStation, "名称=甲站"},
		{"GBK", 0, gbkName, "1" + gbkStation + "\xBC", "名称=1甲站"},
		{"UTF-8", 0x4D, "出动时间"[:10], "12甲站"[:6], "出动时=12甲"},
		{"", 0, "名称", "甲站", "名称=甲站"},
		{"", 0x57, "name", "a Caf\xE9", "name=a Café"},
		{"ANSI 1251", 0, "name", "\xC0", "name=А"},
		{"88592", 0, "name", "\xA3", "name=Ł"},
	} {
		set, err := decode(Files{".dbf": dbf(c.language, c.name, " "+c.value), ".cpg": []byte(c.cpg)})
		if err != nil {
			t.Errorf("%+v: %v", c, err)
			continue
		}
		if got := set.Layers[0].Fields[0] + "=" + set.Layers[0].Features[0].Cells[0].Text; got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestADeletedRecordTakesItsShapeWithIt(t *testing.T) {
	set, err := decode(Files{".shp": shp(point(1, 2), point(3, 4)), ".dbf": dbf(0, "name", "*gone", " kept")})
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(set.Layers[0].Features); got != "[{2 [{kept 0 0}] [3 4]}]" {
		t.Error(got)
	}
	if !slices.Contains(set.Notes, notice.ShapefileNoPRJ("a")) {
		t.Errorf("notes: %v", set.Notes)
	}
}

func TestRefusals(t *testing.T) {
	table := dbf(0, "name", " a")
	for want, files := range map[error]Files{
		notice.ShapefileNoDBF():            {".shp": shp(point(1, 2))},
		notice.ShapefileCountsDiffer(2, 1): {".shp": shp(point(1, 2), point(1, 2)), ".dbf": table},
		notice.CRSMissing(5e5, 3e6):        {".shp": shp(point(5e5, 3e6)), ".dbf": table},
		errShapesCutShort:                  {".shp": shp(point(1, 2))[:120], ".dbf": table},
		notice.DatasetCutShort():           {".dbf": table[:len(table)-1]},
		notice.ShapefileEncodingUnknown():  {".dbf": dbf(0, "name", " \xBC\xD7\xD5\xBE"), ".cpg": []byte("UTF-8")},
	} {
		if _, err := decode(files); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	rings := []orb.Point{{0, 0}, {4, 4}, {4, 0}, {0, 0}, {2, 1}, {3, 1}, {3, 2}, {2, 1}}
	polygon := []any{int32(5), [4]float64{}, []int32{2, 8, 0, 4}, rings}
	f.Add(shp(point(1, 2), polygon), []byte(nil), dbf(0x4D, "name", " a", " \xBC\xD7"), []byte(nil))
	f.Add(shp(polygon), append(shp(), 0, 0, 0, 50, 0, 0, 0, 0), dbf(0, "name", " a"), []byte("UTF-8"))
	f.Fuzz(func(t *testing.T, shp, shx, dbf, cpg []byte) {
		if set, err := decode(Files{".shp": shp, ".shx": shx, ".dbf": dbf, ".cpg": cpg}); (set == nil) == (err == nil) {
			t.Fatalf("got %v and %v", set, err)
		}
	})
}
