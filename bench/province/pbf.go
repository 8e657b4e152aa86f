package main

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math"
	"slices"
)

// pbfWriter encodes an OSM extract, and numbers its elements from 1 as they come.
// The field numbers are those of https://wiki.openstreetmap.org/wiki/PBF_Format.
// Tags are given as a key, its value, the next key, and so on.
type pbfWriter struct {
	nodes, ways, relations section
	// The columns of the nodes in the open block.
	ids, lats, lons []int64
	nodeTags        []byte
}

// section holds the blocks of one kind of element. The last block is open.
type section struct {
	count   int64
	closed  []byte
	group   message
	strings []string
}

const elementsPerBlock = 8000

func (w *pbfWriter) node(lon, lat float64, tags []string) int64 {
	w.nodes.count++
	w.ids = append(w.ids, w.nodes.count)
	w.lats = append(w.lats, int64(math.Round(lat*1e7)))
	w.lons = append(w.lons, int64(math.Round(lon*1e7)))
	w.nodeTags = append(w.nodeTags, w.nodes.indexes(tags...)...)
	w.nodeTags = append(w.nodeTags, 0)
	if len(w.ids) == elementsPerBlock {
		w.closeNodeBlock()
	}
	return w.nodes.count
}

func (w *pbfWriter) closeNodeBlock() {
	if len(w.ids) == 0 {
		return
	}
	dense := message{}.bytes(1, deltas(w.ids...)).bytes(8, deltas(w.lats...)).bytes(9, deltas(w.lons...)).bytes(10, w.nodeTags)
	w.nodes.group = message{}.bytes(2, dense)
	w.nodes.closeBlock()
	w.ids, w.lats, w.lons, w.nodeTags = nil, nil, nil, nil
}

func (w *pbfWriter) way(nodes []int64, tags []string) int64 {
	w.ways.add(3, w.ways.newElement(tags).bytes(8, deltas(nodes...)))
	return w.ways.count
}

func (w *pbfWriter) restriction(fromWay, viaNode, toWay int64, kind string) {
	const nodeMember, wayMember = 0, 1
	r := &w.relations
	r.add(4, r.newElement([]string{"type", "restriction", "restriction", kind}).
		bytes(8, r.indexes("from", "via", "to")).
		bytes(9, deltas(fromWay, viaNode, toWay)).
		bytes(10, []byte{wayMember, nodeMember, wayMember}))
}

// bytes ends the extract and returns it.
func (w *pbfWriter) bytes() []byte {
	w.closeNodeBlock()
	w.ways.closeBlock()
	w.relations.closeBlock()
	header := message{}.bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")).bytes(5, []byte("Sort.Type_then_ID"))
	return slices.Concat(blob("OSMHeader", header), w.nodes.closed, w.ways.closed, w.relations.closed)
}

// newElement starts a way or a relation with its id and its tags.
func (s *section) newElement(tags []string) message {
	s.count++
	var keys, values []byte
	for tag := range slices.Chunk(tags, 2) {
		keys = append(keys, s.indexes(tag[0])...)
		values = append(values, s.indexes(tag[1])...)
	}
	return message{}.number(1, uint64(s.count)).bytes(2, keys).bytes(3, values)
}

func (s *section) add(field int, element message) {
	s.group = s.group.bytes(field, element)
	if s.count%elementsPerBlock == 0 {
		s.closeBlock()
	}
}

// indexes packs the places of texts in the open block's string table. Place 0 is reserved.
func (s *section) indexes(texts ...string) (packed []byte) {
	for _, text := range texts {
		if !slices.Contains(s.strings, text) {
			s.strings = append(s.strings, text)
		}
		packed = binary.AppendUvarint(packed, uint64(1+slices.Index(s.strings, text)))
	}
	return packed
}

func (s *section) closeBlock() {
	if len(s.group) == 0 {
		return
	}
	table := message{}.bytes(1, nil)
	for _, text := range s.strings {
		table = table.bytes(1, []byte(text))
	}
	s.closed = append(s.closed, blob("OSMData", message{}.bytes(1, table).bytes(2, s.group))...)
	s.group, s.strings = nil, nil
}

// blob compresses a block, and puts its header before it.
func blob(kind string, block message) []byte {
	var compressed bytes.Buffer
	z := zlib.NewWriter(&compressed)
	_, _ = z.Write(block) // writing to memory cannot fail
	_ = z.Close()
	body := message{}.number(2, uint64(len(block))).bytes(3, compressed.Bytes())
	header := message{}.bytes(1, []byte(kind)).number(3, uint64(len(body)))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, body)
}

// message is an encoded protocol buffer. Its methods append a field.
type message []byte

func (m message) number(field int, value uint64) message {
	return binary.AppendUvarint(append(m, byte(field<<3)), value)
}

func (m message) bytes(field int, value []byte) message {
	m = binary.AppendUvarint(append(m, byte(field<<3|2)), uint64(len(value)))
	return append(m, value...)
}

// deltas packs each value as its difference from the one before.
func deltas(values ...int64) (packed []byte) {
	var last int64
	for _, v := range values {
		packed = binary.AppendVarint(packed, v-last)
		last = v
	}
	return packed
}
