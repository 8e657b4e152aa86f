package extract

import (
	"bytes"
	"cmp"
	"math"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Field numbers from osmformat.proto.
const (
	blockStrings, blockGroups, blockGranularity, blockLatOffset, blockLonOffset = 1, 2, 17, 19, 20

	tableStrings                                       = 1
	groupNodes, groupDense, groupWays, groupRelations  = 1, 2, 3, 4
	elementID, elementKeys, elementValues, elementInfo = 1, 2, 3, 4
	nodeLat, nodeLon, denseInfo, denseTags             = 8, 9, 5, 10
	wayNodes, wayLats, wayLons                         = 8, 9, 10
	memberRoles, memberIDs, memberKinds                = 8, 9, 10
	infoVersion, infoVisible                           = 1, 6
)

// decoder turns blobs into Blocks. The first error sticks.
type decoder struct {
	inflater
	block Block
	err   error

	top, group, element, info message

	strings                           []string
	granularity, latOffset, lonOffset int64 // in 1e-9 of a degree

	// The elements' lists are cut from these.
	tags    Tags
	nodeIDs []int64
}

func (d *decoder) decode(kind string, blob []byte) error {
	d.block.reset()
	d.tags, d.nodeIDs = d.tags[:0], d.nodeIDs[:0]
	if kind != "OSMHeader" && kind != "OSMData" {
		// The format lets a reader skip these, but no writer makes any, and roads would be lost.
		return notice.PBFDamaged(notice.PBFUnknownBlock())
	}
	data, err := d.inflate(blob)
	if err != nil {
		return err
	}
	d.top.parse(data)
	if kind == "OSMData" {
		d.readBlock()
	} else if err := checkFeatures(d.top.all(headerRequiredFeatures)); err != nil {
		return err
	}
	if err := cmp.Or(d.top.err, d.group.err, d.element.err, d.info.err, d.err); err != nil {
		return notice.PBFDamaged(err)
	}
	return d.block.refuseHistory()
}

func (d *decoder) fail(err error) { d.err = cmp.Or(d.err, err) }

func (d *decoder) readBlock() {
	d.granularity = int64(d.top.varint(blockGranularity, 100))
	d.latOffset, d.lonOffset = int64(d.top.varint(blockLatOffset, 0)), int64(d.top.varint(blockLonOffset, 0))
	d.readStrings(d.top.bytes(blockStrings))
	for _, group := range d.top.all(blockGroups) {
		d.group.parse(group)
		d.each(groupNodes, d.readNode)
		d.each(groupDense, d.readDenseNodes)
		d.each(groupWays, d.readWay)
		d.each(groupRelations, d.readRelation)
	}
}

func (d *decoder) each(number int, read func(*message)) {
	for _, data := range d.group.all(number) {
		d.element.parse(data)
		read(&d.element)
	}
}

// readStrings makes one allocation for the whole table.
func (d *decoder) readStrings(table []byte) {
	d.group.parse(table)
	joined := string(bytes.Join(d.group.all(tableStrings), nil))
	d.strings = d.strings[:0]
	for _, s := range d.group.all(tableStrings) {
		d.strings, joined = append(d.strings, joined[:len(s)]), joined[len(s):]
	}
}

func (d *decoder) text(index uint64) string {
	if index >= uint64(len(d.strings)) {
		d.fail(notice.PBFStringMissing())
		return ""
	}
	return d.strings[index]
}

func (d *decoder) sameLength(a, b []uint64) bool {
	if len(a) != len(b) {
		d.fail(notice.PBFListsDiffer())
	}
	return len(a) == len(b)
}

// version reads a version number, for which some writers put -1 if they have none.
func version(v uint64) int32 {
	if v > math.MaxInt32 {
		return 0
	}
	return int32(v)
}

func (d *decoder) readMeta(id int64, m *message) Meta {
	if m.bytes(elementInfo) == nil {
		return Meta{ID: id}
	}
	d.info.parse(m.bytes(elementInfo))
	return Meta{ID: id, Version: version(d.info.varint(infoVersion, 0)), Deleted: d.info.varint(infoVisible, 1) == 0}
}

func (d *decoder) readTags(m *message) Tags {
	keys, values := m.varints(elementKeys), m.varints(elementValues)
	start := len(d.tags)
	if d.sameLength(keys, values) {
		for i, key := range keys {
			d.tags = append(d.tags, Tag{d.text(key), d.text(values[i])})
		}
	}
	return d.tags[start:]
}

func (d *decoder) addNode(meta Meta, lon, lat int64, tags Tags) {
	at, err := position(meta.ID, float64(d.lonOffset+d.granularity*lon)/100, float64(d.latOffset+d.granularity*lat)/100)
	if err != nil && !meta.Deleted {
		d.fail(err)
	}
	d.block.Nodes = append(d.block.Nodes, Node{meta, at, tags})
}

func (d *decoder) readNode(m *message) {
	meta := d.readMeta(unzigzag(m.varint(elementID, 0)), m)
	d.addNode(meta, unzigzag(m.varint(nodeLon, 0)), unzigzag(m.varint(nodeLat, 0)), d.readTags(m))
}

func (d *decoder) readDenseNodes(m *message) {
	ids, lats, lons, tags := m.varints(elementID), m.varints(nodeLat), m.varints(nodeLon), m.varints(denseTags)
	if !d.sameLength(ids, lats) || !d.sameLength(ids, lons) {
		return
	}
	d.info.parse(m.bytes(denseInfo))
	versions, visible := d.info.varints(infoVersion), d.info.varints(infoVisible)
	var id, lat, lon int64
	for i := range ids {
		id, lat, lon = id+unzigzag(ids[i]), lat+unzigzag(lats[i]), lon+unzigzag(lons[i])
		meta := Meta{ID: id, Deleted: i < len(visible) && visible[i] == 0}
		if i < len(versions) {
			meta.Version = version(versions[i])
		}
		start := len(d.tags)
		for ; len(tags) >= 2 && tags[0] != 0; tags = tags[2:] {
			d.tags = append(d.tags, Tag{d.text(tags[0]), d.text(tags[1])})
		}
		tags = tags[min(1, len(tags)):] // the zero that ends a node's tags
		d.addNode(meta, lon, lat, d.tags[start:])
	}
}

func (d *decoder) readWay(m *message) {
	start := len(d.nodeIDs)
	var id int64
	for _, delta := range m.varints(wayNodes) {
		id += unzigzag(delta)
		d.nodeIDs = append(d.nodeIDs, id)
	}
	way := Way{d.readMeta(int64(m.varint(elementID, 0)), m), d.nodeIDs[start:], d.readTags(m), nil}
	d.block.Ways = append(d.block.Ways, way)

	// "osmium add-locations-to-ways" moves the positions here.
	lats, lons := m.varints(wayLats), m.varints(wayLons)
	if len(lats) == 0 || !d.sameLength(lats, lons) || !d.sameLength(lats, m.varints(wayNodes)) {
		return
	}
	var lat, lon int64
	for i, id := range way.Nodes {
		lat, lon = lat+unzigzag(lats[i]), lon+unzigzag(lons[i])
		if lat != math.MaxInt32 { // its mark for a missing node
			d.addNode(Meta{ID: id}, lon, lat, nil)
		}
	}
}

func (d *decoder) readRelation(m *message) {
	roles, ids, kinds := m.varints(memberRoles), m.varints(memberIDs), m.varints(memberKinds)
	if !d.sameLength(ids, roles) || !d.sameLength(ids, kinds) {
		return
	}
	members := make([]Member, len(ids))
	var id int64
	for i := range ids {
		id += unzigzag(ids[i])
		m.check(kinds[i] <= uint64(RelationKind))
		members[i] = Member{Kind(kinds[i]), id, d.text(roles[i])}
	}
	d.block.Relations = append(d.block.Relations, Relation{d.readMeta(int64(m.varint(elementID, 0)), m), members, d.readTags(m), nil})
}
