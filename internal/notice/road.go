package notice

// This file has what a driver is told about the road. A cause, such as
// [HeightLimit], becomes a whole notice with [OnWay] or [AtNode]. Measures come
// as rounded text, so that two causes that read the same are equal.

func OnWay(cause Message, way int64) Message {
	return say("on_way", "%s on way %d", "路段 %[2]d：%[1]s", cause, way)
}

func AtNode(cause Message, node, way int64) Message {
	return say("at_node", "%s at node %d on way %d", "路段 %[3]d 的节点 %[2]d：%[1]s", cause, node, way)
}

func BetweenWays(turn Message, from, to int64) Message {
	return say("between_ways", "%s from way %d into way %d", "从路段 %[2]d 转入路段 %[3]d：%[1]s", turn, from, to)
}

func ClosedByTag(tag string) Message { return say("closed_by_tag", "%s", "禁止通行（%s）", tag) }

func RestrictedByTag(tag string) Message {
	return say("restricted_by_tag", "%s", "限行道路（%s）", tag)
}

// CautionByTag takes a rule's tag, or one of the remarks that an import stores in its place.
func CautionByTag(tag string) Message {
	return say("caution_by_tag", "%s", "注意通行（%s）", cautionRemarks.find(tag))
}

// cautionRemarks has the remarks for the usual values of their tags. Region
// files store their English, which must therefore never change.
var cautionRemarks = byEnglish{}.add(
	FerryWaitNotIncluded("route=ferry"), FerryWaitNotIncluded("route=shuttle_train"), FerryMayRefuseVehicles("route=ferry"),
	OpenDuringWorks("emergency=yes"), OpenDuringWorks("emergency=designated"), OpenDuringWorks("emergency=permissive"),
)

func FerryWaitNotIncluded(tag string) Message {
	return say("ferry_wait_not_included", "%s (waiting time is not included)", "%s，用时不含等候时间", tag)
}

func FerryMayRefuseVehicles(tag string) Message {
	return say("ferry_may_refuse_vehicles", "%s (may not carry vehicles)", "%s，可能不载车辆", tag)
}

func OpenDuringWorks(tag string) Message {
	return say("open_during_works", "road under construction, %s", "在建道路，%s", tag)
}

func OpenedDespiteTag(tag string) Message {
	return say("opened_despite_tag", "%s, opened by the scenario,", "已由场景开放（%s）", tag)
}

func AgainstOneWay() Message { return say("against_one_way", "against the one-way", "单行道逆行") }

func UnderConstruction() Message {
	return say("under_construction", "road under construction", "在建道路")
}

// TunnelOfUnknownHeight takes the road's value of the highway tag.
func TunnelOfUnknownHeight(highway string) Message {
	return say("tunnel_of_unknown_height", "%s tunnel of unknown height", "隧道净高未知（highway=%s）", highway)
}

func PassageOfUnknownHeight() Message {
	return say("passage_of_unknown_height", "covered passage of unknown height", "有顶通道净高未知")
}

func SoftGround() Message {
	return say("soft_ground", "soft ground (a heavy vehicle may get stuck)", "路面松软，重型车辆可能陷车")
}

func SteepLooseRoad(leastPct int) Message {
	return say("steep_loose_road", "unpaved slope of %d %% or more (a heavy vehicle may slip)", "未铺装路面坡度达 %d%% 以上，重型车辆可能打滑", leastPct)
}

func HeightLimit(m string) Message { return say("height_limit", "maxheight %s m", "限高 %s 米", m) }
func WidthLimit(m string) Message  { return say("width_limit", "maxwidth %s m", "限宽 %s 米", m) }
func LengthLimit(m string) Message { return say("length_limit", "maxlength %s m", "限长 %s 米", m) }
func WeightLimit(t string) Message { return say("weight_limit", "maxweight %s t", "限重 %s 吨", t) }
func AxleLoadLimit(t string) Message {
	return say("axle_load_limit", "maxaxleload %s t", "限轴重 %s 吨", t)
}

func RoadWidth(m string) Message { return say("road_width", "width %s m", "路宽 %s 米", m) }

func AssumedRoadWidth(m string) Message {
	return say("assumed_road_width", "assumed width %s m", "假定路宽 %s 米", m)
}

// TightBend takes the width that the vehicle needs, and a [RoadWidth] or an [AssumedRoadWidth].
func TightBend(radiusM, needM string, width Message) Message {
	return say("tight_bend", "bend of radius %s m (needs %s m of road; %s)", "半径 %s 米的急弯（需要路宽 %s 米；%s）", radiusM, needM, width)
}

func TurningRound() Message { return say("turning_round", "turning round", "掉头") }
func TightTurn() Message    { return say("tight_turn", "tight turn", "转弯困难") }

func TurnNeedsReversing() Message {
	return say("turn_needs_reversing", "turn that needs reversing", "转弯时需要倒车")
}

func UTurnNeedsReversing(needM, widthM string) Message {
	return say("u_turn_needs_reversing",
		"U-turn that needs reversing (needs %s m to turn; about %s m between the kerbs)",
		"掉头时需要倒车（一次掉头需要 %s 米；两侧路缘相距约 %s 米）", needM, widthM)
}
