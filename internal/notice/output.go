package notice

// This file has what is said of the files that results are written to, and in them.

func NotAnOutputFormat(name string) Message {
	return say("not_an_output_format",
		"%q is not a format: use geojson, csv, gpkg, kml, gpx or html",
		"%q 不是可用的格式：请用 geojson、csv、gpkg、kml、gpx 或 html", name)
}

func NotAnOutputExtension() Message {
	return say("not_an_output_extension",
		"the name must end in .geojson, .json, .csv, .gpkg, .kml, .gpx or .html",
		"文件名必须以 .geojson、.json、.csv、.gpkg、.kml、.gpx 或 .html 结尾")
}

func GPXHoldsNoAreas() Message {
	return say("gpx_holds_no_areas",
		"GPX holds only points and lines, not areas: use .gpkg, .kml or .geojson",
		"GPX 只能保存点和线，不能保存面：请用 .gpkg、.kml 或 .geojson")
}

func GPXHoldsNoTable() Message {
	return say("gpx_holds_no_table",
		"GPX holds only points and lines, not a table: use .csv or .gpkg",
		"GPX 只能保存点和线，不能保存表格：请用 .csv 或 .gpkg")
}

func StaleJournal(path string, cause error) Message {
	return say("stale_journal",
		"%s is written, but the old file's journal would damage it; delete that before you open it: %s",
		"%s 已写入，但旧文件的日志会损坏它；请先删除该日志再打开：%s", path, cause)
}

func AreaTooLongForCell() Message {
	return say("area_too_long_for_cell",
		"too long for a spreadsheet cell: save as .gpkg or .geojson",
		"内容过长，电子表格的单元格放不下：请保存为 .gpkg 或 .geojson")
}

func LineSimplifiedForCell(toleranceM float64) Message {
	return say("line_simplified_for_cell",
		"simplified by up to %g m to fit a spreadsheet cell",
		"为放入电子表格的单元格已作简化，偏差不超过 %g 米", toleranceM)
}

// The parts of a feature's title in KML and GPX.

func TitleStage(stage string) Message {
	return say("title_stage", "stage %s", "第 %s 阶段", stage)
}

func TitleMinutes(minutes string) Message {
	return say("title_minutes", "%s min", "%s 分钟", minutes)
}
