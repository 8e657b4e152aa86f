package notice

import "fmt"

// This file has the summaries of a coverage and of a matrix.

func CoverageTitle(size fmt.Stringer, depots int) Message {
	if depots == 1 {
		return say("coverage_title_one", "Coverage by %s vehicles, from 1 depot", "%s车辆的覆盖范围，从 1 个救援站出发", Size(size))
	}
	return say("coverage_title", "Coverage by %s vehicles, from %s depots", "%s车辆的覆盖范围，从 %s 个救援站出发", Size(size), Grouped(depots))
}

func CoverageWithin(minutes float64) Message {
	return say("coverage_within", "within %g min", "%g 分钟内", minutes)
}

func CoverageLater() Message { return say("coverage_later", "later", "更晚到达") }
func CoverageInAll() Message { return say("coverage_in_all", "in all", "合计") }

func CoverageHasNoPlaces() Message {
	return say("coverage_has_no_places",
		"The region has no named places: give your own with --points.",
		"此区域没有已命名的居民点：请用 --points 提供地点。")
}

func CoverageNoWeightKnown(weight Message) Message {
	return say("coverage_no_weight_known", "The %s is unknown for every place.", "所有地点的%s均未知。", weight)
}

func CoverageSomeWeightsUnknown(weight Message, unknown, places int) Message {
	return say("coverage_some_weights_unknown",
		"The %s is unknown or 0 for %s of the %s places.",
		"%[3]s 个地点中有 %[2]s 个的%[1]s未知或为 0。", weight, Grouped(unknown), Grouped(places))
}

func CoveragePlacesOffRoad(count int) Message {
	return say("coverage_places_off_road",
		"No road is within 1 km of %s of the unreached places.",
		"无法到达的地点中，有 %s 个在 1 公里内没有道路。", Grouped(count))
}

func WorstServedTitle() Message {
	return say("worst_served_title", "Worst served", "覆盖最差的地点")
}

func HeadingRoadKm() Message     { return say("heading_road_km", "road km", "道路（公里）") }
func HeadingPopulation() Message { return say("heading_population", "population", "人口") }
func HeadingWeight() Message     { return say("heading_weight", "weight", "权重") }
func HeadingPlace() Message      { return say("heading_place", "place", "地点") }
func HeadingMin() Message        { return say("heading_min", "min", "用时（分钟）") }

func HeadingBackupMin() Message {
	return say("heading_backup_min", "backup min", "备用站用时（分钟）")
}

func HeadingBackupDepot() Message {
	return say("heading_backup_depot", "backup depot", "备用救援站")
}

func MatrixSummary(size fmt.Stringer, origins, destinations, unreached int) Message {
	return say("matrix_summary",
		"%s: %s by %s places, %s of the pairs with no route",
		"%s：%s 个起点，%s 个终点，其中 %s 对之间没有路线", Size(size), Grouped(origins), Grouped(destinations), Grouped(unreached))
}
