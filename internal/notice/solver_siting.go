package notice

import "fmt"

// This file has the errors and warnings of choosing where to add depots.

func NotASitingObjective(name string) Message {
	return say("not_a_siting_objective", "%.40q is not an objective: use coverage, mean, worst or fewest",
		"%.40q 不是可用的目标：请用 coverage、mean、worst 或 fewest", name)
}

func SitingAddWithFewest() Message {
	return say("siting_add_with_fewest", "cannot go with the objective fewest, which finds the number itself", "不能与目标 fewest 同用，该目标会自行求出数量")
}

func SitingNeedsAdd() Message {
	return say("siting_needs_add", "is missing: say how many depots to add, 1 or more", "缺少此项：请给出要新增的救援站数量（至少 1 个）")
}

func SitingNeedsMinutes() Message {
	return say("siting_needs_minutes", "is missing: say within how many minutes a place counts as covered", "缺少此项：请给出多少分钟内到达才算覆盖")
}

func SitingNeedsDemand() Message {
	return say("siting_needs_demand", "is missing, and the region has no settlement to stand in", "缺少此项，区域内也没有可代替的居民点")
}

func SitingTooManyCandidates(places, depots, most int) Message {
	return say("siting_too_many_candidates", "has %d places, and beside %d depots the most is %d",
		"有 %d 个地点，而已有 %d 个救援站时最多只能有 %d 个", places, depots, most)
}

func SitingTooManyTrips(most int) Message {
	return say("siting_too_many_trips", "with the demand they make more than %d trips to weigh: give fewer of either",
		"与需求点组合后要比较的行程超过 %d 条：请减少候选点或需求点", most)
}

func SitingNoWeights() Message {
	return say("siting_no_weights", "no place of demand has a weight, so each counts as 1", "需求点都没有权重，因此每个按 1 计算")
}

func SitingSomeUnweighted(unweighted, places int) Message {
	return say("siting_some_unweighted", "%d of the %d places of demand have no weight, and are left out",
		"%[2]d 个需求点中有 %[1]d 个没有权重，未予计入", unweighted, places)
}

func SitingDepotLeftOut(cause Message) Message {
	return say("siting_depot_left_out", "%s, so it is left out", "%s，因此未予计入", cause)
}

func SitingNoTurnout() Message {
	return say("siting_no_turnout", "new depots are taken to turn out at once, which favours them over those that have a turnout time",
		"新救援站按立即出动计算，因此比有出动用时的救援站更占优势")
}

func SitingDemandAsCandidates() Message {
	return say("siting_demand_as_candidates", "the region has no settlement, so the places of demand are the candidates", "区域内没有居民点，因此以需求点作为候选点")
}

func SitingCandidatesOffRoad(size fmt.Stringer, withinM int, names Message) Message {
	return say("siting_candidates_off_road", "candidates with no road for a %s vehicle within %d m are left out: %s",
		"以下候选点周围 %[2]d 米内没有%[1]s车辆可用的道路，未予计入：%[3]s", Size(size), withinM, names)
}

func SitingOthersWouldReach(places int, hours float64) Message {
	return say("siting_others_would_reach", "other candidates would reach %d of the unreached places, each of which counted as %g hours away",
		"其他候选点可以到达 %d 个目前无法到达的地点；选址时每个这样的地点按 %g 小时车程计算", places, hours)
}

func SitingCannotReachAll(add, leftOut int) Message {
	return say("siting_cannot_reach_all",
		"no choice of %d was found to reach every place that some candidate can, so %d unreached places are left out of the objective",
		"未找到用 %d 个新站到达候选点可达的全部地点的方案，因此目标中未计入 %d 个无法到达的地点", add, leftOut)
}

func SitingUnreached(size fmt.Stringer, names Message) Message {
	return say("siting_unreached", "no depot, old or new, gets a %s vehicle to these, so the mean and the worst time leave them out: %s",
		"新旧救援站的%s车辆都无法到达以下地点，因此平均用时和最长用时未计入它们：%s", Size(size), names)
}

func SitingWorstNotShortened(proposed, asked int, names Message) Message {
	return say("siting_worst_not_shortened", "%d of the %d depots are proposed, as more were not found to shorten the worst time, which is to %s",
		"要求新增 %[2]d 个救援站，只建议 %[1]d 个，因为未发现再增加能缩短最长用时（前往 %[3]s）", proposed, asked, names)
}

func SitingNothingToAdd(proposed, asked int) Message {
	return say("siting_nothing_to_add", "%d of the %d depots are proposed, as no other candidate adds anything",
		"要求新增 %[2]d 个救援站，只建议 %[1]d 个，因为其他候选点都不能带来改善", proposed, asked)
}

func AndMorePlaces(names Message, more int) Message {
	return say("and_more_places", "%s and %d more", "%s及另外 %d 处", names, more)
}
