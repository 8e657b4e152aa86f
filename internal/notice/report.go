package notice

// This file has the lines of an import's report. A region file stores each line
// as its English, which is therefore the key to its entry and must never change.
// The entries are variables, so that declaring one also lists it.

// ReportLine returns the entry for a line of a report, as a region file stores it.
// A line that this program does not know is [Verbatim].
func ReportLine(what string) Message { return reportLines.find(what) }

var reportLines = byEnglish{}

func reportLine(m Message) Message {
	reportLines.add(m)
	return m
}

func flaggedLine(m Message) Message {
	reportLines.add(ReportFlagged(m), ReportInRestrictions(m))
	return m
}

// ReportFlagged is a line about tags that are also shown on the routes that pass them.
func ReportFlagged(what Message) Message {
	return say("report_flagged", "%s (flagged on routes)", "%s（已在路线上警示）", what)
}

// ReportInRestrictions is [ReportFlagged] for the tags of turn restrictions, which no route shows.
func ReportInRestrictions(what Message) Message {
	return say("report_in_restrictions", "%s (in turn restrictions)", "%s（位于转向限制中）", what)
}

// What was read.
var (
	ReportRoadWays       = reportLine(say("report_road_ways", "road ways", "道路路段"))
	ReportRoadNodes      = reportLine(say("report_road_nodes", "road nodes", "道路节点"))
	ReportTunnels        = reportLine(say("report_tunnels", "ways in tunnels", "隧道中的路段"))
	ReportBridges        = reportLine(say("report_bridges", "ways on bridges", "桥梁上的路段"))
	ReportConstruction   = reportLine(say("report_construction", "ways under construction", "在建路段"))
	ReportFerries        = reportLine(say("report_ferries", "ferries", "轮渡"))
	ReportOneWays        = reportLine(say("report_one_ways", "one-way ways", "单行路段"))
	ReportClosedWays     = reportLine(say("report_closed_ways", "ways closed, always or at times", "始终或有时禁止通行的路段"))
	ReportRestrictedWays = reportLine(say("report_restricted_ways", "ways with restricted access", "限行路段"))
	ReportLimitedWays    = reportLine(say("report_limited_ways", "ways with a size or weight limit", "有尺寸或重量限制的路段"))
	ReportControls       = reportLine(say("report_controls", "barriers, signals and limits on nodes", "节点上的路障、信号灯和限制"))
	ReportRestrictions   = reportLine(say("report_restrictions", "turn restrictions", "转向限制"))
	ReportStations       = reportLine(say("report_stations",
		"fire stations, hospitals and ambulance stations",
		"消防站、医院和急救站"))
	ReportPlaces       = reportLine(say("report_places", "places", "居民点"))
	ReportMilestones   = reportLine(say("report_milestones", "kilometre posts", "里程碑"))
	ReportSurveyedWays = reportLine(say("report_surveyed_ways", "surveyed ways", "有实测数据的路段"))
)

// What was assumed.
var (
	ReportSpeedFromClass = reportLine(say("report_speed_from_class", "speed from the road's class", "按道路等级推定车速"))
	ReportWidthFromClass = reportLine(say("report_width_from_class", "width from the road's class", "按道路等级推定路宽"))
	ReportWidthFromLanes = reportLine(say("report_width_from_lanes", "width from the road's lanes", "按车道数推定路宽"))
	ReportMetricTons     = reportLine(say("report_metric_tons",
		"a ton is 1,000 kg unless it is called short or long",
		"未注明短吨或长吨时，ton 按 1,000 千克计"))
	ReportNorthernSeasons       = reportLine(say("report_northern_seasons", "seasons read as months (winter is Nov-Apr)", "季节按月份解读（冬季为 11 月至次年 4 月）"))
	ReportSouthernSeasons       = reportLine(say("report_southern_seasons", "seasons read as months (winter is May-Oct)", "季节按月份解读（冬季为 5 月至 10 月）"))
	ReportUnclassedConstruction = reportLine(say("report_unclassed_construction",
		"roads under construction of no stated class are unclassified",
		"未注明等级的在建道路按乡村道路处理"))
	ReportFerrySpeed        = reportLine(say("report_ferry_speed", "ferries with no usable duration make 10 km/h", "没有可用航行时间的轮渡按 10 公里/小时计"))
	ReportClippedRoads      = reportLine(say("report_clipped_roads", "roads cut where nodes are missing", "在缺少节点处截断的道路"))
	ReportStrayRestrictions = reportLine(say("report_stray_restrictions",
		"turn restrictions on paths, or partly outside the extract, do not apply",
		"位于小路上或部分超出数据范围的转向限制不生效"))
	ReportNestedStations = reportLine(say("report_nested_stations",
		"stations inside the outline of another are part of it",
		"位于另一站点轮廓内的站点视为该站点的一部分"))
	ReportTwinStations = reportLine(say("report_twin_stations",
		"stations beside another of the same name, or of none, are the same station",
		"紧邻另一同名或无名站点的站点视为同一站点"))
	ReportDisusedStations  = reportLine(say("report_disused_stations", "stations that are not in use are left out", "已停用的站点不予采用"))
	ReportUndatedTemporary = reportLine(say("report_undated_temporary", "temporary rules with no dates are in force", "未注明日期的临时规定视为仍然有效"))
	ReportMovedIDs         = reportLine(say("report_moved_ids",
		"files whose negative ids were moved clear of another's",
		"为避免与其他文件冲突而调整了负数 ID 的文件"))
	ReportSurveyNotes = reportLine(say("report_survey_notes", "in reading the survey", "读取实测数据时所作的假定"))
)

// What was not understood.
var (
	ReportStraySurveyRows = reportLine(say("report_stray_survey_rows",
		"SURVEY ROWS NOT APPLIED, as their way is not a road in the extract",
		"【未采用的实测数据行】其路段不是地图数据中的道路"))
	ReportNoRelations = reportLine(say("report_no_relations",
		"extracts with no relations, so no turn restrictions: filtered, or cut short",
		"不含关系、因而没有转向限制的地图数据：可能经过筛选，或文件不完整"))
	ReportRoadsWithoutNodes = reportLine(say("report_roads_without_nodes",
		"roads with too few of their nodes in the extract (left out)",
		"地图数据中节点过少的道路（已略去）"))
	ReportMissingOutlines = reportLine(say("report_missing_outlines",
		"stations and places whose outline is not in the extract (left out)",
		"轮廓不在地图数据中的站点和居民点（已略去）"))
	ReportBrokenRestrictions  = reportLine(say("report_broken_restrictions", "broken turn restrictions (ignored)", "有错误的转向限制（已忽略）"))
	ReportUnknownRestrictions = reportLine(say("report_unknown_restrictions",
		"turn restrictions of an unknown kind (ignored)",
		"类型未知的转向限制（已忽略）"))
	ReportBadHighways    = reportLine(say("report_bad_highways", "highway values (left out)", "highway 的取值（已略去）"))
	ReportBadBarriers    = reportLine(say("report_bad_barriers", "barriers (taken as closed)", "路障（视为禁止通行）"))
	ReportBadSpeeds      = reportLine(say("report_bad_speeds", "speed limits (ignored)", "限速（已忽略）"))
	ReportBadSurfaces    = reportLine(say("report_bad_surfaces", "surfaces (ignored)", "路面类型（已忽略）"))
	ReportBadLanes       = reportLine(say("report_bad_lanes", "lane counts (ignored)", "车道数（已忽略）"))
	ReportBadInclines    = reportLine(say("report_bad_inclines", "inclines (the terrain decides)", "坡度（以地形数据为准）"))
	ReportBadDurations   = reportLine(say("report_bad_durations", "ferry durations (ignored)", "轮渡的航行时间（已忽略）"))
	ReportBadMilestones  = reportLine(say("report_bad_milestones", "distances on kilometre posts (left out)", "里程碑的里程（已略去）"))
	ReportBadFleets      = reportLine(say("report_bad_fleets", "fleet counts (ignored)", "车辆数（已忽略）"))
	ReportBadPopulations = reportLine(say("report_bad_populations", "populations (ignored)", "人口数（已忽略）"))
)

// What a report shows only inside [ReportFlagged] or [ReportInRestrictions].
var (
	ReportVagueTimes = flaggedLine(say("report_vague_times",
		"no day is a holiday, and the sun is up from 06:00 to 18:00",
		"假定没有节假日，且白天为 06:00 至 18:00"))
	ReportOpenConstruction = flaggedLine(say("report_open_construction",
		"roads with a class and a construction tag are open",
		"同时有等级和 construction 标签的道路视为已通车"))
	ReportVehicleFerries = flaggedLine(say("report_vehicle_ferries",
		"ferries that name no kind of traffic carry vehicles",
		"未注明交通类型的轮渡视为可载车辆"))
	ReportUnreadKeys     = flaggedLine(say("report_unread_keys", "keys that look like a limit or an access rule", "疑似限制或通行规定的标签"))
	ReportBadAccess      = flaggedLine(say("report_bad_access", "access values", "通行权限的取值"))
	ReportBadOneWays     = flaggedLine(say("report_bad_one_ways", "oneway values", "oneway 的取值"))
	ReportBadWidths      = flaggedLine(say("report_bad_widths", "widths", "路宽"))
	ReportBadLimits      = flaggedLine(say("report_bad_limits", "limits", "尺寸或重量限制"))
	ReportBadConditions  = flaggedLine(say("report_bad_conditions", "conditions that a date does not decide", "无法由日期判定的条件"))
	ReportUnknownHeights = flaggedLine(say("report_unknown_heights", "height restrictors of unknown height", "高度未知的限高架"))
)
