package notice

import "time"

// This file has the server's entries.

func ServerBusy() Message {
	return say("server_busy", "the server is busy with other requests: try again in a few seconds", "服务器正忙于其他请求：请几秒后重试")
}

func ServerFailed() Message {
	return say("server_failed", "the server failed; its log says why", "服务器出错，原因见其日志")
}

func OverTimeLimit(most time.Duration) Message {
	return say("over_time_limit", "solving took longer than this server's limit of %v", "求解用时超过了本服务器的上限 %v", most)
}

func BodyTooLarge(mostBytes int) Message {
	return say("body_too_large", "the body is over this server's limit of %d bytes", "请求正文超过了本服务器的上限 %d 字节", mostBytes)
}

func BodyCutShort(cause error) Message {
	return say("body_cut_short", "the body did not arrive whole: %s", "请求正文不完整：%s", cause)
}

func QueryUnreadable(cause error) Message {
	return say("query_unreadable", "the query cannot be read: %s", "无法读取查询参数：%s", cause)
}

func TakesNoParameter() Message {
	return say("takes_no_parameter", "unknown parameter; this address takes none", "未知参数；此地址不接受参数")
}

func UnknownParameter(known string) Message {
	return say("unknown_parameter", "unknown parameter; those here are %s", "未知参数；此处可用的有 %s", known)
}

func InQueryAndBody() Message {
	return say("in_query_and_body", "is in both the query and the body", "同时出现在查询参数和请求正文中")
}

func PlaceIDTaken(id, other string) Message {
	return say("place_id_taken", "%.40q is also the id of %s", "%.40q 与 %s 的编号重复", id, other)
}

func OnlyForPostedTable() Message {
	return say("only_for_posted_table", "applies only to a table sent by POST", "仅适用于以 POST 发送的表格")
}

func AtLeastOne() Message  { return say("at_least_one", "must be at least 1", "不得小于 1") }
func NotNegative() Message { return say("not_negative", "must not be negative", "不得为负数") }

func NotADatetime(text string) Message {
	return say("not_a_datetime", "%.80q is neither a time such as 2027-01-15T08:00:00Z nor two of them with / between",
		"%.80q 既不是 2027-01-15T08:00:00Z 这样的时间，也不是以 / 分隔的两个时间", text)
}

func NotAPublicURL(text string) Message {
	return say("not_a_public_url", "%q is not an address such as https://example.org/rescue", "%q 不是 https://example.org/rescue 这样的地址", text)
}

func TokenNeeded(parameter string) Message {
	return say("token_needed", "this server needs its token, in the header 'Authorization: Bearer TOKEN' or as the parameter %s",
		"本服务器需要令牌：请放在请求头 'Authorization: Bearer TOKEN' 或参数 %s 中", parameter)
}

func NothingAtPath(path string) Message {
	return say("nothing_at_path", "there is nothing at %.80q: /openapi.json lists the addresses", "%.80q 不存在：可用地址见 /openapi.json", path)
}

func TakesMethods(methods string) Message {
	return say("takes_methods", "this address takes %s", "此地址只接受 %s", methods)
}

func BadHostHeader() Message {
	return say("bad_host_header", "the Host header is not a host", "请求头 Host 不是有效的主机名")
}

func BadTilePath(pattern string) Message {
	return say("bad_tile_path", "a tile's address is %s, with whole numbers", "瓦片地址的格式为 %s，其中各项均为整数", pattern)
}

func NoSuchCollection(id string) Message {
	return say("no_such_collection", "there is no collection %.40q: /ogc/collections lists them", "没有数据集 %.40q：列表见 /ogc/collections", id)
}

func NoSuchFeature(collection, id string) Message {
	return say("no_such_feature", "%s has no feature %.40q", "%s 中没有要素 %.40q", collection, id)
}

func RegionReplaced() Message {
	return say("region_replaced", "the region was replaced after the first page: load the layer again", "读取第一页后区域已被替换：请重新加载图层")
}

func ProgressKeyTaken() Message {
	return say("progress_key_taken", "another request under way has this key: pick a random one", "另一个进行中的请求已使用此键：请随机另选一个")
}

func NoRequestWithKey() Message {
	return say("no_request_with_key", "no request with this key is under way", "没有使用此键的进行中的请求")
}
