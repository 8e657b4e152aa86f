package notice

import (
	"fmt"

	"github.com/paulmach/orb"
)

// This file has what the solver says of a route, and of why there is none.

// The subjects of [OffRoad].

func TheSite() Message              { return say("the_site", "the site", "现场") }
func TheStart() Message             { return say("the_start", "the start", "起点") }
func TheDestination() Message       { return say("the_destination", "the destination", "终点") }
func TheDepot() Message             { return say("the_depot", "the depot", "救援站") }
func DepotWithID(id string) Message { return say("depot_with_id", "depot %s", "救援站 %s", id) }

func DepotWithName(id, name string) Message {
	if name == "" || name == id {
		return DepotWithID(id)
	}
	return say("depot_with_name", "depot %s %s", "救援站 %s %s", id, name)
}

func OffRoad(subject Message, at orb.Point, withinM int) Message {
	return say("off_road", "%s (%s) is more than %d m from a usable road", "%s（%s）距可用道路超过 %d 米", subject, position(at), withinM)
}

func Disconnected() Message {
	return say("disconnected", "no road leads there", "没有道路通往该处")
}

// StoppedShort adds to an obstacle how near to the destination the vehicle gets.
func StoppedShort(cause Message, location orb.Point, shortM float64) Message {
	return say("stopped_short", "%s; the nearest point that it can reach is %s, %.0f m short",
		"%s；最远可到 %s，距目的地还有 %.0f 米", cause, position(location), shortM)
}

func NoRouteAtAll(cause Message) Message {
	return say("no_route_at_all", "no route: %s", "没有路线：%s", cause)
}

func NoRouteForSize(size fmt.Stringer, cause Message) Message {
	return say("no_route_for_size", "no route for a %s vehicle: %s", "%s车辆没有可行路线：%s", Size(size), cause)
}

// ClosureCause is the cause of every [ClosureOnWay], so that closed ways in a row count as one obstacle.
func ClosureCause() Message { return say("closure_cause", "closure", "道路封闭") }

func ClosureOnWay(way int64, name string) Message {
	return say("closure_on_way", "closure on way %d (%s)", "路段 %d 已封闭（%s）", way, name)
}

func SlowdownCause() Message { return say("slowdown_cause", "slowdown", "通行缓慢") }

func SlowdownOnWay(way int64, name string) Message {
	return say("slowdown_on_way", "slowdown on way %d (%s)", "路段 %d 通行缓慢（%s）", way, name)
}

func TurnRestrictionCause(relation int64) Message {
	return say("turn_restriction_cause", "turn restriction %d", "转向限制 %d", relation)
}

func TurnRestrictionIntoWay(relation, way int64) Message {
	return say("turn_restriction_into_way", "turn restriction %d into way %d", "转向限制 %d 禁止驶入路段 %d", relation, way)
}

func RouteStartsAway(snapM float64) Message {
	return say("route_starts_away", "starts %.0f m from the point given", "起点距所给位置 %.0f 米", snapM)
}

func RouteEndsAway(snapM float64) Message {
	return say("route_ends_away", "ends %.0f m from the point given", "终点距所给位置 %.0f 米", snapM)
}

func RouteEndsOffIsolatedWay(snapM float64, way int64) Message {
	return say("route_ends_off_isolated_way", "ends %.0f m from the point given, since way %d there is cut off from the network",
		"终点距所给位置 %.0f 米，因为该处的路段 %d 与路网不连通", snapM, way)
}

func RouteGradeUnknown(km float64) Message {
	return say("route_grade_unknown", "grade unknown for %.1f km, taken as level", "有 %.1f 公里坡度未知，按平路计算", km)
}
