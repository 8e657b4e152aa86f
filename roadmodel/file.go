package roadmodel

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"os"
	"unsafe"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

// formatVersion changes with the layout or meaning of any block. Files of
// every earlier version must go on opening: see docs/internals/region-file.md.
const formatVersion = 1

// ErrNotRegion is what Open wraps for a file of some other kind.
var ErrNotRegion = container.ErrForeign

// array is one of the graph's flat arrays, seen as bytes.
type array struct {
	name  string
	bytes func() []byte
	alloc func(size int) []byte
}

func arrayOf[T any](name string, items *[]T) array {
	return array{name, func() []byte { return bytesOf(*items) }, func(size int) []byte {
		*items = makeLarge[T](size / int(unsafe.Sizeof(*new(T))))
		return bytesOf(*items)
	}}
}

// arrays lists the blocks of the file, largest first so that two cores finish together.
func (g *Graph) arrays(meta *[]byte) []array {
	return []array{
		arrayOf("about", meta),
		arrayOf("points", &g.points),
		arrayOf("pieces", &g.pieces),
		arrayOf("mouths", &g.arcEnds), // the format's name for them
		arrayOf("sections", &g.sections),
		arrayOf("relief", &g.relief),
		arrayOf("heights", &g.heights),
		arrayOf("ways", &g.ways),
		arrayOf("names", &g.names),
		arrayOf("exits", &g.exits),
		arrayOf("way_sections", &g.waySections),
		arrayOf("first_exit", &g.firstExit),
		arrayOf("boxes", &g.boxes),
		arrayOf("controls", &g.controls),
	}
}

var errBigEndian = notice.RegionNeedsLittleEndian()

func bigEndian() bool { return binary.NativeEndian.Uint16([]byte{1, 0}) != 1 }

func (g *Graph) blocks() ([]container.Block, error) {
	meta, err := json.Marshal(&g.meta)
	var blocks []container.Block
	for _, a := range g.arrays(&meta) {
		blocks = append(blocks, container.Block{Name: a.name, Data: a.bytes()})
	}
	return blocks, err
}

func fingerprintOf(header []byte) string {
	sum := sha256.Sum256(header)
	return hex.EncodeToString(sum[:6])
}

// Save writes the graph to a region file. If it fails or is killed, a file
// that was there before stays whole.
func (g *Graph) Save(path string) error {
	if bigEndian() {
		return errBigEndian
	}
	blocks, err := g.blocks()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error { return container.Write(w, formatVersion, blocks) })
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
	case r.Version != formatVersion:
		return nil, notice.RegionTooNew(r.Version, formatVersion)
	case bigEndian():
		return nil, errBigEndian
	}

	g := &Graph{fingerprint: fingerprintOf(r.Header)}
	var meta []byte
	arrays := g.arrays(&meta)
	err = parallel.Each(context.Background(), len(arrays), func(i int) error {
		if err := r.Read(arrays[i].name, arrays[i].alloc); err != nil || arrays[i].name != "about" {
			return err
		}
		return json.Unmarshal(meta, &g.meta)
	})
	if err == nil {
		err = g.validate()
	}
	if err != nil {
		return nil, damaged(err)
	}
	return g, nil
}
