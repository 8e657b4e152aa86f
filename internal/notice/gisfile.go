package notice

// This file has the entries of the decoders of GIS files and spreadsheets.

func DatasetTooManyRows(most int) Message {
	return say("dataset_too_many_rows", "has more than %d rows: keep only those that you need", "超过 %d 行：请只保留需要的行", most)
}

func DatasetTooManyBytes(mostMB float64) Message {
	return say("dataset_too_many_bytes", "unpacks into more than %.4g MB: save the table alone in a new file", "展开后超过 %.4g MB：请把这张表单独另存为新文件", mostMB)
}

func DatasetHasPassword() Message {
	return say("dataset_has_password", "is protected by a password: save a copy without one", "受密码保护：请另存一份不带密码的副本")
}

func DatasetDamaged(format string, cause error) Message {
	return say("dataset_damaged", "is a damaged %s file (%s): copy or export it again", "是已损坏的 %s 文件（%s）：请重新复制或导出", format, cause)
}

func DatasetCutShort() Message {
	return say("dataset_cut_short", "it ends too soon", "内容提前结束")
}

func DatasetBadStructure() Message {
	return say("dataset_bad_structure", "its parts do not fit together", "内部结构不一致")
}

func DatasetTooDeep() Message {
	return say("dataset_too_deep", "it is nested too deeply", "嵌套层数过多")
}

func DatasetTagTooLong() Message {
	return say("dataset_tag_too_long", "a tag is too long", "某个标签过长")
}

func DatasetTooManyFields(most int) Message {
	return say("dataset_too_many_fields", "has more than %d fields: keep only those that you need", "超过 %d 个字段：请只保留需要的字段", most)
}

func DatasetNoLayers() Message {
	return say("dataset_no_layers", "has no layer of features and no table", "没有要素图层，也没有表格")
}

func DatasetLayer(name string) Message {
	return say("dataset_layer", "layer %.60q", "图层 %.60q", name)
}
func DatasetSheet(name string) Message {
	return say("dataset_sheet", "sheet %.60q", "工作表 %.60q", name)
}

func DatasetFeature(layer string, n int) Message {
	return say("dataset_feature", "layer %.60q, feature %d", "图层 %.60q 第 %d 个要素", layer, n)
}

func DatasetBadPosition(text string) Message {
	return say("dataset_bad_position", "%.60q is not a longitude and a latitude", "%.60q 不是经度和纬度", text)
}

func DatasetGeometryType(code int) Message {
	return say("dataset_geometry_type",
		"has arcs or surfaces (geometry type %d): convert them with: ogr2ogr -nlt CONVERT_TO_LINEAR -dim XY linear.gpkg YOUR_FILE",
		"含有圆弧或曲面（几何类型 %d）：请用此命令转换：ogr2ogr -nlt CONVERT_TO_LINEAR -dim XY linear.gpkg 你的文件", code)
}

func crsCommand() Message {
	return say("crs_command",
		"convert the file with: ogr2ogr -t_srs EPSG:4326 wgs84.gpkg YOUR_FILE",
		"请用此命令转换：ogr2ogr -t_srs EPSG:4326 wgs84.gpkg 你的文件")
}

func CRSUnsupported(name string) Message {
	return say("crs_unsupported", "the coordinate system %.80q is not one that we read: %s", "无法读取坐标系 %.80q：%s", name, crsCommand())
}

func CRSUnreadable(text string) Message {
	return say("crs_unreadable", "%.40q is not the definition of a coordinate system: %s", "%.40q 不是坐标系的定义：%s", text, crsCommand())
}

func CRSOtherDatum(name, datum string) Message {
	return say("crs_other_datum",
		"the coordinate system %.80q is on the datum %.60q, which may be 100 m or more from WGS 84: %s",
		"坐标系 %.80q 的基准面是 %.60q，与 WGS 84 可能相差 100 米以上：%s", name, datum, crsCommand())
}

func CRSShifted(name string) Message {
	return say("crs_shifted",
		"the coordinate system %.80q is that of a Chinese web map, hundreds of metres from WGS 84: export the layer in WGS 84 or CGCS2000",
		"坐标系 %.80q 是国内网络地图的加偏坐标，与 WGS 84 相差数百米：请以 WGS 84 或 CGCS2000 坐标导出图层", name)
}

func CRSMissing(x, y float64) Message {
	return say("crs_missing",
		"%.10g, %.10g is not in degrees, and no coordinate system is given: add the .prj file of a shapefile, or name the system in: "+
			"ogr2ogr -s_srs EPSG:CODE -t_srs EPSG:4326 wgs84.gpkg YOUR_FILE",
		"%.10g, %.10g 不是经纬度，且没有给出坐标系：请补上 Shapefile 的 .prj 文件，或在此命令中指明坐标系："+
			"ogr2ogr -s_srs EPSG:代码 -t_srs EPSG:4326 wgs84.gpkg 你的文件", x, y)
}

func CRSDoesNotFit(x, y float64, name string) Message {
	return say("crs_does_not_fit",
		"%.10g, %.10g cannot be a position in %.80q: check the layer's coordinate system, and that east comes before north",
		"%.10g, %.10g 不可能是 %.80q 中的位置：请检查图层的坐标系，并确认东向坐标在北向坐标之前", x, y, name)
}

func GeoPackageIsPlainDatabase() Message {
	return say("geopackage_is_plain_database",
		"is an SQLite database but not a GeoPackage: convert it with: ogr2ogr layers.gpkg YOUR_FILE",
		"是 SQLite 数据库，但不是 GeoPackage：请用此命令转换：ogr2ogr layers.gpkg 你的文件")
}

func GeoPackageNotATable(name string) Message {
	return say("geopackage_not_a_table",
		"%.60q is a view or is missing, and only stored tables are read: export the layer to a new file",
		"%.60q 是视图或不存在，而这里只读取实际存储的表：请把图层导出为新文件", name)
}

func GeoPackageHalfSaved() Message {
	return say("geopackage_half_saved",
		"is only partly saved, as its -journal file shows: open and close it in your GIS program, then try again",
		"尚未保存完整（旁边有 -journal 文件）：请在 GIS 软件中打开再关闭它，然后重试")
}

func ShapefileNoDBF() Message {
	return say("shapefile_no_dbf",
		"the shapefile's .dbf file is missing: keep its .shp, .shx, .dbf, .prj and .cpg files in one folder, or send them in one zip file",
		"缺少 Shapefile 的 .dbf 文件：请把 .shp、.shx、.dbf、.prj 和 .cpg 文件放在同一文件夹中，或打包成一个 zip 文件发送")
}

func ShapefileNoPRJ(layer string) Message {
	return say("shapefile_no_prj", "layer %.60q has no .prj file, so its degrees were taken as WGS 84", "图层 %.60q 没有 .prj 文件，其经纬度按 WGS 84 处理", layer)
}

func ShapefileCountsDiffer(shapes, records int) Message {
	return say("shapefile_counts_differ",
		"the .shp file has %d shapes and the .dbf file has %d records: export the layer again",
		".shp 文件有 %d 个图形，而 .dbf 文件有 %d 条记录：请重新导出图层", shapes, records)
}

func ShapefileEncodingUnknown() Message {
	return say("shapefile_encoding_unknown",
		"the encoding of the .dbf file is unknown or wrongly given: write its name, such as GBK or UTF-8, in the .cpg file",
		".dbf 文件的编码未知或标注有误：请在 .cpg 文件中写明编码，例如 GBK 或 UTF-8")
}

func ShapefileFieldIgnored(field string) Message {
	return say("shapefile_field_ignored", "the field %q holds memos or binary data, and was not read", "字段 %q 是备注或二进制数据，未读取", field)
}

func KMLLinkIgnored(href string) Message {
	return say("kml_link_ignored", "the link to %.80q was not followed, so its places are left out", "未打开指向 %.80q 的链接，其中的地点没有读入", href)
}

func KMLUnticked(n int) Message {
	return say("kml_unticked", "placemarks that are switched off on the map were read too: %d", "地图上未勾选显示的地标也已读入：%d 个", n)
}

func saveAsWorkbook() Message {
	return say("save_as_workbook", "open it in Excel, WPS or LibreOffice, and save it as .xlsx", "请用 Excel、WPS 或 LibreOffice 打开，另存为 .xlsx")
}

func XLSIsWebPage() Message {
	return say("xls_is_web_page", "is a web page (HTML), not a workbook: %s", "是网页（HTML），不是工作簿：%s", saveAsWorkbook())
}

func XLSIsSpreadsheetML() Message {
	return say("xls_is_spreadsheetml", "is an XML Spreadsheet 2003 file: %s", "是“XML 电子表格 2003”文件：%s", saveAsWorkbook())
}

func XLSTooOld() Message {
	return say("xls_too_old", "is a workbook of Excel 95 or earlier: %s", "是 Excel 95 或更早版本的工作簿：%s", saveAsWorkbook())
}

func XLSIsOtherDocument() Message {
	return say("xls_is_other_document", "is an office document but not a workbook: copy its table into a workbook", "是办公文档，但不是工作簿：请把其中的表格复制到工作簿中")
}

func ShapefileShapeType(code int) Message {
	return say("shapefile_shape_type",
		"has the shape type %d, which is not a point, line or polygon: convert it with: ogr2ogr -nlt MULTIPOLYGON -dim XY flat.gpkg YOUR_FILE",
		"图形类型 %d 不是点、线或面：请用此命令转换：ogr2ogr -nlt MULTIPOLYGON -dim XY flat.gpkg 你的文件", code)
}
