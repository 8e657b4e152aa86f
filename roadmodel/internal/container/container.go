// Package container reads and writes the envelope of a region file: a version
// and named, checksummed blocks. docs/internals/region-file.md describes the bytes.
package container

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Magic opens every file. Like PNG's, it shows up a transfer in text mode.
const Magic = "\x89RRG\r\n\x1a\n"

// ErrForeign means that the file is of some other kind.
var ErrForeign error = notice.NotARegion()

const (
	mostBlocks = 256
	fixedSize  = len(Magic) + 8 // then the version and the number of blocks
)

var (
	order      = binary.LittleEndian
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
)

// Block is a named run of bytes.
type Block struct {
	Name string // at most 12 bytes
	Data []byte
}

type entry struct {
	Name     [12]byte
	Checksum uint32
	Size     uint64
}

// Header returns the bytes that go before the blocks. Since they hold every
// block's checksum, they also identify the contents.
func Header(version uint32, blocks []Block) []byte {
	header := order.AppendUint32(order.AppendUint32([]byte(Magic), version), uint32(len(blocks)))
	for _, b := range blocks {
		var name [12]byte
		copy(name[:], b.Name)
		header = append(header, name[:]...)
		header = order.AppendUint32(header, crc32.Checksum(b.Data, castagnoli))
		header = order.AppendUint64(header, uint64(len(b.Data)))
	}
	return order.AppendUint32(header, crc32.Checksum(header, castagnoli))
}

// Write writes a whole file.
func Write(w io.Writer, version uint32, blocks []Block) error {
	if _, err := w.Write(Header(version, blocks)); err != nil {
		return err
	}
	for _, b := range blocks {
		if _, err := w.Write(b.Data); err != nil {
			return err
		}
	}
	return nil
}

// Reader reads the blocks of a file, from several goroutines if need be.
type Reader struct {
	Version uint32
	Header  []byte

	file    io.ReaderAt
	entries []entry
}

// NewReader checks a file's header against its size.
func NewReader(file io.ReaderAt, size int64) (*Reader, error) {
	header := make([]byte, min(size, int64(fixedSize+mostBlocks*binary.Size(entry{})+4)))
	if n, err := file.ReadAt(header, 0); n < len(header) {
		return nil, err
	}
	if !bytes.HasPrefix(header, []byte(Magic)) {
		return nil, ErrForeign
	}
	if len(header) < fixedSize {
		return nil, notice.RegionCutInHeader()
	}
	count := int(min(order.Uint32(header[fixedSize-4:]), mostBlocks+1))
	end := fixedSize + count*binary.Size(entry{})
	if len(header) < end+4 || order.Uint32(header[end:]) != crc32.Checksum(header[:end], castagnoli) {
		return nil, notice.RegionHeaderDamaged()
	}
	r := &Reader{Version: order.Uint32(header[len(Magic):]), Header: header[:end+4], file: file, entries: make([]entry, count)}
	if _, err := binary.Decode(header[fixedSize:end], order, r.entries); err != nil {
		return nil, err
	}
	want := uint64(len(r.Header))
	for _, e := range r.entries {
		want += min(e.Size, 1<<48)
	}
	if want != uint64(size) {
		return nil, notice.RegionWrongLength(uint64(size), want)
	}
	return r, nil
}

// Has reports whether the file has a block.
func (r *Reader) Has(name string) bool { return r.find(name) >= 0 }

func (r *Reader) find(name string) int {
	return slices.IndexFunc(r.entries, func(e entry) bool { return string(bytes.TrimRight(e.Name[:], "\x00")) == name })
}

// Read reads a block into the memory that alloc provides for its size.
func (r *Reader) Read(name string, alloc func(size int) []byte) error {
	i := r.find(name)
	if i < 0 {
		return notice.RegionBlockMissing(name)
	}
	start := int64(len(r.Header))
	for _, e := range r.entries[:i] {
		start += int64(e.Size)
	}
	data := alloc(int(r.entries[i].Size))
	if uint64(len(data)) != r.entries[i].Size {
		return notice.RegionBlockCut(name, start)
	}
	var checksum uint32
	at := start
	for chunk := range slices.Chunk(data, 1<<19) { // summed while still in the cache
		if n, err := r.file.ReadAt(chunk, at); n < len(chunk) {
			return err
		}
		checksum, at = crc32.Update(checksum, castagnoli, chunk), at+int64(len(chunk))
	}
	if checksum != r.entries[i].Checksum {
		return notice.RegionBlockChecksum(name, start)
	}
	return nil
}
