package xls

import (
	"encoding/binary"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/internal/cursor"
)

// Signature starts a compound file, the container of Microsoft's older formats ([MS-CFB]).
const Signature = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"

const (
	headerBytes     = 512
	entryBytes      = 128
	miniSectorBytes = 64
	miniStreamLimit = 4096       // shorter streams are kept in mini sectors
	lastSectorID    = 0xFFFFFFFA // higher ids mark the end of a chain, or a free sector
)

// sectors is a space in which streams are chains of sectors.
type sectors struct {
	data []byte
	size int
	next []byte // the allocation table: the id of the next sector, for each
}

// sector returns nil for an id beyond the data. The last sector may be short.
func (s sectors) sector(id uint32) []byte {
	start := int64(id) * int64(s.size)
	if start >= int64(len(s.data)) {
		return nil
	}
	return s.data[start:min(int(start)+s.size, len(s.data))]
}

// chain joins the sectors from id on. It returns nil if they leave the data or run in a circle.
func (s sectors) chain(id uint32) (stream []byte) {
	for id <= lastSectorID {
		sector := s.sector(id)
		if sector == nil || int64(id) >= int64(len(s.next)/4) || len(stream) >= len(s.data) {
			return nil
		}
		stream = append(stream, sector...)
		id = binary.LittleEndian.Uint32(s.next[4*id:])
	}
	return stream
}

// entry describes a stream or a storage. Those of one storage form a binary tree.
type entry struct {
	name               string // in lower case
	left, right, child uint32
	start, size        uint32
}

type compoundFile struct {
	large, mini sectors
	top         map[string]entry // what is in the root storage
}

func openCompound(data []byte) (*compoundFile, error) {
	if len(data) < headerBytes {
		return nil, errCutShort
	}
	field := func(offset int) uint32 { return binary.LittleEndian.Uint32(data[offset:]) }
	shift := data[30]
	if shift != 9 && shift != 12 || len(data) < 1<<shift {
		return nil, errStructure
	}
	f := &compoundFile{large: sectors{data: data[1<<shift:], size: 1 << shift}, top: map[string]entry{}}
	f.large.next = allocationTable(f.large, data[76:headerBytes], field(68))
	entries := readEntries(f.large.chain(field(48)))
	if len(entries) == 0 {
		return nil, errCutShort
	}
	root := entries[0]
	f.mini = sectors{data: f.large.chain(root.start), size: miniSectorBytes, next: f.large.chain(field(60))}
	seen := map[uint32]bool{}
	for queue := []uint32{root.child}; len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; int64(id) < int64(len(entries)) && !seen[id] {
			seen[id] = true
			f.top[entries[id].name] = entries[id]
			queue = append(queue, entries[id].left, entries[id].right)
		}
	}
	return f, nil
}

// allocationTable joins the sectors of the table, as far as the data needs it.
// The header lists the first of them, and a chain of sectors from more on lists the rest.
func allocationTable(s sectors, listed []byte, more uint32) (table []byte) {
	for ids := cursor.New(listed); len(table)/4*s.size < len(s.data); {
		if ids.Len() == 0 {
			list := s.sector(more)
			if len(list) < s.size {
				break
			}
			ids, more = cursor.New(list[:s.size-4]), binary.LittleEndian.Uint32(list[s.size-4:])
		}
		sector := s.sector(ids.Uint32())
		if sector == nil {
			break
		}
		table = append(table, sector...)
	}
	return table
}

func readEntries(directory []byte) (entries []entry) {
	for c := cursor.New(directory); c.Len() >= entryBytes; {
		var e entry
		e.name, _, _ = strings.Cut(strings.ToLower(decodeUTF16(c.Bytes(64))), "\x00")
		c.Bytes(4) // the name's length, the type and the colour
		e.left, e.right, e.child = c.Uint32(), c.Uint32(), c.Uint32()
		c.Bytes(36) // the class, the state and two times
		e.start, e.size = c.Uint32(), c.Uint32()
		c.Bytes(4) // the size's upper half
		entries = append(entries, e)
	}
	return entries
}

func (f *compoundFile) stream(e entry) ([]byte, error) {
	space := f.large
	if e.size < miniStreamLimit {
		space = f.mini
	}
	stream := space.chain(e.start)
	if int64(len(stream)) < int64(e.size) {
		return nil, errCutShort
	}
	return stream[:e.size], nil
}
