package notice

import "github.com/paulmach/orb"

// This file has the solver's answers to mistakes in a request. A position here
// repeats what the user gave, so it is never shifted.

func SwappedPoint(p, swapped orb.Point) Message {
	return say("swapped_point", "%s is outside the region, but %s is inside: longitude and latitude look swapped (longitude comes first)",
		"%s 在区域之外，而 %s 在区域之内：经度和纬度可能写反了（经度在前）", lonLat(p), lonLat(swapped))
}

func PointNotInDegrees(p orb.Point) Message {
	return say("point_not_in_degrees", "%s is not a WGS 84 longitude and latitude in degrees: it may be swapped or projected",
		"%s 不是以度为单位的 WGS 84 经纬度：可能写反了，或是投影坐标", lonLat(p))
}

func NotAScenarioDate(date string) Message {
	return say("not_a_scenario_date", "%.40q is not a date such as 2027-01-15T08:00", "%.40q 不是日期，格式应如 2027-01-15T08:00", date)
}

func DepotIDTaken(id string, first int) Message {
	return say("depot_id_taken", "%q is also the id of depots[%d]", "%q 也是 depots[%d] 的 id", id, first)
}

func NoDepotsAtAll() Message {
	return say("no_depots_at_all", "none are given, and the region has no fire station or hospital to stand in",
		"未给出救援站，区域内也没有可代替的消防站或医院")
}

func NoStage() Message {
	return say("no_stage", "is missing, and so is reconstruction: a dispatch needs at least one stage",
		"缺少此项，也缺少 reconstruction：调度至少需要一个阶段")
}

func SiteWayTooFar(way int64, withinM int) Message {
	return say("site_way_too_far", "way %d is not a road within %d m of the site", "路段 %d 不是距现场 %d 米以内的道路", way, withinM)
}

func NoRoadToClose(withinM int, p orb.Point) Message {
	return say("no_road_to_close", "no road is within %d m of %s", "%[2]s 周围 %[1]d 米内没有道路", withinM, lonLat(p))
}

func ClosureRingOpen() Message {
	return say("closure_ring_open", "a ring must end where it begins", "环的终点必须与起点相同")
}

func NotAClosureShape() Message {
	return say("not_a_closure_shape", "must be a GeoJSON point, line or polygon with coordinates", "必须是带坐标的 GeoJSON 点、线或多边形")
}

func ClosureTooFewPositions(least, n int) Message {
	return say("closure_too_few_positions", "needs at least %d positions, not %d", "至少需要 %d 个坐标点，而不是 %d 个", least, n)
}

func NotASurplusCap() Message {
	return say("not_a_surplus_cap", "must be a number, or null for no cap", "必须是数字，或用 null 表示不设上限")
}

func NoWeightAboveZero() Message {
	return say("no_weight_above_zero", "at least one of time, unmet and cost must be above 0", "time、unmet 和 cost 中至少要有一项大于 0")
}

func WeightsNotFinite() Message {
	return say("weights_not_finite", "must be finite and not negative", "必须是有限的非负数")
}

func NegativeDemand() Message {
	return say("negative_demand", "must not be negative", "不能为负数")
}

func NotASolver(name string) Message {
	return say("not_a_solver", "%q is not a solver: use exact, nsga2, mogwo or ga", "%q 不是求解器：请用 exact、nsga2、mogwo 或 ga", name)
}

func NotAHeuristic(name string) Message {
	return say("not_a_heuristic", "%q is none of nsga2, mogwo and ga", "%q 不是 nsga2、mogwo 或 ga", name)
}

func HeuristicSettingRange(least, most int) Message {
	return say("heuristic_setting_range", "must be from %d to %d", "必须在 %d 到 %d 之间", least, most)
}

func GenerationsRange(most int) Message {
	return say("generations_range", "must be from 1 to %d for this population", "在此种群规模下必须在 1 到 %d 之间", most)
}

func CapacityOutOfRange(m3 float64) Message {
	return say("capacity_out_of_range", "a capacity of %g m³ is out of range", "容量 %g m³ 超出范围", m3)
}

func FleetOutOfRange(most int) Message {
	return say("fleet_out_of_range", "the vehicles of one size must number from 0 to %d in all", "同一车型的车辆总数必须在 0 到 %d 之间", most)
}

func TripOutOfRange(minutes, cost float64) Message {
	return say("trip_out_of_range", "a trip of %g min that costs %g is out of range: check the speeds and the cost per km",
		"用时 %g 分钟、成本 %g 的行程超出范围：请检查车速和每公里成本", minutes, cost)
}

func NoSuchPlan(plan, last int) Message {
	return say("no_such_plan", "there is no plan %d: the front lists plans 0 to %d", "没有方案 %d：列出的方案编号为 0 到 %d", plan, last)
}

func NothingToCompare() Message {
	return say("nothing_to_compare", "is missing: the solvers are compared on that stage", "缺少此项：各求解器要在该阶段上比较")
}

func ReadinessNeedsRescue() Message {
	return say("readiness_needs_rescue", "is missing: readiness needs the demand of stage 1", "缺少此项：隧道保障评估需要第一阶段的需求")
}

func ReadinessNeedsDemand() Message {
	return say("readiness_needs_demand", "asks for no vehicle, so there is nothing to be ready for", "没有要求任何车辆，因此无从评估")
}

func MatrixTooLarge(from, to, most int) Message {
	return say("matrix_too_large", "%d by %d places is more than %d pairs: split a list", "%d × %d 个地点超过了 %d 对：请拆分其中一个列表", from, to, most)
}

func CoverageTooManyDepots(most, n int) Message {
	return say("coverage_too_many_depots", "coverage takes at most %d, not %d", "覆盖分析最多接受 %d 个，而不是 %d 个", most, n)
}

func CoverageTooManyBands(n, most int) Message {
	return say("coverage_too_many_bands", "has %d bands, and the most is %d", "有 %d 档，最多只能有 %d 档", n, most)
}

func CoverageBandRange(mostMin int, minutes float64) Message {
	return say("coverage_band_range", "must be above 0 and at most %d, not %v", "必须大于 0 且不超过 %d，而不是 %v", mostMin, minutes)
}

func TooManyPlans() Message {
	return say("too_many_plans", "too many plans to search: set a lower max_surplus_m3 or supplies_m3, or list fewer vehicles",
		"要搜索的方案过多：请调低 max_surplus_m3 或 supplies_m3，或减少车辆")
}
