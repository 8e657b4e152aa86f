package notice

import (
	"fmt"

	"github.com/paulmach/orb"
)

// This file has the summaries of a route and of a dispatch.

// RouteSummary is a whole line. Its figures are made by [RouteFigures] and may be followed by others.
func RouteSummary(size fmt.Stringer, figures Message, fromSnapM, toSnapM float64) Message {
	return say("route_summary", "%s: %s (ends snapped by %.0f and %.0f m)", "%s：%s（起点和终点距所给位置 %.0f 米和 %.0f 米）",
		Size(size), figures, fromSnapM, toSnapM)
}

func RouteFigures(minutes, km float64) Message {
	return say("route_figures", "%.1f min, %.1f km", "%.1f 分钟，%.1f 公里", minutes, km)
}

func RouteWithClimb(figures Message, climbM, gradePct float64) Message {
	return say("route_with_climb",
		"%s, climbs %s m, steepest %.1f %%",
		"%s，累计爬升 %s 米，最大坡度 %.1f%%", figures, Grouped(climbM), gradePct)
}

func RouteWithBend(figures Message, radiusM float64) Message {
	return say("route_with_bend", "%s, tightest bend %.0f m", "%s，最小弯道半径 %.0f 米", figures, radiusM)
}

func DispatchSite(road Message, snapM float64) Message {
	return say("dispatch_site", "Site: %s, %.0f m from the point given", "现场：%s，距所给位置 %.0f 米", road, snapM)
}

func DispatchSiteOffTheMap(at orb.Point) Message {
	return say("dispatch_site_off_the_map", "Site: %s, at the end of the site road", "现场：%s，位于进场便道的终点", position(at))
}

func IncidentTitle(label Message) Message {
	return say("incident_title", "Incident %s", "事故 %s", label)
}

func DispatchPortals(portals Message) Message {
	return say("dispatch_portals", "Portals: %s", "洞口：%s", portals)
}

func PortalAt(portal Message, at orb.Point, use Message) Message {
	return say("portal_at", "%s (%s) %s", "%s（%s）%s", portal, position(at), use)
}

func PortalUsed() Message            { return say("portal_used", "is used", "已使用") }
func PortalNotUsed() Message         { return say("portal_not_used", "is not needed", "无需使用") }
func PortalNotAllowed() Message      { return say("portal_not_allowed", "is ruled out", "不可使用") }
func TripUnderWay() Message          { return say("trip_under_way", "under way", "已在途中") }
func TripPhone(phone string) Message { return say("trip_phone", "phone %s", "电话 %s", phone) }

func TripStopsShort(shortM float64) Message {
	return say("trip_stops_short", "stops %.0f m short", "停在距现场 %.0f 米处", shortM)
}

func RescueMayBeLate(lastMin, deadlineMin, pct float64) Message {
	return say("rescue_may_be_late", "%s as planned, but the deadline of %g min has ONLY a %.0f %% chance",
		"按计划%s，但在 %g 分钟时限内到达的概率【仅为】%.0f%%", RescueArrives(lastMin), deadlineMin, pct)
}

func WithChance(verdict Message, pct float64) Message {
	if pct > surestPct {
		return say("with_safe_chance", "%s (a chance of over 99 %%)", "%s（概率大于 99%%）", verdict)
	}
	return say("with_chance", "%s (a %.0f %% chance)", "%s（概率 %.0f%%）", verdict, pct)
}

func RescueTitle(verdict Message) Message {
	return say("rescue_title", "Stage 1, rescue: %s", "第一阶段，救援：%s", verdict)
}

func RescueSendsNothing() Message {
	return say("rescue_sends_nothing", "no vehicle is sent", "没有派出车辆")
}

func RescueArrives(lastMin float64) Message {
	return say("rescue_arrives", "last arrival after %.1f min", "最晚 %.1f 分钟到达", lastMin)
}

func RescueFallsShort(lastMin float64) Message {
	return say("rescue_falls_short", "%s, but the demand is NOT met", "%s，但需求【未满足】", RescueArrives(lastMin))
}

func RescueIsLate(lastMin, deadlineMin float64) Message {
	return say("rescue_is_late", "%s, PAST the deadline of %g min", "%s，【超过】%g 分钟的时限", RescueArrives(lastMin), deadlineMin)
}

func RescueIsOnTime(lastMin, deadlineMin float64) Message {
	return say("rescue_is_on_time", "%s, within the deadline of %g min", "%s，在 %g 分钟的时限之内", RescueArrives(lastMin), deadlineMin)
}

func ReconstructionTitle(meanMin, surplusM3, cost float64) Message {
	return say("reconstruction_title",
		"Stage 2, reconstruction: mean time %.1f min, surplus %s m³, cost %s",
		"第二阶段，重建：平均用时 %.1f 分钟，富余 %s m³，成本 %s", meanMin, Grouped(surplusM3), Grouped(cost))
}

func ShortfallLine(missing Message) Message {
	return say("shortfall_line", "SHORTFALL: %s", "【缺口】%s", missing)
}

func ShortfallVehicles(count int, size fmt.Stringer) Message {
	return say("shortfall_vehicles", "%d %s", "%[2]s %[1]d 辆", count, Size(size))
}

func ShortfallSupplies(m3 float64) Message {
	return say("shortfall_supplies", "%g m³ of supplies", "物资 %g m³", m3)
}

func FrontTitle(accuracy Message, plans, lastIndex int) Message {
	return say("front_title",
		"The front (%s) has %s plans, of which --plan picks from 0 to %d:",
		"帕累托前沿（%s）共有 %s 个方案，可用 --plan 在 0 到 %d 之间选择：", accuracy, Grouped(plans), lastIndex)
}

func FrontIsExact() Message { return say("front_is_exact", "exact", "精确解") }

func FrontIsWithin(pct float64) Message {
	return say("front_is_within", "within %.2g %% of exact", "与精确解相差不超过 %.2g%%", pct)
}

func FrontFoundBy(solver string) Message {
	return say("front_found_by", "found by %s", "由 %s 求得", solver)
}

func FrontChosen() Message    { return say("front_chosen", "chosen", "所选") }
func FrontQuickest() Message  { return say("front_quickest", "quickest", "最快") }
func FrontCheapest() Message  { return say("front_cheapest", "cheapest", "最省") }
func FrontFullest() Message   { return say("front_fullest", "most supplies", "物资最多") }
func ObstaclesTitle() Message { return say("obstacles_title", "Cannot arrive", "无法到达") }

func RouteWarningsTitle() Message {
	return say("route_warnings_title", "On the way", "沿途警示")
}

func MoreRouteWarnings(count int) Message {
	return say("more_route_warnings", "and %d more, in each route's warnings", "另有 %d 项，见各路线的警示", count)
}

func HeadingArrivalMin() Message {
	return say("heading_arrival_min", "arrival min", "到达（分钟）")
}

func HeadingLikelyRange() Message {
	return say("heading_likely_range", "10-90 %%", "10%%–90%% 范围")
}

func LikelyTime(p10Min, p90Min float64) Message {
	return say("likely_time", "Eight such drives in ten take from %.1f to %.1f min.", "八成的同类行程用时在 %.1f 到 %.1f 分钟之间。", p10Min, p90Min)
}

func HeadingKm() Message { return say("heading_km", "km", "里程（公里）") }

func HeadingSurplusM3() Message {
	return say("heading_surplus_m3", "surplus m³", "富余（m³）")
}

func HeadingStoppedBy() Message { return say("heading_stopped_by", "stopped by", "受阻原因") }
