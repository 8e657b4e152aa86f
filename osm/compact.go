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

// way is kept for every way, not only for roads. Another way may outline a
// hospital, or replace an older version of itself that was a road.
type way struct {
	elementVersion
	nodes packedIDs
	tags  *tagSet // nil unless it may be a road
	label *label
}

// label holds what few ways share.
type label struct {
	wayNames
	landmark tagging.Tags
	centre   *roadmodel.Point // of a landmark, if the file gives it
}

type wayNames struct {
	name, tunnelName, ref string
	destination           [2]string
}

func namesOf(tags extract.Tags) wayNames {
	n := wayNames{ref: keepText(tags.Get("ref")), tunnelName: keepText(tags.Get("tunnel:name"))}
	n.name = cmp.Or(keepText(tags.Get("name")), n.ref)
	if slices.ContainsFunc(tags, func(t extract.Tag) bool { return strings.HasPrefix(t.Key, "destination") }) {
		n.destination = tagging.Destinations(keepTags(tags, anyKey))
	}
	return n
}

// taggedNode is a node that may be a control or a landmark.
type taggedNode struct {
	elementVersion
	tags     *tagSet
	landmark tagging.Tags
}

// relation has no tags unless it is a turn restriction, a ferry or a landmark.
type relation struct {
	elementVersion
	members []extract.Member
	tags    tagging.Tags
	centre  *roadmodel.Point
}

// noPosition is the position of a node that is missing or deleted.
var noPosition = roadmodel.Point{LonE7: math.MinInt32}

// compactBlock is what is kept of a block.
type compactBlock struct {
	nodes       packedNodes
	taggedNodes []taggedNode
	ways        []way
	relations   []relation

	lowestID int64
}

// compactor turns the blocks of one file into compactBlocks.
type compactor struct {
	sets    *tagSets
	file    int   // its place among the files
	idShift int64 // keeps its negative ids apart from those of earlier files
	compactBlock
}

// compact works on a copy of the compactor, so blocks can be done concurrently.
func (c compactor) compact(b *extract.Block) *compactBlock {
	c.addNodes(b.Nodes)
	c.addWays(b.Ways)
	for _, r := range b.Relations {
		c.addRelation(r)
	}
	return &c.compactBlock
}

func (c *compactor) id(id int64) int64 {
	if id < 0 {
		id += c.idShift
		c.lowestID = min(c.lowestID, id)
	}
	return id
}

func (c *compactor) versionOf(m extract.Meta, tags extract.Tags) elementVersion {
	v := elementVersion{id: c.id(m.ID), rank: rank(m.Version), untagged: len(tags) == 0 && !m.Deleted}
	if m.Edited {
		v.rank = firstEdit + rank(c.file)
	}
	return v
}

func (c *compactor) addNodes(nodes []extract.Node) {
	packed := make(packedNodes, 0, 10*len(nodes))
	var previous bareNode
	for i := range nodes {
		n := &nodes[i]
		bare := bareNode{c.versionOf(n.Meta, n.Tags), n.At}
		if n.Deleted {
			bare.at = noPosition
		} else if len(n.Tags) > 0 {
			if tagged := (taggedNode{bare.elementVersion, c.sets.find(n.Tags), nodeLandmarkTags(n.Tags)}); tagged.tags != nil || tagged.landmark != nil {
				c.taggedNodes = append(c.taggedNodes, tagged)
			}
		}
		packed, previous = appendNode(packed, bare, previous), bare
	}
	c.nodes = slices.Clone(packed)
}

func (c *compactor) addWays(ways []extract.Way) {
	c.ways = make([]way, len(ways))
	var packed packedIDs
	ends := make([]int, len(ways)+1)
	for i, w := range ways {
		c.ways[i].elementVersion = c.versionOf(w.Meta, w.Tags)
		if !w.Deleted {
			c.ways[i].tags, c.ways[i].label = c.readWayTags(w.Tags, w.Centre)
			var previous int64
			for _, id := range w.Nodes {
				id = c.id(id)
				packed, previous = appendID(packed, id, previous), id
			}
		}
		ends[i+1] = len(packed)
	}
	packed = slices.Clone(packed) // one allocation for the block, with no room to spare
	for i := range c.ways {
		c.ways[i].nodes = packed[ends[i]:ends[i+1]]
	}
}

func (c *compactor) readWayTags(tags extract.Tags, centre *roadmodel.Point) (*tagSet, *label) {
	var set *tagSet
	l := label{landmark: landmarkTags(tags), centre: centre}
	if slices.ContainsFunc(tags, marksRoad) {
		set = c.sets.find(tags)
		l.wayNames = namesOf(tags)
	}
	if l.wayNames == (wayNames{}) && l.landmark == nil {
		return set, nil
	}
	return set, new(l)
}

// marksRoad reports whether a tag is one of a road, or of a way that a ferry's relation may make one.
func marksRoad(t extract.Tag) bool {
	switch t.Key {
	case "highway", "route", "construction:highway", "ferry", "duration", "motor_vehicle", "motorcar", "hgv":
		return true
	}
	return strings.HasPrefix(t.Key, "max")
}

func (c *compactor) addRelation(r extract.Relation) {
	kept := relation{elementVersion: c.versionOf(r.Meta, r.Tags), centre: r.Centre}
	switch kind := r.Tags.Get("type"); {
	case r.Deleted:
	case isRestriction(kind), isFerry(kind, r.Tags.Get("route")):
		kept.tags = keepTags(r.Tags, anyKey)
	case kind == "multipolygon":
		kept.tags = landmarkTags(r.Tags)
	}
	if kept.tags != nil {
		for _, m := range r.Members {
			kept.members = append(kept.members, extract.Member{Kind: m.Kind, ID: c.id(m.ID), Role: keepText(m.Role)})
		}
	}
	c.relations = append(c.relations, kept)
}

func isRestriction(relationType string) bool { return strings.HasPrefix(relationType, "restriction") }

// nodeLandmarkTags is landmarkTags for a node, which may also be a kilometre post.
func nodeLandmarkTags(tags extract.Tags) tagging.Tags {
	if tags.Get("highway") == "milestone" {
		return keepTags(tags, anyKey)
	}
	return landmarkTags(tags)
}

// landmarkTags keeps the tags of a station or a settlement, and gives nil for anything else.
func landmarkTags(tags extract.Tags) tagging.Tags {
	if tagging.StationKind(tags.Get("amenity"), tags.Get("emergency")) == "" && !tagging.IsSettlement(tags.Get("place")) {
		return nil
	}
	return keepTags(tags, anyKey)
}
