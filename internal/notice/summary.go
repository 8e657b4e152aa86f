package notice

import (
	"math"
	"strconv"
)

// This file has what several summaries share: figures, and the headings of columns.

// Grouped prints a whole number with commas between its thousands.
func Grouped[T int | float64](v T) string {
	digits := strconv.FormatFloat(math.Round(math.Abs(float64(v))), 'f', 0, 64)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if float64(v) <= -0.5 {
		return "-" + digits
	}
	return digits
}

// WeightFigure prints the weight of some places. A small one keeps its decimals, since it may be a risk or a share.
func WeightFigure(v float64) string {
	if v >= 100 || v == math.Trunc(v) {
		return Grouped(v)
	}
	return strconv.FormatFloat(v, 'g', 3, 64)
}

func SummaryWarning(warning Message) Message {
	return say("summary_warning", "warning: %s", "警告：%s", warning)
}

// SummaryRoad names a road and its way. The name may be "".
func SummaryRoad(name string, way int64) Message {
	road := Verbatim(name)
	if name == "" {
		road = say("summary_unnamed_road", "unnamed road", "未命名道路")
	}
	return say("summary_road", "%s (way %d)", "%s（路段 %d）", road, way)
}

func HeadingName() Message     { return say("heading_name", "name", "名称") }
func HeadingDepot() Message    { return say("heading_depot", "depot", "救援站") }
func HeadingSize() Message     { return say("heading_size", "size", "车型") }
func HeadingVehicles() Message { return say("heading_vehicles", "vehicles", "车辆数") }
func HeadingPlaces() Message   { return say("heading_places", "places", "地点数") }
func HeadingPlan() Message     { return say("heading_plan", "plan", "方案") }
func HeadingCost() Message     { return say("heading_cost", "cost", "成本") }

func HeadingMeanMin() Message {
	return say("heading_mean_min", "mean min", "平均用时（分钟）")
}

func HeadingLastMin() Message {
	return say("heading_last_min", "last min", "最晚到达（分钟）")
}

func StatusOnTime() Message    { return say("status_on_time", "on time", "按时到达") }
func StatusLate() Message      { return say("status_late", "late", "超时") }
func StatusShortfall() Message { return say("status_shortfall", "shortfall", "有缺口") }
func StatusNoRoad() Message    { return say("status_no_road", "no road", "无道路") }
func StatusUnreached() Message { return say("status_unreached", "unreached", "无法到达") }
