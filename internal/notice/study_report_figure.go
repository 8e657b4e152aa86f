package notice

// This file has the maps, charts and tables of the studies' reports.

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
