package extract

import (
	"math"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Block is a run of elements. Its slices are reused, and its strings share
// memory with one another, so clone what you keep.
type Block struct {
	Nodes     []Node
	Ways      []Way
	Relations []Relation
}

// Meta identifies one version of an element.
type Meta struct {
	ID      int64
	Version int32 // 0 if the file leaves it out
	Edited  bool  // changed or deleted in JOSM, and not uploaded
	Deleted bool
}

// Node is a position, which may have tags.
type Node struct {
	Meta
	At   roadmodel.Point
	Tags Tags
}

// Way is a list of nodes.
type Way struct {
	Meta
	Nodes  []int64
	Tags   Tags
	Centre *roadmodel.Point // nil, except from Overpass's "out center"
}

// Relation is a list of members.
type Relation struct {
	Meta
	Members []Member
	Tags    Tags
	Centre  *roadmodel.Point // as for a way
}

// Member is an element's part in a relation.
type Member struct {
	Kind Kind
	ID   int64
	Role string
}

// Kind is the type of an element, numbered as in the PBF format.
type Kind uint8

// The kinds.
const (
	NodeKind Kind = iota
	WayKind
	RelationKind
)

var kindNames = [...]string{"node", "way", "relation"}

func (k Kind) String() string { return kindNames[k] }

// Tag is a key with its value.
type Tag struct{ Key, Value string }

// Tags are in the order of the file.
type Tags []Tag

// Get returns the value of a key, or "".
func (tags Tags) Get(key string) string {
	for _, t := range tags {
		if t.Key == key {
			return t.Value
		}
	}
	return ""
}

func (b *Block) reset() { b.Nodes, b.Ways, b.Relations = b.Nodes[:0], b.Ways[:0], b.Relations[:0] }

func (b *Block) size() int { return len(b.Nodes) + len(b.Ways) + len(b.Relations) }

// refuseHistory finds the history files that no header declares: they list
// the versions of an element one after another.
func (b *Block) refuseHistory() error {
	if err := oneVersionEach(NodeKind, b.Nodes); err != nil {
		return err
	}
	if err := oneVersionEach(WayKind, b.Ways); err != nil {
		return err
	}
	return oneVersionEach(RelationKind, b.Relations)
}

func (m Meta) meta() Meta { return m }

func oneVersionEach[T interface{ meta() Meta }](kind Kind, list []T) error {
	var last Meta
	for _, element := range list {
		m := element.meta()
		if m.ID == last.ID && m.Version != last.Version && m.Version != 0 && last.Version != 0 {
			return notice.ExtractHasVersions(kind.String(), m.ID)
		}
		last = m
	}
	return nil
}

const maxLonE7, maxLatE7 = 180e7, 90e7

// position checks the coordinates of a node, which are in 1e-7 of a degree.
func position(id int64, lon, lat float64) (roadmodel.Point, error) {
	if math.Abs(lon) <= maxLonE7 && math.Abs(lat) <= maxLatE7 {
		return roadmodel.Point{LonE7: int32(math.Round(lon)), LatE7: int32(math.Round(lat))}, nil
	}
	return roadmodel.Point{}, notice.ExtractNodeOffEarth(id, lon/1e7, lat/1e7)
}
