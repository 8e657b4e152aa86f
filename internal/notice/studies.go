package notice

import "github.com/paulmach/orb"

// This file has what the studies share: what is assumed, and the districts.

func PopulationAssumed(assumed, places int, city, town, village, hamlet, dwelling float64) Message {
	return say("population_assumed",
		"the population of %d of the %d settlements is assumed (city %g, town %g, village %g, hamlet %g, dwelling %g): give your own places or a population raster for figures to act on",
		"%[2]d 个居民点中有 %[1]d 个的人口为假定值（城市 %[3]g，镇 %[4]g，村 %[5]g，小村 %[6]g，独户 %[7]g）：若要据此决策，请提供实际的地点或人口栅格",
		assumed, places, city, town, village, hamlet, dwelling)
}

func AssumedPeople(pct, people float64, places int) Message {
	return say("assumed_people", "%.1f %% of the population is assumed: %s people, in %s of the places.",
		"人口中有 %.1f%% 为假定值：共 %s 人，涉及 %s 个地点。", pct, Grouped(people), Grouped(places))
}

func AssumedLevel(pct, km float64) Message {
	return say("assumed_level", "%.1f %% of the road (%s km) has no terrain, so its times leave out the hills.",
		"有 %.1f%% 的道路（%s 公里）没有地形数据，其用时未计入坡度。", pct, WeightFigure(km))
}

func HeadingAssumed() Message { return say("heading_assumed", "assumed", "其中假定") }

// Population rasters as places.

func PopulationCell() Message { return say("population_cell", "cell", "栅格单元") }

func PopulationCounted(people float64, cells int, sideM float64) Message {
	return say("population_counted", "it gives %s people, who count at the centres of %s cells of about %s m",
		"其中有 %s 人，按 %s 个边长约 %s 米的栅格单元的中心计算", Grouped(people), Grouped(cells), Grouped(sideM))
}

func PopulationCutToBox(box orb.Bound) Message {
	return say("population_cut_to_box",
		"it reaches far beyond the region, so only the box from %s to %s counts; neighbours who live in that box count as unreached, so cut the raster to your border, or give districts",
		"其范围远大于本区域，因此只计入 %s 至 %s 的矩形范围；该范围内邻区的居民会算作无法到达，请按边界裁剪栅格，或提供分区",
		position(box.Min), position(box.Max))
}

func PopulationPartial() Message {
	return say("population_partial", "some roads lie outside it, and nobody who lives there is counted", "部分道路在其范围之外，那里的居民未予计入")
}

func PopulationOnlyAsDemand() Message {
	return say("population_only_as_demand", "a raster can give only the people to serve; give a table of points here", "栅格只能提供要服务的人口；此处请提供点位表格")
}

// Districts.

func DistrictNotAnArea(geometry string) Message {
	return say("district_not_an_area", "a district must be a polygon, and this is a %s", "分区必须是面，而此处是 %s", geometry)
}

func DistrictNotInDegrees() Message {
	return say("district_not_in_degrees", "its outline is not in degrees of longitude and latitude", "其边界不是经纬度坐标")
}

func DistrictsElsewhere() Message {
	return say("districts_elsewhere", "no district meets the region; check the layer and its coordinate system", "没有任何分区与本区域相交；请检查图层及其坐标系")
}

func DistrictsOverlap(smaller, larger string) Message {
	return say("districts_overlap", "some districts overlap, such as %s and %s; what lies in several counts only in the smallest",
		"部分分区相互重叠，如 %s 与 %s；重叠部分只计入最小的分区", smaller, larger)
}

func DistrictsUnnamed() Message {
	return say("districts_unnamed", "no column gives the districts' names, so they go by their rows; call that column name",
		"没有哪一列给出分区名称，因此按行号称呼；请把名称列命名为 name")
}

func ByDistrictTitle() Message { return say("by_district_title", "By district", "分区统计") }
func HeadingDistrict() Message { return say("heading_district", "district", "分区") }
func NoDistrict() Message {
	return say("no_district", "(in no district)", "（不属于任何分区）")
}

func TableHasMore(count int) Message {
	return say("table_has_more", "The result has %s more.", "结果中另有 %s 行。", Grouped(count))
}

func LayerNeeds(layer, option string) Message {
	return say("layer_needs", "the layer %s needs %s", "图层 %s 需要 %s", layer, option)
}
