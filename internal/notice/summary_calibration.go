package notice

// This file has the summary and the chart of a calibration.

func CalibrationRead(trips, tracks, fixes int) Message {
	return say("calibration_read",
		"Read: logged trips %s, tracks %s, fixes %s.", "已读取：出车记录 %s 条，轨迹 %s 条，定位点 %s 个。", Grouped(trips), Grouped(tracks), Grouped(fixes))
}

func CalibrationUsed(trips, legs int) Message {
	return say("calibration_used",
		"Used: logged trips %s, legs cut from the tracks %s.", "已采用：出车记录 %s 条，从轨迹切出的分段 %s 段。", Grouped(trips), Grouped(legs))
}

func CalibrationLeftOut() Message { return say("calibration_left_out", "Left out:", "未采用：") }

func CalibrationFigures(size Message) Message {
	return say("calibration_figures",
		"The figures for %s vehicles (a factor multiplies time, so one above 1 is slower):", "%s车的校准值（系数乘以用时，大于 1 表示更慢）：", size)
}

func FigureConstant() Message {
	return say("figure_constant", "seconds for each trip", "每次行程附加秒数")
}

func FigureJunction() Message {
	return say("figure_junction", "seconds for each junction", "每个路口附加秒数")
}

func FigureRoads(group string) Message { return say("figure_roads", "%s roads", "%s 类道路", group) }

func FigureBends() Message {
	return say("figure_bends", "bends of 100 m radius or less", "半径 100 米以内的弯道")
}

func FigureClimbs() Message   { return say("figure_climbs", "climbs of 8 %%", "8%% 的上坡") }
func FigureDescents() Message { return say("figure_descents", "descents of 8 %%", "8%% 的下坡") }

func FigureQuickestHour(hour int) Message {
	return say("figure_quickest_hour", "the quickest hour, from %02d:00", "最快的时段（%02d:00 起一小时）", hour)
}

func FigureSlowestHour(hour int) Message {
	return say("figure_slowest_hour", "the slowest hour, from %02d:00", "最慢的时段（%02d:00 起一小时）", hour)
}

func CalibrationSameAllDay() Message {
	return say("calibration_same_all_day", "The time of day made no clear difference.", "一天中的时段没有明显影响。")
}

func CalibrationDetour(pct float64) Message {
	return say("calibration_detour",
		"The tracks' own ways took %.1f %% longer than the quickest, and the factors include that.",
		"轨迹的实际走法比最快路线多用 %.1f%% 的时间，各系数已计入这一点。", pct)
}

// CalibrationHeldOut takes what was held out whole: "days", "tracks" or "trips".
func CalibrationHeldOut(by string) Message {
	switch by {
	case "days":
		return say("held_out_days", "On whole days that were held out of the fit", "在未参与拟合的整天记录上")
	case "tracks":
		return say("held_out_tracks", "On whole tracks that were held out of the fit", "在未参与拟合的整条轨迹上")
	}
	return say("held_out_trips", "On trips that were held out of the fit", "在未参与拟合的行程上")
}

func CalibrationBefore() Message { return say("calibration_before", "before calibration", "校准前") }
func CalibrationAfter() Message  { return say("calibration_after", "after calibration", "校准后") }

func HeadingMedianErrorPct() Message {
	return say("heading_median_error_pct", "median error %%", "误差中位数（%%）")
}

func HeadingPredictedOverReal() Message {
	return say("heading_predicted_over_real", "predicted over real", "预测与实际之比")
}

func HeadingInRangePct() Message {
	return say("heading_in_range_pct", "within the range %%", "落在范围内（%%）")
}

func ChartMedianError(when Message, pct float64) Message {
	return say("chart_median_error", "Held-out trips %s: median error %.1f %%", "留出的行程，%s：误差中位数 %.1f%%", when, pct)
}

func ChartRealTime() Message {
	return say("chart_real_time", "real time (min)", "实际用时（分钟）")
}

func ChartPredictedTime() Message {
	return say("chart_predicted_time", "predicted time (min)", "预测用时（分钟）")
}

func NothingToPlot(path string) Message {
	return say("nothing_to_plot", "%s is not written, because no trip was held out", "没有留出的行程，因此未写出 %s", path)
}
