package table

import "strings"

// The columns of a table of places.
const (
	idColumn      = "id"
	nameColumn    = "name"
	lonColumn     = "lon"
	latColumn     = "lat"
	wktColumn     = "wkt"
	turnoutColumn = "turnout_min"
	weightColumn  = "weight"
)

var sizeColumns = [3]string{"small", "medium", "large"}

var degreeUnits = strings.Fields("deg degrees dd dms wgs84 度")

var (
	longitude = Column{Name: lonColumn, Units: degreeUnits, Aliases: strings.Fields(
		"longitude lng long 经度 經度 东经 longitud längengrad x xcoord xcoordinate coordx point_x x坐标 坐标x")}
	latitude = Column{Name: latColumn, Units: degreeUnits, Aliases: strings.Fields(
		"latitude 纬度 緯度 北纬 latitud breitengrad y ycoord ycoordinate coordy point_y y坐标 坐标y")}
	wellKnownText = Column{Name: wktColumn, Aliases: strings.Fields("geometry geom wkt_geom the_geom"), Required: true}
)

var attributes = []Column{
	{Name: idColumn, Aliases: strings.Fields(
		"depot_id site_id station_id 编号 編號 站点编号 编码 代码 code feature_id")},
	{Name: nameColumn, Aliases: strings.Fields(
		"depot_name site_name station_name 名称 名稱 站点名称 单位名称 站名 地名 名字 nom nombre nome depot site station place label")},
	sizeColumn(sizeColumns[0], "小"),
	sizeColumn(sizeColumns[1], "中"),
	sizeColumn(sizeColumns[2], "大"),
	{Name: turnoutColumn, Units: strings.Fields("min mins minute minutes 分 分钟"), Aliases: strings.Fields(
		"turnout turnout_time 出动时间 出车时间 准备时间 集结时间")},
	{Name: weightColumn, Units: []string{"人"}, Aliases: strings.Fields(
		"权重 population pop 人口 人口数 常住人口 人数 inhabitants demand")},
}

func sizeColumn(name, chinese string) Column {
	c := Column{Name: name, Units: strings.Fields("辆 台")}
	for _, form := range strings.Fields("*_vehicles *_vehicle vehicles_* *_count n_* num_*") {
		c.Aliases = append(c.Aliases, strings.Replace(form, "*", name, 1))
	}
	for _, ending := range []string{"型", "型车", "型车辆", "型车数", "型车数量", "型车辆数", "型车辆数量", "型車", "车", ""} {
		c.Aliases = append(c.Aliases, chinese+ending)
	}
	return c
}

// columnHints lists the words which suggest that an unknown header means one of our columns.
var columnHints = []struct {
	column string
	words  []string
}{
	{sizeColumns[0], []string{"small", "小型"}},
	{sizeColumns[1], []string{"medium", "中型"}},
	{sizeColumns[2], []string{"large", "大型"}},
	{turnoutColumn, []string{"turnout"}},
}

// PointColumns returns the other names of each column that a table of places has besides its coordinates.
func PointColumns() map[string][]string {
	aliases := map[string][]string{}
	for _, c := range attributes {
		aliases[c.Name] = c.Aliases
	}
	return aliases
}
