package notice

// This file has the entries of the command line, and of the import's steps.

func Interrupted() Message { return say("interrupted", "interrupted", "已中断") }

func SeeUsage(usage, command string) Message {
	return say("see_usage", "Usage: %s\nSee '%s --help'.", "用法：%s\n详见 '%s --help'。", usage, command)
}

func ArgumentMissing(name string) Message {
	return say("argument_missing", "%s is missing", "缺少 %s", name)
}

func UnexpectedArgument(text string) Message {
	return say("unexpected_argument", "unexpected argument %q", "多余的参数 %q", text)
}

func EmptyFileName() Message {
	return say("empty_file_name", "the file name is empty", "文件名为空")
}

func NoFolderForOutput(folder string) Message {
	return say("no_folder_for_output", "there is no folder %s to write it in", "用于写入的文件夹 %s 不存在", folder)
}

func OutputIsFolder() Message {
	return say("output_is_folder", "is a folder: name a file to write", "是文件夹：请指定要写入的文件")
}

func OutputIsInput() Message {
	return say("output_is_input", "is also an input: write to another file", "同时也是输入文件：请写入另一个文件")
}

func WroteFile(path string) Message { return say("wrote_file", "Wrote %s", "已写入 %s", path) }

func WroteMegabytes(path string, megabytes float64) Message {
	return say("wrote_megabytes", "Wrote %s (%.1f MB)", "已写入 %s（%.1f MB）", path, megabytes)
}

func RegionToStandardOutput() Message {
	return say("region_to_standard_output", "a region cannot go to standard output: name a .rrg file", "区域文件不能写到标准输出：请指定 .rrg 文件")
}

func RegionNamedLikeInput() Message {
	return say("region_named_like_input", "is named like an extract, a DEM or a table: -o names the region file to write, such as region.rrg",
		"文件名像是地图数据、高程数据或表格：-o 指定的是要写入的区域文件，例如 region.rrg")
}

func ImportedAlready() Message {
	return say("imported_already", "is imported already, so --dem and --survey cannot apply: give them to 'import' with the extract",
		"已经导入，无法再应用 --dem 和 --survey：请在对地图数据运行 'import' 时给出")
}

func DEMCoversNoRoad(names string) Message {
	return say("dem_covers_no_road", "the DEM (%s) covers none of the roads, so every grade is unknown", "高程数据（%s）未覆盖任何道路，所有坡度均未知", names)
}

func TerrainTilesMissing(names string) Message {
	return say("terrain_tiles_missing", "the terrain source has no tile %s", "高程数据源没有图幅 %s", names)
}

func FolderNotEmpty() Message {
	return say("folder_not_empty", "is not empty: name a new folder", "不是空文件夹：请指定一个新文件夹")
}

func NowTry() Message { return say("now_try", "Now try:", "接下来可以试试：") }

func OpenInBrowser(url string) Message {
	return say("open_in_browser", "Open %s in a browser to see this plan on a map. Ctrl-C stops the server.",
		"在浏览器中打开 %s 即可在地图上查看此方案。按 Ctrl-C 停止服务。", url)
}

func TimeLimitsAboveZero() Message {
	return say("time_limits_above_zero", "--solve-time and --study-time must be above 0", "--solve-time 和 --study-time 必须大于 0")
}

func OnlyTheToken() Message {
	return say("only_the_token", "must hold the token and nothing else", "只能包含令牌，不能有其他内容")
}

func NotHostAndPort(address string) Message {
	return say("not_host_and_port", "%q is not HOST:PORT, such as 127.0.0.1:8080", "%q 不是“主机:端口”，例如 127.0.0.1:8080", address)
}

func PortInUse(address string) Message {
	return say("port_in_use", "another program is listening on %s: stop it, or pick another port, such as --listen 127.0.0.1:0 for any free one",
		"另一个程序正在监听 %s：请停止该程序或换一个端口，例如用 --listen 127.0.0.1:0 任选空闲端口", address)
}

func HillshadeNeedsTerrain(region string) Message {
	return say("hillshade_needs_terrain", "%s has no terrain: import it with --dem", "%s 没有地形：请加上 --dem 重新导入", region)
}

func HillshadeNeedsOwnFile() Message {
	return say("hillshade_needs_own_file", "needs a file of its own, since an archive holds one type of tile", "需要单独的文件，因为一个瓦片包只能存放一种瓦片")
}

func NotPMTilesName() Message {
	return say("not_pmtiles_name", "tiles go to a file whose name ends in .pmtiles", "瓦片文件的名称必须以 .pmtiles 结尾")
}
