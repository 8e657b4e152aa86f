package notice

import (
	"math"
	"strings"
)

// This file has the directions for a driver. A road comes as package names
// gives it, and a modifier is one of OSRM's words, such as "slight left".

// StepDistance rounds a distance as a road sign does.
func StepDistance(metres float64) Message {
	if metres >= 995 {
		return say("step_kilometres", "%.1f km", "%.1f 公里", metres/1000)
	}
	if metres >= 10 {
		metres = 10 * math.Round(metres/10)
	}
	return say("step_metres", "%.0f m", "%.0f 米", metres)
}

// StepDepart takes the heading in degrees, clockwise from north.
func StepDepart(headingDeg float64, road Message) Message {
	points := [...]Message{
		say("step_north", "north", "北"), say("step_north_east", "north-east", "东北"),
		say("step_east", "east", "东"), say("step_south_east", "south-east", "东南"),
		say("step_south", "south", "南"), say("step_south_west", "south-west", "西南"),
		say("step_west", "west", "西"), say("step_north_west", "north-west", "西北"),
	}
	point := points[int(math.Round(headingDeg/45)+8)%8]
	return say("step_depart", "Head %s on %s", "沿%[2]s向%[1]s出发", point, WithArticle(road))
}

func StepArrive(road Message) Message {
	return say("step_arrive", "Arrive on %s", "到达终点，位于%s", WithArticle(road))
}

func StepArriveInTunnel(tunnel Message) Message {
	return say("step_arrive_in_tunnel", "Arrive in %s", "到达终点，位于%s内", WithArticle(tunnel))
}

func StepArriveAtSite() Message {
	return say("step_arrive_at_site", "Arrive at the site", "到达现场")
}
func StepThePortal() Message { return say("step_the_portal", "the portal", "洞口") }

func StepSiteRoad() Message {
	return say("step_site_road", "site road, which is not on the map", "现场便道（地图上没有）")
}

func StepStopShort(portal Message, shortM float64) Message {
	return say("step_stop_short", "Stop at %s, %s from the site", "在%s停车，距现场 %s", portal, StepDistance(shortM))
}

// The moves, which [StepOnto], [StepStayOn] and [StepTowards] complete.

func StepTurn(modifier string) Message {
	switch modifier {
	case "uturn":
		return say("step_u_turn", "Make a U-turn", "掉头")
	case "sharp left":
		return say("step_sharp_left", "Turn sharp left", "向左后方急转")
	case "left":
		return say("step_left", "Turn left", "左转")
	case "slight left":
		return say("step_slight_left", "Bear left", "向左前方行驶")
	case "slight right":
		return say("step_slight_right", "Bear right", "向右前方行驶")
	case "right":
		return say("step_right", "Turn right", "右转")
	case "sharp right":
		return say("step_sharp_right", "Turn sharp right", "向右后方急转")
	}
	return say("step_straight", "Go straight", "直行")
}

func stepSide(modifier string) Message {
	if strings.HasSuffix(modifier, "left") {
		return say("step_left_side", "left", "左")
	}
	return say("step_right_side", "right", "右")
}

func StepContinue() Message { return say("step_continue", "Continue", "继续行驶") }
func StepMerge() Message    { return say("step_merge", "Merge", "汇入主路") }

func StepEndOfRoad(modifier string) Message {
	return say("step_end_of_road", "At the end of the road, turn %s", "在道路尽头%s转", stepSide(modifier))
}

func StepFork(modifier string) Message {
	if modifier == "straight" {
		return say("step_fork_middle", "Keep to the middle at the fork", "在岔路口走中间")
	}
	return say("step_fork", "Keep %s at the fork", "在岔路口靠%s", stepSide(modifier))
}

func StepOnRamp(modifier string) Message {
	if modifier == "straight" {
		return say("step_ramp_ahead", "Take the slip road ahead", "直行上匝道")
	}
	return say("step_on_ramp", "Take the slip road on the %s", "从%s侧上匝道", stepSide(modifier))
}

func StepOffRamp(modifier string) Message {
	if modifier == "straight" {
		return say("step_exit_ahead", "Take the exit ahead", "从前方出口驶出")
	}
	return say("step_off_ramp", "Take the exit on the %s", "从%s侧出口驶出", stepSide(modifier))
}

func StepRoundabout(exit int) Message {
	return say("step_roundabout", "At the roundabout, take the %d%s exit", "进入环岛，从第 %d%.0s 个出口驶出", exit, ordinalSuffix(exit))
}

func ordinalSuffix(n int) string {
	if n%10 > 3 || n%100/10 == 1 {
		return "th"
	}
	return [...]string{"th", "st", "nd", "rd"}[n%10]
}

func StepEnterRoundabout() Message {
	return say("step_enter_roundabout", "Enter the roundabout", "进入环岛")
}

func StepLeaveRoundabout() Message {
	return say("step_leave_roundabout", "Leave the roundabout", "驶出环岛")
}

func StepLeaveFerry() Message { return say("step_leave_ferry", "Leave the ferry", "下渡船") }

func StepOnto(move, road Message) Message {
	return say("step_onto", "%s onto %s", "%s，进入%s", move, WithArticle(road))
}

func StepStayOn(move, road Message) Message {
	return say("step_stay_on", "%s to stay on %s", "%s，继续沿%s行驶", move, WithArticle(road))
}

func StepTowards(move, road Message) Message {
	return say("step_towards", "%s towards %s", "%s，前往%s", move, WithArticle(road))
}

func StepFerry(ferry Message) Message {
	return say("step_ferry", "Take the ferry: %s", "乘轮渡：%s", ferry)
}

func StepTunnel(tunnel Message, lengthM float64) Message {
	return say("step_tunnel", "Go through %s (%s)", "穿过%s（%s）", WithArticle(tunnel), StepDistance(lengthM))
}

func StepIntoTunnel(tunnel Message) Message {
	return say("step_into_tunnel", "Enter %s", "驶入%s", WithArticle(tunnel))
}

func StepInByPortal(tunnel, portal Message) Message {
	return say("step_in_by_portal", "Enter %s by %s", "从%[2]s驶入%[1]s", WithArticle(tunnel), portal)
}

// Slash separates the destinations on a signpost.
func Slash(a, b Message) Message { return say("slash", "%s / %s", "%s / %s", a, b) }

// Sentences separates sentences.
func Sentences(a, b Message) Message { return say("sentences", "%s. %s", "%s。%s", a, b) }

// StepHazard says where along a route a hazard lies.
func StepHazard(alongM float64, road, cause Message) Message {
	if alongM == 0 {
		return say("step_hazard_at_start", "At the start, on %s: %s", "起点处，%s：%s", WithArticle(road), cause)
	}
	return say("step_hazard", "After %s, on %s: %s", "距起点 %s，%s：%s", StepDistance(alongM), WithArticle(road), cause)
}

// StepNotBy says why the route leaves the way that a car would take.
func StepNotBy(road, cause Message) Message {
	return say("step_not_by", "Not by %s: %s", "不要走%s：%s", WithArticle(road), cause)
}

func OtherPartOf(road Message) Message {
	return say("other_part_of", "other part of %s", "%s的另一段", WithArticle(road))
}

func OtherTubeOf(tunnel Message) Message {
	return say("other_tube_of", "other tube of %s", "%s的另一洞", WithArticle(tunnel))
}

// StepPartsAfter adds to a [StepNotBy] where the two ways part, if no manoeuvre marks the spot.
func StepPartsAfter(notBy Message, alongM float64) Message {
	return say("step_parts_after", "%s (that way turns off after %s)", "%s（该路在距起点 %s处分出）", notBy, StepDistance(alongM))
}

// StepSlowerBy is a cause for [StepNotBy].
func StepSlowerBy(seconds float64) Message {
	if seconds < 90 {
		return say("step_seconds_slower", "%.0f s slower for this vehicle", "本车要多用 %.0f 秒", seconds)
	}
	return say("step_minutes_slower", "%.0f min slower for this vehicle", "本车要多用 %.0f 分钟", seconds/60)
}

// ForDriver rewords the cause of a road's notice without OSM's ids and keys. Other causes stay as they are.
func ForDriver(cause Message) Message {
	first := cause.figures[0]
	switch cause.kind {
	case "height_limit":
		return say("driver_height_limit", "%s m height limit", "限高 %s 米", first)
	case "width_limit":
		return say("driver_width_limit", "%s m width limit", "限宽 %s 米", first)
	case "length_limit":
		return say("driver_length_limit", "%s m length limit", "限长 %s 米", first)
	case "weight_limit":
		return say("driver_weight_limit", "%s t weight limit", "限重 %s 吨", first)
	case "axle_load_limit":
		return say("driver_axle_load_limit", "%s t axle load limit", "限轴重 %s 吨", first)
	case "closed_by_tag":
		return say("driver_closed", "no way through (%s)", "禁止通行（%s）", first)
	case "restricted_by_tag":
		return say("driver_restricted", "restricted road (%s)", "限行道路（%s）", first)
	case "caution_by_tag":
		return say("driver_caution", "take care (%s)", "注意通行（%s）", first)
	case "opened_despite_tag":
		return say("driver_opened", "opened for this incident (%s)", "已为本次事故开放（%s）", first)
	case "tunnel_of_unknown_height":
		return say("driver_unknown_height", "height unknown, and may be low", "净高未知，可能较低")
	case "closure_cause":
		return say("driver_closure", "road closed", "道路封闭")
	case "turn_restriction_cause":
		return say("driver_turn_restriction", "the turn is forbidden", "禁止转向")
	case "route_ends_off_isolated_way":
		return say("driver_ends_off_isolated_road", "ends %.0f m from the point given, since the road there is cut off from the network",
			"终点距所给位置 %.0f 米，因为该处的道路与路网不连通", first)
	}
	return cause
}

func DirectionsTitle(trip, via Message) Message {
	return say("directions_title", "Directions (%s), via %s", "行车指引（%s），途经 %s", trip, via)
}

func HeadingAtKm() Message      { return say("heading_at_km", "at km", "里程（公里）") }
func HeadingThenDrive() Message { return say("heading_then_drive", "drive", "行驶") }
func HeadingStepMin() Message   { return say("heading_step_min", "min", "分钟") }

// StepWarning marks a warning below its step.
func StepWarning(warning Message) Message { return say("step_warning", "  ! %s", "  ! %s", warning) }

func TripToIncident(trip Message, incident string) Message {
	return say("trip_to_incident", "%s, incident %s", "%s、事故 %s", trip, incident)
}

// StepAndDistance adds to an instruction how far it is to the next.
func StepAndDistance(step Message, metres float64) Message {
	return say("step_and_distance", "%s, then drive %s", "%s，然后行驶 %s", step, StepDistance(metres))
}

func NoSuchTrip(planned Message) Message {
	return say("no_such_trip", "the plan has no such route; its routes are: %s", "方案中没有这样的路线；现有路线：%s", planned)
}

func MoreTrips(n int) Message { return say("more_trips", "and %d more", "另有 %d 条", n) }
func NoTripsAtAll() Message   { return say("no_trips_at_all", "none", "无") }

func RouteOfAnotherSolver() Message {
	return say("route_of_another_solver", "has a route that was not found in this region", "含有并非在本区域内求得的路线")
}
