package notice

import "fmt"

// This file has the summary of a siting.

func SitingTitle(size fmt.Stringer, added, candidates, existing int) Message {
	return say("siting_title",
		"New depots for %s vehicles: %s, from %s candidates, beside %s that exist",
		"为%s车辆新建救援站 %s 个，选自 %s 个候选点；现有救援站 %s 个", Size(size), Grouped(added), Grouped(candidates), Grouped(existing))
}

func SitingMoreDepots(count int) Message {
	return say("siting_more_depots", "and %s more", "另有 %s 个", Grouped(count))
}

func SitingWeightWithin(minutes float64) Message {
	return say("siting_weight_within", "weight within %g min", "%g 分钟内覆盖的权重", minutes)
}

func SitingPlacesWithin(minutes float64) Message {
	return say("siting_places_within", "places within %g min", "%g 分钟内覆盖的地点", minutes)
}

func SitingMeanTime() Message {
	return say("siting_mean_time", "mean time, min", "平均用时（分钟）")
}

func SitingWorstTime() Message {
	return say("siting_worst_time", "worst time, min", "最长用时（分钟）")
}

func SitingPlacesNotReached() Message {
	return say("siting_places_not_reached", "places not reached", "无法到达的地点")
}

func SitingWeightShare(weight, pct float64) Message {
	return say("siting_weight_share", "%s (%.1f %%)", "%s（%.1f%%）", WeightFigure(weight), pct)
}

func SitingPlacesShare(covered, places int) Message {
	return say("siting_places_share", "%s of %s", "%s / %s", Grouped(covered), Grouped(places))
}

func SitingHelpsNobody() Message {
	return say("siting_helps_nobody", "No candidate helps any of the demand.", "没有任何候选点能改善任何需求点。")
}

func SitingIsOptimal(bound Message) Message {
	return say("siting_is_optimal", "This is optimal: no choice %s.", "这是最优选择：没有任何选择能%s。", bound)
}

func SitingIsNearOptimal(gapPct float64, bound Message) Message {
	return say("siting_is_near_optimal",
		"This is within %g %% of optimal: no choice %s.",
		"与最优选择相差不超过 %g%%：没有任何选择能%s。", gapPct, bound)
}

// The bounds that end [SitingIsOptimal] and [SitingIsNearOptimal].

func BoundOnWeight(weight float64) Message {
	return say("bound_on_weight", "covers a weight of more than %s", "覆盖超过 %s 的权重", WeightFigure(weight))
}

func BoundOnMean(minutes float64) Message {
	return say("bound_on_mean", "has a mean time under %g min", "使平均用时低于 %g 分钟", minutes)
}

func BoundOnWorst(minutes float64) Message {
	return say("bound_on_worst", "has a worst time under %g min", "使最长用时低于 %g 分钟", minutes)
}

func BoundOnDepots(depots float64) Message {
	return say("bound_on_depots", "covers all that can be covered with fewer than %g", "以少于 %g 个站点覆盖所有可覆盖的地点", depots)
}

func BoundAtSameWeight(bound Message) Message {
	return say("bound_at_same_weight", "that reaches the same weight %s", "在可到达的权重相同时%s", bound)
}

func BoundAtSamePlaces(bound Message) Message {
	return say("bound_at_same_places", "that reaches the same places %s", "在可到达的地点相同时%s", bound)
}

func HeadingCandidate() Message { return say("heading_candidate", "candidate", "候选点") }

func HeadingWeightServed() Message {
	return say("heading_weight_served", "weight served", "服务的权重")
}

func HeadingNewlyCovered() Message {
	return say("heading_newly_covered", "newly covered", "新增覆盖")
}

func HeadingBefore() Message { return say("heading_before", "before", "现状") }
func HeadingAfter() Message  { return say("heading_after", "after", "新建后") }
