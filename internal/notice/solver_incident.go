package notice

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"
)

// This file has what the solver says of portals, site roads, vehicles under way and several sites.

var sidesInChinese = strings.NewReplacer(
	"north-east", "东北", "north-west", "西北", "south-east", "东南", "south-west", "西南", "east", "东", "west", "西", "north", "北", "south", "南")

// PortalOnSide names a portal by its side, such as "west", and by its number from 1 among those on that side.
func PortalOnSide(side string, number int) Message {
	name := say("portal_on_side", "the %s portal%.0s", "%.0s%s洞口", side, sidesInChinese.Replace(side))
	if number > 1 {
		return say("portal_with_number", "%s %d", "%s %d", name, number)
	}
	return name
}

// PortalLabelled names the portal that has a label, such as "west" or "west 2".
func PortalLabelled(label string) Message {
	side, number := "", 1
	_, _ = fmt.Sscan(label, &side, &number) // most labels have no number
	return PortalOnSide(side, number)
}

func OnlyNearerHeading(portal Message) Message {
	return say("only_nearer_heading",
		"the tunnel is under construction, and its headings may not have met: every route goes to %s, which is nearer to the site (portals overrules this)",
		"隧道在建，两端可能尚未贯通：所有路线都前往离现场较近的%s（可用 portals 另行指定）", portal)
}

func CollapseAtPortal(portal Message, withinM int, way int64) Message {
	return say("collapse_at_portal",
		"the site is within %[2]d m of %[1]s, so that portal is taken to have collapsed and is reached only from outside (way %[3]d in open_ways overrules this)",
		"现场距%[1]s不超过 %[2]d 米，按该洞口坍塌处理，只能从洞外抵达（可将路段 %[3]d 加入 open_ways 取消此规则）", portal, withinM, way)
}

func StopsAtPortal(portal Message, shortM float64, cause Message) Message {
	return say("stops_at_portal", "stops at %s, %.0f m from the site: %s", "停在%s，距现场 %.0f 米：%s", portal, shortM, cause)
}

func SiteHasNoTunnel() Message {
	return say("site_has_no_tunnel", "the site is not in or at a mapped road tunnel, so it has no portals: give site_way, or draw a site_road",
		"现场不在地图上的公路隧道内或洞口处，因此没有洞口：请给出 site_way，或绘制 site_road")
}

func NoPortalNear(withinM int, nearest Message, at orb.Point, distanceM float64) Message {
	return say("no_portal_near", "no portal of the site's tunnel is within %d m: the nearest is %s (%s), %.0f m away",
		"%d 米内没有现场所在隧道的洞口：最近的是%s（%s），相距 %.0f 米", withinM, nearest, position(at), distanceM)
}

func NotASiteRoad() Message {
	return say("not_a_site_road", "must be a GeoJSON LineString with at least two different positions", "必须是至少含两个不同坐标点的 GeoJSON LineString")
}

func SiteRoadTooLong(km float64, mostKm int) Message {
	return say("site_road_too_long", "is %.0f km long, and the most is %d km", "长 %.0f 公里，最长只能是 %d 公里", km, mostKm)
}

func SiteRoadMeetsNoRoad(start orb.Point, withinM int) Message {
	return say("site_road_meets_no_road", "meets no road: its start (%s) is more than %d m from the road network",
		"未与任何道路相接：其起点（%s）距路网超过 %d 米", position(start), withinM)
}

func SiteRoadMissesSite(gapM float64, withinM int) Message {
	return say("site_road_misses_site", "ends %.0f m from the site: it must end within %d m of the site, or of a portal of its tunnel",
		"终点距现场 %.0f 米：终点必须在现场或其隧道洞口的 %d 米以内", gapM, withinM)
}

func SiteRoadToOtherPortal(portal Message) Message {
	return say("site_road_to_other_portal", "leads to %s, which portals does not allow", "通往%s，但 portals 不允许使用该洞口", portal)
}

func OnSiteRoad(lengthM, kmh float64) Message {
	return say("on_site_road", "the last %.0f m are on the drawn site road, at %g km/h; it is not checked for width, bends, grade or closures",
		"最后 %.0f 米沿手绘的进场便道行驶，时速 %g 公里；其宽度、弯道、坡度及是否封闭均未经核查", lengthM, kmh)
}

func NearestRoadIs(road Message, distanceM float64, at orb.Point) Message {
	return say("nearest_road_is", "the nearest road is %s, %.0f m away at %s, where a site_road can start",
		"最近的道路是%s，相距 %.0f 米，位于 %s，可从该处绘制 site_road", road, distanceM, position(at))
}

func NoSuchDepot(id string) Message {
	return say("no_such_depot", "no depot has the id %.60q", "没有 id 为 %.60q 的救援站", id)
}

func NoSuchIncident(id string) Message {
	return say("no_such_incident", "no incident has the id %.60q", "没有 id 为 %.60q 的事故", id)
}

func SentMoreThanStock(sent int, size fmt.Stringer, depot string, stock int) Message {
	return say("sent_more_than_stock", "%d %s vehicles are sent in all from depot %s, which has %d",
		"救援站 %[3]s 共派出%[2]s车辆 %[1]d 辆，但它只有 %[4]d 辆", sent, Size(size), depot, stock)
}

func UnderWayCannotArrive(vehicles int, size fmt.Stringer, depot string, cause Message) Message {
	return say("under_way_cannot_arrive", "%d %s under way from depot %s cannot arrive, and the rescue is planned without them: %s",
		"从救援站 %[3]s 出发的 %[1]d 辆%[2]s车辆无法到达，救援方案不计入这些车辆：%[4]s", vehicles, Size(size), depot, cause)
}

func IncidentIDTaken(id string, first int) Message {
	return say("incident_id_taken", "%q is also the id of incidents[%d]", "%q 也是 incidents[%d] 的 id", id, first)
}

func BelongsInEachIncident() Message {
	return say("belongs_in_each_incident", "cannot be given beside incidents: give it inside each incident", "不能与 incidents 同时给出：请写在各个事故之内")
}

func CompareTakesOneSite() Message {
	return say("compare_takes_one_site", "cannot be compared: give one site and its stages", "无法比较：请只给出一个现场及其各阶段")
}

func RescueAsksForNothing() Message {
	return say("rescue_asks_for_nothing", "the rescue asks for no vehicle, so none is sent: set rescue.demand", "救援没有要求任何车辆，因此没有派车：请设置 rescue.demand")
}

func SiteOfIncident(id string) Message {
	return say("site_of_incident", "the site of incident %s", "事故 %s 的现场", id)
}

func AtIncident(label string, m Message) Message {
	return say("at_incident", "incident %s: %s", "事故 %s：%s", label, m)
}

func UnitIncidents() Message { return say("unit_incidents", "incidents", "个事故") }
func UnitListedOrders() Message {
	return say("unit_listed_orders", "orders in the listed plans", "条所列方案中的派车指令")
}
func UnitRouteKm() Message { return say("unit_route_km", "km of routes", "公里路线") }
