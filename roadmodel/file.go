package roadmodel

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

// formatVersion changes with the layout or meaning of any block, but not for a new
// optional one. Files of every earlier version must go on opening: see docs/internals/region-file.md.
const formatVersion = 2

// ErrNotRegion is what Open wraps for a file of some other kind.
var ErrNotRegion = container.ErrForeign

var errBigEndian = notice.RegionNeedsLittleEndian()

func bigEndian() bool { return binary.NativeEndian.Uint16([]byte{1, 0}) != 1 }

func fingerprintOf(header []byte) string {
	sum := sha256.Sum256(header)
	return hex.EncodeToString(sum[:6])
}

// Format returns the version of the region file that the graph came from, or that [Build] makes.
func (g *Graph) Format() int { return int(g.format) }

// Outdated reports whether the graph was imported by an earlier release, and says what a new import would add.
func (g *Graph) Outdated() (lacks notice.Message, outdated bool) {
	if g.format == formatVersion {
		return notice.Message{}, false
	}
	return notice.RegionOfFormat1(), true
}

// Save writes the graph to a region file, in the format that it has. If it fails
// or is killed, a file that was there before stays whole.
func (g *Graph) Save(path string) error {
	if bigEndian() {
		return errBigEndian
	}
	blocks, err := g.encode()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return container.Write(w, g.format, blocks) })
}

// Open reads a region file into memory, and refuses one that is damaged.
func Open(path string) (*Graph, error) {
	// Opening a named pipe and closing it unread would end its writer.
	if info, err := os.Stat(path); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		return nil, fault.InFile(path, notice.RegionIsPipe())
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	if info.IsDir() {
		return nil, fault.InFile(path, notice.RegionIsFolder())
	}
	g, err := read(f, info.Size())
	return g, fault.InFile(path, err)
}

func read(file io.ReaderAt, size int64) (*Graph, error) {
	damaged := func(err error) error {
		return notice.RegionDamaged(err)
	}
	r, err := container.NewReader(file, size)
	switch {
	case errors.Is(err, ErrNotRegion):
		return nil, err
	case err != nil:
		return nil, damaged(err)
	case r.Version < 1 || r.Version > formatVersion:
		return nil, notice.RegionTooNew(r.Version, formatVersion)
	case bigEndian():
		return nil, errBigEndian
	}

	g := &Graph{format: r.Version, fingerprint: fingerprintOf(r.Header)}
	blocks := slices.DeleteFunc(g.blocks(), func(b block) bool { return b.optional && !r.Has(b.name) })
	err = parallel.Each(context.Background(), len(blocks), func(i int) error { return blocks[i].read(r) })
	if err == nil {
		err = g.validate()
	}
	if err != nil {
		return nil, damaged(err)
	}
	return g, nil
}
