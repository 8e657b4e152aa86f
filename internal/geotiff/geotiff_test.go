package geotiff

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"maps"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/paulmach/orb"
)

// fields holds a TIFF's tags. A value is a []uint16, []uint32, []float64 or string.
type fields map[uint16]any

// build writes a GeoTIFF of 4 × 2 heights in one strip, with some tags changed.
func build(strip []byte, changes fields) []byte {
	tags := fields{
		256: []uint32{4}, 257: []uint32{2}, 258: []uint16{16}, 273: []uint32{8}, 279: []uint32{uint32(len(strip))}, 339: []uint16{2},
		tagPixelScale: []float64{30, 30, 0}, tagTiepoints: []float64{0, 0, 0, 500_000, 4_000_000, 0},
		tagKeys: []uint16{1, 1, 0, 2, keyModelType, 0, 1, modelProjected, keyProjectedCRS, 0, 1, 32631},
	}
	maps.Copy(tags, changes)
	le := binary.LittleEndian
	file, directory := append([]byte("II*\x00...."), strip...), le.AppendUint16(nil, uint16(len(tags)))
	for _, tag := range slices.Sorted(maps.Keys(tags)) {
		kind, size, value := 3, 2, tags[tag]
		switch v := value.(type) {
		case string:
			kind, size, value = 2, 1, []byte(v)
		case []uint32:
			kind, size = 4, 4
		case []float64:
			kind, size = 12, 8
		}
		data, _ := binary.Append(nil, le, value)
		directory = le.AppendUint32(le.AppendUint16(le.AppendUint16(directory, tag), uint16(kind)), uint32(len(data)/size))
		if len(data) > 4 {
			data, file = le.AppendUint32(nil, uint32(len(file))), append(file, data...)
		}
		directory = append(directory, append(data, 0, 0, 0, 0)[:4]...)
	}
	le.PutUint32(file[4:], uint32(len(file)))
	return slices.Concat(file, directory, make([]byte, 4))
}

var strip = []byte{1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0, 0xf8, 0xff}

func deflate(data []byte) []byte {
	var b bytes.Buffer
	w := zlib.NewWriter(&b)
	_, _ = w.Write(data)
	w.Close()
	return b.Bytes()
}

func parseBytes(file []byte) (*Band, error) {
	return parse(io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file))), sidecars{}, heights)
}

func TestMatrixMayTurnTheGrid(t *testing.T) {
	d, err := parseBytes(build(strip, fields{
		tagPixelScale:     []float64{},
		tagTransformation: []float64{8, 6, 0, 500_000, 6, -8, 0, 4_000_000, 0, 0, 0, 0, 0, 0, 0, 1},
	}))
	if err != nil {
		t.Fatal(err)
	}
	back := d.ToMap.Inverse()
	got := d.ToMap.Apply(orb.Point{2, 1})
	if at := back.Apply(got); got != (orb.Point{500_029, 4_000_003}) || math.Hypot(at[0]-2, at[1]-1) > 1e-6 || d.SpacingM != 10 {
		t.Errorf("sample 2, 1 is at %v, which is sample %v; the spacing is %v", got, at, d.SpacingM)
	}
}

func TestLongStripIsReadInPieces(t *testing.T) {
	const columns, rows = 1000, 300
	var data []byte
	for i := range columns * rows {
		data = binary.LittleEndian.AppendUint16(data, uint16(i/columns))
	}
	file := build(data, fields{256: []uint32{columns}, 257: []uint32{rows}})
	d, err := parseBytes(file)
	if err != nil || d.Blocks() < 2 {
		t.Fatalf("got %+v, %v", d, err)
	}
	b, err := d.readHeights(bytes.NewReader(file), d.Blocks()-1)
	if err != nil || b.At(0) != float64((d.Blocks()-1)*d.BlockRows) || b.At(len(b.Exact)-1) != rows-1 {
		t.Errorf("the last piece is wrong (%v)", err)
	}
}

func TestLyingHeaderTakesLittleMemory(t *testing.T) {
	for _, side := range []uint32{11_000, 1 << 20, math.MaxUint32} {
		for _, compression := range []uint16{1, 8} {
			file := build(deflate(strip), fields{256: []uint32{side}, 257: []uint32{side}, 259: []uint16{compression}})
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			d, err := parseBytes(file)
			if err == nil {
				_, err = d.readHeights(bytes.NewReader(file), 0)
			}
			runtime.ReadMemStats(&after)
			if taken := after.TotalAlloc - before.TotalAlloc; err == nil || taken > 16<<20 {
				t.Errorf("side %d, compression %d: took %d bytes, with error %v", side, compression, taken, err)
			}
		}
	}
}

func FuzzGeoTIFF(f *testing.F) {
	encoder, _ := zstd.NewWriter(nil)
	for _, seed := range [][]byte{
		build(strip, fields{tagNoData: "7", tagMetadata: `<GDALMetadata><Item role="scale" sample="0">0.5</Item></GDALMetadata>`}),
		build(deflate(strip), fields{259: []uint16{8}, 317: []uint16{2}}),
		build(deflate(strip), fields{257: []uint32{1}, 258: []uint16{32}, 259: []uint16{8}, 317: []uint16{3}, 339: []uint16{3}}),
		build(encoder.EncodeAll(strip, nil), fields{259: []uint16{50000}}),
		build([]byte{1, 1, 2, 128, 243, 3}, fields{259: []uint16{32773}}),
		build([]byte{0x80, 0, 0x20, 0x50, 0x38, 0x24, 0x16, 0x0d, 0x07, 0x80, 0x80}, fields{259: []uint16{5}}),
		build(strip, fields{277: []uint16{2}, 338: []uint16{2}, 322: []uint32{2}, 323: []uint32{2}, 324: []uint32{8, 0}, 325: []uint32{16, 0}}),
		build(strip, fields{tagKeyNumbers: []float64{3, 500_000}, tagKeys: []uint16{
			1, 1, 0, 5, keyModelType, 0, 1, 1, keyEllipsoid, 0, 1, 7019, keyMethod, 0, 1, 1,
			keyOriginLon, tagKeyNumbers, 1, 0, keyFalseEasting, tagKeyNumbers, 1, 1,
		}}),
	} {
		if _, err := parseBytes(seed); err != nil {
			f.Fatal(err)
		}
		f.Add(seed)
	}
	f.Add([]byte("MM\x00+\x00\x08\x00\x00\x00\x00\x00\x00\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x01" + string(make([]byte, 28))))
	f.Fuzz(func(t *testing.T, file []byte) {
		d, err := parseBytes(file)
		if err != nil {
			return
		}
		if !(d.Bound.Min[0] < d.Bound.Max[0] && d.Bound.Min[1] < d.Bound.Max[1]) {
			t.Fatalf("the bound is %v", d.Bound)
		}
		for block := range min(d.Blocks(), 8) {
			rows := min(d.BlockRows, d.Rows-block/d.BlocksAcross()*d.BlockRows)
			if b, _ := d.readHeights(bytes.NewReader(file), block); b != nil && len(b.Exact) != rows*d.BlockColumns {
				t.Fatalf("block %d has %d samples, not %d rows of %d", block, len(b.Exact), rows, d.BlockColumns)
			}
		}
	})
}
