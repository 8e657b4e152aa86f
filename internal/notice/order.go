package notice

import (
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"
)

// This file has the printed order.

func OrderForOfficer() Message { return say("order_for_officer", "Dispatch order", "调度令") }
func OrderForRoute() Message   { return say("order_for_route", "Route order", "行车单") }

func OrderForDepot(number int) Message {
	return say("order_for_depot", "Order for depot %d", "%d 号救援站出车单", number)
}

func OrderAlarmAt(when string) Message {
	return say("order_alarm_at", "Alarm: %s", "接警时间：%s", when)
}
func OrderLeaveAt(when string) Message {
	return say("order_leave_at", "Departure: %s", "出发时间：%s", when)
}

func OrderIncidents(n int) Message { return say("order_incidents", "%d incidents", "%d 起事故", n) }

func OrderIncidentAt(site Message) Message {
	return say("order_incident_at", "Incident: %s", "事故：%s", site)
}

func OrderTo(where Message) Message { return say("order_to", "To: %s", "前往：%s", where) }

func OrderFromTo(from, to Message) Message {
	return say("order_from_to", "From %s to %s", "从%s到%s", from, to)
}

func OrderNumbered(number int, name Message) Message {
	return say("order_numbered", "%d. %s", "%d. %s", number, name)
}

// OrderAlso puts two short facts on one line.
func OrderAlso(a, b Message) Message { return say("order_also", "%s · %s", "%s · %s", a, b) }

// The verdict.

func OrderOnTime(last Message) Message {
	return say("order_on_time", "On time: the last vehicle arrives %s", "可按时到达：最后一辆车 %s到达", last)
}

func OrderMayBeLate(last Message) Message {
	return say("order_may_be_late", "May be late: the last vehicle is planned to arrive %s", "可能超时：最后一辆车计划 %s到达", last)
}

func OrderLate(last Message) Message {
	return say("order_late", "LATE: the last vehicle arrives %s", "超时：最后一辆车 %s到达", last)
}

func OrderLastArrival(last Message) Message {
	return say("order_last_arrival", "The last vehicle arrives %s", "最后一辆车 %s到达", last)
}

func OrderNothingSent() Message {
	return say("order_nothing_sent", "No vehicle is sent to the rescue", "没有派出救援车辆")
}

func OrderRescueShort(missing Message) Message {
	return say("order_rescue_short", "SHORTFALL: the rescue lacks %s", "有缺口：救援缺少%s", missing)
}

func OrderReconstructionShort(missing Message) Message {
	return say("order_reconstruction_short", "SHORTFALL: the reconstruction lacks %s", "有缺口：重建缺少%s", missing)
}

func OrderThoseSentArrive(last Message) Message {
	return say("order_those_sent_arrive", "Of those that are sent, the last arrives %s.", "已派车辆中，最后一辆 %s到达。", last)
}

// surestPct is the highest chance that a text names, since no drive is certain.
const surestPct = 99

func OrderDeadline(deadline Message, pct float64) Message {
	if pct > surestPct {
		return say("order_deadline_safe", "Deadline: %s. The chance that all arrive by then is over 99 %%.", "时限：%s。全部按时到达的概率高于 99%%。", deadline)
	}
	return say("order_deadline", "Deadline: %s. The chance that all arrive by then is %.0f %%.", "时限：%s。全部按时到达的概率为 %.0f%%。", deadline, pct)
}

func OrderDueBy(deadline Message) Message {
	return say("order_due_by", "deadline %s", "时限 %s", deadline)
}

func OrderFleetAssumed() Message {
	return say("order_fleet_assumed", "The numbers of vehicles are a guess", "车辆数为假定值")
}

func OrderCheckFleets() Message {
	return say("order_check_fleets", "Nobody has said what some of the depots have. Ask each depot before you rely on this order.",
		"部分救援站未提供实际车辆数。执行本调度令前，请逐站核实。")
}

func OrderCheckFleet() Message {
	return say("order_check_fleet", "Tell the duty officer at once if you cannot send these vehicles.", "如无法派出下列车辆，请立即报告值班员。")
}

func OrderAssumed() Message { return say("order_assumed", "assumed", "假定") }

// Times.

func OrderAtClock(clock Message) Message { return say("order_at_clock", "at %s", "%s ", clock) }

func OrderAfter(minutes Message) Message { return say("order_after", "after %s", "%s后", minutes) }

func OrderMinutes(minutes float64) Message {
	return say("order_minutes", "%g min", "%g 分钟", minutes)
}

func OrderDaysLater(clock string, days int) Message {
	return say("order_days_later", "%s (+%d d)", "%s（+%d 天）", clock, days)
}

func OrderSpan(from, to Message) Message { return say("order_span", "%s–%s", "%s–%s", from, to) }

func OrderTimesFromAlarm() Message {
	return say("order_times_from_alarm", "Minutes count from the alarm, and include the time to turn out.", "分钟数自接警起算，含出动准备时间。")
}

func OrderRangeMeans() Message {
	return say("order_range_means", "Below each arrival is its 10 to 90 %% range: eight such drives in ten arrive within it.",
		"到达时间下方为 10%% 至 90%% 范围：八成的同类行程在此范围内到达。")
}

// The tables of vehicles.

func OrderStage(stage int) Message {
	if stage == 1 {
		return say("order_rescue", "Stage 1: rescue", "第一阶段：救援")
	}
	return say("order_reconstruction", "Stage 2: reconstruction", "第二阶段：重建")
}

func OrderDepot() Message     { return say("order_depot", "Depot", "救援站") }
func OrderVehicles() Message  { return say("order_vehicles", "Vehicles", "车辆") }
func OrderTask() Message      { return say("order_task", "Task", "任务") }
func OrderGoesTo() Message    { return say("order_goes_to", "Goes to", "前往") }
func OrderRoute() Message     { return say("order_route", "Route", "路线") }
func OrderArrives() Message   { return say("order_arrives", "Arrives", "到达") }
func OrderPhone() Message     { return say("order_phone", "Phone", "电话") }
func OrderSite() Message      { return say("order_site", "Site", "现场") }
func OrderStart() Message     { return say("order_start", "Start", "起点") }
func OrderEnd() Message       { return say("order_end", "Destination", "终点") }
func OrderPortals() Message   { return say("order_portals", "Portals", "洞口") }
func OrderPortal() Message    { return say("order_portal", "Portal", "洞口") }
func OrderStoppedBy() Message { return say("order_stopped_by", "Stopped by", "受阻原因") }
func OrderClosures() Message  { return say("order_closures", "Closures", "封路") }
func OrderNoClosure() Message { return say("order_no_closure", "None reported", "未报告") }
func OrderNotes() Message     { return say("order_notes", "Notes", "说明") }
func OrderArrival() Message   { return say("order_arrival", "Arrival", "到达位置") }
func OrderIsLate() Message    { return say("order_is_late", "LATE", "超时") }

func OrderCount(n int, size fmt.Stringer) Message {
	return say("order_count", "%d %s", "%[2]s车 %[1]d 辆", n, Size(size))
}

func OrderLacking(n int, size fmt.Stringer) Message {
	if n == 1 {
		return say("order_lacking_one", "1 %s vehicle", "%s车 1 辆", Size(size))
	}
	return say("order_lacking", "%d %s vehicles", "%[2]s车 %[1]d 辆", n, Size(size))
}

func OrderVia(roads Message) Message { return say("order_via", "via %s", "途经 %s", roads) }

func OrderStopsShort(shortM float64) Message {
	return say("order_stops_short", "stops there, %s from the site", "在此停车，距现场 %s", StepDistance(shortM))
}

func OrderLoad(m3, cost float64) Message {
	return say("order_load", "These vehicles can carry %s m³, at a cost of %s.", "以上车辆可运 %s m³，成本 %s。", Grouped(m3), Grouped(cost))
}

func OrderUnavailable(depots Message) Message {
	return say("order_unavailable", "not available, and sending nothing more: %s", "以下救援站不可用，不再派车：%s", depots)
}

func OrderVehicleFigures(size fmt.Stringer, lengthM, widthM, heightM, weightT float64) Message {
	return say("order_vehicle_figures", "%s: %g m long, %g m wide, %g m high, %g t", "%s车：长 %g 米、宽 %g 米、高 %g 米、重 %g 吨",
		Size(size), lengthM, widthM, heightM, weightT)
}

func OrderPlannedFor(vehicles Message) Message {
	return say("order_planned_for", "Planned for these vehicles, and no larger: %s.", "路线按以下车辆规划，更大的车辆不适用：%s。", vehicles)
}

func OrderMoreDepots(n int) Message {
	return say("order_more_depots", "and %d more", "另有 %d 个", n)
}

// OrderPortalName is [PortalLabelled] without its article.
func OrderPortalName(label string) Message {
	side, number, _ := strings.Cut(label, " ")
	name := say("order_portal_name", "%s portal%.0s", "%.0s%s洞口", side, sidesInChinese.Replace(side))
	if number != "" {
		return say("order_portal_number", "%s %s", "%s %s", name, number)
	}
	return name
}

func OrderPortalUsed() Message    { return say("order_portal_used", "used", "使用") }
func OrderPortalNotUsed() Message { return say("order_portal_not_used", "not needed", "无需使用") }
func OrderPortalRuledOut() Message {
	return say("order_portal_ruled_out", "DO NOT USE", "不可使用")
}

// Directions.

func OrderTwoSentences(a, b Message) Message {
	return say("order_two_sentences", "%s %s", "%s%s", a, b)
}

func OrderWhyNoNavigator() Message {
	return say("order_why_no_navigator", "A car would go another way. The framed notes below say where, and why this route does not.",
		"小汽车会走另一条路。下文带框的提示说明了分岔位置和不走该路的原因。")
}

func OrderDirections() Message { return say("order_directions", "Directions", "行车指引") }

func OrderRouteLettered(letter string) Message {
	return say("order_route_lettered", "Route %s", "路线 %s", letter)
}

func OrderStepFigures() Message {
	return say("order_step_figures", "In bold is the distance to the next step. Beside it are the distance and the time from the start, for the slowest vehicle.",
		"粗体为到下一步的距离，其右为自起点的里程和用时（按最慢的车辆）。")
}

func OrderOnlyFor(sizes, note Message) Message {
	return say("order_only_for", "[%s] %s", "【%s】%s", sizes, note)
}

func OrderNoNavigator() Message {
	return say("order_no_navigator", "Follow these directions, not a phone's navigator", "请按本单行驶，不要跟随手机导航")
}

// Places, and the map's legend.

// OrderDegrees marks the hemispheres, so that the order of the two figures cannot be mistaken.
func OrderDegrees(p orb.Point, datum string) Message {
	lat, lon := say("order_north", "%.5f°N", "北纬 %.5f°", p.Lat()), say("order_east", "%.5f°E", "东经 %.5f°", p.Lon())
	if p.Lat() < 0 {
		lat = say("order_south", "%.5f°S", "南纬 %.5f°", math.Abs(p.Lat()))
	}
	if p.Lon() < 0 {
		lon = say("order_west", "%.5f°W", "西经 %.5f°", math.Abs(p.Lon()))
	}
	return say("order_degrees", "%s %s (%s)", "%[2]s %[1]s（%[3]s）", lat, lon, datum)
}

func OrderDatums() Message {
	return say("order_datums", "WGS 84 is for GPS receivers. GCJ-02 is for Chinese phone maps, such as Amap and Tencent.",
		"WGS 84 用于 GPS 接收机；GCJ-02 用于高德、腾讯等手机地图。")
}

func OrderOffTheMap() Message {
	return say("order_off_the_map", "end of the site road", "进场便道终点")
}
func OrderClosure(number int) Message { return say("order_closure", "Closure %d", "封路 %d", number) }

func OrderClosed(where Message) Message {
	return say("order_closed", "closed: %s", "封闭：%s", where)
}

func OrderSlowed(where Message, factor float64) Message {
	return say("order_slowed", "%[2]g times slower: %[1]s", "用时为平时的 %[2]g 倍：%[1]s", where, factor)
}

func OrderAnArea() Message {
	return say("order_an_area", "all roads in an area", "区域内全部道路")
}
func OrderARoad() Message { return say("order_a_road", "a road", "道路") }
func OrderASpot() Message { return say("order_a_spot", "a marked place", "标出的位置") }

func OrderAtOrNear(road Message) Message {
	return say("order_at_or_near", "on or beside %s", "%s上或其旁", WithArticle(road))
}

func LegendOrderDepot() Message  { return say("legend_order_depot", "depot", "救援站") }
func LegendOrderSite() Message   { return say("legend_order_site", "site", "现场") }
func LegendOrderRoute() Message  { return say("legend_order_route", "route", "路线") }
func LegendOrderHazard() Message { return say("legend_order_hazard", "hazard", "注意") }
func LegendOrderStep() Message   { return say("legend_order_step", "step", "步骤") }
func LegendOrderClosed() Message { return say("legend_order_closed", "closed", "封路") }
func LegendOrderSlow() Message   { return say("legend_order_slow", "slow", "缓行") }
func LegendOrderPortal() Message {
	return say("legend_order_portal", "portal to use", "使用的洞口")
}
func LegendOrderNoPortal() Message {
	return say("legend_order_no_portal", "other portal", "其他洞口")
}
