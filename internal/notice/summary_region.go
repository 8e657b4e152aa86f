package notice

// This file has the description of a region.

func InfoTitle(sources []string, attribution string) Message {
	return say("info_title", "Region from %s (%s)", "区域数据来自 %s（%s）", allNames(sources), attribution)
}

func InfoExtentLabel() Message  { return say("info_extent_label", "extent", "范围") }
func InfoRoadsLabel() Message   { return say("info_roads_label", "roads", "道路") }
func InfoCutOffLabel() Message  { return say("info_cut_off_label", "cut off", "不连通") }
func InfoTerrainLabel() Message { return say("info_terrain_label", "terrain", "地形") }

func InfoExtent(west, south, east, north float64) Message {
	return say("info_extent", "%.4f,%.4f to %.4f,%.4f", "%.4f,%.4f 至 %.4f,%.4f", west, south, east, north)
}

func InfoRoads(km float64, sections, junctions, bends int) Message {
	return say("info_roads",
		"%s km in %s sections, with %s junctions and %s bends",
		"%s 公里，分为 %s 段，有 %s 个路口和 %s 个弯道", Grouped(km), Grouped(sections), Grouped(junctions), Grouped(bends))
}

func InfoCutOff(km float64) Message {
	return say("info_cut_off",
		"%s km of them, on fragments that the network does not reach",
		"其中 %s 公里是与路网不连通的零散道路", Grouped(km))
}

func InfoNoTerrain() Message {
	return say("info_no_terrain",
		"no elevation data covers the roads: grades are unknown and count as level (import with --dem)",
		"道路没有高程数据：坡度未知，按平路计算（导入时可用 --dem 指定）")
}

func InfoSomeTerrain(pct float64) Message {
	return say("info_some_terrain",
		"the DEM covers %.1f %% of the roads; on the rest the grade is unknown and counts as level",
		"高程数据覆盖 %.1f%% 的道路；其余道路坡度未知，按平路计算", pct)
}

func InfoWholeTerrain() Message {
	return say("info_whole_terrain", "the DEM covers 100 %% of the roads", "高程数据覆盖 100%% 的道路")
}

func InfoReadTitle() Message    { return say("info_read_title", "Read", "已读取") }
func InfoAssumedTitle() Message { return say("info_assumed_title", "Assumed", "假定") }

func InfoNotUnderstoodTitle() Message {
	return say("info_not_understood_title", "Not understood", "未能识别")
}
