package notice

// This file has the faults of OpenStreetMap extracts.

func ExtractNotGiven() Message {
	return say("extract_not_given", "no extract was given", "没有给出地图数据文件")
}

func ExtractHasNoRoads() Message {
	return say("extract_has_no_roads", "the extract has no roads", "地图数据中没有道路")
}

func ExtractHasNoWays() Message {
	return say("extract_has_no_ways",
		"the extract has nodes but no ways, so no roads: it may be truncated, as a half-finished download is",
		"地图数据中只有节点而没有路段，因此没有道路：文件可能不完整，例如下载未完成")
}

func ExtractLacksNodes() Message {
	return say("extract_lacks_nodes",
		`the extract has no roads whose nodes it holds; in an Overpass query, add "(._;>;);" or use "out geom;"`,
		`地图数据中的道路都缺少节点；如果使用 Overpass 查询，请加上 "(._;>;);" 或改用 "out geom;"`)
}

func ExtractIsFolder() Message {
	return say("extract_is_folder", "this is a folder; name the extracts in it", "这是文件夹；请给出其中地图数据文件的名称")
}

func ExtractEndsEarly() Message {
	return say("extract_ends_early",
		"the file ends before all its ways, so it is truncated, as a half-finished download is; download it again",
		"文件在路段读完之前就结束了，因此不完整，可能是下载未完成；请重新下载")
}

func ExtractTruncated() Message {
	return say("extract_truncated", "the file is truncated, as a half-finished download is; download it again", "文件不完整，可能是下载未完成；请重新下载")
}

func ExtractUnreadable(cause error) Message {
	return say("extract_unreadable", "cannot read the file: %s", "无法读取文件：%s", cause)
}

func ExtractIsHistory() Message {
	return say("extract_is_history",
		"this is a history file; make a snapshot of it with: osmium time-filter FILE -o snapshot.osm.pbf",
		"这是历史版本文件；请用此命令生成快照：osmium time-filter FILE -o snapshot.osm.pbf")
}

func ExtractHasVersions(kind string, id int64) Message {
	return say("extract_has_versions", "%v %d has several versions, so %s", "%v %d 有多个版本，因此%s", kind, id, ExtractIsHistory())
}

func ExtractNodeOffEarth(node int64, lon, lat float64) Message {
	return say("extract_node_off_earth",
		"node %d is at lon %.7g, lat %.7g, which is not on Earth; coordinates must be WGS 84 degrees",
		"节点 %d 位于经度 %.7g、纬度 %.7g，不在地球上；坐标必须是以度为单位的 WGS 84 坐标", node, lon, lat)
}

// Files of other kinds.

func ExtractEmpty() Message { return say("extract_empty", "the file is empty", "文件为空") }

func ExtractIsJSON(start string) Message {
	return say("extract_is_json",
		"this is JSON (a saved error page, GeoJSON, or Overpass's [out:json]), not an OSM extract in PBF or XML: it begins %.60q",
		"这是 JSON（保存下来的错误页面、GeoJSON 或 Overpass 的 [out:json]），不是 PBF 或 XML 格式的 OSM 地图数据：其开头为 %.60q", start)
}

func ExtractIsHTML() Message {
	return say("extract_is_html",
		"this is an HTML page, probably a saved error page, not an OSM extract; download it again",
		"这是 HTML 网页，很可能是保存下来的错误页面，不是 OSM 地图数据；请重新下载")
}

func ExtractUnknownFormat(start string) Message {
	return say("extract_unknown_format",
		"this is not an OSM extract in PBF or XML: it begins %.40q",
		"这不是 PBF 或 XML 格式的 OSM 地图数据：其开头为 %.40q", start)
}

func ExtractIsZip() Message {
	return say("extract_is_zip",
		"this is a zip archive; unpack the .osm.pbf or .osm file from it",
		"这是 zip 压缩包；请从中解压出 .osm.pbf 或 .osm 文件")
}

func ExtractIsSevenZip() Message {
	return say("extract_is_seven_zip", "this is a 7-Zip archive; unpack it first", "这是 7-Zip 压缩包；请先解压")
}

func ExtractIsXZ() Message {
	return say("extract_is_xz", "this is compressed with xz; unpack it first", "这是 xz 压缩文件；请先解压")
}

func ExtractIsZstd() Message {
	return say("extract_is_zstd", "this is compressed with zstd; unpack it first", "这是 zstd 压缩文件；请先解压")
}

func ExtractIsO5M() Message {
	return say("extract_is_o5_m",
		"this is an o5m file; convert it with: osmium cat FILE -o extract.osm.pbf",
		"这是 o5m 文件；请用此命令转换：osmium cat FILE -o extract.osm.pbf")
}

func ExtractIsShapefile() Message {
	return say("extract_is_shapefile",
		"this is a shapefile, not an OSM extract; download the region as .osm.pbf",
		"这是 shapefile，不是 OSM 地图数据；请下载该区域的 .osm.pbf 文件")
}

func ExtractIsRegion() Message {
	return say("extract_is_region",
		"this is a region file, not an OSM extract; it cannot be imported again, nor read through a pipe",
		"这是区域文件，不是 OSM 地图数据；它不能再次导入，也不能通过管道读取")
}

func ExtractIsDatabase() Message {
	return say("extract_is_database",
		"this is a GeoPackage or another database, not an OSM extract; download the region as .osm.pbf",
		"这是 GeoPackage 或其他数据库，不是 OSM 地图数据；请下载该区域的 .osm.pbf 文件")
}

func ExtractIsLFSPointer() Message {
	return say("extract_is_lfs_pointer",
		"this is a Git LFS pointer, not the extract itself; run: git lfs pull",
		"这是 Git LFS 指针，不是地图数据本身；请运行：git lfs pull")
}

func ExtractIsZeros() Message {
	return say("extract_is_zeros",
		"this is a file of zeros, as a half-finished download leaves; download it again",
		"这是全为零的文件，通常是下载未完成所致；请重新下载")
}

// XML.

func ExtractNotUnicode() Message {
	return say("extract_not_unicode",
		"the text is not UTF-8; save it as that, or name its encoding in the <?xml?> line",
		"文本不是 UTF-8 编码；请另存为 UTF-8，或在 <?xml?> 行中注明其编码")
}

func ExtractBadXML(detail string) Message {
	return say("extract_bad_xml", "the XML is damaged: %s", "XML 已损坏：%s", detail)
}

func ExtractIsChange() Message {
	return say("extract_is_change",
		"this is an osmChange file or a diff, not an extract; apply it to one with: osmium apply-changes",
		"这是 osmChange 文件或差异文件，不是地图数据；请用此命令将其应用到地图数据上：osmium apply-changes")
}

func ExtractWrongRoot(root string) Message {
	return say("extract_wrong_root",
		"this XML is a <%s>, perhaps a saved error page, and not an OSM extract",
		"此 XML 的根元素是 <%s>，可能是保存下来的错误页面，不是 OSM 地图数据", root)
}

func ExtractQueryFailed(remark string) Message {
	return say("extract_query_failed",
		"the query that made this file failed, so it is incomplete: %.200q",
		"生成此文件的查询失败了，因此文件不完整：%.200q", remark)
}

func ExtractBadMemberType(kind string) Message {
	return say("extract_bad_member_type", "a member has the type %q", "有一个成员的类型是 %q", kind)
}

func ExtractBadPosition(node int64, lon, lat string) Message {
	return say("extract_bad_position",
		"node %d has lon=%q and lat=%q, which must be numbers",
		"节点 %d 的 lon=%q、lat=%q，二者必须是数字", node, lon, lat)
}

func ExtractBadInteger(element, name, value string) Message {
	return say("extract_bad_integer",
		"a <%s> has %s=%q, which must be a whole number",
		"有一个 <%s> 的 %s=%q，该值必须是整数", element, name, value)
}

// PBF.

func PBFBlockAt(offset int64) Message {
	return say("pbf_block_at", "block at byte %d", "位于第 %d 字节的数据块", offset)
}

func PBFCompression() Message {
	return say("pbf_compression", "the block's compression is not zlib, lz4 or zstd", "数据块的压缩方式不是 zlib、lz4 或 zstd")
}

func PBFFeature(feature string) Message {
	return say("pbf_feature", "the file needs the PBF feature %q, which is not supported", "文件需要 PBF 特性 %q，而该特性不受支持", feature)
}

func PBFDamaged(cause error) Message {
	return say("pbf_damaged", "the file is damaged or a half-finished download (%s); download it again", "文件已损坏或下载未完成（%s）；请重新下载", cause)
}

func PBFNoHeader() Message { return say("pbf_no_header", "its header is missing", "缺少文件头") }

func PBFBlockTooLarge(bytes uint64) Message {
	return say("pbf_block_too_large", "a block claims %d bytes", "有一个数据块声称有 %d 字节", bytes)
}

func PBFBlockWrongLength(bytes uint64) Message {
	return say("pbf_block_wrong_length", "a block is not of the %d bytes that it claims", "有一个数据块的长度不是它声称的 %d 字节", bytes)
}

func PBFMalformed() Message {
	return say("pbf_malformed", "malformed protocol buffer", "protocol buffer 格式有误")
}

func PBFListsDiffer() Message {
	return say("pbf_lists_differ", "lists that belong together differ in length", "相互对应的列表长度不一致")
}

func PBFStringMissing() Message {
	return say("pbf_string_missing", "a string is not in the block's table", "有一个字符串不在数据块的字符串表中")
}

func PBFUnknownBlock() Message {
	return say("pbf_unknown_block", "a block is of an unknown type", "有一个数据块的类型未知")
}

// Broken turn restrictions. The import's report has these in its examples.

func RestrictionLacksMember() Message {
	return say("restriction_lacks_member", "it lacks a from, a via or a to", "缺少 from、via 或 to 成员")
}

func RestrictionTooManyVias() Message {
	return say("restriction_too_many_vias", "it has too many via ways", "via 路段过多")
}

func RestrictionSeveralViaNodes() Message {
	return say("restriction_several_via_nodes", "it has several via nodes", "有多个 via 节点")
}

func RestrictionViasApart() Message {
	return say("restriction_vias_apart", "its via ways do not join end to end", "各 via 路段没有首尾相接")
}

func RestrictionMembersApart() Message {
	return say("restriction_members_apart", "its from, via and to do not meet", "from、via 和 to 互不相接")
}

func RestrictionAmbiguous() Message {
	return say("restriction_ambiguous", "its ways run on through the via, and could mean several turns", "各路段穿过 via 后继续延伸，可能指多种转向")
}

func RestrictionAgainstOneWay() Message {
	return say("restriction_against_one_way", "it allows only a turn against a one-way", "它只允许逆着单行道方向的转向")
}

func RestrictionSameWay() Message {
	return say("restriction_same_way", "its from and to are the same way", "from 和 to 是同一路段")
}
