package notice

// This file has what is said of the numbers and coordinates in a table's cells.

func CellMerged() Message {
	return say("cell_merged",
		"the cell is merged with another: unmerge them and give each its own value",
		"此单元格与其他单元格合并了：请取消合并，并分别填写")
}

func CellFormulaWithoutValue(text string) Message {
	return say("cell_formula_without_value",
		"the formula %.40q has no value: open the file in a spreadsheet and save it again",
		"公式 %.40q 没有计算结果：请用电子表格软件打开文件并重新保存", text)
}

func CellNotANumber(text string) Message {
	return say("cell_not_a_number", "%.40q is not a number", "%.40q 不是数字", text)
}

func CellNotWhole(text string) Message {
	return say("cell_not_whole", "%.40q is not a whole number", "%.40q 不是整数", text)
}

func CellNotWholeVehicles(text string) Message {
	return say("cell_not_whole_vehicles", "%.40q is not a whole number of vehicles", "车辆数 %.40q 不是整数", text)
}

func CellNegative(text string) Message {
	return say("cell_negative", "%.40q is negative", "%.40q 是负数", text)
}

func CellTooLarge(text string) Message {
	return say("cell_too_large", "%.40q is too large", "%.40q 过大", text)
}

func CellLostDigits(text string) Message {
	return say("cell_lost_digits",
		"%.40q has lost digits in a spreadsheet: format the column as text or as a plain number",
		"%.40q 在电子表格中丢失了位数：请将此列设为文本或普通数值格式", text)
}

func CellAmbiguous(text string, smaller, larger float64) Message {
	return say("cell_ambiguous",
		"%q could be %v or %v: leave out thousands separators, or add a zero after the decimals",
		"%q 可能是 %v，也可能是 %v：请去掉千位分隔符，或在小数末尾补一个零", text, smaller, larger)
}

func DecimalPointAssumed() Message {
	return say("decimal_point_assumed",
		"read with a decimal point, like the other columns, so 1.234 is near one and 1,234 is over a thousand",
		"与其他列一样以点号为小数点读取，即 1.234 约为一，1,234 为一千多")
}

func DecimalCommaAssumed() Message {
	return say("decimal_comma_assumed",
		"read with a decimal comma, like the other columns, so 1,234 is near one and 1.234 is over a thousand",
		"与其他列一样以逗号为小数点读取，即 1,234 约为一，1.234 为一千多")
}

func EmptyCellsCountAs(value float64) Message {
	return say("empty_cells_count_as", "empty cells count as %v", "空白单元格按 %v 计", value)
}

// Positions. Their figures are the user's own, so no [Wording] shifts them.

func FeatureWithoutGeometry() Message {
	return say("feature_without_geometry", "it has no geometry", "没有几何图形")
}

func FeatureNotAPoint(geometryType string) Message {
	return say("feature_not_a_point",
		"the geometry is a %.40s, not one point or an area: in QGIS, run Centroids first",
		"几何图形是 %.40s，不是单个点或面：请先在 QGIS 中运行“质心”工具", geometryType)
}

func FeatureNotLonLat() Message {
	return say("feature_not_lon_lat", "the coordinates are not a longitude and a latitude", "坐标不是一对经度和纬度")
}

func CellCoordinateMissing() Message {
	return say("cell_coordinate_missing", "the coordinate is missing", "缺少坐标")
}

func CellNotACoordinate(text string) Message {
	return say("cell_not_a_coordinate",
		`%.40q is not a coordinate such as 42.5075 or 42°30'27"N`,
		`%.40q 不是形如 42.5075 或 42°30'27"N 的坐标`, text)
}

func CellOnOtherAxis(text string) Message {
	return say("cell_on_other_axis",
		"%q belongs in the other column: longitude and latitude look swapped",
		"%q 应填在另一列：经度和纬度可能填反了", text)
}

func CellSignAndHemisphere(text string) Message {
	return say("cell_sign_and_hemisphere",
		"%q has both a minus sign and a hemisphere: keep one",
		"%q 同时带有负号和方位：请只保留一个", text)
}

func RowBeyondPole(lat float64) Message {
	return say("row_beyond_pole",
		"latitude %v is beyond the pole: longitude and latitude look swapped",
		"纬度 %v 超出了极点：经度和纬度可能填反了", lat)
}

func RowLooksProjected(x, y float64) Message {
	return say("row_looks_projected",
		"%.10g, %.10g look like projected coordinates, or lack their decimal marks: give degrees in WGS 84 (EPSG:4326)",
		"%.10g, %.10g 像是投影坐标，或缺少小数点：请填写 WGS 84（EPSG:4326）经纬度", x, y)
}

func RowOffTheGlobe(lon, lat float64) Message {
	return say("row_off_the_globe",
		"%v, %v is out of range: longitude runs from -180 to 180, and latitude from -90 to 90",
		"%v, %v 超出范围：经度应在 -180 到 180 之间，纬度应在 -90 到 90 之间", lon, lat)
}

func CellNotAGeometry(text string) Message {
	return say("cell_not_a_geometry",
		"%.40q is not a geometry such as POINT (1.52 42.51)",
		"%.40q 不是形如 POINT (1.52 42.51) 的几何图形", text)
}

func CellNotAPair(text string) Message {
	return say("cell_not_a_pair",
		"%.40q is not two coordinates such as 1.5218,42.5075",
		"%.40q 不是形如 1.5218,42.5075 的一对坐标", text)
}

func RowAtZero() Message {
	return say("row_at_zero",
		"the position is 0, 0, which stands for a missing one",
		"位置为 0, 0，即缺少坐标")
}

func AreasStandForPoints() Message {
	return say("areas_stand_for_points",
		"each polygon stands for a point inside it",
		"每个多边形以其内部的一点代表")
}

func GeometryOverrules(first Message) Message {
	return say("geometry_overrules",
		"the coordinates differ from the geometry, first in %s; the geometry is used",
		"坐标与几何图形不一致（首见于%s）；已采用几何图形", first)
}

func GeometryUnreadable(first Message, cause error) Message {
	return say("geometry_unreadable",
		"the coordinates are used in its place, first in %s: %s",
		"已改用坐标列（首见于%s）：%s", first, cause)
}

func WayOverrules(first Message) Message {
	return say("way_overrules",
		"where a row has a way and a geometry, the whole way is closed, first in %s",
		"同时给出路段和几何图形时，封闭整条路段（首见于%s）", first)
}

func LatitudeTakenFirst() Message {
	return say("latitude_taken_first",
		"read with the latitude first, since that puts the rows in the region",
		"已按“纬度在前”读取，因为这样各行才位于本区域内")
}
