package present

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Datum is a system in which a page gives coordinates.
type Datum struct {
	Name      string
	FromWGS84 func(orb.Point) orb.Point
}

var (
	wgs84Datum = Datum{"WGS 84", func(p orb.Point) orb.Point { return p }}
	gcj02Datum = Datum{"GCJ-02", gcj02.FromWGS84}
)

// usesGCJ02 is roughly where phone maps need GCJ-02. It is no border: it errs outwards,
// since a second line of coordinates does less harm than a missing one.
var usesGCJ02 = orb.Ring{
	{73, 39.5}, {74, 41}, {79.5, 42.5}, {79.5, 45.3}, {82, 45.8}, {82.5, 47.5}, {85, 47.5}, {86.5, 49.5}, {88.5, 49.3},
	{91.5, 47}, {91.5, 45.6}, {96, 44.7}, {97, 43.2}, {105, 42.3}, {110, 43.3}, {111, 45.5}, {115, 46}, {115, 48.3},
	{116.5, 50.2}, {119, 50.6}, {120, 53.3}, {123.5, 54}, {126.5, 53.2}, {128, 50}, {131, 49.3}, {135.5, 48.8},
	{133.5, 44.7}, {131.7, 44.4}, {131.5, 42.3}, {128.5, 41}, {124.5, 39.3}, {123.5, 30}, {119, 23.5}, {111, 17.5},
	{108, 18}, {107.5, 21.2}, {105.3, 22.5}, {102.2, 22}, {102, 20.8}, {99, 21.7}, {97, 23.7}, {97.3, 27.8}, {92, 27.3},
	{88.8, 27}, {85.8, 27.7}, {81, 29.7}, {78, 31}, {77.5, 35}, {75.5, 36}, {74, 37}, {73, 39.5},
}

func datumsFor(at orb.Point, asked Datum) []Datum {
	datums := []Datum{wgs84Datum}
	if asked.Name != gcj02Datum.Name && planar.RingContains(usesGCJ02, at) {
		datums = append(datums, gcj02Datum)
	}
	if asked.FromWGS84 != nil {
		datums = append(datums, asked)
	}
	return datums
}

// placeCells names a place, and gives its coordinates in each datum.
func (o *Order) placeCells(name notice.Message, p orb.Point) []page.Cell {
	cells := []page.Cell{{Text: name, Strong: true}}
	for _, d := range o.datums {
		cells = append(cells, page.Cell{Text: notice.OrderDegrees(d.FromWGS84(p), d.Name)})
	}
	return cells
}
