package notice

// This file has the entries about the parameters of jobs, and about a server's limits on them.

func TextNotANumber(text string) Message {
	return say("text_not_a_number", "%.40q is not a number", "%.40q 不是数字", text)
}

func TextNotAnInteger(text string) Message {
	return say("text_not_an_integer", "%.40q is not a whole number", "%.40q 不是整数", text)
}

func NotASeed(text string) Message {
	return say("not_a_seed", "%.40q is not a whole number from 0 up", "%.40q 不是大于或等于 0 的整数", text)
}

func NotTrueOrFalse(text string) Message {
	return say("not_true_or_false", "%.40q is neither true nor false", "%.40q 既不是 true 也不是 false", text)
}

func NotOneOf(text, words string) Message {
	return say("not_one_of", "%.40q is not one of %s", "%.40q 不是以下之一：%s", text, words)
}

func NotLonLat(text string) Message {
	return say("not_lon_lat", "%.60q is not LON,LAT in decimal degrees, such as 1.7157,42.544",
		"%.60q 不是十进制度的“经度,纬度”，例如 1.7157,42.544", text)
}

func NotABox(text string) Message {
	return say("not_a_box", "%.80q is not WEST,SOUTH,EAST,NORTH in decimal degrees", "%.80q 不是十进制度的“西,南,东,北”", text)
}

func NotACRS(name string) Message {
	return say("not_a_crs", "%.40q is not a coordinate system: use wgs84, gcj02 or bd09", "%.40q 不是可用的坐标系：请用 wgs84、gcj02 或 bd09", name)
}

func NotCounts(text string) Message {
	return say("not_counts", "%.40q is not the numbers of SMALL,MEDIUM,LARGE vehicles, such as 4,2,1",
		"%.40q 不是“小型,中型,大型”车辆的数量，例如 4,2,1", text)
}

func NotWeights(text string) Message {
	return say("not_weights", "%.40q is not the weights of TIME,UNMET,COST, such as 2,1,1", "%.40q 不是“时间,缺口,费用”的权重，例如 2,1,1", text)
}

func NeedsRescue(demand string) Message {
	return say("needs_rescue", "applies to the rescue, which needs %s", "用于救援阶段，而该阶段需要 %s", demand)
}

func NeedsReconstruction(demand, supplies string) Message {
	return say("needs_reconstruction", "applies to the reconstruction, which needs %s or %s", "用于重建阶段，而该阶段需要 %s 或 %s", demand, supplies)
}

func AppliesOnlyTo(choice string) Message {
	return say("applies_only_to", "applies only to %s", "仅适用于 %s", choice)
}

func CannotGoWith(other string) Message {
	return say("cannot_go_with", "cannot go with %s", "不能与 %s 同时使用", other)
}

func OnlyForTunnels(other string) Message {
	return say("only_for_tunnels", "is for the region's tunnels, and cannot go with %s", "用于本区域的隧道，不能与 %s 同时使用", other)
}

func MissingLike(other string) Message {
	return say("missing_like", "is missing, and so is %s", "缺少此项，也没有给出 %s", other)
}

func LiesOutsideRegion(name string) Message {
	return say("lies_outside_region", "%s lies outside the region", "%s 位于区域之外", name)
}

func NoRoadAtClick(withinM int) Message {
	return say("no_road_at_click", "no road is within %d m of that point", "该点 %d 米内没有道路", withinM)
}

func OverLimit(n int, unit Message, most int) Message {
	return say("over_limit", "%d %s are over this server's limit of %d", "%d %s，超过了本服务器的上限 %d", n, unit, most)
}

func OnlyServersLimit(cause Message) Message {
	return say("only_servers_limit", "%s; the command line has no such limit", "%s；命令行没有此限制", cause)
}

// The units of [OverLimit].

func UnitDepots() Message   { return say("unit_depots", "depots", "个救援站") }
func UnitClosures() Message { return say("unit_closures", "closures", "处道路封闭") }
func UnitWays() Message     { return say("unit_ways", "ways", "条道路") }
func UnitVertices() Message { return say("unit_vertices", "vertices", "个顶点") }
func UnitVehicles() Message { return say("unit_vehicles", "vehicles", "辆车") }
func UnitPoints() Message   { return say("unit_points", "points", "个点") }
func UnitBands() Message    { return say("unit_bands", "bands", "个时间圈") }

func UnitCells() Message {
	return say("unit_cells", "cells (starts times destinations times sizes)", "个单元格（起点数 × 终点数 × 车型数）")
}

func UnitEvaluations() Message {
	return say("unit_evaluations", "evaluations (population times generations)", "次评估（种群规模 × 代数）")
}
