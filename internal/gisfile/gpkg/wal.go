package gpkg

import (
	"encoding/binary"
	"slices"
)

// The layout of a write-ahead log, from section 4 of SQLite's "Database File Format".
const (
	walHeaderBytes   = 32
	frameHeaderBytes = 24
	walMagic         = 0x377F0682 // plus 1 if the checksums are big-endian
)

// checksum runs through the whole log.
type checksum struct {
	order binary.ByteOrder
	a, b  uint32
}

func (c *checksum) add(data []byte) {
	for pair := range slices.Chunk(data, 8) {
		c.a += c.order.Uint32(pair) + c.b
		c.b += c.order.Uint32(pair[4:]) + c.a
	}
}

func (c *checksum) equals(stored []byte) bool {
	return c.a == binary.BigEndian.Uint32(stored) && c.b == binary.BigEndian.Uint32(stored[4:])
}

// committedFrames returns the frames up to the last commit, and the database's number of pages then.
// As for SQLite, the log ends at the first frame that is left from an earlier log or is half written.
func committedFrames(wal []byte) (frames [][]byte, pages int64) {
	if len(wal) < walHeaderBytes || binary.BigEndian.Uint32(wal)&^1 != walMagic {
		return nil, 0
	}
	sum := checksum{order: binary.LittleEndian}
	if wal[3]&1 != 0 {
		sum.order = binary.BigEndian
	}
	sum.add(wal[:24])
	pageBytes, salt := int(binary.BigEndian.Uint32(wal[8:])), wal[16:24]
	if !sum.equals(wal[24:]) || pageBytes < 512 || pageBytes > 1<<16 || pageBytes%512 != 0 {
		return nil, 0
	}
	committed := 0
	for frame := range slices.Chunk(wal[walHeaderBytes:], frameHeaderBytes+pageBytes) {
		if len(frame) < frameHeaderBytes+pageBytes || !slices.Equal(frame[8:16], salt) {
			break
		}
		sum.add(frame[:8])
		sum.add(frame[frameHeaderBytes:])
		if !sum.equals(frame[16:]) {
			break
		}
		frames = append(frames, frame)
		if size := binary.BigEndian.Uint32(frame[4:]); size > 0 {
			committed, pages = len(frames), int64(size)
		}
	}
	return frames[:committed], pages
}

// applyWAL returns a copy of a database with the edits that are still in its
// log, where QGIS keeps them while the file is open. SQLite would write beside the file to read them.
func applyWAL(database, wal []byte) ([]byte, error) {
	frames, pages := committedFrames(wal)
	if len(frames) == 0 {
		return slices.Clone(database), nil
	}
	pageBytes := int64(len(frames[0]) - frameHeaderBytes)
	if pages*pageBytes > int64(len(database)+len(wal)) {
		return nil, errStructure
	}
	edited := make([]byte, pages*pageBytes)
	copy(edited, database)
	for _, frame := range frames {
		if page := int64(binary.BigEndian.Uint32(frame)); page >= 1 && page <= pages {
			copy(edited[(page-1)*pageBytes:], frame[frameHeaderBytes:])
		}
	}
	return edited, nil
}
