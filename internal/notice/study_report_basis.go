package notice

import "fmt"

// This file has the data and the assumptions that end a study's report.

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
