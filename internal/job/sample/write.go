package sample

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
)

// extract collects OSM XML, numbering the nodes as they come. No text in the
// layout needs escaping.
type extract struct {
	nodes, rest bytes.Buffer
	ids         map[orb.Point]int
}

func (r *region) xml() []byte {
	x := extract{ids: map[orb.Point]int{}}
	x.node(passSummit.vec, tags{"mountain_pass", "yes", "name", "Greyhorn Pass", "ele", fmt.Sprint(passSummit.heightM)})
	for _, s := range r.stations {
		x.node(s.at, tags{
			"amenity", s.amenity, "name", s.name,
			"fleet:small", strconv.Itoa(s.fleet[0]), "fleet:medium", strconv.Itoa(s.fleet[1]), "fleet:large", strconv.Itoa(s.fleet[2]),
		})
	}
	for _, t := range towns {
		x.node(t.centre.plus(vec{0, 40}), tags{"place", t.kind, "name", t.name, "population", strconv.Itoa(t.population)})
	}
	for i, w := range slices.Concat(r.roads, r.streets, r.tracks) {
		x.way(i+1, w)
	}
	x.turnBan(r.roads)

	low, high := vec{}.degrees(), vec{widthM, depthM}.degrees()
	head := fmt.Sprintf(`<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6" generator="rescueroute" upload="never" attribution=%q>
  <bounds minlat="%v" minlon="%v" maxlat="%v" maxlon="%v"/>
`, attribution, low.Lat(), low.Lon(), high.Lat(), high.Lon())
	return slices.Concat([]byte(head), x.nodes.Bytes(), x.rest.Bytes(), []byte("</osm>\n"))
}

// node returns the id of the node at a point, which it writes if it is new.
func (x *extract) node(at vec, t tags) int {
	p := at.degrees()
	if id, ok := x.ids[p]; ok {
		return id
	}
	id := len(x.ids) + 1
	x.ids[p] = id
	fmt.Fprintf(&x.nodes, `  <node id="%d" version="1" lat="%.7f" lon="%.7f"`, id, p.Lat(), p.Lon())
	if t == nil {
		x.nodes.WriteString("/>\n")
		return id
	}
	x.nodes.WriteString(">\n")
	closeElement(&x.nodes, "node", t)
	return id
}

func (x *extract) way(id int, w way) {
	fmt.Fprintf(&x.rest, "  <way id=\"%d\" version=\"1\">\n", id)
	for _, p := range w.points {
		fmt.Fprintf(&x.rest, "    <nd ref=\"%d\"/>\n", x.node(p, nil))
	}
	closeElement(&x.rest, "way", w.tags)
}

func (x *extract) turnBan(roads []way) {
	id := func(name string) int {
		return 1 + slices.IndexFunc(roads, func(w way) bool {
			return w.tags.get("name") == name && slices.Contains(w.points, bannedTurn.via)
		})
	}
	fmt.Fprintf(&x.rest, `  <relation id="1" version="1">
    <member type="way" ref="%d" role="from"/>
    <member type="node" ref="%d" role="via"/>
    <member type="way" ref="%d" role="to"/>
`, id(bannedTurn.from), x.node(bannedTurn.via, nil), id(bannedTurn.to))
	closeElement(&x.rest, "relation", tags{"type", "restriction", "restriction", "no_left_turn"})
}

func closeElement(b *bytes.Buffer, name string, t tags) {
	for pair := range slices.Chunk(t, 2) {
		fmt.Fprintf(b, "    <tag k=%q v=%q/>\n", pair[0], pair[1])
	}
	fmt.Fprintf(b, "  </%s>\n", name)
}

// The SRTM tile that holds the region, and its north-west corner.
const (
	tileName            = "N30W151.hgt"
	tileWest, tileNorth = -151, 31
)

// hgt encodes the terrain as an SRTM tile that is void outside the region.
func (t terrain) hgt() []byte {
	const (
		side        = samplesPerDegree + 1
		firstColumn = int((westDeg - tileWest) * samplesPerDegree)
		lastRow     = int((tileNorth - southDeg) * samplesPerDegree)
	)
	tile := bytes.Repeat([]byte{0x80, 0}, side*side)
	for cell, h := range t {
		i := (lastRow-cell/columns)*side + firstColumn + cell%columns
		binary.BigEndian.PutUint16(tile[2*i:], uint16(math.Round(h)))
	}
	return tile
}
