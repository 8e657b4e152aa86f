package notice

// This file has the summary of readiness.

// ReadinessTitle counts the sites. Those whose demand is met are counted by [ReadinessByDeadline] or [ReadinessUntimed].
func ReadinessTitle(sites int, met Message, shortfall, noRoad int) Message {
	return say("readiness_title", "Sites: %s. %s With a shortfall: %s. With no road: %s.", "现场：%s 处。%s有缺口：%s 处。无道路：%s 处。",
		Grouped(sites), met, Grouped(shortfall), Grouped(noRoad))
}

func ReadinessByDeadline(deadlineMin float64, onTime, late int) Message {
	return say("readiness_by_deadline",
		"Within the deadline of %g min: %s. Late: %s.",
		"在 %g 分钟时限内到达：%s 处。超时：%s 处。", deadlineMin, Grouped(onTime), Grouped(late))
}

func ReadinessUntimed(met int) Message {
	return say("readiness_untimed", "Demand met (no deadline is set): %s.", "需求已满足（未设时限）：%s 处。", Grouped(met))
}

func ReadinessDoubtful(count, likelyPct int) Message {
	return say("readiness_doubtful", "On time as planned, but with a chance under %d %%: %s.", "按计划可按时到达，但概率低于 %d%%：%s 处。", likelyPct, Grouped(count))
}

func ReadinessHasMore(count int) Message {
	return say("readiness_has_more",
		"Those are the worst; the result has %s more.",
		"以上是最差的现场；结果中另有 %s 处。", Grouped(count))
}

func CriticalRoadCutsOff(road Message, vehicles int) Message {
	return say("critical_road_cuts_off", "%s: cuts off %d", "%s：中断后 %d 辆车无法到达", road, vehicles)
}

func CriticalRoadDelays(road Message, minutes float64) Message {
	return say("critical_road_delays", "%s: +%.1f min", "%s：中断后晚 %.1f 分钟", road, minutes)
}

func HeadingSite() Message   { return say("heading_site", "site", "现场") }
func HeadingShort() Message  { return say("heading_short", "short", "车辆缺口") }
func HeadingStatus() Message { return say("heading_status", "status", "状态") }

func HeadingCriticalRoad() Message {
	return say("heading_critical_road", "critical road", "关键道路")
}

func HeadingWhyShort() Message {
	return say("heading_why_short", "why it falls short", "缺口原因")
}

func OnlyMinorTunnels(count int) Message {
	return say("only_minor_tunnels", "all %s tunnels are minor (underpasses, ramps or galleries), and are left out",
		"全部 %s 条隧道都是次要隧道（下穿通道、匝道或辅助洞），均未计入", Grouped(count))
}

func ReadinessMinorListed(count int) Message {
	return say("readiness_minor_listed", "Minor tunnels (underpasses, ramps and galleries), which are ranked last: %s.",
		"次要隧道（下穿通道、匝道和辅助洞）排在最后：%s 处。", Grouped(count))
}

func ReadinessMinorLeftOut(count int) Message {
	return say("readiness_minor_left_out", "Minor tunnels (underpasses, ramps and galleries) that are left out: %s.",
		"未计入的次要隧道（下穿通道、匝道和辅助洞）：%s 处。", Grouped(count))
}

func MarkedMinor(name Message) Message {
	return say("marked_minor", "%s (minor)", "%s（次要）", name)
}

func HeadingSiteCount() Message { return say("heading_site_count", "sites", "现场数") }
