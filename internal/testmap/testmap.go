// Package testmap draws small maps for tests, in metres, and sends them through the real importer.
package testmap

import (
	"fmt"
	"html"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// XY is a position in metres east and north.
type XY [2]float64

var origin = orb.Point{10, 45}

// At returns the longitude and latitude of a position.
func At(east, north float64) orb.Point { return ruler.At(origin.Lat()).Move(origin, east, north) }

// Metres is the inverse of At.
func Metres(p orb.Point) (east, north float64) { return ruler.At(origin.Lat()).Offset(origin, p) }

// Terrain gives the ground's height by position, or NaN for a void.
type Terrain func(east, north float64) float64

// Height implements roadmodel.Elevation.
func (t Terrain) Height(p orb.Point) (float64, bool) {
	h := t(Metres(p))
	return h, !math.IsNaN(h)
}

// Map is an extract in the making. Ways that share a position share a node.
// Tags are written "key=value & key=value".
type Map struct {
	Terrain Terrain // may be nil

	positions []XY
	ids       map[XY]int
	nodeTags  map[XY]string
	ways      []string
	relations []string
}

// Node gives the node at a position some tags, and returns its id.
func (m *Map) Node(at XY, tags string) int64 {
	if m.ids == nil {
		m.ids, m.nodeTags = map[XY]int{}, map[XY]string{}
	}
	if m.ids[at] == 0 {
		m.positions = append(m.positions, at)
		m.ids[at] = len(m.positions)
	}
	m.nodeTags[at] += tagsXML(tags)
	return int64(m.ids[at])
}

// Way adds a way, which is a secondary road unless its tags say otherwise, and returns its id.
func (m *Map) Way(tags string, line ...XY) int64 {
	if !strings.Contains(tags, "highway=") && !strings.Contains(tags, "route=") {
		tags += " & highway=secondary"
	}
	way := fmt.Sprintf(`<way id="%d">`, len(m.ways)+1)
	for _, at := range line {
		way += fmt.Sprintf(`<nd ref="%d"/>`, m.Node(at, ""))
	}
	m.ways = append(m.ways, way+tagsXML(tags)+"</way>")
	return int64(len(m.ways))
}

// Restrict adds a turn restriction through a node.
func (m *Map) Restrict(tags string, from int64, via XY, to int64) {
	m.restrict(tags, from, fmt.Sprintf(`<member type="node" ref="%d" role="via"/>`, m.Node(via, "")), to)
}

// RestrictWays adds a turn restriction from the first way, through the middle ones, to the last.
func (m *Map) RestrictWays(tags string, ways ...int64) {
	var via string
	for _, way := range ways[1 : len(ways)-1] {
		via += fmt.Sprintf(`<member type="way" ref="%d" role="via"/>`, way)
	}
	m.restrict(tags, ways[0], via, ways[len(ways)-1])
}

func (m *Map) restrict(tags string, from int64, via string, to int64) {
	m.relations = append(m.relations, fmt.Sprintf(
		`<relation id="%d"><member type="way" ref="%d" role="from"/>%s<member type="way" ref="%d" role="to"/>%s</relation>`,
		len(m.relations)+1, from, via, to, tagsXML(tags+" & type=restriction")))
}

func tagsXML(tags string) (xml string) {
	for tag := range strings.SplitSeq(tags, " & ") {
		if key, value, ok := strings.Cut(tag, "="); ok {
			xml += fmt.Sprintf(`<tag k="%s" v="%s"/>`, html.EscapeString(key), html.EscapeString(value))
		}
	}
	return xml
}

// Arc returns points on a circle, ten degrees apart, anticlockwise from east.
func Arc(centre XY, radiusM float64, fromDeg, toDeg int) (line []XY) {
	for deg := fromDeg; deg <= toDeg; deg += 10 {
		sin, cos := math.Sincos(float64(deg) * math.Pi / 180)
		line = append(line, XY{math.Round(1000*(centre[0]+radiusM*cos)) / 1000, math.Round(1000*(centre[1]+radiusM*sin)) / 1000})
	}
	return line
}

// File writes the map as OSM XML, and returns its path.
func (m *Map) File(t testing.TB) string {
	t.Helper()
	lines := []string{`<osm version="0.6">`}
	for i, at := range m.positions {
		p := At(at[0], at[1])
		lines = append(lines, fmt.Sprintf(`<node id="%d" lon="%.7f" lat="%.7f">%s</node>`, i+1, p.Lon(), p.Lat(), m.nodeTags[at]))
	}
	lines = append(append(append(lines, m.ways...), m.relations...), "</osm>")
	path := filepath.Join(t.TempDir(), "map.osm")
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Graph imports the map.
func (m *Map) Graph(t testing.TB) *roadmodel.Graph {
	t.Helper()
	var options osm.Options
	if m.Terrain != nil {
		options.Elevation = m.Terrain
	}
	g, err := osm.Import(t.Context(), []string{m.File(t)}, options)
	if err != nil {
		t.Fatal(err)
	}
	return g
}
