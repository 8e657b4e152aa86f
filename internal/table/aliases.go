package table

import (
	"slices"
	"strings"
)

// The names of the columns that this package reads itself.
const (
	idColumn     = "id"
	nameColumn   = "name"
	weightColumn = "weight"

	lonColumn    = "lon"
	latColumn    = "lat"
	lonLatColumn = "lon_lat"
	latLonColumn = "lat_lon"
	pairColumn   = "coordinates" // in either order
	wktColumn    = "wkt"
	systemColumn = "crs"

	turnoutColumn   = "turnout_min"
	phoneColumn     = "phone"
	availableColumn = "available"
	assumedColumn   = "fleet_assumed"
	sizeColumn      = "size"
	countColumn     = "count"

	wayColumn      = "osm_way"
	slowdownColumn = "slowdown"
)

var sizeColumns = [3]string{"small", "medium", "large"}

// angleColumns has the columns for the degrees, minutes, seconds and hemisphere of each axis.
var angleColumns = [2][4]string{
	{lonColumn, "lon_min", "lon_sec", "lon_hemisphere"},
	{latColumn, "lat_min", "lat_sec", "lat_hemisphere"},
}

// angleWords has the words for the last three of those.
var angleWords = [3][]string{
	strings.Fields("min m mins minute minutes 分 '"),
	strings.Fields(`sec s secs second seconds 秒 " ″ ''`),
	strings.Fields("hemisphere hem dir direction ref ew ns"),
}

var (
	degreeUnits = strings.Fields("° º deg degree degrees d dd dms 度")
	axisNames   = [2][]string{
		strings.Fields("longitude lng long 经度 經度 东经 经度坐标 longitud längengrad x xcoord xcoordinate coordx point_x x坐标 坐标x 经度x"),
		strings.Fields("latitude 纬度 緯度 北纬 纬度坐标 latitud breitengrad y ycoord ycoordinate coordy point_y y坐标 坐标y 纬度y"),
	}
	// otherPositions can stand in for the two coordinates.
	otherPositions = []string{wktColumn, lonLatColumn, latLonColumn, pairColumn}
)

// positionColumns returns the columns that may give a row's geometry. Some of them are
// required, unless the table has one of the other columns that are named.
func positionColumns(unless ...string) []Column {
	var axes, parts []Column
	for axis, names := range angleColumns {
		whole := Column{
			Name: names[0], Aliases: axisNames[axis], Units: degreeUnits,
			Required: true, unless: slices.Concat(otherPositions, unless), position: true,
		}
		axes = append(axes, whole)
		for i, words := range angleWords {
			part := Column{Name: names[i+1], lenient: true, position: true, text: true}
			for _, name := range whole.names() {
				for _, word := range words {
					if key(word) != "" && len(name) > 1 {
						part.Aliases = append(part.Aliases, name+"_"+word)
					}
				}
			}
			parts = append(parts, part)
		}
	}
	pair := func(name, aliases string) Column {
		return Column{Name: name, Aliases: strings.Fields(aliases), Units: degreeUnits, position: true, lenient: true, text: true}
	}
	return slices.Concat(axes, parts, []Column{
		pair(lonLatColumn, "lng_lat long_lat longitude_latitude xy 经纬度 經緯度 经纬度坐标 经度纬度"),
		pair(latLonColumn, "lat_lng lat_long latitude_longitude 纬经度 纬度经度"),
		pair(pairColumn, "coordinate coords coord 坐标 座标 坐標 地理坐标 位置坐标 coordenadas coordonnées koordinaten gps position location 位置"),
		{Name: wktColumn, Aliases: strings.Fields("geometry geom wkt_geom the_geom"), position: true, lenient: true, text: true},
		label(systemColumn, "coordinate_system coord_system coord_type coordsys srs datum 坐标系 坐标系统 坐标类型 坐标来源"),
	})
}

// label returns a column of words that few tables have.
func label(name, aliases string) Column {
	return Column{Name: name, Aliases: strings.Fields(aliases), text: true, lenient: true}
}

var (
	idAttribute = Column{Name: idColumn, text: true, Aliases: strings.Fields(
		"depot_id site_id station_id 编号 編號 站点编号 编码 代码 code feature_id")}
	nameAttribute = Column{Name: nameColumn, text: true, Aliases: strings.Fields(
		"depot_name site_name station_name 名称 名稱 站点名称 单位名称 站名 地名 名字 nom nombre nome depot site station place label " +
			"消防站名称 救援站名称 队站名称 队伍名称 机构名称 车场名称 医院名称 隧道名称 消防站 救援站 站点 车场 所属单位 所属站点 单位")}
	weightAttribute = Column{
		Name: weightColumn, Units: strings.Fields("people persons inhabitants residents 人"), Converts: toPeople,
		Aliases: strings.Fields("权重 population pop 人口 人口数 常住人口 总人口 人口数量 人数 inhabitants demand"),
	}
)

// sizeWords has the other words for each size. A vehicle of a kind that they do not name could be of any.
var sizeWords = [3][]string{
	strings.Fields("light 轻型 轻型车 ambulances ambulance 救护车 急救车"),
	strings.Fields("trucks truck 卡车"),
	strings.Fields("heavy 重型 重型车 cranes crane 吊车 起重机"),
}

func vehiclesColumn(size int) Column {
	name := sizeColumns[size]
	c := Column{Name: name, Units: strings.Fields("辆 台 部"), counts: true}
	for _, form := range strings.Fields("*_vehicles *_vehicle vehicles_* *_count n_* num_*") {
		c.Aliases = append(c.Aliases, strings.Replace(form, "*", name, 1))
	}
	for _, ending := range []string{"型", "型车", "型车辆", "型车数", "型车数量", "型车辆数", "型车辆数量", "型車", "型数量", "车", ""} {
		c.Aliases = append(c.Aliases, [3]string{"小", "中", "大"}[size]+ending)
	}
	c.otherWords = sizeWords[size]
	return c
}

// PlaceColumns returns the columns of a table of sites, candidates, demand or other places.
func PlaceColumns() []Column {
	return append([]Column{idAttribute, nameAttribute, weightAttribute}, positionColumns()...)
}

// DepotColumns returns the columns of a table of depots.
func DepotColumns() []Column {
	return slices.Concat([]Column{
		idAttribute, nameAttribute, vehiclesColumn(0), vehiclesColumn(1), vehiclesColumn(2),
		{
			Name: turnoutColumn, Units: strings.Fields("min mins minute minutes minutos minuten 分 分钟 分鐘"), Converts: ToMinutes,
			Aliases: strings.Fields("turnout turnout_time 出动时间 出车时间 准备时间 集结时间 出动用时"),
		},
		label(phoneColumn, "telephone tel phone_number contact_phone 值班电话 电话 電話 联系电话 电话号码 联系方式 mobile 手机 手机号 telefon teléfono telèfon"),
		label(availableColumn, "in_service 可用 是否可用 可出动 是否可出动 disponible"),
		label(assumedColumn, ""),
		label(sizeColumn, "vehicle_size vehicle_type vehicle_class 车型 車型 车辆类型 车辆类别 车辆种类 "+looseSizeHeadings),
		{Name: countColumn, Units: strings.Fields("辆 台 部"), counts: true, lenient: true, Aliases: strings.Fields(
			"vehicles vehicle_count quantity qty 数量 數量 车辆数 车辆数量 台数 辆数")},
		weightAttribute,
	}, positionColumns())
}

// looseSizeHeadings head the size of a vehicle only if their cells say so.
const looseSizeHeadings = "type class category kind 类型 类别"

// ClosureColumns returns the columns of a table of closures.
func ClosureColumns() []Column {
	return append([]Column{
		nameAttribute,
		{Name: wayColumn, Aliases: strings.Fields("osm_way_id way_id way 路段编号")},
		{Name: slowdownColumn, Units: strings.Fields("x × times factor 倍"), Aliases: strings.Fields("slowdown_factor 减速倍数")},
	}, positionColumns(wayColumn)...)
}

// PointColumns returns the other names of each column that a table of depots has besides its position.
func PointColumns() map[string][]string {
	aliases := map[string][]string{}
	for _, c := range DepotColumns() {
		if !c.position && !slices.Contains([]string{systemColumn, sizeColumn, countColumn, assumedColumn}, c.Name) {
			aliases[c.Name] = c.Aliases
		}
	}
	return aliases
}
