package notice

import (
	"fmt"
	"math"
	"strconv"
)

// This file has what roads, tunnels and depots are called where people read of them.

// RoadKind takes the name of a road's class.
func RoadKind(class string) Message {
	switch class {
	case "motorway":
		return say("kind_motorway", "motorway", "高速公路")
	case "trunk", "primary":
		return say("kind_main_road", "main road", "干道")
	case "secondary":
		return say("kind_secondary_road", "secondary road", "次干道")
	case "residential", "living_street":
		return say("kind_street", "street", "街道")
	case "service":
		return say("kind_service_road", "service road", "内部道路")
	case "busway":
		return say("kind_busway", "bus road", "公交专用道")
	case "track":
		return say("kind_track", "track", "机耕道")
	case "pedestrian":
		return say("kind_pedestrian_street", "pedestrian street", "步行街")
	case "path":
		return say("kind_path", "path", "小路")
	case "ferry":
		return say("kind_ferry", "ferry", "轮渡")
	}
	return say("kind_local_road", "local road", "支路")
}

func KindSlipRoad() Message   { return say("kind_slip_road", "slip road", "匝道") }
func KindRoundabout() Message { return say("kind_roundabout", "roundabout", "环岛") }
func KindTunnel() Message     { return say("kind_tunnel", "tunnel", "隧道") }

// StationKind takes the kind of a mapped station.
func StationKind(kind string) Message {
	switch kind {
	case "fire_station":
		return say("kind_fire_station", "fire station", "消防站")
	case "hospital":
		return say("kind_hospital", "hospital", "医院")
	case "ambulance_station":
		return say("kind_ambulance_station", "ambulance station", "急救站")
	}
	return say("kind_depot", "depot", "救援站")
}

func NearPlace(thing Message, place string) Message {
	return say("near_place", "%s near %s", "%[2]s附近的%[1]s", thing, place)
}

func NameAndNumber(name, number string) Message {
	return say("name_and_number", "%s (%s)", "%s（%s）", name, number)
}

// TunnelOfRoad is a tunnel that has no name of its own.
func TunnelOfRoad(road string) Message { return say("tunnel_of_road", "%s tunnel", "%s隧道", road) }

// WithArticle makes a description fit into a sentence. A proper name stays as it is.
func WithArticle(thing Message) Message {
	if thing.kind == "verbatim" || thing.kind == "name_and_number" || thing.kind == "slash" {
		return thing
	}
	return say("with_article", "%s %s", "%.0s%s", "the", thing) // Chinese has no article
}

// KilometrePost names a point of a road. In Chinese it is written as on the posts: K123+400.
func KilometrePost(road string, km float64) Message {
	metres := int(math.Round(1000 * km))
	chainage := fmt.Sprintf("K%d+%03d", metres/1000, metres%1000)
	return say("kilometre_post", "%s km %s%.0s", "%s %.0s%s", road, strconv.FormatFloat(float64(metres)/1000, 'f', -1, 64), chainage)
}
