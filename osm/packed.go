package osm

import (
	"encoding/binary"
	"slices"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Until the last way of the last file is read, any node may turn out to be on
// a road. They are kept as differences in varints, in about a third of the space.

// packedIDs is a way's list of nodes.
type packedIDs []byte

func appendID(p packedIDs, id, previous int64) packedIDs { return binary.AppendVarint(p, id-previous) }

func packIDs(ids []int64) (p packedIDs) {
	var previous int64
	for _, id := range ids {
		p, previous = appendID(p, id, previous), id
	}
	return p
}

func (p packedIDs) all(yield func(int64) bool) {
	for id := int64(0); len(p) > 0; {
		id += takeVarint((*[]byte)(&p))
		if !yield(id) {
			return
		}
	}
}

func (p packedIDs) list() []int64 { return slices.Collect(p.all) }

func takeVarint(data *[]byte) int64 {
	v, n := binary.Varint(*data)
	*data = (*data)[n:]
	return v
}

// bareNode is a node without its tags.
type bareNode struct {
	elementVersion
	at roadmodel.Point
}

// packedNodes is a run of bareNodes.
type packedNodes []byte

func appendNode(p packedNodes, n, previous bareNode) packedNodes {
	rankAndTags := int64(n.rank) << 1
	if n.untagged {
		rankAndTags++
	}
	p = binary.AppendVarint(p, n.id-previous.id)
	p = binary.AppendVarint(p, rankAndTags)
	p = binary.AppendVarint(p, int64(n.at.LonE7-previous.at.LonE7))
	return binary.AppendVarint(p, int64(n.at.LatE7-previous.at.LatE7))
}

func (p packedNodes) all(yield func(bareNode) bool) {
	var n bareNode
	for data := []byte(p); len(data) > 0; {
		n.id += takeVarint(&data)
		rankAndTags := takeVarint(&data)
		n.rank, n.untagged = rank(rankAndTags>>1), rankAndTags&1 == 1
		n.at.LonE7 += int32(takeVarint(&data))
		n.at.LatE7 += int32(takeVarint(&data))
		if !yield(n) {
			return
		}
	}
}
