package notice

import "github.com/paulmach/orb"

// Names says what people call the things that a message gives by their ids.
type Names interface {
	Way(id int64) Message
	Depot(id string) Message
	// Closure takes a closure's name, or its field, such as "closures[0]". It returns any other text as it is.
	Closure(label string) Message
}

// WithNames rewords a message and those inside it for a printed page: with names
// in place of ids and OSM's keys, and with the datum beside any coordinates.
func WithNames(m Message, names Names) Message {
	for i, figure := range m.figures[:m.count] {
		switch figure := figure.(type) {
		case Message:
			m.figures[i] = WithNames(figure, names)
		case position:
			m.figures[i] = OrderDegrees(orb.Point(figure), "WGS 84")
		}
	}
	f := m.figures
	way := func(i int) Message { return WithArticle(names.Way(f[i].(int64))) }
	switch m.kind {
	case "on_way":
		return causeOnRoad(f[0], way(1))
	case "at_node", "between_ways":
		return causeOnRoad(f[0], way(2))
	case "closure_on_way":
		return say("named_closure", "%s is closed (%s)", "%s已封闭（%s）", way(0), names.Closure(f[1].(string)))
	case "slowdown_on_way":
		return say("named_slowdown", "%s is slow (%s)", "%s通行缓慢（%s）", way(0), names.Closure(f[1].(string)))
	case "turn_restriction_into_way":
		return say("named_turn_restriction", "the turn into %s is forbidden", "禁止转入%s", way(1))
	case "closure_way":
		return way(0)
	case "closure_shuts_one_side":
		return say("named_one_side", "it shuts only one side of %s; the other side stays open", "只封闭了%s的一侧，另一侧仍可通行", way(0))
	case "closure_touches_no_road":
		m.figures[0] = names.Closure(f[0].(string))
	case "verbatim":
		return names.Closure(f[0].(string))
	case "collapse_at_portal":
		return say("named_collapse_at_portal", "the site is within %[2]d m of %[1]s, so that portal is taken to have collapsed and is reached only from outside",
			"现场距%[1]s不超过 %[2]d 米，按该洞口坍塌处理，只能从洞外抵达", f[0], f[1])
	case "only_nearer_heading":
		return say("named_nearer_heading", "the tunnel is under construction, and its headings may not have met: every route goes to %s, which is nearer to the site",
			"隧道在建，两端可能尚未贯通：所有路线都前往离现场较近的%s", f[0])
	case "stopped_short":
		return say("named_stopped_short", "%s; it gets within %s of the site", "%s；最近可到距现场 %s处", f[0], StepDistance(f[2].(float64)))
	case "depot_with_id", "depot_with_name":
		return names.Depot(f[0].(string))
	case "under_way_cannot_arrive":
		m.figures[2] = names.Depot(f[2].(string))
	}
	return ForDriver(m)
}

func causeOnRoad(cause any, road Message) Message {
	return say("cause_on_road", "%s, on %s", "%[2]s：%[1]s", cause, road)
}
