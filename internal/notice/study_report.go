package notice

import "fmt"

// This file has the reports on coverage, readiness and siting.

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

// Maps and charts.

func StudyMarksHidden() Message {
	return say("study_marks_hidden", "Where marks crowd, some are left out.", "标记密集处有部分标记未画出。")
}

func StudyMapOfTimes() Message {
	return say("study_map_of_times", "Time from the nearest depot", "从最近救援站出发的用时")
}

func StudyMapWithNewDepots() Message {
	return say("study_map_with_new_depots",
		"The new depots, and the time from the nearest depot afterwards",
		"新建救援站，以及建成后从最近救援站出发的用时")
}

func StudyMapOfChange() Message {
	return say("study_map_of_change", "What changes on the roads", "道路上的变化")
}

func StudyMapOfSites(sites Message) Message {
	return say("study_map_of_sites", "The %s, with the worst lettered", "各%s的情况（最差的标有字母）", sites)
}

func StudyHexagonsOfTime() Message {
	return say("study_hexagons_of_time",
		"Each hexagon shows the median time to the roads that are reached in it. White has no road.",
		"每个六边形表示其中可到达道路的用时中位数。空白处没有道路。")
}

func StudyHexagonsOfChange() Message {
	return say("study_hexagons_of_change",
		"Each hexagon shows what happens to most of its road. White has no road that is reached.",
		"每个六边形表示其中多数道路的变化。空白处没有可到达的道路。")
}

func StudyHexagonsOfSites(sites Message) Message {
	return say("study_hexagons_of_sites", "Each hexagon shows the worst result among its %s.", "每个六边形表示其中%s最差的结果。", sites)
}

func StudyBetween(from, to float64) Message {
	return say("study_between", "%g–%g min", "%g–%g 分钟", from, to)
}

func StudyOver(minutes float64) Message {
	return say("study_over", "over %g min", "超过 %g 分钟", minutes)
}

func StudyBefore() Message  { return say("study_before", "before", "变化前") }
func StudyAfter() Message   { return say("study_after", "after", "变化后") }
func StudySame() Message    { return say("study_same", "no change", "无变化") }
func StudyQuicker() Message { return say("study_quicker", "quicker", "变快") }
func StudySlower() Message  { return say("study_slower", "slower", "变慢") }

func StudyNewlyReached() Message {
	return say("study_newly_reached", "newly reached", "变为可到达")
}

func StudyIsCutOff() Message { return say("study_is_cut_off", "cut off", "变为无法到达") }

func StudyNumberedDepot() Message {
	return say("study_numbered_depot", "depot, by its number in the table", "救援站（编号见表）")
}

func StudyNewDepot() Message { return say("study_new_depot", "new depot", "新建救援站") }

func StudyLostDepot() Message {
	return say("study_lost_depot", "depot given up", "撤销的救援站")
}

func StudyGap() Message {
	return say("study_gap", "gap, by its letter in the table", "薄弱点（字母见表）")
}

func StudyDistrictBorder() Message {
	return say("study_district_border", "district border", "区县界")
}

func StudyShareByTime() Message {
	return say("study_share_by_time", "Share reached against time", "到达比例与用时")
}

func StudyChartOfShare(what Message) Message {
	return say("study_chart_of_share", "Share of the %s reached, by the time since the alarm", "接警后各时刻可到达的%s比例", what)
}

func StudyChartOfSites(sites Message) Message {
	return say("study_chart_of_sites", "Share of the %s at which the whole rescue has arrived", "救援车辆已全部到达的%s比例", sites)
}

func StudyMinutesAxis() Message {
	return say("study_minutes_axis", "minutes from the alarm", "接警后的分钟数")
}

func StudyDeadline(minutes float64) Message {
	return say("study_deadline", "The dotted line is the deadline of %g min.", "竖虚线为 %g 分钟时限。", minutes)
}

// Tables.

func StudyCut(shown, all int) Message {
	return say("study_cut",
		"This list is cut: it has the first %s of %s. The result as GeoJSON has them all.",
		"此表有删节：共 %[2]s 项，只列出前 %[1]s 项。完整内容见 GeoJSON 格式的结果。", Grouped(shown), Grouped(all))
}

func StudyAndMore(count int) Message {
	return say("study_and_more", "and %s more", "另有 %s 项", Grouped(count))
}

func StudyUnnamed() Message { return say("study_unnamed", "(unnamed)", "（未命名）") }
func StudyTime() Message    { return say("study_time", "time, min", "用时（分钟）") }

func StudyBackupTime() Message {
	return say("study_backup_time", "from the next depot, min", "次近站用时（分钟）")
}

func StudyLastArrival() Message {
	return say("study_last_arrival", "last arrival, min", "最晚到达（分钟）")
}

func StudyThenSlowest() Message {
	return say("study_then_slowest", "After them come the places that wait longest.", "其后是等待时间最长的地点。")
}

func StudyAmongWorst() Message {
	return say("study_among_worst", "among the worst, by its letter in the table", "情况最差者（字母见表）")
}

func StudyAPlace() Message { return say("study_a_place", "a place", "某地点") }

func StudyLettered(letter string, name Message) Message {
	return say("study_lettered", "%s. %s", "%s. %s", letter, name)
}

func StudyShare() Message    { return say("study_share", "share", "占比") }
func StudyTimeBand() Message { return say("study_time_band", "reached", "到达时间") }

func StudyBeforeAndAfter() Message {
	return say("study_before_and_after", "Before and after", "前后对比")
}

func StudyGains(what Message) Message {
	return say("study_gains", "%s gained", "新增覆盖%s", what)
}

func StudyLosses(what Message) Message {
	return say("study_losses", "%s lost", "失去覆盖%s", what)
}

func StudyRoadChange() Message {
	return say("study_road_change", "change in road km", "道路增减（公里）")
}

func StudyPlacesCutOff() Message {
	return say("study_places_cut_off", "Places that are cut off", "变为无法到达的地点")
}

func StudyGaps() Message { return say("study_gaps", "The worst gaps", "最薄弱的地点") }

func StudyGapsAre(minutes float64) Message {
	return say("study_gaps_are", "The largest places that are not reached within %g min.", "%g 分钟内无法到达的地点，按规模从大到小排列。", minutes)
}

func StudySlowestAre() Message {
	return say("study_slowest_are", "The places that wait longest.", "等待时间最长的地点。")
}

func StudyWorstSites(sites Message) Message {
	return say("study_worst_sites", "The worst %s", "情况最差的%s", sites)
}

func StudyWorstSitesAre() Message {
	return say("study_worst_sites_are",
		"Those that lack the most vehicles come first, and then the slowest. Below a time is its 10 to 90 %% range.",
		"车辆缺口最大的排在最前，其次是用时最长的。用时下方为 10%% 至 90%% 范围。")
}

func StudyCriticalRoadIs() Message {
	return say("study_critical_road_is",
		"The critical road is the one whose loss would harm the rescue most.",
		"关键道路是中断后对救援影响最大的道路。")
}

func StudyCriticalSkipped() Message {
	return say("study_critical_skipped", "Critical roads were not looked for.", "未查找关键道路。")
}

func StudyCutsOff(vehicles Message) Message {
	return say("study_cuts_off", "its loss cuts off %s", "中断后无法到达：%s", vehicles)
}

func StudyDelays(minutes float64) Message {
	return say("study_delays", "%.1f min later without it", "中断后晚 %.1f 分钟", minutes)
}

func StudyLacks(vehicles Message) Message {
	return say("study_lacks", "lacks %s", "缺 %s", vehicles)
}

func StudyTheNewDepots() Message {
	return say("study_the_new_depots", "The new depots", "新建救援站")
}

func StudyNewlyWithin(what Message, minutes float64) Message {
	return say("study_newly_within", "%s newly within %g min", "%[2]g 分钟内新增覆盖的%[1]s", what, minutes)
}

func StudyLoads() Message {
	return say("study_loads", "Each depot's load, and what its loss would cost", "各救援站的负担，以及失去该站的后果")
}

func StudyLoadsAre(what Message) Message {
	return say("study_loads_are",
		"A depot's load is the %s that it reaches first. If it were lost, the next nearest depot would serve them.",
		"救援站的负担是它最先到达的%s。失去该站后，改由次近的救援站负责。", what)
}

func StudySiteLoadsAre(sites Message) Message {
	return say("study_site_loads_are",
		"A depot's load is the %s to which it sends vehicles. The last columns count those that would newly be late or short without it.",
		"救援站的负担是需要它派车的%s数。后几列是失去该站后新增的超时数和缺口数。", sites)
}

func StudyIfLost(effect Message) Message {
	return say("study_if_lost", "if lost: %s", "失去后：%s", effect)
}

func StudyDropOut(minutes float64) Message {
	return say("study_drop_out", "no longer within %g\u00a0min", "超出 %g\u00a0分钟", minutes)
}

func StudyDelay() Message {
	return say("study_delay", "mean delay, min", "平均延误（分钟）")
}

func StudyStarred(depot Message) Message { return say("study_starred", "%s *", "%s *", depot) }

func StudyStarIsAssumed() Message {
	return say("study_star_is_assumed", "A star (*) marks a depot whose vehicles are assumed.", "标 * 的救援站，车辆数为假定值。")
}

func StudyPosition() Message { return say("study_position", "position", "位置") }

func StudyGapsLeft() Message {
	return say("study_gaps_left", "The worst gaps that remain", "建成后仍最薄弱的地点")
}

func StudyByDistrict() Message { return say("study_by_district", "By district", "分区县统计") }
func StudyDistrict() Message   { return say("study_district", "district", "区县") }

func StudyDistrictShares(what Message) Message {
	return say("study_district_shares", "Each share is of the district's own %s.", "各比例均以本区县的%s为基数。", what)
}

func StudyPlacesNotReached() Message {
	return say("study_places_not_reached", "places not reached", "无法到达的地点")
}

// The data and the assumptions.

func StudyBasis() Message  { return say("study_basis", "Data and assumptions", "数据与假定") }
func StudyRegion() Message { return say("study_region", "Region", "区域") }

func StudyRegionSize(km float64, version string) Message {
	return say("study_region_size", "%s km of road; version %s", "道路 %s 公里；版本 %s", Grouped(km), version)
}

func StudyTerrain() Message { return say("study_terrain", "Terrain", "地形") }

func StudyAllTerrain() Message {
	return say("study_all_terrain", "All the road has terrain data.", "所有道路都有高程数据。")
}

func StudyLevelIsQuick() Message {
	return say("study_level_is_quick", "In hills, the true times are longer than these.", "在山区，实际用时会更长。")
}

func StudyCounted() Message { return say("study_counted", "Counted", "统计对象") }

func StudyCountedPlaces(places int, what Message, weight string) Message {
	return say("study_counted_places", "Places: %s. Their %s: %s.", "地点 %s 个，%s共 %s。", Grouped(places), what, weight)
}

func StudyAssumedPlaces(places int, population float64) Message {
	return say("study_assumed_places",
		"The map gives no population for %s of the places. They are assumed to have %s people in all, by their kind.",
		"其中 %s 个地点在地图中没有人口数，按居民点类型假定，共 %s 人。", Grouped(places), Grouped(population))
}

func StudyAsked() Message { return say("study_asked", "Rescue", "救援需求") }

func StudyAskedFor(vehicles Message) Message {
	return say("study_asked_for",
		"The rescue asks for these vehicles, at one site at a time: %s.",
		"每次只考虑一处现场，需要：%s。", vehicles)
}

func StudyCandidates() Message { return say("study_candidates", "Candidates", "候选点") }

func StudyCandidatesAre(count int, turnout float64) Message {
	return say("study_candidates_are", "%s. A new depot takes %g min to turn out.", "%s 个。新建救援站的出动准备时间为 %g 分钟。", Grouped(count), turnout)
}

func StudyDepots() Message { return say("study_depots", "Depots", "救援站") }

func StudyOwnDepots(count int) Message {
	return say("study_own_depots", "%s, as given for this study.", "%s 个，由本次研究提供。", Grouped(count))
}

func StudyMappedDepots(count int) Message {
	return say("study_mapped_depots",
		"%s: the fire stations, ambulance stations and hospitals on the map.",
		"%s 个：地图中的消防站、急救站和医院。", Grouped(count))
}

func StudyDepotsOfSize(count int, size fmt.Stringer) Message {
	return say("study_depots_of_size", "Able to send a %[2]s vehicle: %[1]s.", "其中 %[1]s 个能派出%[2]s车辆。", Grouped(count), Size(size))
}

func StudyTurnout(least, most float64) Message {
	return say("study_turnout", "Times include the %g to %g min that depots take to turn out.", "用时包含 %g 至 %g 分钟的出动准备时间。", least, most)
}

func StudySameTurnout(minutes float64) Message {
	return say("study_same_turnout", "Times include %g min to turn out.", "用时包含 %g 分钟的出动准备时间。", minutes)
}

func StudyNoTurnout() Message {
	return say("study_no_turnout",
		"No time to turn out is given, so the vehicles are taken to leave at the alarm.",
		"未提供出动准备时间，按接警后立即出发计算。")
}

func StudySpeeds() Message { return say("study_speeds", "Speeds", "车速") }

func StudyByPhysics() Message {
	return say("study_by_physics",
		"From the vehicle, and each road's class, bends, grade and width.",
		"按车辆性能以及道路等级、弯道、坡度和宽度计算。")
}

func StudyByPaper() Message {
	return say("study_by_paper", `From the published regressions (speed model "paper").`, "按论文中的回归公式计算（速度模型 paper）。")
}

func StudyCalibrated(size fmt.Stringer) Message {
	return say("study_calibrated",
		"Times of %s vehicles are calibrated on the fleet's own drives.",
		"%s车辆的用时已按本车队的行驶记录校准。", Size(size))
}

func StudySizeUncalibrated(size fmt.Stringer) Message {
	return say("study_size_uncalibrated", "Times of %s vehicles are not calibrated.", "%s车辆的用时未经校准。", Size(size))
}

func StudyDate() Message { return say("study_date", "Date", "日期") }

func StudyRoadsOn(date string) Message {
	return say("study_roads_on",
		"The roads as on %s, with the seasonal and timed rules that the map knows.",
		"按 %s 的路况，含地图中已知的季节性和分时段限制。", date)
}

func StudyNoDate() Message {
	return say("study_no_date", "No date is set for the roads.", "未指定路况日期。")
}

func StudyOpenedWays(count int) Message {
	return say("study_opened_ways", "Roads that are opened although the map bars them: %s.", "地图中禁行、本次按可通行处理的路段：%s 条。", Grouped(count))
}

func StudyNoClosure() Message { return say("study_no_closure", "None.", "无。") }

func StudyBaseline() Message {
	return say("study_baseline", "Before (the baseline)", "变化前（基准）")
}

func StudyProposal() Message { return say("study_proposal", "After", "变化后") }

func StudyDepotsAdded(depots Message) Message {
	return say("study_depots_added", "Depots added: %s.", "新增救援站：%s。", depots)
}

func StudyDepotsRemoved(depots Message) Message {
	return say("study_depots_removed", "Depots given up: %s.", "撤销救援站：%s。", depots)
}
