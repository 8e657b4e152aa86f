package extract

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"
	"github.com/paulmach/osm/osmxml"
	"github.com/pierrec/lz4/v4"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func appendText(text []byte, kind string, id int64, version int, tags Tags, numbers ...int64) []byte {
	text = append(text, kind...)
	for _, n := range append([]int64{id, int64(version)}, numbers...) {
		text = strconv.AppendInt(append(text, ' '), n, 10)
	}
	for _, t := range tags {
		text = append(text, " "+t.Key+"="+t.Value...)
	}
	return append(text, '\n')
}

func describe(b *Block) (text []byte) {
	for _, n := range b.Nodes {
		text = appendText(text, "node", n.ID, int(n.Version), n.Tags, int64(n.At.LonE7), int64(n.At.LatE7))
	}
	for _, w := range b.Ways {
		text = appendText(text, "way", w.ID, int(w.Version), w.Tags, w.Nodes...)
	}
	for _, r := range b.Relations {
		for _, m := range r.Members {
			text = fmt.Append(text, m.Kind.String(), m.ID, m.Role)
		}
		text = appendText(text, "relation", r.ID, int(r.Version), r.Tags)
	}
	return text
}

func decode(t testing.TB, data []byte) (string, error) {
	file, err := Read(t.Context(), bytes.NewReader(data), describe)
	return string(slices.Concat(file.Blocks...)), err
}

func describeTheirs(s osm.Scanner) (text []byte) {
	tags := func(theirs osm.Tags) (ours Tags) {
		for _, t := range theirs {
			ours = append(ours, Tag(t))
		}
		return ours
	}
	for s.Scan() {
		switch e := s.Object().(type) {
		case *osm.Node:
			at := roadmodel.PointAt(orb.Point{e.Lon, e.Lat})
			text = appendText(text, "node", int64(e.ID), e.Version, tags(e.Tags), int64(at.LonE7), int64(at.LatE7))
		case *osm.Way:
			var ids []int64
			for _, n := range e.Nodes {
				ids = append(ids, int64(n.ID))
			}
			text = appendText(text, "way", int64(e.ID), e.Version, tags(e.Tags), ids...)
		case *osm.Relation:
			for _, m := range e.Members {
				text = fmt.Append(text, string(m.Type), m.Ref, m.Role)
			}
			text = appendText(text, "relation", int64(e.ID), e.Version, tags(e.Tags))
		}
	}
	return text
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestRealExtractsDecodeAsPaulmachOSMHasThem(t *testing.T) {
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Data(t, "osm"), "*"))) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			data := must(os.ReadFile(path))
			var scanner osm.Scanner = osmpbf.New(t.Context(), bytes.NewReader(data), 1)
			if filepath.Ext(path) == ".gz" {
				scanner = osmxml.New(t.Context(), must(gzip.NewReader(bytes.NewReader(data))))
			}
			defer scanner.Close()
			got, want := must(decode(t, data)), describeTheirs(scanner)
			if scanner.Err() != nil || len(want) == 0 || got != string(want) {
				t.Errorf("ours has %d bytes of text, theirs %d (%v)", len(got), len(want), scanner.Err())
			}
		})
	}
}

// A small PBF writer, for the forms that the usual tools do not make.

func chunk(number int, parts ...[]byte) []byte {
	data := slices.Concat(parts...)
	return append(binary.AppendUvarint(binary.AppendUvarint(nil, uint64(number<<3|2)), uint64(len(data))), data...)
}

func varint(number int, v uint64) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(nil, uint64(number<<3)), v)
}

func signed(values ...int64) (packed []byte) {
	for _, v := range values {
		packed = binary.AppendVarint(packed, v)
	}
	return packed
}

func framed(kind string, blob []byte) []byte {
	header := append(chunk(1, []byte(kind)), varint(3, uint64(len(blob)))...)
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func compressed(w func(io.Writer) io.WriteCloser, data []byte) []byte {
	var out bytes.Buffer
	z := w(&out)
	must(z.Write(data))
	z.Close()
	return out.Bytes()
}

func blob(compression string, data []byte) []byte {
	size := varint(2, uint64(len(data)))
	switch compression {
	case "zlib":
		return append(size, chunk(3, compressed(func(w io.Writer) io.WriteCloser { return zlib.NewWriter(w) }, data))...)
	case "zstd":
		return append(size, chunk(7, compressed(func(w io.Writer) io.WriteCloser { return must(zstd.NewWriter(w)) }, data))...)
	case "lz4":
		out := make([]byte, lz4.CompressBlockBound(len(data)))
		return append(size, chunk(6, out[:must(lz4.CompressBlock(data, out, nil))])...)
	}
	return chunk(1, data)
}

var (
	pbfHeader = framed("OSMHeader", blob("raw", chunk(4, []byte("OsmSchema-V0.6"))))
	pbfBlock  = slices.Concat(
		chunk(1, chunk(1), chunk(1, []byte("name")), chunk(1, []byte("Coll d'Ordinó"))),
		chunk(2, chunk(2, chunk(1, signed(1, 1)), chunk(8, signed(5, 1)), chunk(9, signed(-7, 1)), chunk(10, []byte{0, 1, 2, 0}))),
		chunk(2, chunk(1, varint(1, 5), varint(2, 1), varint(3, 2), varint(8, 2), varint(9, 4))), // not dense, lists not packed
		chunk(2, chunk(3, varint(1, 9), chunk(4, varint(1, 3)), chunk(8, signed(1, 1, -5)))),
		chunk(2, chunk(4, varint(1, 4), chunk(8, []byte{1}), chunk(9, signed(9)), chunk(10, []byte{1}))),
		varint(17, 1000), varint(19, 42e9),
	)
)

const (
	wantText = "node 1 0 -70 420000050\nnode 2 0 -60 420000060 name=Coll d'Ordinó\nnode -3 0 20 420000010 name=Coll d'Ordinó\n" +
		"way 9 3 1 2 -3\nway9namerelation 4 0\n"
	xmlText = `<osm><bounds minlat="1"/>
<node id="1" lon="-0.000007" lat="42.000005"/>
<node id="2" lon="-6e-6" lat="42.000006"><tag k="name" v="Coll d&apos;Ordinó"/></node>
<node id='-3' lon='0.000002' lat='42.000001'><tag k='name' v="Coll d'Ordinó"/></node>
<way id="9" version="3"><nd ref="1"/><nd ref="2"/><nd ref="-3"/></way>
<relation id="4"><member type="way" ref="9" role="name"/></relation>
</osm>`
)

func pbf(compression string) []byte {
	return slices.Concat(pbfHeader, framed("OSMData", blob(compression, pbfBlock)))
}

func gzipped(data []byte) []byte {
	return compressed(func(w io.Writer) io.WriteCloser { return gzip.NewWriter(w) }, data)
}

func TestEveryFormDecodesAlike(t *testing.T) {
	declared := func(encoding string) []byte {
		return []byte(`<?xml version="1.0" encoding="` + encoding + `"?>` + xmlText)
	}
	for name, data := range map[string][]byte{
		"raw": pbf("raw"), "zlib": pbf("zlib"), "lz4": pbf("lz4"), "zstd": pbf("zstd"), "pbf.gz": gzipped(pbf("zlib")),
		"xml": []byte(xmlText), "xml.gz": gzipped([]byte(xmlText)), "bom": []byte("\uFEFF" + xmlText),
		"utf-16":  must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(declared("UTF-16"))),
		"latin-1": must(charmap.ISO8859_1.NewEncoder().Bytes(declared("ISO-8859-1"))),
	} {
		if got, err := decode(t, data); err != nil || got != wantText {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestACutAtAnyByteIsTruncation(t *testing.T) {
	for name, data := range map[string][]byte{"pbf": pbf("zlib"), "xml": []byte(xmlText), "xml.gz": gzipped([]byte(xmlText))} {
		for size := 2; size < len(data); size++ {
			betweenBlocks, midLetter := name == "pbf" && size == len(pbfHeader), name == "xml" && data[size]&0xc0 == 0x80
			_, err := decode(t, data[:size])
			if !betweenBlocks && (!fault.IsInput(err) || !midLetter && !strings.Contains(err.Error(), "half-finished")) {
				t.Errorf("%s cut at %d: %v", name, size, err)
			}
		}
	}
}

func TestAFlippedBitNeverChangesAZlibBlock(t *testing.T) {
	data := pbf("zlib")
	for i := len(pbfHeader); i < len(data); i++ {
		data[i] ^= 4
		if got, err := decode(t, data); err == nil && got != wantText {
			t.Errorf("byte %d: got %q", i, got)
		}
		data[i] ^= 4
	}
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	for _, c := range [][2]string{
		{"", "empty"},
		{string(gzipped(nil)), "empty"},
		{"<!DOCTYPE html><title>404</title>", "HTML page"},
		{`<?xml version="1.0"?><Error><Code>NoSuchKey</Code></Error>`, "error page"},
		{`{"message": "Not Found"}`, "JSON"},
		{"You have downloaded too much data.", "too much data"},
		{"PK\x03\x04", "zip archive"},
		{`<osmChange version="0.6"/>`, "osmChange"},
		{"<osm>\n<remark> runtime error: Query timed out </remark></osm>", "line 2: the query that made this file failed"},
		{`<osm><way id="1" version="1"/><way id="1" version="2"/></osm>`, "history file"},
		{string(framed("OSMHeader", blob("raw", chunk(4, []byte("HistoricalInformation"))))), "history file"},
		{string(pbfHeader) + strings.Repeat("\x00", 99), fmt.Sprintf("byte %d: the file is damaged or a half-finished", len(pbfHeader))},
		{"<osm>\n\n<node id='1' lon='380000' lat='4700000'/></osm>", "line 3: node 1 is at lon 380000"},
		{`<osm><node id="1" lon="1,5" lat="2"/></osm>`, `lon="1,5"`},
		{`<osm><way id="x"/></osm>`, "whole number"},
	} {
		if _, err := decode(t, []byte(c[0])); !fault.IsInput(err) || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.40q: got %v, want %q", c[0], err, c[1])
		}
	}
}

func decodesOrBlamesTheFile(t *testing.T, data []byte) {
	if _, err := decode(t, data); err != nil && !fault.IsInput(err) {
		t.Error(err)
	}
}

func FuzzPBF(f *testing.F) {
	for _, compression := range []string{"raw", "zlib", "lz4", "zstd"} {
		f.Add(pbf(compression))
	}
	f.Add(pbfBlock)
	f.Fuzz(func(t *testing.T, data []byte) {
		decodesOrBlamesTheFile(t, data)
		decodesOrBlamesTheFile(t, slices.Concat(pbfHeader, framed("OSMData", blob("raw", data)))) // past the framing
	})
}

func FuzzXML(f *testing.F) {
	f.Add([]byte(xmlText))
	f.Add([]byte(`<osm><remark>x</remark><relation id="1"><member type="way" ref="1"><nd lat="1" lon="2"/></member></relation></osm>`))
	f.Fuzz(decodesOrBlamesTheFile)
}

// BenchmarkDecode sets our decoder beside paulmach/osm, on the PBF file that
// RESCUEROUTE_EXTRACT names or else on Andorra. Run it with -cpu 1.
func BenchmarkDecode(b *testing.B) {
	path := os.Getenv("RESCUEROUTE_EXTRACT")
	if path == "" {
		path = testenv.Data(b, "osm/andorra.osm.pbf")
	}
	data := must(os.ReadFile(path))
	b.Run("ours", func(b *testing.B) {
		for b.Loop() {
			must(Read(b.Context(), bytes.NewReader(data), (*Block).size))
		}
	})
	b.Run("paulmach", func(b *testing.B) {
		for b.Loop() {
			scanner, elements := osmpbf.New(b.Context(), bytes.NewReader(data), 1), 0
			for scanner.Scan() {
				elements++
			}
			must(elements, scanner.Err())
			scanner.Close()
		}
	})
}
