package notice

import "fmt"

// This file has the titles and the findings of the reports on coverage, readiness and siting.

// Titles.

func StudyOnCoverage() Message {
	return say("study_on_coverage", "Coverage report", "覆盖范围报告")
}

func StudyOnReadiness() Message {
	return say("study_on_readiness", "Readiness report", "救援准备情况报告")
}

func StudyOnSiting() Message { return say("study_on_siting", "Siting report", "选址报告") }

func StudyMadeOn(day string) Message {
	return say("study_made_on", "Made on %s", "编制日期：%s", day)
}

func StudyCoverageTitle(size fmt.Stringer) Message {
	return say("study_coverage_title", "How soon %s vehicles arrive", "%s车辆多久能到达", Size(size))
}

func StudyChangeTitle(size fmt.Stringer) Message {
	return say("study_change_title", "How soon %s vehicles arrive, before and after", "%s车辆多久能到达：前后对比", Size(size))
}

func StudyReadinessTitle(sites Message) Message {
	return say("study_readiness_title", "How soon a rescue reaches the %s", "救援力量多久能到达各%s", sites)
}

func StudySitingTitle(size fmt.Stringer) Message {
	return say("study_siting_title", "Where to add depots for %s vehicles", "%s车辆的救援站应建在哪里", Size(size))
}

// What is counted.

func StudyPeople() Message         { return say("study_people", "people", "人口") }
func StudyDemand() Message         { return say("study_demand", "demand", "需求量") }
func StudyPlaces() Message         { return say("study_places", "places", "地点") }
func StudyRoad() Message           { return say("study_road", "road", "道路") }
func StudyTunnels() Message        { return say("study_tunnels", "tunnels", "隧道") }
func StudySites() Message          { return say("study_sites", "sites", "现场") }
func StudyPct(pct float64) Message { return say("study_pct", "%.1f %%", "%.1f%%", pct) }

func StudyMinutes(minutes float64) Message {
	return say("study_minutes", "%.1f min", "%.1f 分钟", minutes)
}

func StudyFromTo(before, after Message) Message {
	return say("study_from_to", "%s → %s", "%s → %s", before, after)
}

func StudyWas(before Message) Message { return say("study_was", "was %s", "原为 %s", before) }

func StudyAssumedWeight(weight string) Message {
	return say("study_assumed_weight", "%s (assumed)", "%s（假定）", weight)
}

func StudyOfThemAssumed(weight string) Message {
	return say("study_of_them_assumed", "%s assumed", "其中假定 %s", weight)
}

func StudyInMinutes(what Message) Message {
	return say("study_in_minutes", "%s, min", "%s（分钟）", what)
}

func StudyWithin(what Message, minutes float64) Message {
	return say("study_within", "%s within %g min", "%[2]g 分钟内覆盖的%[1]s", what, minutes)
}

func StudyShareOf(what Message) Message {
	return say("study_share_of", "share of the %s", "%s占比", what)
}

func StudyServed(what Message) Message {
	return say("study_served", "%s served", "负责的%s", what)
}

// The findings.

func StudyReach(size fmt.Stringer, share, what Message, minutes float64) Message {
	return say("study_reach", "Within %[4]g min, %[1]s vehicles reach %[2]s of the %[3]s.", "%[1]s车辆在 %[4]g 分钟内可到达 %[2]s 的%[3]s。", Size(size), share, what, minutes)
}

func StudyReachTwice(size fmt.Stringer, share, what Message, minutes float64, laterShare Message, later float64) Message {
	return say("study_reach_twice",
		"Within %[4]g min, %[1]s vehicles reach %[2]s of the %[3]s, and within %[6]g min they reach %[5]s.",
		"%[1]s车辆在 %[4]g 分钟内可到达 %[2]s 的%[3]s，%[6]g 分钟内可到达 %[5]s。", Size(size), share, what, minutes, laterShare, later)
}

func StudyRises(what Message, minutes float64, before, after Message) Message {
	return say("study_rises",
		"The share of the %s reached within %g min rises from %s to %s.",
		"%[2]g 分钟内可到达的%[1]s比例从 %[3]s 升至 %[4]s。", what, minutes, before, after)
}

func StudyFalls(what Message, minutes float64, before, after Message) Message {
	return say("study_falls",
		"The share of the %s reached within %g min falls from %s to %s.",
		"%[2]g 分钟内可到达的%[1]s比例从 %[3]s 降至 %[4]s。", what, minutes, before, after)
}

func StudyStays(what Message, minutes float64, share Message) Message {
	return say("study_stays", "The share of the %s reached within %g min stays at %s.", "%[2]g 分钟内可到达的%[1]s比例仍为 %[3]s。", what, minutes, share)
}

func StudyUnreached(places, all int) Message {
	return say("study_unreached", "Places that are not reached at all: %s of %s.", "%[2]s 个地点中有 %[1]s 个完全无法到达。", Grouped(places), Grouped(all))
}

func StudyCutOff(places int) Message {
	return say("study_cut_off", "Places that were reached before and are now cut off: %s.", "原先可到达、现在无法到达的地点：%s 个。", Grouped(places))
}

func StudyInTime(met, all int, sites Message, deadline float64) Message {
	return say("study_in_time",
		"The whole rescue arrives within %[4]g min at %[1]s of the %[2]s %[3]s.",
		"%[2]s 处%[3]s中，有 %[1]s 处的救援车辆能在 %[4]g 分钟内全部到达。", Grouped(met), Grouped(all), sites, deadline)
}

func StudyMet(met, all int, sites Message) Message {
	return say("study_met",
		"The whole rescue arrives at %s of the %s %s; no deadline is set.",
		"%[2]s 处%[3]s中，有 %[1]s 处的救援车辆能全部到达；未设时限。", Grouped(met), Grouped(all), sites)
}

func StudyNoSites(sites Message) Message {
	return say("study_no_sites", "There are no %s to check.", "没有可检查的%s。", sites)
}

func StudyMinorIncluded(count int) Message {
	return say("study_minor_included",
		"Underpasses, ramps and other minor tunnels among them: %s. They are ranked last.",
		"其中 %s 处为下穿通道、坡道等小型隧道，排在最后。", Grouped(count))
}

func StudyMinorLeftOut(count int) Message {
	return say("study_minor_left_out",
		"Underpasses, ramps and other minor tunnels that are left out: %s.",
		"另有 %s 处下穿通道、坡道等小型隧道未计入。", Grouped(count))
}

func StudyOneDepotAt(place Message) Message {
	return say("study_one_depot_at", "a new depot at %s", "在%s新建 1 个救援站", place)
}

func StudyNewDepots(count int) Message {
	return say("study_new_depots", "%s new depots", "新建 %s 个救援站", Grouped(count))
}

func StudyWouldCover(depots, what Message, minutes float64, before, after Message) Message {
	return say("study_would_cover",
		"With %s, the share of the %s reached within %g min goes from %s to %s.",
		"%[1]s后，%[3]g 分钟内可到达的%[2]s比例从 %[4]s 变为 %[5]s。", depots, what, minutes, before, after)
}

func StudyWouldTakeMean(depots, before, after Message) Message {
	return say("study_would_take_mean", "With %s, the mean time goes from %s to %s.", "%s后，平均用时从 %s变为 %s。", depots, before, after)
}

func StudyWouldTakeWorst(depots, before, after Message) Message {
	return say("study_would_take_worst", "With %s, the longest time goes from %s to %s.", "%s后，最长用时从 %s变为 %s。", depots, before, after)
}

func StudyWouldStart(depots, mean, worst Message) Message {
	return say("study_would_start", "With %s, the mean time is %s and the longest is %s.", "%s后，平均用时为 %s，最长用时为 %s。", depots, mean, worst)
}

func StudyNoDepotHelps() Message {
	return say("study_no_depot_helps", "No new depot among the candidates would improve the result.", "在任何候选点新建救援站都不能改善结果。")
}

func StudyClosuresChange(before, after int) Message {
	return say("study_closures_change", "Closures: %d before, %d after.", "封路：变化前 %d 处，变化后 %d 处。", before, after)
}

// The key figures, and what weakens them.

func StudyShareWithin(what Message, minutes float64) Message {
	return say("study_share_within", "of the %s within %g min", "%[2]g 分钟内可到达的%[1]s", what, minutes)
}

func StudyMeanTime() Message {
	return say("study_mean_time", "mean time to arrive", "平均到达用时")
}

func StudyWorstTime() Message {
	return say("study_worst_time", "longest time to arrive", "最长到达用时")
}

func StudyPlacesUnreached(all int) Message {
	return say("study_places_unreached", "not reached at all, of %s places", "完全无法到达的地点（共 %s 个）", Grouped(all))
}

func StudyOnlyReached() Message {
	return say("study_only_reached", "Only what is reached counts.", "只计可到达的地点。")
}

func StudyOffRoad(places int) Message {
	return say("study_off_road", "With no road within 1 km: %s.", "其中 %s 个在 1 公里内没有道路。", Grouped(places))
}

func StudyPeopleAssumed(pct float64) Message {
	return say("study_people_assumed", "%.1f %% of the population is assumed, not counted.", "人口中有 %.1f%% 为假定值，并非统计数。", pct)
}

func StudyWeightless(places int) Message {
	return say("study_weightless", "Places with no weight, which count for nothing: %s.", "有 %s 个地点没有权重，未计入。", Grouped(places))
}

func StudyNoTerrain(pct float64) Message {
	return say("study_no_terrain", "%.1f %% of the road has no terrain data and counts as level.", "%.1f%% 的道路没有高程数据，按平路计算。", pct)
}

func StudyUncalibrated() Message {
	return say("study_uncalibrated", "Times are not calibrated on the fleet's own drives.", "用时未经本车队的行驶记录校准。")
}

func StudyFleetsAssumed(assumed, all int) Message {
	return say("study_fleets_assumed", "The vehicles of %s of the %s depots are assumed.", "%[2]s 个救援站中有 %[1]s 个的车辆数为假定值。", Grouped(assumed), Grouped(all))
}

func StudySentences(a, b Message) Message { return say("study_sentences", "%s %s", "%s%s", a, b) }

func StudyAllInTime(sites Message) Message {
	return say("study_all_in_time", "of the %s, with every vehicle in time", "车辆全部按时到达的%s", sites)
}

func StudyAllLate() Message {
	return say("study_all_late", "with every vehicle, but late", "车辆全部到达但超时")
}

func StudySomeMissing() Message {
	return say("study_some_missing", "with vehicles missing", "车辆不能全部到达")
}

func StudyHaveNoRoad() Message {
	return say("study_have_no_road", "with no road nearby", "附近没有道路")
}

func StudyAllArrive(sites Message) Message {
	return say("study_all_arrive", "of the %s, with every vehicle", "车辆全部到达的%s", sites)
}

func StudyDoubtful(count int) Message {
	return say("study_doubtful", "At %s of them, there is a fair chance of being late.", "其中 %s 处有较大可能超时。", Grouped(count))
}
