// Package pmtiles writes archives in version 3 of the PMTiles format
// (https://github.com/protomaps/PMTiles/blob/main/spec/v3/spec.md).
//
// It takes one pass: the tiles go straight to their place after the room for
// the header and the root directory, and the metadata and the leaves follow them.
package pmtiles

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
)

// Type is the format of an archive's tiles.
type Type uint8

// The types, by the specification's numbers.
const (
	MVT Type = 1
	PNG Type = 2
)

const (
	headerBytes = 127
	frontBytes  = 16384 // which must hold the header and the root directory

	plainCompression, gzipCompression = 1, 2

	// batchTiles is how many tiles are in memory at once.
	batchTiles = 256
)

// ErrEmpty is returned for an archive without a tile, which the format does not allow.
var ErrEmpty error = notice.TilesAllEmpty()

// Archive is what to write.
type Archive struct {
	Type     Type
	Metadata []byte     // JSON
	Bounds   [4]float64 // west, south, east, north
	Center   [3]float64 // longitude, latitude, zoom

	// Tiles are the addresses to try, which Write sorts.
	Tiles []maptile.Tile
	// Draw returns a tile, or nil to leave it out. It is called on all cores.
	Draw     func(context.Context, maptile.Tile) ([]byte, error)
	Progress func(done, total int64)
}

// Write writes an archive to an empty file.
func Write(ctx context.Context, file io.WriterAt, a Archive) error {
	slices.SortFunc(a.Tiles, func(s, t maptile.Tile) int { return cmp.Compare(ID(s), ID(t)) })
	w := writer{file: file, stored: map[[sha256.Size]byte]span{}}
	w.header = header{Type: a.Type, TileCompression: plainCompression, MinZoom: math.MaxUint8}
	if a.Type == MVT {
		w.header.TileCompression = gzipCompression
	}

	for done := 0; done < len(a.Tiles); done += batchTiles {
		a.Progress(int64(done), int64(len(a.Tiles)))
		batch := a.Tiles[done:min(done+batchTiles, len(a.Tiles))]
		drawn := make([][]byte, len(batch))
		err := parallel.Each(ctx, len(batch), func(i int) (err error) {
			drawn[i], err = a.Draw(ctx, batch[i])
			if drawn[i] != nil && a.Type == MVT {
				drawn[i] = gzipped(drawn[i])
			}
			return err
		})
		for i := 0; i < len(batch) && err == nil; i++ {
			err = w.add(batch[i], drawn[i])
		}
		if err != nil {
			return err
		}
	}
	return w.finish(a)
}

// header has the fields of the file's header, in their order.
type header struct {
	Magic                                 [7]byte
	Version                               uint8
	Root, Metadata, Leaves, Data          struct{ Offset, Length uint64 }
	Addressed, Entries, Contents          uint64
	Clustered                             bool
	DirectoryCompression, TileCompression uint8
	Type                                  Type
	MinZoom, MaxZoom                      uint8
	BoundsE7                              [4]int32
	CenterZoom                            uint8
	CenterE7                              [2]int32
}

type writer struct {
	file    io.WriterAt
	header  header
	entries []entry
	stored  map[[sha256.Size]byte]span
}

// add stores a tile, unless the same bytes are there already.
func (w *writer) add(t maptile.Tile, data []byte) error {
	if data == nil {
		return nil
	}
	h, sum := &w.header, sha256.Sum256(data)
	where, ok := w.stored[sum]
	if !ok {
		where = span{h.Data.Length, uint64(len(data))}
		if _, err := w.file.WriteAt(data, int64(frontBytes+where.offset)); err != nil {
			return err
		}
		w.stored[sum], h.Data.Length = where, where.end()
	}
	if last := len(w.entries) - 1; last >= 0 && w.entries[last].span == where && w.entries[last].id+w.entries[last].run == ID(t) {
		w.entries[last].run++
	} else {
		w.entries = append(w.entries, entry{ID(t), 1, where})
	}
	h.Addressed++
	h.MinZoom, h.MaxZoom = min(h.MinZoom, uint8(t.Z)), uint8(t.Z)
	return nil
}

func (w *writer) finish(a Archive) error {
	if w.entries == nil {
		return ErrEmpty
	}
	root, leaves := directories(w.entries)
	metadata := gzipped(a.Metadata)

	h := &w.header
	h.Magic, h.Version = [7]byte([]byte("PMTiles")), 3
	h.Root.Offset, h.Root.Length = headerBytes, uint64(len(root))
	h.Data.Offset = frontBytes
	h.Metadata.Offset, h.Metadata.Length = h.Data.Offset+h.Data.Length, uint64(len(metadata))
	h.Leaves.Offset, h.Leaves.Length = h.Metadata.Offset+h.Metadata.Length, uint64(len(leaves))
	h.Entries, h.Contents = uint64(len(w.entries)), uint64(len(w.stored))
	h.Clustered, h.DirectoryCompression = true, gzipCompression
	for i, degrees := range a.Bounds {
		h.BoundsE7[i] = e7(degrees)
	}
	h.CenterE7, h.CenterZoom = [2]int32{e7(a.Center[0]), e7(a.Center[1])}, min(max(uint8(a.Center[2]), h.MinZoom), h.MaxZoom)

	front, err := binary.Append(nil, binary.LittleEndian, h)
	if err != nil {
		return err
	}
	if _, err := w.file.WriteAt(append(metadata, leaves...), int64(h.Metadata.Offset)); err != nil {
		return err
	}
	_, err = w.file.WriteAt(append(front, root...), 0)
	return err
}

func e7(degrees float64) int32 { return int32(math.Round(degrees * 1e7)) }

// A compressor takes longer to make than a small tile does to compress.
var compressors = sync.Pool{New: func() any { return gzip.NewWriter(nil) }}

func gzipped(data []byte) []byte {
	var packed bytes.Buffer
	compressor := compressors.Get().(*gzip.Writer)
	defer compressors.Put(compressor)
	compressor.Reset(&packed)
	_, _ = compressor.Write(data) // a buffer takes everything
	_ = compressor.Close()
	return packed.Bytes()
}
