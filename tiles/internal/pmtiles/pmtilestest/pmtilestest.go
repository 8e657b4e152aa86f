// Package pmtilestest reads PMTiles archives for tests. It follows the
// specification, shares no code with the writer, and checks what it reads.
package pmtilestest

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"
	"testing"

	"github.com/paulmach/orb/maptile"
)

// Archive is the whole of a file, uncompressed.
type Archive struct {
	Type                      byte
	Entries, Contents, Leaves uint64
	Metadata                  []byte
	Tiles                     map[maptile.Tile][]byte
}

type reader struct {
	Archive
	t               testing.TB
	file            []byte
	nextID, dataEnd uint64
}

// Read reads an archive, and fails the test if its header is not true to its contents.
func Read(t testing.TB, path string) Archive {
	t.Helper()
	file, err := os.ReadFile(path)
	if err != nil || !bytes.HasPrefix(file, []byte("PMTiles\x03")) {
		t.Fatalf("%s is no archive: %v", path, err)
	}
	r := &reader{t: t, file: file, Archive: Archive{Type: file[99], Tiles: map[maptile.Tile][]byte{}}}
	r.Metadata = r.unpack(r.part(24), file[97])
	r.walk(r.part(8))

	if r.number(8)+r.number(16) > 16384 || file[96] != 1 {
		t.Error("the root is not at the front, or the archive is not marked as clustered")
	}
	if got, want := [...]uint64{r.number(64), r.number(72), r.number(80), r.number(88)}, [...]uint64{r.dataEnd, uint64(len(r.Tiles)), r.Entries, r.Contents}; got != want {
		t.Errorf("the header counts %v bytes, tiles, entries and contents, and there are %v", got, want)
	}
	for tile := range r.Tiles {
		if byte(tile.Z) < file[100] || byte(tile.Z) > file[101] {
			t.Fatalf("%v is outside the header's zooms", tile)
		}
	}
	return r.Archive
}

func (r *reader) number(at int) uint64 { return binary.LittleEndian.Uint64(r.file[at:]) }

// part returns the section whose offset and length are at a place in the header.
func (r *reader) part(at int) []byte { return r.file[r.number(at):][:r.number(at+8)] }

func (r *reader) unpack(data []byte, compression byte) []byte {
	if compression == 1 {
		return data
	}
	stream, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(stream)
	}
	if err != nil || compression != 2 {
		r.t.Fatalf("compression %d: %v", compression, err)
	}
	return data
}

func (r *reader) walk(packed []byte) {
	var numbers []uint64
	for rest := r.unpack(packed, r.file[97]); len(rest) > 0; {
		v, size := binary.Uvarint(rest)
		numbers, rest = append(numbers, v), rest[size:]
	}
	var id, offset, length uint64
	for i, n := uint64(1), numbers[0]; i <= n; i++ {
		offset += length
		if numbers[3*n+i] != 0 {
			offset = numbers[3*n+i] - 1
		}
		id, length = id+numbers[i], numbers[2*n+i]
		if id < r.nextID {
			r.t.Fatalf("tile %d is out of order", id)
		}
		if run := numbers[n+i]; run > 0 {
			r.take(id, run, offset, length)
		} else {
			r.Leaves, r.nextID = r.Leaves+1, id
			r.walk(r.part(40)[offset:][:length])
		}
	}
}

func (r *reader) take(id, run, offset, length uint64) {
	if offset > r.dataEnd {
		r.t.Fatalf("tile %d is not clustered", id)
	} else if offset == r.dataEnd {
		r.Contents, r.dataEnd = r.Contents+1, offset+length
	}
	r.Entries, r.nextID = r.Entries+1, id+run
	data := r.unpack(r.part(56)[offset:][:length], r.file[98])
	for ; id < r.nextID; id++ {
		r.Tiles[tileOf(id)] = data
	}
}

// tileOf walks the Hilbert curve from its smallest square outwards.
func tileOf(id uint64) (t maptile.Tile) {
	for ; id >= 1<<(2*t.Z); t.Z++ {
		id -= 1 << (2 * t.Z)
	}
	for side := uint32(1); side < 1<<t.Z; side, id = 2*side, id/4 {
		switch id % 4 {
		case 0:
			t.X, t.Y = t.Y, t.X
		case 1:
			t.Y += side
		case 2:
			t.X, t.Y = t.X+side, t.Y+side
		case 3:
			t.X, t.Y = 2*side-1-t.Y, side-1-t.X
		}
	}
	return t
}
