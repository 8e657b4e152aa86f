package srtm

import (
	"encoding/binary"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// ErrNoTiles is Open's answer to a zip archive of other things.
var ErrNoTiles error = notice.SRTMNotInArchive()

// member is one tile in a file.
type member struct {
	name  string
	bytes int64 // once unpacked
	// stream opens the tile, lends it to use and closes it.
	stream func(use func(io.Reader) error) error
}

// unpack lists a file's tiles. It goes by the contents, since browsers unpack
// downloads without renaming them. No height starts as a zip or gzip file does:
// those would be 20,555 m, and 8,075 m beside ground below 2,304 m.
func unpack(file string, contents *io.SectionReader) ([]member, error) {
	var magic [3]byte
	_, _ = contents.ReadAt(magic[:], 0) // too short a file is refused for its size
	switch {
	case string(magic[:2]) == "PK":
		return zipMembers(file)
	case string(magic[:]) == "\x1f\x8b\x08":
		return gzipMember(file, contents)
	}
	return []member{{filepath.Base(file), contents.Size(), plain(file)}}, nil
}

func plain(file string) func(func(io.Reader) error) error {
	return func(use func(io.Reader) error) error {
		f, err := os.Open(file)
		if err != nil {
			return err
		}
		defer f.Close()
		return use(f)
	}
}

func gzipMember(file string, contents *io.SectionReader) ([]member, error) {
	m := member{name: filepath.Base(file), stream: func(use func(io.Reader) error) error {
		return plain(file)(func(packed io.Reader) error {
			r, err := gzip.NewReader(packed)
			if err != nil {
				return err
			}
			return use(r)
		})
	}}
	// The last four bytes give the length, unless the file is in several parts or cut short.
	var tail [4]byte
	if _, err := contents.ReadAt(tail[:], contents.Size()-4); err == nil {
		m.bytes = int64(binary.LittleEndian.Uint32(tail[:]))
	}
	if _, whole := layoutOf(m.bytes); whole {
		return []member{m}, nil
	}
	err := m.stream(func(r io.Reader) (err error) {
		m.bytes, err = io.Copy(io.Discard, io.LimitReader(r, halfSecond.bytes()+1))
		return err
	})
	if err != nil {
		return nil, damaged(err)
	}
	return []member{m}, nil
}

func zipMembers(file string) ([]member, error) {
	archive, err := zip.OpenReader(file)
	if err != nil {
		return nil, damaged(err)
	}
	defer archive.Close()
	var members []member
	for i, entry := range archive.File {
		name := path.Base(strings.ReplaceAll(entry.Name, `\`, "/"))
		if !strings.EqualFold(path.Ext(name), ".hgt") || strings.HasPrefix(name, ".") {
			continue
		}
		members = append(members, member{name, int64(entry.UncompressedSize64), zipEntry(file, i)})
	}
	if len(members) == 0 {
		return nil, ErrNoTiles
	}
	if _, ok := named(members[0].name); !ok && len(members) == 1 {
		members[0].name = filepath.Base(file)
	}
	return members, nil
}

func zipEntry(file string, index int) func(func(io.Reader) error) error {
	return func(use func(io.Reader) error) error {
		archive, err := zip.OpenReader(file)
		if err != nil {
			return err
		}
		defer archive.Close()
		if index >= len(archive.File) {
			return notice.SRTMArchiveChanged()
		}
		r, err := archive.File[index].Open()
		if err != nil {
			return err
		}
		defer r.Close()
		return use(r)
	}
}
