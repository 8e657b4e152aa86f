package notice

// This file has what is said of a table's file: its format, its encoding and its sheets.

func TableFileEmpty() Message {
	return say("table_file_empty", "the file is empty", "文件为空")
}

func TableIsXML() Message {
	return say("table_is_xml",
		"this is XML or a web page, not a table: save it as CSV, .xlsx or GeoJSON",
		"这是 XML 或网页，不是表格：请另存为 CSV、.xlsx 或 GeoJSON")
}

func TableIsGzip() Message {
	return say("table_is_gzip", "the file is compressed with gzip: unpack it first", "文件经过 gzip 压缩：请先解压")
}

func TableIsPDF() Message {
	return say("table_is_pdf",
		"this is a PDF, not a table: save the table as CSV or .xlsx",
		"这是 PDF，不是表格：请将表格另存为 CSV 或 .xlsx")
}

// Text files.

func UnknownEncoding(name string) Message {
	return say("unknown_encoding",
		"%q is not known: use a name such as utf-8, gbk, big5 or windows-1252",
		"无法识别 %q：请使用 utf-8、gbk、big5 或 windows-1252 等名称", name)
}

func EncodingAssumed(name string) Message {
	return say("encoding_assumed",
		"read as %s; if names look wrong, pass --encoding",
		"已按 %s 编码读取；如名称出现乱码，请用 --encoding 指定编码", name)
}

func EncodingAmbiguous() Message {
	return say("encoding_ambiguous",
		"the text could be GBK or Windows-1252: pass --encoding gbk or --encoding windows-1252",
		"文本可能是 GBK 或 Windows-1252 编码：请指定 --encoding gbk 或 --encoding windows-1252")
}

func EncodingNotDetected() Message {
	return say("encoding_not_detected",
		"the text is not UTF-8, and its encoding is mixed or cannot be told: %s",
		"文本不是 UTF-8，且编码混杂或无法判断：%s", encodingAdvice())
}

func InvalidInEncoding(name string) Message {
	return say("invalid_in_encoding",
		"not valid %s: the file is damaged or in another encoding; %s",
		"不是有效的 %s：文件已损坏或使用了其他编码；%s", name, encodingAdvice())
}

func encodingAdvice() Message {
	return say("encoding_advice",
		"save it as UTF-8, or pass --encoding (such as gbk or windows-1252)",
		"请另存为 UTF-8，或用 --encoding 指定编码（如 gbk 或 windows-1252）")
}

func DecodingFailed(name string, cause error) Message {
	return say("decoding_failed", "not %s text: %s", "不是 %s 文本：%s", name, cause)
}

func NotATextFile() Message {
	return say("not_a_text_file",
		"not a text file, or a damaged one: it holds zero bytes",
		"不是文本文件，或文件已损坏：其中含有值为零的字节")
}

func QuoteNeverClosed() Message {
	return say("quote_never_closed", "a quotation mark is never closed", "有一个引号没有闭合")
}

// Workbooks.

func WorkbookCutShort() Message {
	return say("workbook_cut_short",
		"the workbook is damaged or cut short: save or copy it again",
		"工作簿已损坏或不完整：请重新保存或复制")
}

func WorkbookDamaged(cause error) Message {
	return say("workbook_damaged", "the workbook is damaged: %s", "工作簿已损坏：%s", cause)
}

func SheetRow(sheet string, row int) Message {
	return say("sheet_row", "sheet %q, row %d", "工作表 %q 第 %d 行", sheet, row)
}

func HiddenSheetIgnored(sheet string) Message {
	return say("hidden_sheet_ignored", "ignored the hidden sheet %q", "已忽略隐藏的工作表 %q", sheet)
}

func OtherSheetsIgnored(read string, others []string) Message {
	return say("other_sheets_ignored", "read the sheet %q and ignored %s", "已读取工作表 %q，忽略了 %s", read, quotedCells(others))
}

// GeoJSON.

func NotAFeatureCollection() Message {
	return say("not_a_feature_collection",
		"this JSON is not a GeoJSON FeatureCollection",
		"此 JSON 不是 GeoJSON 要素集合（FeatureCollection）")
}

func GeoJSONMemberType(member, jsonType string) Message {
	return say("geojson_member_type",
		"not valid GeoJSON: %s cannot be a JSON %s",
		"不是有效的 GeoJSON：%s 不能是 JSON 的 %s 类型", member, jsonType)
}

func NotAFeature(geoJSONType string) Message {
	return say("not_a_feature", "its type is %.40q, not Feature", "其类型是 %.40q，而不是 Feature", geoJSONType)
}

func TooManyProperties(most int) Message {
	return say("too_many_properties", "the features have more than %d different properties", "要素的属性超过 %d 种", most)
}

func PropertyGivenTwice(name string) Message {
	return say("property_given_twice", "the property %.40q is given twice, with different values", "属性 %.40q 出现两次，且取值不同", name)
}

func NotAGeometryType(name string) Message {
	return say("not_a_geometry_type",
		"%.40q is not a type of geometry",
		"%.40q 不是几何图形的类型", name)
}

func GeometryNestedTooDeep(most int) Message {
	return say("geometry_nested_too_deep",
		"the geometry has more than %d collections",
		"几何图形含有的集合超过 %d 个", most)
}

// Zip files, layers and the bodies of requests.

func TableIsOtherZip() Message {
	return say("table_is_other_zip",
		"this zip file holds no workbook or GIS layer: unpack it, or save the table as .xlsx or CSV",
		"此 zip 文件中没有工作簿或 GIS 图层：请先解压，或将表格另存为 .xlsx 或 CSV")
}

func WorkbookLacksPart(part string) Message {
	return say("workbook_lacks_part",
		"its part %.60q is missing",
		"缺少其中的 %.60q 部分", part)
}

func WorkbookBadCell(address string) Message {
	return say("workbook_bad_cell",
		"the cell %.12q cannot be read",
		"无法读取单元格 %.12q", address)
}

func LayerFeature(layer string, number int) Message {
	return say("layer_feature",
		"layer %q, feature %d",
		"图层 %q 第 %d 个要素", layer, number)
}

func OtherLayersIgnored(read string, others []string) Message {
	return say("other_layers_ignored",
		"read the layer %q and ignored %s",
		"已读取图层 %q，忽略了 %s", read, quotedCells(others))
}

func PickALayer(names []string, file, example string) Message {
	return say("pick_a_layer",
		"it has the layers %s: pick one, as in %q, or on the server with the parameter layer",
		"文件含有图层 %s：请选择一个，例如 %q；在服务器上请用参数 layer", quotedCells(names), file+"#"+example)
}

func TableLacksLayer(name string, names []string) Message {
	return say("table_lacks_layer",
		"it has no layer or sheet %.40q, only %s",
		"没有名为 %.40q 的图层或工作表，只有 %s", name, quotedCells(names))
}

func TableHasNoLayers(name string) Message {
	return say("table_has_no_layers",
		"it is a single table, and has no layer or sheet %.40q",
		"文件只是一张表，没有名为 %.40q 的图层或工作表", name)
}

func BodyEncodingAssumed(name string) Message {
	return say("body_encoding_assumed",
		"the body was read as %s; if names look wrong, send it as UTF-8",
		"请求体已按 %s 编码读取；如名称出现乱码，请改用 UTF-8 发送", name)
}

func TableOverLimit(most int) Message {
	return say("table_over_limit", "the table has more rows than this server's limit of %d", "表格的行数超过了本服务器的上限 %d", most)
}
