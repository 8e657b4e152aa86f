package layer

import (
	"cmp"
	"database/sql"
	_ "embed" // for the triggers
	"encoding/binary"
	"math"
	"slices"
	"strings"
)

//go:embed rtree.sql
var rtreeTriggers string

// The layout of a node, from the head of SQLite's rtree.c: the tree's depth
// (in the root only) and a count, in 16 bits each, then the cells, all big-endian.
const (
	rootNode        = 1
	nodeHeaderBytes = 4
	cellBytes       = 8 + 4*4
)

// box is a cell of an R-tree: a feature or a node, with its bounds.
type box struct {
	id                     int64
	minX, maxX, minY, maxY float32
}

// newBox rounds an envelope outwards.
func newBox(id int64, envelope [4]float64) box {
	below := func(x float64) float32 {
		if float64(float32(x)) > x {
			return math.Nextafter32(float32(x), -math.MaxFloat32)
		}
		return float32(x)
	}
	return box{id, below(envelope[0]), -below(-envelope[1]), below(envelope[2]), -below(-envelope[3])}
}

// addSpatialIndex gives a table GeoPackage's R-tree. It reorders boxes.
func addSpatialIndex(tx *sql.Tx, table string, boxes []box) error {
	index := "rtree_" + table + "_geom"
	if _, err := tx.Exec("CREATE VIRTUAL TABLE " + quoteName(index) + " USING rtree(id, minx, maxx, miny, maxy)"); err != nil {
		return err
	}
	if err := packTree(tx, index, boxes); err != nil {
		return err
	}
	names := strings.NewReplacer(`{index}`, strings.ReplaceAll(index, `"`, `""`), `"{table}"`, quoteName(table))
	if _, err := tx.Exec(names.Replace(rtreeTriggers)); err != nil {
		return err
	}
	_, err := tx.Exec("INSERT INTO gpkg_extensions VALUES (?, 'geom', 'gpkg_rtree_index', "+
		"'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')", table)
	return err
}

// packTree builds the tree from the leaves up, straight into the three tables
// behind it. Letting SQLite insert each box takes far longer than writing the features.
func packTree(tx *sql.Tx, index string, boxes []box) error {
	var nodeBytes int
	err := tx.QueryRow("DELETE FROM " + quoteName(index+"_node") + " RETURNING length(data)").Scan(&nodeBytes)
	if err != nil {
		return err
	}
	capacity := (nodeBytes - nodeHeaderBytes) / cellBytes
	nodes := newInserter(tx, index+"_node", 2)
	owners, lastNode := index+"_rowid", int64(rootNode)
	for depth := 0; ; depth++ {
		isRoot := len(boxes) <= capacity
		groups := [][]box{boxes}
		if !isRoot {
			groups = tile(boxes, capacity)
		}
		links := make([][2]int64, 0, len(boxes))
		boxes = nil
		for _, cells := range groups {
			id, rootDepth := int64(rootNode), depth
			if !isRoot {
				lastNode++
				id, rootDepth = lastNode, 0
				boxes = append(boxes, enclose(id, cells))
			}
			for _, c := range cells {
				links = append(links, [2]int64{c.id, id})
			}
			if err := nodes.add(id, encodeNode(cells, rootDepth, nodeBytes)); err != nil {
				return err
			}
		}
		if err := insertLinks(tx, owners, links); err != nil {
			return err
		}
		if isRoot {
			return nodes.flush()
		}
		owners = index + "_parent"
	}
}

// tile groups near boxes by Sort-Tile-Recursive (Leutenegger et al., 1997).
func tile(boxes []box, capacity int) (groups [][]box) {
	slices.SortFunc(boxes, func(a, b box) int { return cmp.Compare(a.minX+a.maxX, b.minX+b.maxX) })
	perStrip := capacity * int(math.Ceil(math.Sqrt(float64(len(boxes))/float64(capacity))))
	for strip := range slices.Chunk(boxes, perStrip) {
		slices.SortFunc(strip, func(a, b box) int { return cmp.Compare(a.minY+a.maxY, b.minY+b.maxY) })
		groups = slices.AppendSeq(groups, slices.Chunk(strip, capacity))
	}
	return groups
}

func enclose(id int64, cells []box) box {
	all := cells[0]
	for _, c := range cells {
		all = box{id, min(all.minX, c.minX), max(all.maxX, c.maxX), min(all.minY, c.minY), max(all.maxY, c.maxY)}
	}
	return all
}

func encodeNode(cells []box, depth, nodeBytes int) []byte {
	b := binary.BigEndian.AppendUint16(make([]byte, 0, nodeBytes), uint16(depth))
	b = binary.BigEndian.AppendUint16(b, uint16(len(cells)))
	for _, c := range cells {
		b = binary.BigEndian.AppendUint64(b, uint64(c.id))
		for _, x := range [...]float32{c.minX, c.maxX, c.minY, c.maxY} {
			b = binary.BigEndian.AppendUint32(b, math.Float32bits(x))
		}
	}
	return b[:nodeBytes]
}

// insertLinks records which node holds each id, in the order that SQLite adds fastest.
func insertLinks(tx *sql.Tx, table string, links [][2]int64) error {
	slices.SortFunc(links, func(a, b [2]int64) int { return cmp.Compare(a[0], b[0]) })
	rows := newInserter(tx, table, 2)
	for _, link := range links {
		if err := rows.add(link[0], link[1]); err != nil {
			return err
		}
	}
	return rows.flush()
}
