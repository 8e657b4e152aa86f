package notice

// Step returns the entry for a label that a roadmodel.Progress was told. A label
// that names a file or a method is [Verbatim].
func Step(label string) Message { return steps.find(label) }

var steps = byEnglish{}.add(
	say("step_downloading_terrain_tiles", "downloading terrain tiles", "正在下载地形图幅"),
	say("step_joining_roads", "joining roads", "正在连接道路"),
	say("step_deriving_bends_and_grades", "deriving bends and grades", "正在计算弯道和坡度"),
	say("step_finding_the_nearest_depots", "finding the nearest depots", "正在查找最近的救援站"),
	say("step_preparing_shortcuts", "preparing shortcuts", "正在生成路径索引"),
	say("step_drawing_areas", "drawing areas", "正在绘制覆盖范围"),
	say("step_timing_the_candidates", "timing the candidates", "正在计算各候选点的用时"),
	say("step_choosing_sites", "choosing sites", "正在选址"),
	say("step_checking_sites", "checking sites", "正在检查各个现场"),
	say("step_routing_small_vehicles", "routing small vehicles", "正在为小型车规划路线"),
	say("step_routing_medium_vehicles", "routing medium vehicles", "正在为中型车规划路线"),
	say("step_routing_large_vehicles", "routing large vehicles", "正在为大型车规划路线"),
	say("step_reading_the_drives", "reading the drives", "正在读取行驶记录"),
	say("step_matching_the_tracks", "matching the tracks", "正在把轨迹匹配到道路"),
	say("step_routing_the_drives", "routing the drives", "正在为各行程规划路线"),
	say("step_checking_the_fit", "checking the fit", "正在检验拟合结果"),
	say("step_drawing_tiles", "drawing tiles", "正在绘制瓦片"),
	say("step_drawing_hillshade", "drawing hillshade", "正在绘制山体阴影"),
)
