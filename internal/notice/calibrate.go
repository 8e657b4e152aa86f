package notice

// This file has what 'calibrate' says of the drives and of its fit.

func PaperIsNotCalibrated() Message {
	return say("paper_is_not_calibrated", "only the terrain model can be calibrated", "只有 terrain 模型可以校准")
}

// NoUsableDrive takes what was dropped and why, which may be nothing.
func NoUsableDrive(why Message) Message {
	return Join(Semicolon, say("no_usable_drive",
		"none of the drives can be used: they must be on this region's roads, and a track must move for 1 km or more",
		"没有可用的行驶记录：记录必须位于本区域的道路上，且轨迹须连续行驶 1 公里以上"), why)
}

func DrivesLookLikeGCJ02() Message {
	return say("drives_look_like_gcj02",
		"the drives look shifted, and fit the roads much better as GCJ-02: do not use this result, and run again with --input-crs gcj02",
		"行驶记录看起来有偏移，按 GCJ-02 解读时与道路吻合得多：请勿使用本次结果，加上 --input-crs gcj02 重新运行")
}

func DrivesDoNotLookLikeGCJ02() Message {
	return say("drives_do_not_look_like_gcj02",
		"the drives look shifted: if you gave --input-crs gcj02, run again without it; if not, the map itself may be in GCJ-02",
		"行驶记录看起来有偏移：如果用了 --input-crs gcj02，请去掉后重新运行；否则可能是地图本身采用了 GCJ-02")
}

func DrivesLookSwapped() Message {
	return say("drives_look_swapped", "the drives' longitudes and latitudes look swapped", "行驶记录的经度和纬度可能写反了")
}

func TooFewTrips(trips, enough int) Message {
	return say("too_few_trips",
		"too few trips: only %d could be used, so the figures stay near the default and the errors shown are rough; %d or more are better",
		"行程太少：只有 %d 条可用，因此各系数仍接近默认值，所列误差也很粗略；最好有 %d 条以上", trips, enough)
}

func MostTripsDropped() Message {
	return say("most_trips_dropped",
		"most trips were left out: check the region, the size, and the unit of the times",
		"大部分行程未被采用：请检查区域、车型和用时的单位")
}

func NothingToHoldOut() Message {
	return say("nothing_to_hold_out",
		"a single trip or track cannot be checked against others, so the file leaves the times as they are: give several",
		"只有一条行程或轨迹，无法用其他记录检验，因此文件不改变用时：请多提供几条")
}

func CalibrationDoesNotHelp(beforePct, afterPct float64) Message {
	return say("calibration_does_not_help",
		"calibration does not help: on held-out trips it is not clearly better (median error %.1f %% before, %.1f %% after), "+
			"so the file leaves the times as they are",
		"校准没有帮助：在留出的行程上没有明显改善（误差中位数校准前 %.1f%%，校准后 %.1f%%），因此文件不改变用时", beforePct, afterPct)
}

// The reasons for leaving something out. Their kinds are in the JSON report.

func DroppedIncomplete() Message {
	return say("dropped_incomplete", "rows or points that lack a time or a position", "缺少时间或位置的行或点")
}

func DroppedUnreadable() Message {
	return say("dropped_unreadable", "rows or points that cannot be read", "无法读取的行或点")
}

func DroppedRepeats() Message {
	return say("dropped_repeats", "fixes with the same time as another", "时间重复的定位点")
}

func DroppedJumps() Message {
	return say("dropped_jumps", "fixes that jump away from their track", "跳离轨迹的定位点")
}

func DroppedOffRoad() Message {
	return say("dropped_off_road", "fixes with no road within 50 m that the vehicle can reach", "50 米内没有该车可到达道路的定位点")
}

func DroppedStops() Message {
	return say("dropped_stops", "stops of over 2 minutes, or away from any junction", "超过 2 分钟或不在路口附近的停车")
}

func DroppedGaps() Message { return say("dropped_gaps", "gaps in a track", "轨迹中断") }

func DroppedBreaks() Message {
	return say("dropped_breaks", "stretches where a track leaves the mapped roads", "轨迹离开地图道路的区段")
}

func DroppedOffMap() Message {
	return say("dropped_off_map", "trips with an end over 250 m from a road", "起点或终点距道路超过 250 米的行程")
}

func DroppedNoRoute() Message {
	return say("dropped_no_route", "trips with no route for this size", "该车型无路可走的行程")
}

func DroppedTooShort() Message {
	return say("dropped_too_short", "trips and pieces of track that are too short", "太短的行程和轨迹片段")
}

func DroppedImplausible() Message {
	return say("dropped_implausible", "trips whose time is far too short or too long", "用时过短或过长的行程")
}

func DroppedIndirect() Message {
	return say("dropped_indirect", "legs of a track that go a long way round", "明显绕路的轨迹分段")
}

func DroppedSurplus() Message {
	return say("dropped_surplus", "trips beyond the 20,000 that are needed", "超出所需 20,000 条的行程")
}

func NotACalibrationName(path string) Message {
	return say("not_a_calibration_name",
		"%q is no name for a calibration: give a file such as calibration.json", "%q 不适合作校准文件名：请给出文件名，例如 calibration.json", path)
}
