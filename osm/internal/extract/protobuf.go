package extract

import (
	"encoding/binary"

	"github.com/paulmach/protoscan"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// message holds the fields of a protocol buffer by number. It is reused from
// one element to the next, so that decoding allocates nothing. The first error sticks.
type message struct {
	fields  [21]field // the format has none of use above 20
	scanner protoscan.Message
	err     error
}

// field holds every occurrence of one field number.
type field struct {
	varints []uint64
	chunks  [][]byte
}

func (m *message) parse(data []byte) {
	for i := range m.fields {
		f := &m.fields[i]
		f.varints, f.chunks = f.varints[:0], f.chunks[:0]
	}
	if len(data) == 0 {
		return
	}
	s := &m.scanner
	for s.Reset(data); m.err == nil && s.Next(); {
		switch number := s.FieldNumber(); {
		case number >= len(m.fields) || number < 0:
			s.Skip()
		case s.WireType() == protoscan.WireTypeVarint:
			v, err := s.Uint64()
			m.fields[number].varints = append(m.fields[number].varints, v)
			m.check(err == nil)
		case s.WireType() == protoscan.WireTypeLengthDelimited:
			chunk, err := s.MessageData()
			m.fields[number].chunks = append(m.fields[number].chunks, chunk)
			m.check(err == nil)
		default:
			m.check(false)
		}
	}
	m.check(s.Err() == nil)
}

func (m *message) check(ok bool) {
	if !ok {
		m.err = notice.PBFMalformed()
	}
}

// all returns the strings or messages of a repeated field.
func (m *message) all(number int) [][]byte { return m.fields[number].chunks }

// bytes returns a string or a message, or nil.
func (m *message) bytes(number int) []byte {
	if all := m.all(number); len(all) > 0 {
		return all[len(all)-1]
	}
	return nil
}

func (m *message) varint(number int, otherwise uint64) uint64 {
	if all := m.fields[number].varints; len(all) > 0 {
		return all[len(all)-1]
	}
	return otherwise
}

// varints returns the numbers of a repeated field, packed or not.
func (m *message) varints(number int) []uint64 {
	f := &m.fields[number]
	list := f.varints
	for _, packed := range f.chunks {
		for len(packed) > 0 {
			v, n := binary.Uvarint(packed)
			if n <= 0 {
				m.check(false)
				break
			}
			list, packed = append(list, v), packed[n:]
		}
	}
	f.varints, f.chunks = list, f.chunks[:0]
	return list
}

func unzigzag(v uint64) int64 { return int64(v>>1) ^ -int64(v&1) }
