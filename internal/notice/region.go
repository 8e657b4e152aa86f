package notice

// This file has the faults of region files, and of the roads that a region is built from.

func NotAVehicleSize(name string) Message {
	return say("not_a_vehicle_size", "%q is not a size: use small, medium or large", "%q 不是车型：请用 small、medium 或 large", name)
}

func NotASpeedModel(name string) Message {
	return say("not_a_speed_model", "%q is not a speed model: use terrain or paper", "%q 不是车速模型：请用 terrain 或 paper", name)
}

func RegionHasNoRoads() Message {
	return say("region_has_no_roads", "there are no roads", "没有道路")
}

func RegionTooLarge() Message {
	return say("region_too_large", "too many road nodes for one region: import a smaller extract", "道路节点过多，一个区域容纳不下：请导入范围更小的地图数据")
}

func NotARegion() Message { return say("not_a_region", "not a region file", "不是区域文件") }
func RegionIsPipe() Message {
	return say("region_is_pipe", "is a pipe, %s", "这是管道，%s", NotARegion())
}

func RegionIsFolder() Message {
	return say("region_is_folder", "is a folder, %s", "这是文件夹，%s", NotARegion())
}

func RegionNeedsLittleEndian() Message {
	return say("region_needs_little_endian", "region files need a little-endian processor", "区域文件需要小端字节序的处理器")
}

func RegionTooNew(format, newest uint32) Message {
	return say("region_too_new",
		"the region file has format %d and this program reads up to %d: upgrade rescueroute",
		"区域文件的格式版本为 %d，而本程序最高只能读取版本 %d：请升级 rescueroute", format, newest)
}

func RegionDamaged(cause error) Message {
	return say("region_damaged", "the region file is damaged: %s; copy or import it again", "区域文件已损坏：%s；请重新复制或重新导入", cause)
}

// The entries below are causes of [RegionDamaged].

func RegionCutInHeader() Message {
	return say("region_cut_in_header", "it is cut short inside its header", "文件在文件头内中断")
}

func RegionHeaderDamaged() Message {
	return say("region_header_damaged", "its header is cut short or fails its checksum", "文件头不完整或校验和不符")
}

func RegionWrongLength(has uint64, says uint64) Message {
	return say("region_wrong_length", "it has %d bytes where its header says %d", "文件有 %d 字节，而文件头记录的是 %d 字节", has, says)
}

func RegionBlockMissing(name string) Message {
	return say("region_block_missing", "block %q is missing", "缺少数据块 %q", name)
}

func RegionBlockCut(name string, start int64) Message {
	return say("region_block_cut", "block %q at byte %d ends inside a record", "位于第 %[2]d 字节的数据块 %[1]q 在一条记录中间结束", name, start)
}

func RegionBlockChecksum(name string, start int64) Message {
	return say("region_block_checksum", "block %q at byte %d fails its checksum", "位于第 %[2]d 字节的数据块 %[1]q 校验和不符", name, start)
}

func RegionArraysDiffer() Message {
	return say("region_arrays_differ", "its arrays differ in length", "各数组的长度不一致")
}

func RegionBadSections() Message {
	return say("region_bad_sections", "its sections do not cover its points", "区段与坐标点不对应")
}

func RegionBadSection(section int) Message {
	return say("region_bad_section", "section %d is out of range", "区段 %d 超出范围", section)
}

func RegionBadPiece(piece int) Message {
	return say("region_bad_piece", "piece %d is out of range", "分段 %d 超出范围", piece)
}

func RegionBadJunctions() Message {
	return say("region_bad_junctions", "its junctions do not cover its arcs", "路口与有向区段不对应")
}

func RegionStrayArc(junction int) Message {
	return say("region_stray_arc", "junction %d has a stray arc", "路口 %d 含有不属于它的有向区段", junction)
}

func RegionBadWays() Message {
	return say("region_bad_ways", "its ways do not cover its sections", "路段与区段不对应")
}

func RegionWayOutOfOrder(way int64) Message {
	return say("region_way_out_of_order", "way %d is out of order", "路段 %d 的顺序有误", way)
}

func RegionBadRelief() Message {
	return say("region_bad_relief", "its relief has the wrong size", "地形数据的大小有误")
}

func RegionBadRoad(highway string) Message {
	return say("region_bad_road", "a %s road has no design speed or no width", "有一条 %s 道路缺少设计速度或宽度", highway)
}

func RegionBadNode(node int64) Message {
	return say("region_bad_node", "node %d is out of range", "节点 %d 超出范围", node)
}

func RegionBadRestriction(relation int64) Message {
	return say("region_bad_restriction", "restriction %d is out of range", "转向限制 %d 超出范围", relation)
}

func RegionBadTimes(text string, cause error) Message {
	return say("region_bad_times", "the times %q: %s", "时间条件 %q：%s", text, cause)
}

func NotASchedule(text string) Message {
	return say("not_a_schedule", "cannot read %q as dates, weekdays or hours", "无法将 %q 解读为日期、星期或时段", text)
}

// These two are about files that the program writes.

func CannotWriteFile(path string, cause error) Message {
	return say("cannot_write_file", "cannot write %s: %s", "无法写入 %s：%s", path, cause)
}

func SampleNeedsFolder(cause error) Message {
	return say("sample_needs_folder", "the sample region needs a temporary folder: %s", "示例区域需要一个临时文件夹：%s", cause)
}

func RegionOfFormat1() Message {
	return say("region_of_format_1",
		"this region file is of format 1. A new import would add the routing index, which makes large regions much quicker, and "+
			"road numbers, signposts and kilometre posts, the levels of crossing roads, "+
			"turning circles, ferries mapped as relations, and more hazards and limits, such as low passages and temporary closures. "+
			"It would also leave out disused stations",
		"此区域文件为格式 1。重新导入可补充路径索引（大区域的计算会快得多）、道路编号、指路标志和里程碑、交叉道路的层级、回车场、以关系绘制的轮渡，"+
			"以及更多的风险和限制（如低矮通道和临时封路），并会略去已停用的站点")
}
