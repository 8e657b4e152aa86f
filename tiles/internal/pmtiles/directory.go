package pmtiles

import (
	"encoding/binary"
	"slices"

	"github.com/paulmach/orb/maptile"
)

// ID numbers the tiles zoom by zoom, and within a zoom along a Hilbert curve.
func ID(t maptile.Tile) uint64 {
	var place uint64
	x, y := t.X, t.Y
	for bit := int(t.Z) - 1; bit >= 0; bit-- {
		east, south := x>>bit&1, y>>bit&1
		place = place<<2 | uint64(3*east^south)
		if south == 0 {
			x, y = y^-east, x^-east // mirror the quadrant, so that its curve joins the next
		}
	}
	return (1<<(2*t.Z)-1)/3 + place
}

// entry points to the bytes of a run of tiles, or to a leaf directory if its run is 0.
type entry struct {
	id, run uint64
	span
}

type span struct{ offset, length uint64 }

func (s span) end() uint64 { return s.offset + s.length }

// directories returns a root that fits beside the header, and the leaves that it needs for that.
func directories(entries []entry) (root, leaves []byte) {
	const leafEntries = 4096
	if len(entries) <= leafEntries {
		root = encodeDirectory(entries)
	}
	for size := leafEntries; root == nil || headerBytes+len(root) > frontBytes; size *= 2 {
		var pointers []entry
		leaves = nil
		for chunk := range slices.Chunk(entries, size) {
			leaf := encodeDirectory(chunk)
			pointers = append(pointers, entry{id: chunk[0].id, span: span{uint64(len(leaves)), uint64(len(leaf))}})
			leaves = append(leaves, leaf...)
		}
		root = encodeDirectory(pointers)
	}
	return root, leaves
}

func encodeDirectory(entries []entry) []byte {
	data := binary.AppendUvarint(nil, uint64(len(entries)))
	var last uint64
	for _, e := range entries {
		data, last = binary.AppendUvarint(data, e.id-last), e.id
	}
	for _, e := range entries {
		data = binary.AppendUvarint(data, e.run)
	}
	for _, e := range entries {
		data = binary.AppendUvarint(data, e.length)
	}
	for i, e := range entries {
		if i > 0 && e.offset == entries[i-1].end() {
			data = append(data, 0)
		} else {
			data = binary.AppendUvarint(data, e.offset+1)
		}
	}
	return gzipped(data)
}
