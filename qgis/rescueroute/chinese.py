"""The Chinese for each of the plugin's texts, under the module that first has it."""

TEXTS = {
    # base
    "Shortfalls and warnings, one a line": "缺口和警告，每行一条",
    "Region, if not as in the settings": "区域（与设置不同时填写）",
    "A file from Import region, the word sample, or the address of a rescueroute server.":
        "“导入区域”生成的文件、sample（示例），或 rescueroute 服务器的地址。",
    "No region is chosen. Run Import region, choose one in {}, or set REGION to a region file, a server's address or"
    " the word sample.":
        "尚未选择区域。请运行“导入区域”，或在“{}”中选择，或把 REGION 设为区域文件、服务器地址或 sample。",
    "Opening the region {}": "正在打开区域 {}",
    "Reading the inputs": "正在读取输入",
    "Solving": "正在计算",

    # baseline
    "Baseline depots": "基准救援站",
    "The depots to compare with.": "用于对比的救援站。",
    "Baseline scenario file": "基准场景文件",
    "Compare with a baseline without closures": "与没有封路的基准对比",
    "If it has no depots or no calibration, it takes those of this run.": "若其中没有救援站或校准，则沿用本次运行的。",
    "Against the baseline, {} places are reached sooner and {} later.": "与基准相比，{} 个地点到达更快，{} 个更慢。",
    "Places that are newly reached: {}.": "新增可到达的地点：{} 个。",
    "Places that are cut off: {}.": "被阻断的地点：{} 个。",

    # calibrate
    "Report to print": "可打印的报告",
    "Plot of predicted against real times": "预测用时与实际用时对比图",
    "Learns from your own vehicles' drives how to correct the times. The other algorithms take the file that it "
    "makes.":
        "根据本单位车辆的行驶记录校正用时。其他算法可使用生成的文件。",
    "<b>Drives</b> are GPS tracks (GPX, or a table with track, time, lon and lat) or a dispatch log (a table with "
    "from_lon, from_lat, to_lon, to_lat, start, and seconds or end). They are of one size of vehicle.":
        "<b>行驶记录</b>是 GPS 轨迹（GPX，或含 track、time、lon、lat 的表格）或出车记录（含 from_lon、from_lat、"
        "to_lon、to_lat、start 以及 seconds 或 end 的表格），须属于同一车型。",
    "The report says what was used and left out, and how large the error is before and after, on trips that were "
    "held out. This runs on this computer, so it needs the rescueroute program and the region file here.":
        "报告列出采用和舍弃的记录，以及留出行程在校准前后的误差。校准在本机运行，"
        "因此本机须有 rescueroute 程序和区域文件。",
    "Calibrate": "校准",
    "Drives": "行驶记录",
    "Earlier calibration": "原有校准",
    "Its other sizes are kept.": "其中其他车型的校准会保留。",
    "Time zone of the drives, such as +08:00": "行驶记录的时区，如 +08:00",
    "Code page of the tables, such as gbk": "表格的编码，如 gbk",
    "Calibration file": "校准文件",
    "Median error before, %": "校准前的误差中位数（%）",
    "Median error after, %": "校准后的误差中位数（%）",
    "A server cannot calibrate. Choose the region's file instead of {}.":
        "服务器不能进行校准。请选择区域文件，而不是 {}。",
    "Median error on trips that were held out: {:g} % before, {:g} % after.":
        "留出行程的误差中位数：校准前 {:g}%，校准后 {:g}%。",
    "The file leaves the times of this size as they are.": "该文件不改变此车型的用时。",
    "Calibration report": "校准报告",

    # command
    "warning: ": "警告：",

    # coverage
    "Places to serve": "需服务的地点",
    "If not set: the region's settlements, by population.": "不填则使用区域内的居民点，按人口加权。",
    "Coverage areas": "覆盖范围",
    "Coverage of places": "地点覆盖",
    "Coverage of roads": "道路覆盖",
    "Maps how soon a vehicle of one size gets anywhere from the nearest depot.":
        "绘出某一车型从最近的救援站到达各处所需的时间。",
    "<b>Areas</b> are nested bands that follow the valleys. <b>Places</b> and <b>roads</b> also have the time from "
    "the second nearest depot, for when the first is busy. The log has the share of road and population in each "
    "band.":
        "<b>范围</b>是沿山谷延伸、逐层嵌套的时间带。<b>地点</b>和<b>道路</b>还给出次近救援站的用时，"
        "供最近的救援站忙碌时参考。日志列出各时间带内道路和人口的占比。",
    "A <b>baseline</b> is the state to compare with: other depots, no closures, or a scenario file. Places and roads"
    " then show what has changed.":
        "<b>基准</b>是用于对比的状态：另一组救援站、没有封路，或一个场景文件。此时地点和道路显示的是变化。",
    "A province has millions of roads: limit that layer to an extent (under Advanced).":
        "一个省有数百万条道路，请在高级参数中限定道路图层的范围。",
    "Coverage": "覆盖分析",
    "Bands, minutes": "时间带（分钟）",
    "Extent of the roads layer": "道路图层的范围",
    "Within {:g} min: {}.": "{:g} 分钟内：{}。",
    "Later: {}.": "更晚：{}。",
    "Not reached: {}.": "无法到达：{}。",
    "no depot reaches {} of the {} places": "{1} 个地点中有 {0} 个没有救援站能到达",
    "Places with no population or weight: {}.": "没有人口或权重的地点：{} 个。",
    "roads": "道路",
    "places": "地点",
    "demand": "需求",
    "{:.1f} % of the {}": "{1}的 {0:.1f}%",

    # directions
    "Steps": "行车步骤",
    "Order to print": "可打印的调度令",
    "GPX for a navigator": "导航用 GPX",

    # dispatch
    "Dispatch routes": "调度路线",
    "Plans which depots send which vehicles to a collapse, and by which roads.":
        "规划由哪些救援站派哪些车辆、经哪些道路赶赴坍塌现场。",
    "<b>Rescue</b> gets the vehicles there as early as can be. <b>Reconstruction</b> weighs time against cost and "
    "supplies. Fill in either or both.":
        "<b>救援</b>让车辆尽早到达。<b>重建</b>权衡时间、成本和物资。可填写其中一项或两项。",
    "<b>Depots</b> need the fields small, medium and large: ambulances, trucks and cranes. Without depots, the "
    "region's fire stations and hospitals stand in, with an assumed fleet. <b>Closures</b> are points, lines or "
    "polygons. Any CRS will do.":
        "<b>救援站</b>需要 small、medium、large 字段，即救护车、货车和起重车的数量。不填则使用区域内的消防站和医院，"
        "车辆数为假定值。<b>封路</b>可以是点、线或面。坐标系不限。",
    "A shortfall is a result, not a failure: the plan sends what can arrive, and marks where the rest is stopped.":
        "出现缺口是一种结果，不是失败：方案会派出能到达的车辆，并标出其余车辆受阻的位置。",
    "<b>Portals to use</b> says by which ends the site can be reached, and <b>Site road</b> is a way in that the map"
    " lacks. <b>Vehicles that have left</b> stay in a new plan. <b>Several sites</b> share one fleet.":
        "<b>使用的洞口</b>指定可从哪一端抵达现场，<b>进场便道</b>是地图上没有的进场道路。"
        "<b>已出发的车辆</b>会保留在新方案中。<b>多个现场</b>共用同一批车辆。",
    "To see other reconstruction plans, write the table of them, and run again with a plan's number (under "
    "Advanced).":
        "如需其他重建方案，请先输出方案表，再在高级参数中填写方案编号重新运行。",
    "Dispatch": "调度",
    "Reconstruction": "重建",
    "Reconstruction: supplies, m³": "重建：物资（m³）",
    "Rescue: penalty if late, minutes": "救援：超时罚时（分钟）",
    "Reconstruction: most surplus, m³": "重建：富余上限（m³）",
    "Weights: time,supplies,cost": "权重：时间,物资,成本",
    "For the reconstruction, such as 2,1,1.": "用于重建，如 2,1,1。",
    "Reconstruction: plan number": "重建：方案编号",
    "Reconstruction: solver": "重建：求解器",
    "GPX: id or name of the depot": "GPX：救援站的编号或名称",
    "With a depot or a size, the GPX has the steps and hazards. Otherwise it has only the tracks.":
        "指定救援站或车型后，GPX 含行车步骤和危险点；否则只含轨迹。",
    "GPX: vehicle size": "GPX：车型",
    "Last arrival of the rescue, minutes": "救援最晚到达时间（分钟）",
    "Chance that the rescue is on time, %": "救援按时到达的概率（%）",
    "Vehicles that are missing": "缺少的车辆数",
    "{}: give three numbers.": "{}：请填写三个数。",

    # features
    "{}: {} field": "{}：{} 字段",
    "{}: more columns": "{}：其他列",
    "As for the command, such as small=RTW,small=KTW,ignore=Boats.":
        "写法与命令行相同，如 small=救护车,small=转运车,ignore=船只。",
    '{} layer "{}"': "{}图层“{}”",
    "{} has no field {}. Pick one under Advanced Parameters.": "{}没有 {} 字段，请在高级参数中选择。",
    '{} has no field "{}". It has: {}.': "{}没有“{}”字段。现有字段：{}。",
    '{} from "{}"': "{} 取自“{}”",
    "no field is used": "未使用任何字段",
    "{} has no features.": "{}没有要素。",
    "{}, feature {}": "{}的要素 {}",
    '{}, field "{}"': "{} 的字段“{}”",
    "{} has no geometry.": "{} 没有几何图形。",
    "{} has no CRS. Set the layer's in Layer Properties > Source.": "{} 没有坐标系。请在“图层属性 > 源”中设置。",
    "{} cannot be transformed to WGS 84. Is the layer's CRS right?": "{} 无法转换到 WGS 84。请检查图层的坐标系。",
    "{} does not lie on the Earth. Is the layer's CRS right?": "{} 不在地球范围内。请检查图层的坐标系。",
    "{} is not one unbroken line.": "{} 不是一条连续的线。",
    "{} is not one place: its geometry is invalid, or has several points.":
        "{} 不是单个地点：其几何图形无效，或含有多个点。",

    # importer
    "terrain": "地形",
    "Makes a region file from an OpenStreetMap extract and terrain. The other algorithms work on that file.":
        "用 OpenStreetMap 数据和地形生成区域文件，供其他算法使用。",
    "It derives each road's bends, grade and width. The log ends with what was read, assumed and not understood.":
        "导入时会推算每条道路的弯道、坡度和宽度。日志末尾列出已读取、假定和无法识别的内容。",
    "Terrain is SRTM .hgt (also zipped) or GeoTIFF. Without it, every road counts as level.":
        "地形可以是 SRTM .hgt（可为 zip）或 GeoTIFF。没有地形时，所有道路按平路计算。",
    "The import runs on this computer, so it needs the rescueroute program here.":
        "导入在本机运行，因此本机须有 rescueroute 程序。",
    "Import region": "导入区域",
    "OpenStreetMap extracts (*.pbf *.osm *.gz *.bz2);;All files (*.*)":
        "OpenStreetMap 数据 (*.pbf *.osm *.gz *.bz2);;所有文件 (*.*)",
    "OpenStreetMap extract": "OpenStreetMap 数据",
    "A .osm.pbf or .osm file, or the https address of one.": ".osm.pbf 或 .osm 文件，或其 https 地址。",
    "Terrain files": "地形文件",
    "Download terrain from the internet": "从互联网下载地形",
    "Make this the region in the settings": "将其设为设置中的区域",
    "More extracts": "更多 OpenStreetMap 数据",
    "Survey table, keyed by OSM way": "实测表（按 OSM 路段编号）",
    "Code page of the survey, such as gbk": "实测表的编码，如 gbk",
    "Region file": "区域文件",
    "Region files (*.rrg)": "区域文件 (*.rrg)",
    "The region file is {}.": "区域文件为 {}。",
    "It is now the region in the settings.": "已将其设为设置中的区域。",
    "the region is a temporary file, which is deleted when QGIS closes": "该区域是临时文件，QGIS 关闭时会被删除",

    # incident
    "Several sites": "多个现场",
    "In place of one site. The lowest priority number is the most urgent; without that field, the first feature is. "
    "Fields small, medium, large and deadline_min give each site's rescue.":
        "代替单个现场。priority 数值最小的最紧急；没有该字段时，第一个要素最紧急。small、medium、"
        "large 和 deadline_min 字段给出各现场的救援需求。",
    "Portals to use": "使用的洞口",
    "A point near each end of the tunnel by which the site can be reached.": "在每个可通往现场的洞口附近放一个点。",
    "Site road": "进场便道",
    "A way in that the map lacks: a line from a mapped road to the site.":
        "地图上没有的进场道路：从已有道路画到现场的一条线。",
    "Vehicles that have left": "已出发的车辆",
    "Fields depot (its id), size and vehicles. A point says where they are now. Selected routes of an earlier "
    "dispatch will do too.":
        "字段为 depot（救援站编号）、size 和 vehicles。点表示车辆当前的位置。也可使用先前调度中选中的路线。",
    "Site": "现场",
    "Needed unless you name a tunnel, give several sites, or the scenario has it.":
        "除非已填写隧道、多个现场，或场景文件中已有现场，否则必填。",
    "Tunnel, in place of the site": "隧道（代替现场）",
    "Words of its name. The site is its middle.": "名称中的字词。现场取隧道的中点。",
    "Name of the incident": "事故名称",
    "Speed on the site road, km/h": "进场便道的车速（公里/小时）",
    "Id of the site's OSM way": "现场所在 OSM 路段的编号",
    "For a tunnel that lies below another road.": "用于位于其他道路下方的隧道。",
    'Give only one of "{}" and "{}".': "“{}”和“{}”只能填写一项。",
    "The site is not set. Pick it on the map with the button beside the field, or name a tunnel.":
        "尚未设置现场。请用输入框旁的按钮在地图上选取，或填写隧道名称。",
    'The region has no tunnel called "{}".': "区域内没有名为“{}”的隧道。",
    "{} (way {})": "{}（路段 {}）",
    "Several tunnels match \"{}\": {}. Give more of the name, or the way's id too.":
        "有多条隧道符合“{}”：{}。请填写更完整的名称，或同时填写路段编号。",
    "{} has no field small, medium or large, so all sites have the same demand":
        "{}没有 small、medium 或 large 字段，因此各现场的需求相同",
    "{} needs a field incident with one of these ids: {}.": "{} 需要 incident 字段，其值应为以下编号之一：{}。",
    "{} is a second road to the same site. Select one of them.": "{} 是通往同一现场的第二条便道，请只选中一条。",
    "{}: {!r} is not small, medium or large.": "{}：{!r} 不是小型、中型或大型。",

    # layers
    "Depots": "救援站",
    "Fields small, medium and large count the vehicles. If not set: the scenario's or the server's depots, or else "
    "the region's fire stations and hospitals with an assumed fleet.":
        "small、medium、large 字段是车辆数。不填则使用场景或服务器的救援站；若也没有，则使用区域内的消防站和医院，"
        "车辆数为假定值。",
    "Closures": "封路",
    "Points, lines or polygons that block roads. A feature with an osm_way closes that whole way instead, and one "
    "with a slowdown multiplies the travel time.":
        "阻断道路的点、线或面。带 osm_way 的要素改为封闭整个路段，带 slowdown 的要素使行驶时间按该倍数增加。",
    "{} has no vehicles of these sizes: {}": "{}没有以下车型：{}",
    "{} has no features, so it closes no road": "{}没有要素，因此未封闭任何道路",

    # matrix
    "Starts": "起点",
    "Their ids fill the column from.": "其编号填入 from 列。",
    "Destinations": "终点",
    "Their ids fill the column to.": "其编号填入 to 列。",
    "Matrix": "矩阵",
    "Tabulates the driving time and distance from every start to every destination.":
        "列出每个起点到每个终点的行驶时间和距离。",
    "The table has a row for each pair and size. Time and distance are NULL where the vehicle cannot arrive.":
        "每对地点的每种车型占一行。车辆无法到达时，时间和距离为 NULL。",
    "A feature is known by its id field, or else by its name, or else by its position in the layer.":
        "要素以 id 字段标识；没有则用名称，再没有则用它在图层中的序号。",
    "Travel time matrix": "行驶时间矩阵",
    "Vehicle size, if not all three": "车型（不填则为全部三种）",
    "Rows: {}.": "共 {} 行。",
    "there is no route for {} of the {} rows": "{1} 行中有 {0} 行没有路线",

    # outputs
    "{} cannot be written to {}: {}": "{}无法写入 {}：{}",

    # parameters
    "Vehicle size": "车型",
    "{}: {} vehicles": "{}：{}车辆数",

    # plan_layers
    "Site, depots and obstacles": "现场、救援站和障碍",
    "Portals": "洞口",
    "Reconstruction plans": "重建方案",
    "{} {} under way": "{1}车 {0} 辆在途中",
    "{} stopped: {}": "{}车受阻：{}",

    # plan_report
    "rescue": "救援",
    "reconstruction": "重建",
    "unnamed road": "未命名道路",
    "Site: {} (way {}), {:.0f} m from the point.": "现场：{}（路段 {}），距所选位置 {:.0f} 米。",
    "{} (from {})": "{}（来自 {}）",
    "on the way ({}): {}": "途中（{}）：{}",
    "SHORTFALL": "有缺口",
    "LATE": "超时",
    "may be late": "可能超时",
    "assumed fleet": "车辆数为假定值",
    "Dispatch ({})": "调度（{}）",
    "Stage {}: {} sends {} {}, there in {:.1f} min (likely {:.1f} to {:.1f}).":
        "第 {0} 阶段：{1}派出{3}车 {2} 辆，{4:.1f} 分钟到达（多半在 {5:.1f} 至 {6:.1f} 之间）。",
    "They are under way.": "车辆已在途中。",
    "They use the {}.": "使用{}。",
    "They stop {:.0f} m from the site.": "车辆停在距现场 {:.0f} 米处。",
    "Rescue: last arrival after {:.1f} min.": "救援：最晚 {:.1f} 分钟到达。",
    "Chance of being on time: {:.0f} %.": "按时到达的概率：{:.0f}%。",
    "Reconstruction: mean time {:.1f} min, cost {:,.0f}.": "重建：平均用时 {:.1f} 分钟，成本 {:,.0f}。",
    "the reconstruction plans are within {:.2%} of exact": "重建方案与精确解的误差在 {:.2%} 以内",
    "the reconstruction plans are not proven best": "重建方案未证明为最优",
    "SHORTFALL in the {}: {}.": "{}有缺口：{}。",
    "LATE: the rescue misses its deadline of {:g} min.": "超时：救援超过 {:g} 分钟的时限。",
    "the rescue may well miss its deadline of {:g} min": "救援很可能超过 {:g} 分钟的时限",
    "{:g} m³ of supplies": "物资 {:g} m³",

    # readiness
    "Sites": "现场",
    "If not set: every road tunnel in the region.": "不填则检查区域内的所有公路隧道。",
    "Readiness": "救援准备度",
    "No road": "无道路",
    "Checks how the rescue would go in every tunnel of the region, or at your own sites.":
        "检查区域内每条隧道或自选现场的救援情况。",
    "Each site gets its last arrival, its shortfall and a status: on_time, late, shortfall or no_road. The worst has"
    " rank 1. Minor tunnels, such as underpasses, ramps and galleries, are left out unless you ask for them.":
        "每个现场会得到最晚到达时间、缺口和状态：on_time、late、shortfall 或 no_road。最差的排第 1。下穿道、坡道、"
        "棚洞等次要隧道默认不检查。",
    "A site's <b>critical road</b> is the one whose loss would delay the rescue most, or cut it off. Finding it is "
    "most of the work.":
        "现场的<b>关键道路</b>是一旦中断会使救援延误最多或无法到达的道路。大部分计算时间用于查找它。",
    "Tunnel readiness": "隧道救援准备度",
    "Find the critical roads": "查找关键道路",
    "Check minor tunnels too": "同时检查次要隧道",
    "Shortest tunnel to check, m": "检查的最短隧道（米）",
    "On time": "按时到达",
    "Demand met (no deadline is set)": "需求已满足（未设时限）",
    "{} at {} of the {} sites.": "{0}：{2} 个现场中有 {1} 个。",
    "Minor tunnels left out: {}.": "未检查的次要隧道：{} 条。",
    "{} of the sites that are on time may well be late": "按时到达的现场中有 {} 个很可能超时",
    "Readiness (assumed fleet)": "救援准备度（车辆数为假定值）",

    # route
    "Route": "路线",
    "Finds the quickest route that a vehicle of one size can really drive.": "查找某一车型实际能够通行的最快路线。",
    "Its speed allows for bends, grade, width and surface, and it obeys limits, turn restrictions and closures.":
        "车速考虑弯道、坡度、宽度和路面，并遵守通行限制、转向限制和封路。",
    "If the vehicle cannot arrive, the algorithm fails and says what stops it.":
        "车辆无法到达时，算法会失败并说明受阻原因。",
    "Start": "起点",
    "Destination": "终点",
    "{:.1f} min and {:.1f} km for a {} vehicle.": "{2}车用时 {0:.1f} 分钟，里程 {1:.1f} 公里。",
    "It is likely to take {:.1f} to {:.1f} min.": "用时多半在 {:.1f} 至 {:.1f} 分钟之间。",

    # run
    "{} cannot be transformed to WGS 84.": "{}无法转换到 WGS 84。",
    "Warning: {}": "警告：{}",
    "{}: {} is not a number from 0 up.": "{}：{} 不是大于或等于 0 的数。",
    "{}: {!r} is not a whole number.": "{}：{!r} 不是整数。",
    "{}: {!r} is not the id of an OSM way.": "{}：{!r} 不是 OSM 路段的编号。",

    # scenario
    "A file from Calibrate, which corrects the times and their ranges.": "“校准”生成的文件，用于校正用时及其范围。",
    "Scenario file": "场景文件",
    "What is set in this dialog replaces the file's value; closures and open ways are added to the file's.":
        "本对话框中的设置会取代文件中的值；封路和开放路段则与文件中的合并。",
    "Vehicle dimensions": "车辆尺寸",
    "An empty cell keeps the usual value.": "留空则使用默认值。",
    "Date, as 2027-01-15T08:00": "日期，如 2027-01-15T08:00",
    "Local time, for seasonal roads. If not set: now.": "当地时间，用于季节性道路。不填则为当前时间。",
    "Speed model": "车速模型",
    "Ids of OSM ways to close": "要封闭的 OSM 路段编号",
    "Ids of OSM ways to open": "要开放的 OSM 路段编号",
    "Rescue": "救援",
    "Rescue: deadline, minutes": "救援：时限（分钟）",
    "The server's own closures apply too: {}.": "服务器自带的 {} 处封路同样生效。",
    "In the scenario file, {} must be an object.": "场景文件中的 {} 必须是对象。",
    "no rescue demand is set, so it is one vehicle of each size": "未填写救援需求，按每种车型一辆计算",
    "In the scenario file, {} must be a list.": "场景文件中的 {} 必须是列表。",
    "{}: a row is small, medium or large, then {}.": "{}：每行先写 small、medium 或 large，再写 {}。",
    "The file {} cannot be read: {}.": "无法读取文件 {}：{}。",
    "The file {} is not in UTF-8 or UTF-16. Save it as UTF-8.": "文件 {} 不是 UTF-8 或 UTF-16 编码，请另存为 UTF-8。",
    "The file {} is not valid JSON: {}.": "文件 {} 不是有效的 JSON：{}。",
    "The file {} must hold a JSON object.": "文件 {} 的内容必须是 JSON 对象。",
    '"{}" is given twice': "“{}”出现了两次",

    # server_table
    "{} (Features are counted from 1, in the layer's order.)": "{}（要素按图层中的顺序从 1 开始计数。）",

    # siting
    "Most demand within the time limit": "时限内覆盖的需求最多",
    "Least mean time": "平均用时最短",
    "Least worst time": "最长用时最短",
    "Fewest depots that cover all they can": "以最少的救援站覆盖所有能覆盖的需求",
    "Candidates": "候选点",
    "If not set: the region's settlements.": "不填则使用区域内的居民点。",
    "Demand": "需求",
    "New depots": "新增救援站",
    "Chooses where to add depots to those that exist.": "在现有救援站之外选择新站的位置。",
    "<b>Candidates</b> are where a depot may go, and <b>demand</b> is what it should serve, with a field weight or "
    "population. Both are the region's settlements unless you give layers.":
        "<b>候选点</b>是可以建站的位置，<b>需求</b>是要服务的对象，带 weight 或 population 字段。不提供图层时，"
        "两者都使用区域内的居民点。",
    "The log has the figures before and after, and how close the choice is proven to be to the best possible. The "
    "objective of fewest depots finds their number itself.":
        "日志列出前后的数据，以及经证明与最优解的差距。选择“最少的救援站”时，数量由算法确定。",
    "Depot siting": "救援站选址",
    "Objective": "目标",
    "Depots to add": "新增数量",
    "Time limit, minutes": "时限（分钟）",
    "New depots' turnout, minutes": "新站的出动时间（分钟）",
    "Start from no depots at all": "从没有任何救援站开始",
    '"{}" cannot go with a layer of depots.': "“{}”不能与救援站图层同时使用。",
    "none": "无",
    "New depots: {}.": "新增救援站：{} 个。",
    "Demand within {:g} min: {} %.": "{:g} 分钟内覆盖的需求：{}%。",
    "Mean time: {} min. Worst time: {} min.": "平均用时：{} 分钟。最长用时：{} 分钟。",
    "This is optimal.": "这是最优解。",
    "This is within {:g} % of optimal.": "与最优解的差距在 {:g}% 以内。",
    "the times leave out {} places that no depot reaches": "用时未计入 {} 个没有救援站能到达的地点",

    # study
    "Districts": "行政区",
    "Polygons with a name, to have the figures by district.": "带名称的面，用于按行政区统计。",
    "Figures by district": "分区统计",
    "Population raster": "人口栅格",
    "A GeoTIFF of people per cell, as WorldPop and GHSL publish, in place of the places.":
        "每个像元为人数的 GeoTIFF，如 WorldPop 和 GHSL 发布的数据，用来代替地点。",
    "The raster {} is not a file. Export it as a GeoTIFF.": "栅格 {} 不是文件，请将其导出为 GeoTIFF。",
    "The raster {} is larger than the {:g} MiB that a request may hold. Clip it to the region, or warp it to larger "
    "cells with the resampling method Sum.":
        "栅格 {} 超过了单次请求 {:g} MiB 的上限。请将其裁剪到区域范围，或用“总和”重采样为更大的像元。",
    "{:g} % of the population is assumed.": "人口中有 {:g}% 为假定值。",
    "{:g} % of the roads have no terrain.": "{:g}% 的道路没有地形数据。",

    # client
    "The rescueroute server at {} is older than this plugin. Upgrade the rescueroute program that runs it to the "
    "plugin's version.":
        "{} 上的 rescueroute 服务器比本插件旧。请把运行它的 rescueroute 程序升级到插件的版本。",
    "The rescueroute server at {} does not answer ({}). Check that it is running, or choose another region in {}.":
        "{} 上的 rescueroute 服务器无响应（{}）。请检查它是否在运行，或在“{}”中另选区域。",
    "The server at {} needs its token: enter it in {}.": "{} 上的服务器需要令牌，请在“{}”中填写。",
    "{} does not answer like a rescueroute server (HTTP {}). Check the address.":
        "{} 的响应不像 rescueroute 服务器（HTTP {}），请检查地址。",

    # errors
    "Plugins > RescueRoute > Settings": "插件 > RescueRoute > 设置",
    "Cancelled.": "已取消。",

    # basemap
    "The roads cannot be drawn. {}": "无法绘制道路。{}",
    "Roads ({})": "道路（{}）",
    "Hillshade ({})": "山体阴影（{}）",
    "Drawn from {} while the RescueRoute plugin runs, and blank without it.":
        "RescueRoute 插件运行时根据 {} 绘制，没有插件时为空白。",

    # desktop
    "Add the Roads to the Map": "把道路添加到地图",
    "Dispatch to a Site on the Map": "在地图上选择现场并调度",
    "Dispatch to a Tunnel…": "选择隧道并调度…",
    "Settings…": "设置…",

    # messages
    "Warnings ({})": "警告（{}）",
    "ASSUMED FLEET.": "车辆数为假定值。",
    "Warning: {}.": "警告：{}。",

    # settings_dialog
    "RescueRoute Settings": "RescueRoute 设置",
    "Sample": "示例",
    "Server": "服务器",
    "Token, if the server needs one": "令牌（服务器需要时填写）",
    "Which roads to plan on. Import region, in the same menu, makes a region file.":
        "选择用于规划的路网。同一菜单中的“导入区域”可生成区域文件。",
    "Made-up mountain valleys, to try things out": "虚构的山谷，供试用",
    "Program": "程序",
    "Not found: choose the rescueroute program": "未找到：请选择 rescueroute 程序",
    "The server's address must start with http:// or https://.": "服务器地址须以 http:// 或 https:// 开头。",
    "Choose a region file that exists.": "请选择一个存在的区域文件。",

    # site_tool
    "The map has no CRS yet. Add the roads, or any layer, and click again.":
        "地图还没有坐标系。请先添加道路或任一图层，再点击。",
    "That point is not on the Earth.": "该点不在地球范围内。",

    # tunnel_picker
    "Choose a Tunnel": "选择隧道",
    "Type a part of its name": "输入名称的一部分",
    "{}, {:,.0f} m, under construction": "{}，{:,.0f} 米，在建",
    "{}, {:,.0f} m": "{}，{:,.0f} 米",

    # language
    "small": "小型",
    "medium": "中型",
    "large": "大型",
    "north": "北",
    "north-east": "东北",
    "east": "东",
    "south-east": "东南",
    "south": "南",
    "south-west": "西南",
    "west": "西",
    "north-west": "西北",
    "{} portal": "{}洞口",

    # program
    "The rescueroute program was not found": "未找到 rescueroute 程序",
    "{} is not a program that can be run": "{} 不是可运行的程序",
    "{}. Install it, then choose it in {}, or put it on the PATH.": "{}。请先安装，再在“{}”中选择它，或把它加入 PATH。",
    "{} cannot be run: {}.": "无法运行 {}：{}。",
    "rescueroute ended unexpectedly, with status {}.": "rescueroute 意外结束，状态码为 {}。",

    # servers
    "The program ended without serving the region. Check it in {}.":
        "程序未能提供该区域的服务就已结束，请在“{}”中检查。",
    "The region file {} cannot be read: {}.": "无法读取区域文件 {}：{}。",

    # styles
    "Cut off": "被阻断",
    "Slower": "变慢",
    "Newly reached": "新增可达",
    "Quicker": "变快",
    "Not reached either way": "前后均无法到达",
    "The same": "不变",
    "Rescue, {}": "救援，{}",
    "Reconstruction, {}": "重建，{}",
    "Cannot get further": "无法继续前行",
    "Depot that sends": "派车的救援站",
    "Under way": "途中",
    "Used": "已使用",
    "Not used": "未使用",
    "Not allowed": "不可使用",
    "District": "行政区",
    "Within {:g} min": "{:g} 分钟内",
    "Later": "更晚",
    "Not reached": "无法到达",
    "Shortfall": "有缺口",
    "Late": "超时",
    "On time, but may be late": "按时，但可能超时",
    "Minor tunnel": "次要隧道",
    "min": "分钟",
    "New depot": "新增救援站",
}
