package notice

import "github.com/paulmach/orb"

// This file has what is said of how a closure meets the roads.

func ClosureNeedsAPlace() Message {
	return say("closure_needs_a_place", "needs either osm_way or geometry", "必须给出 osm_way 或 geometry")
}

func ClosureMissesItsWay(way int64) Message {
	return say("closure_misses_its_way", "does not touch way %d, which osm_way names", "未触及 osm_way 指定的路段 %d", way)
}

func ClosurePointOffItsWay(way int64, withinM int, p orb.Point) Message {
	return say("closure_point_off_its_way", "way %d is not within %d m of %s", "路段 %[1]d 不在 %[3]s 周围 %[2]d 米内", way, withinM, lonLat(p))
}

func ClosureRingsMended(rings int) Message {
	return say("closure_rings_mended", "%d of its inner rings cannot be holes, so each is taken as an area of its own; write separate areas as a MultiPolygon",
		"有 %d 个内环不可能是洞，已各自按独立区域处理；多个区域请写成 MultiPolygon", rings)
}

func ClosureShapesMiss(shapes int) Message {
	return say("closure_shapes_miss", "no road is touched by %d of its lines and polygons", "其中有 %d 条线或多边形未触及任何道路", shapes)
}

func ClosureWay(way int64) Message { return say("closure_way", "way %d", "路段 %d", way) }

func ClosureAlsoCloses(ways Message) Message {
	return say("closure_also_closes", "it applies to the road that it runs along, and also to those that it crosses: %s",
		"既作用于其沿线的道路，也作用于其横穿的道路：%s", ways)
}

func ClosureSpares(ways Message) Message {
	return say("closure_spares", "it runs along a road, so it leaves open those that it passes: %s; to close one, draw a short line across it",
		"该线沿道路绘制，因此其经过的其他道路仍可通行：%s；若要封闭，请画一条横穿该道路的短线", ways)
}

func ClosureShutsOneSide(closed, open int64, at orb.Point) Message {
	return say("closure_shuts_one_side", "it shuts only one side of a dual carriageway, way %d; the other side, way %d at %s, stays open",
		"只封闭了双幅道路的一侧（路段 %d）；另一侧（路段 %d，位于 %s）仍可通行", closed, open, position(at))
}

func NoRoadOnRoute() Message {
	return say("no_road_on_route", "no mapped road runs along the route there; give its vertices in order, with none left out",
		"该处的路线不在地图中的任何道路上；请按顺序给出路线顶点，不要省略")
}
