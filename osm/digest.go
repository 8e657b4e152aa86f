package osm

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// way is any way: one that is no road may outline a hospital, or replace an older version that was.
type way struct {
	stamp
	nodes packedIDs
	tags  *tagSet // nil unless it may be a road
	label *label
}

// label holds what few ways share.
type label struct {
	name, tunnelName string
	landmark         tagging.Tags
}

// taggedNode is a node that may be a control or a landmark.
type taggedNode struct {
	stamp
	tags     *tagSet
	landmark tagging.Tags
}

// relation has no tags unless it is a turn restriction or a landmark.
type relation struct {
	stamp
	members []extract.Member
	tags    tagging.Tags
}

// nowhere is the position of a node that is missing or deleted.
var nowhere = roadmodel.Point{LonE7: math.MinInt32}

// digest is what is kept of a block.
type digest struct {
	nodes       packedNodes
	taggedNodes []taggedNode
	ways        []way
	relations   []relation

	lowestID int64
}

// digester digests the blocks of one file.
type digester struct {
	sets    *tagSets
	file    int   // its place among the files
	idShift int64 // keeps its negative ids apart from those of earlier files
	digest
}

// digestBlock works on a copy of the digester, so blocks can be done concurrently.
func (d digester) digestBlock(b *extract.Block) *digest {
	d.addNodes(b.Nodes)
	d.addWays(b.Ways)
	for _, r := range b.Relations {
		d.addRelation(r)
	}
	return &d.digest
}

func (d *digester) id(id int64) int64 {
	if id < 0 {
		id += d.idShift
		d.lowestID = min(d.lowestID, id)
	}
	return id
}

func (d *digester) stamp(m extract.Meta, tags extract.Tags) stamp {
	s := stamp{id: d.id(m.ID), rank: rank(m.Version), untagged: len(tags) == 0 && !m.Deleted}
	if m.Edited {
		s.rank = firstEdit + rank(d.file)
	}
	return s
}

func (d *digester) addNodes(nodes []extract.Node) {
	packed := make(packedNodes, 0, 10*len(nodes))
	var previous bareNode
	for i := range nodes {
		n := &nodes[i]
		bare := bareNode{d.stamp(n.Meta, n.Tags), n.At}
		if n.Deleted {
			bare.at = nowhere
		} else if len(n.Tags) > 0 {
			if tagged := (taggedNode{bare.stamp, d.sets.find(n.Tags), landmarkTags(n.Tags)}); tagged.tags != nil || tagged.landmark != nil {
				d.taggedNodes = append(d.taggedNodes, tagged)
			}
		}
		packed, previous = appendNode(packed, bare, previous), bare
	}
	d.nodes = slices.Clone(packed)
}

func (d *digester) addWays(ways []extract.Way) {
	d.ways = make([]way, len(ways))
	var packed packedIDs
	ends := make([]int, len(ways)+1)
	for i, w := range ways {
		d.ways[i].stamp = d.stamp(w.Meta, w.Tags)
		if !w.Deleted {
			d.ways[i].tags, d.ways[i].label = d.readWayTags(w.Tags)
			var previous int64
			for _, id := range w.Nodes {
				id = d.id(id)
				packed, previous = appendID(packed, id, previous), id
			}
		}
		ends[i+1] = len(packed)
	}
	packed = slices.Clone(packed) // one allocation for the block, with no room to spare
	for i := range d.ways {
		d.ways[i].nodes = packed[ends[i]:ends[i+1]]
	}
}

func (d *digester) readWayTags(tags extract.Tags) (*tagSet, *label) {
	var set *tagSet
	l := label{landmark: landmarkTags(tags)}
	if cmp.Or(tags.Get("highway"), tags.Get("route"), tags.Get("construction:highway")) != "" {
		set = d.sets.find(tags)
		l.name, l.tunnelName = keepText(cmp.Or(tags.Get("name"), tags.Get("ref"))), keepText(tags.Get("tunnel:name"))
	}
	if l.name == "" && l.tunnelName == "" && l.landmark == nil {
		return set, nil
	}
	return set, new(l)
}

func (d *digester) addRelation(r extract.Relation) {
	kept := relation{stamp: d.stamp(r.Meta, r.Tags)}
	switch kind := r.Tags.Get("type"); {
	case r.Deleted:
	case isRestriction(kind):
		kept.tags = keepTags(r.Tags, anyKey)
	case kind == "multipolygon":
		kept.tags = landmarkTags(r.Tags)
	}
	if kept.tags != nil {
		for _, m := range r.Members {
			kept.members = append(kept.members, extract.Member{Kind: m.Kind, ID: d.id(m.ID), Role: keepText(m.Role)})
		}
	}
	d.relations = append(d.relations, kept)
}

func isRestriction(relationType string) bool { return strings.HasPrefix(relationType, "restriction") }

// landmarkTags keeps the tags of a station or a settlement, and gives nil for anything else.
func landmarkTags(tags extract.Tags) tagging.Tags {
	if tagging.StationKind(tags.Get("amenity"), tags.Get("emergency")) == "" && !tagging.IsSettlement(tags.Get("place")) {
		return nil
	}
	return keepTags(tags, anyKey)
}
