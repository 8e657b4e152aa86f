package notice

import "strconv"

// This file has what is said of a table's header, and of its rows as a whole.

// quotedCells lists the first few of some texts from a table.
func quotedCells(texts []string) Message {
	const most = 12
	var items []Message
	for _, text := range texts[:min(len(texts), most)] {
		items = append(items, say("quoted_cell", "%.40q", "%.40q", text))
	}
	if len(texts) > most {
		items = append(items, say("more_cells", "and %d more", "另有 %d 项", len(texts)-most))
	}
	return Join(Comma, items...)
}

// allNames lists the names of columns or fields.
func allNames(names []string) Message { return joinNames(Comma, names) }

// eitherName lists the names of columns or fields as alternatives.
func eitherName(names []string) Message {
	or := func(a, b Message) Message { return say("either_name", "%s or %s", "%s 或 %s", a, b) }
	return joinNames(or, names)
}

func joinNames(separator func(a, b Message) Message, names []string) Message {
	items := make([]Message, len(names))
	for i, name := range names {
		items[i] = Verbatim(name)
	}
	return Join(separator, items...)
}

func TableHeader() Message { return say("table_header", "header", "表头") }

func PropertyMissing(names []string) Message {
	return say("property_missing", "no feature has a property %s", "所有要素都没有属性 %s", eitherName(names))
}

func ColumnMissing(names, header []string) Message {
	return say("column_missing",
		"the header has no column %s; it reads %s",
		"表头缺少 %s 列；现有表头为 %s", eitherName(names), quotedCells(header))
}

func ColumnsIgnored(names []string) Message {
	return say("columns_ignored", "ignored the columns %s", "已忽略以下各列：%s", quotedCells(names))
}

func UnnamedColumnIgnored(number int) Message {
	return say("unnamed_column_ignored", "ignored column %d, which has no header", "已忽略没有表头的第 %d 列", number)
}

func TableHasNoRows() Message {
	return say("table_has_no_rows", "the table has no rows", "表格没有数据行")
}

func RemarkRowsSkipped(firstCells []string) Message {
	return say("remark_rows_skipped",
		"skipped the totals, titles, remarks or repeated headers that start with %s",
		"已跳过以 %s 开头的合计行、标题行、备注行或重复的表头", quotedCells(firstCells))
}

func ShortRows(first Message, count int) Message {
	return say("short_rows",
		"%s has fewer cells than the header (%d such in all); the missing ones are read as empty",
		"%s的单元格少于表头（共有 %d 行如此）；缺少的单元格按空白读取", first, count)
}

func RowTooLong(columns int, separator rune) Message {
	return say("row_too_long",
		"there are more cells than the header's %d: put quotes around any name or number that holds %q",
		"单元格多于表头的 %d 列：请给含有 %q 的名称或数字加上引号", columns, separator)
}

func RowCutShort(cells, columns int) Message {
	return say("row_cut_short",
		"the file ends after %d of this row's %d cells: is it cut short?",
		"此行应有 %[2]d 个单元格，但文件在第 %[1]d 个之后就结束了：文件是否不完整？", cells, columns)
}

func RowRepeatsID(id string, first Message) Message {
	return say("row_repeats_id", "duplicate id %.40q, first used in %s", "编号 %.40q 重复，首次出现在%s", id, first)
}

func RowRepeatsPlace(name string, first Message) Message {
	return say("row_repeats_place", "duplicate of %.40q in %s, at the same position", "与%[2]s的 %.40[1]q 重复，且位置相同", name, first)
}

func RowTooWide(most int) Message {
	return say("row_too_wide",
		"there are more than %d cells",
		"单元格超过 %d 个", most)
}

func HiddenRowsSkipped(numbers []int) Message {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	const most = 12
	if len(texts) > most {
		texts = append(texts[:most], "…")
	}
	return say("hidden_rows_skipped",
		"skipped the hidden rows %s (%d in all): show them if they should count",
		"已跳过隐藏的第 %s 行（共 %d 行）：如需计入，请取消隐藏或筛选", allNames(texts), len(numbers))
}

func ConstantIDIgnored(id string) Message {
	return say("constant_id_ignored",
		"ignored, as every row has %.40q there",
		"每一行都是 %.40q，已忽略此列", id)
}
