package present

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Named returns a message of the solver with names in place of its ids.
func (o *Order) Named(m notice.Message) notice.Message { return notice.WithNames(m, orderNames{o}) }

// orderNames implements [notice.Names].
type orderNames struct{ order *Order }

func (n orderNames) Way(id int64) notice.Message {
	line := wayLine(n.order.g, id)
	if len(line) == 0 {
		return notice.RoadKind("")
	}
	return n.order.namer.Way(id, middleOf(line))
}

func (n orderNames) Depot(id string) notice.Message { return n.order.DepotName(id) }

func (n orderNames) Closure(label string) notice.Message {
	closures := n.order.closures
	if i := slices.IndexFunc(closures, func(c orderClosure) bool { return c.field == label }); i >= 0 {
		return closures[i].name
	}
	return notice.Verbatim(label)
}

// DepotName says what people call the depot with some id.
func (o *Order) DepotName(id string) notice.Message {
	d := o.depots[id]
	return o.namer.Depot(id, d.Name, d.Location)
}

// wayLine returns the sections of an OSM way. They need not join, where an extract has cut the way.
func wayLine(g *roadmodel.Graph, id int64) (lines orb.MultiLineString) {
	for _, s := range g.WaySections(id) {
		lines = append(lines, pathOf(g.AppendLine(nil, g.Whole(s.Arc(roadmodel.Forward)))))
	}
	return lines
}

func pathOf(vertices []roadmodel.Vertex) orb.LineString {
	line := make(orb.LineString, len(vertices))
	for i, v := range vertices {
		line[i] = v.Location
	}
	return line
}

// middleOf returns a point on some lines, about half-way through them.
func middleOf(lines orb.MultiLineString) orb.Point {
	line := lines[len(lines)/2]
	return orb.MultiPoint{line[(len(line)-1)/2], line[len(line)/2]}.Bound().Center()
}
