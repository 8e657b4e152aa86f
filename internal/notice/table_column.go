package notice

// This file has what is said of the meaning of a table's columns, and of how the user can state it.

func HowToName(option, choice string) Message {
	return say("how_to_name",
		"if it has another heading, name it with %s %q",
		"如该列使用了其他列名，请用 %s %q 指定", option, choice)
}

func HowToSettle(doubt Message, option, read, ignore string) Message {
	return say("how_to_settle",
		"%s Say so with %s %q, or else %q",
		"%s如果是，请用 %s %q 指定；否则请用 %q", doubt, option, read, ignore)
}

func NotColumnChoices(text string) Message {
	return say("not_column_choices",
		"%.60q is not COLUMN=HEADING,..., such as name=Unit,large=#7",
		"%.60q 不是“列=列名,…”的形式，例如 name=单位,large=#7", text)
}

func HeadingNotFound(heading string, headings []string) Message {
	return say("heading_not_found",
		"the table has no heading %.40q; it has %s",
		"表格没有 %.40q 列；现有表头为 %s", heading, quotedCells(headings))
}

func HeadingChosenTwice(heading string) Message {
	return say("heading_chosen_twice",
		"%.40q is named as two different columns",
		"%.40q 被指定为两个不同的列", heading)
}

func ColumnMisspelt(meant string) Message {
	return say("column_misspelt",
		"is this column %q misspelt?",
		"此列是否为 %q 的误写？", meant)
}

func ColumnMisnamed(meant string) Message {
	return say("column_misnamed",
		"is this the column %q?",
		"此列是否就是 %q 列？", meant)
}

func ColumnRepeated(other string) Message {
	return say("column_repeated",
		"this column repeats %q: remove or rename one",
		"此列与 %q 重复：请删除其中一列或更改列名", other)
}

func ColumnReadAs(column string) Message {
	return say("column_read_as",
		"read as the column %s",
		"已作为 %s 列读取", column)
}

// Units.

func ColumnInWrongUnit(column, unit string, known []string) Message {
	return say("column_in_wrong_unit",
		"%s cannot be given in %.40q: convert the column to %s, or take that out of the heading if it is no unit",
		"%s 不能以 %.40q 为单位：请将此列换算为 %s；如果这不是单位，请将其从列名中删去", column, unit, eitherName(known))
}

func ColumnConverted(from, to string) Message {
	return say("column_converted",
		"converted from %s to %s",
		"已从 %s 换算为 %s", from, to)
}

func BracketIsRemark(remark, unit string) Message {
	return say("bracket_is_remark",
		"read in %[2]s, taking %.40[1]q for a remark and not a unit",
		"已按 %[2]s 读取，%.40[1]q 视为说明而非单位", remark, unit)
}

func ReadAsDuration(text string, minutes float64) Message {
	return say("read_as_duration",
		"read as durations, so that %q is %.4g min",
		"已按时长读取，即 %q 为 %.4g 分钟", text, minutes)
}

func CellAmbiguousDuration(text string) Message {
	return say("cell_ambiguous_duration",
		"%q could be hours and minutes, or minutes and seconds: write it as 0:01:30, or put (mm:ss) or (h:mm) in the heading",
		"%q 可能是“时:分”，也可能是“分:秒”：请写成 0:01:30 的形式，或在列名中注明 (mm:ss) 或 (h:mm)", text)
}

// Fleets.

func CountsUnread() Message {
	return say("counts_unread",
		"this column of counts would go unread. Are they vehicles (SIZE is small, medium or large)?",
		"此列是数量，但不会被读取。它是否为车辆数（SIZE 为 small、medium 或 large）？")
}

func CellNotASize(text string) Message {
	return say("cell_not_a_size",
		"%.40q is not a size of vehicle: write small, medium or large",
		"%.40q 不是车型：请填写小型、中型或大型", text)
}

func RowsLookLikeVehicles() Message {
	return say("rows_look_like_vehicles",
		"the rows look like single vehicles, and so need a column size",
		"各行像是单辆车的记录，因此需要 size（车型）列")
}

func VehiclesAddedUp(rows, depots int) Message {
	return say("vehicles_added_up",
		"each row is of vehicles of one size; %d rows add up to %d depots",
		"每行是一种车型的车辆；%d 行已合计为 %d 个救援站", rows, depots)
}

func TurnoutDiffers(first Message) Message {
	return say("turnout_differs",
		"a depot has one turnout time, but %s gives this depot another",
		"一个救援站只能有一个出动时间，但%s为此救援站给出了另一个", first)
}

// Coordinate systems.

func TableIsShifted(words, system, name string) Message {
	return say("table_is_shifted",
		"%.60q says that the coordinates are in %s, which lies hundreds of metres from WGS 84: pass --input-crs %s, or give them in WGS 84",
		"%.60q 表明坐标系为 %s，与 WGS 84 相差数百米：请加上 --input-crs %s，或改用 WGS 84 坐标", words, system, name)
}

func TableIsNotShifted(words string) Message {
	return say("table_is_not_shifted",
		"%.60q says that the coordinates are in WGS 84, so they were not converted",
		"%.60q 表明坐标系为 WGS 84，因此未作转换", words)
}

func ColumnsInTwoSystems(other string) Message {
	return say("columns_in_two_systems",
		"this column names another coordinate system than %q does",
		"此列与 %q 注明的坐标系不同", other)
}

func SystemNotKnown(text string) Message {
	return say("system_not_known",
		"ignored %.40q, which is not a coordinate system that is known here",
		"已忽略无法识别的坐标系 %.40q", text)
}
