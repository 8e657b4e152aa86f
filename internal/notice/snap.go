package notice

// This file has what is said of where points meet the road.

func MovedFar(limitM int, points Message) Message {
	return say("moved_far", "moved more than %d m to meet a road, and that distance is not timed: %s",
		"以下位置移动了 %d 米以上才落到道路上，这段距离未计入时间：%s", limitM, points)
}

func MovedOffTheStreets(withinM int, points Message) Message {
	return say("moved_off_the_streets", "put on a motorway, a bridge or an unbuilt road, as no usable street is within %d m: %s",
		"以下位置周围 %d 米内没有可用的普通道路，因此落在高速公路、桥梁或未建成的道路上：%s", withinM, points)
}

func MovedToEnclosedRoad(points Message) Message {
	return say("moved_to_enclosed_road", "on a road that the map shuts off from the network for the vehicle: %s",
		"按地图，车辆无法从以下位置所在的道路驶入路网：%s", points)
}

func PointMoved(point Message, snapM float64) Message {
	return say("point_moved", "%s (%.0f m)", "%s（%.0f 米）", point, snapM)
}

func PlaceWithID(id string) Message { return say("place_with_id", "place %s", "地点 %s", id) }
func CandidateWithID(id string) Message {
	return say("candidate_with_id", "candidate %s", "候选点 %s", id)
}
func StartWithID(id string) Message { return say("start_with_id", "start %s", "起点 %s", id) }
func DestinationWithID(id string) Message {
	return say("destination_with_id", "destination %s", "终点 %s", id)
}

func RouteStartsOffTheStreets(withinM int) Message {
	return say("route_starts_off_the_streets", "starts on a motorway, as no usable street is within %d m of the point given",
		"所给位置周围 %d 米内没有可用的普通道路，因此起点落在高速公路上", withinM)
}

func MatrixDestinationsInTunnels(points Message) Message {
	return say("matrix_destinations_in_tunnels",
		"taken as sites in the tunnels that they lie on; if they are on the ground above, set the kind of destination (to-kind) to places: %s",
		"以下终点位于隧道线位上，已视为隧道内的现场；若它们在隧道上方的地面，请将终点类型（to-kind）设为 places：%s", points)
}

func NotADestinationKind(kind string) Message {
	return say("not_a_destination_kind", "must be places or sites, not %.40q", "必须是 places 或 sites，而不是 %.40q", kind)
}
