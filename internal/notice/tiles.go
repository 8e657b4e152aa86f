package notice

// This file has the faults of requests for map tiles.

func TileZoomTooHigh(zoom, highest uint32) Message {
	return say("tile_zoom_too_high", "is %d, and the tiles end at zoom %d", "为 %d，而瓦片最高只到 %d 级", zoom, highest)
}

func TileColumnTooHigh(x, zoom uint32, last int) Message {
	return say("tile_column_too_high", "is %d, and zoom %d has columns 0 to %d", "为 %d，而第 %d 级的列号是 0 到 %d", x, zoom, last)
}

func TileRowTooHigh(y, zoom uint32, last int) Message {
	return say("tile_row_too_high", "is %d, and zoom %d has rows 0 to %d", "为 %d，而第 %d 级的行号是 0 到 %d", y, zoom, last)
}

func NotATileLayer(name, known string) Message {
	return say("not_a_tile_layer", "%q is not a layer: use %s", "%q 不是图层：请用 %s", name, known)
}

func TilesNeedTerrain() Message {
	return say("tiles_need_terrain", "the region has no terrain to shade: import it with a DEM", "此区域没有地形数据，无法生成山体阴影：请在导入时加上 DEM")
}

func TilesAllEmpty() Message {
	return say("tiles_all_empty", "every tile is empty", "所有瓦片都是空的")
}

func TilesNothingToWrite(cause error) Message {
	return say("tiles_nothing_to_write", "there is nothing to write: %v", "没有可写入的内容：%v", cause)
}

// TileCoverageBand names a band in the legend of the tiles' style.
func TileCoverageBand(size Message, minutes float64) Message {
	return say("tile_coverage_band", "%s vehicles within %g min", "%s车辆 %g 分钟内可达", size, minutes)
}
