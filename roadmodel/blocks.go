package roadmodel

import (
	"encoding/json"
	"unsafe"

	"github.com/rescueroute/rescueroute/internal/memory"
	"github.com/rescueroute/rescueroute/roadmodel/internal/container"
)

// block ties one part of a graph to its name in the region file.
type block struct {
	name string
	// An optional block is not written when it is empty, and a file may lack it.
	optional bool
	empty    bool
	encode   func() ([]byte, error)
	read     func(*container.Reader) error
}

// blocks lists the parts of the file, largest first so that two cores finish together.
// A file's other blocks come from a later release, and are ignored.
func (g *Graph) blocks() []block {
	return []block{
		jsonBlock("about", &g.meta),
		arrayBlock("points", &g.points),
		arrayBlock("pieces", &g.pieces),
		arrayBlock("mouths", &g.arcEnds), // the format's name for them
		arrayBlock("sections", &g.sections),
		arrayBlock("relief", &g.relief),
		arrayBlock("heights", &g.heights),
		arrayBlock("ways", &g.ways),
		arrayBlock("names", &g.names),
		arrayBlock("exits", &g.exits),
		arrayBlock("way_sections", &g.waySections),
		arrayBlock("first_exit", &g.firstExit),
		arrayBlock("boxes", &g.boxes),
		arrayBlock("controls", &g.controls),
		arrayBlock("cells", &g.cells).optionalOf(len(g.cells)),
		jsonBlock("milestones", &g.milestones).optionalOf(len(g.milestones)),
	}
}

// optionalOf makes a block optional, given the number of things that it holds.
func (b block) optionalOf(items int) block {
	b.optional, b.empty = true, items == 0
	return b
}

// arrayBlock stores a flat array byte for byte.
func arrayBlock[T any](name string, items *[]T) block {
	return block{
		name:   name,
		encode: func() ([]byte, error) { return memory.Bytes(*items), nil },
		read: func(r *container.Reader) error {
			return r.Read(name, func(size int) []byte {
				*items = memory.MakeLarge[T](size / int(unsafe.Sizeof(*new(T))))
				return memory.Bytes(*items)
			})
		},
	}
}

// jsonBlock stores what is small and irregular.
func jsonBlock(name string, value any) block {
	return block{
		name:   name,
		encode: func() ([]byte, error) { return json.Marshal(value) },
		read: func(r *container.Reader) error {
			var text []byte
			if err := arrayBlock(name, &text).read(r); err != nil {
				return err
			}
			return json.Unmarshal(text, value)
		},
	}
}

func (g *Graph) encode() ([]container.Block, error) {
	var encoded []container.Block
	for _, b := range g.blocks() {
		if b.empty {
			continue
		}
		data, err := b.encode()
		if err != nil {
			return nil, err
		}
		encoded = append(encoded, container.Block{Name: b.name, Data: data})
	}
	return encoded, nil
}
