package notice

import "fmt"

// This file has the warnings that come with a plan, a matrix, a coverage or a readiness study.

func ClosureTouchesNoRoad(field string) Message {
	return say("closure_touches_no_road", "%s touches no road, so it changes nothing", "%s 未触及任何道路，因此不起作用", field)
}

func ClosuresOverlapTooMuch() Message {
	return say("closures_overlap_too_much", "the closures up to this one cover the same roads too many times: merge those that overlap",
		"到此项为止的封闭范围重复覆盖同一批道路的次数过多：请合并相互重叠的封闭范围")
}

func DepotFleetsAssumed(assumed, depots int) Message {
	return say("depot_fleets_assumed", "the fleet of %d of the %d depots is assumed: give your own depots for a plan to act on",
		"%[2]d 个救援站中有 %[1]d 个的车辆数为假定值：若要据此行动，请提供实际的救援站", assumed, depots)
}

func DepotVehiclesLeftOut(cause, sizes Message) Message {
	return say("depot_vehicles_left_out", "%s, so its %s vehicles are left out", "%s，因此未计入其%s车辆", cause, sizes)
}

func DepotWithoutRoad(id string, size fmt.Stringer, withinM int) Message {
	return say("depot_without_road", "depot %s is left out: no road that a %s vehicle can use is within %d m of it",
		"未计入救援站 %[1]s：其周围 %[3]d 米内没有%[2]s车辆可用的道路", id, Size(size), withinM)
}

func NothingCovered(size fmt.Stringer) Message {
	return say("nothing_covered", "no depot can send a %s vehicle, so nothing is covered", "没有救援站能派出%s车辆，因此没有任何覆盖", Size(size))
}

func MatrixOriginsOffRoad(n int, example string, withinM int) Message {
	return say("matrix_origins_off_road", "%d of the places to route from, such as %q, are more than %d m from a usable road",
		"有 %d 个起点（如 %q）距可用道路超过 %d 米", n, example, withinM)
}

func MatrixDestinationsOffRoad(n int, example string, withinM int) Message {
	return say("matrix_destinations_off_road", "%d of the places to route to, such as %q, are more than %d m from a usable road",
		"有 %d 个终点（如 %q）距可用道路超过 %d 米", n, example, withinM)
}

func NoTunnelSoLong(lengthM float64) Message {
	return say("no_tunnel_so_long", "none of the region's tunnels is %g m long", "区域内没有长度达到 %g 米的隧道", lengthM)
}

func NoRoadTunnel() Message {
	return say("no_road_tunnel", "the region has no road tunnel: give your own sites", "区域内没有公路隧道：请自行提供现场位置")
}

func BlockedFromDepot(id string, cause Message) Message {
	return say("blocked_from_depot", "from %s: %s", "从 %s 出发：%s", id, cause)
}

func DepotsHaveNoMore() Message {
	return say("depots_have_no_more", "the depots have no more", "各救援站已没有更多车辆")
}
