package notice

// This file has what is said of JSON that people write by hand.

func JSONEmpty() Message {
	return say("json_empty", "is empty, where JSON was expected", "内容为空，应为 JSON")
}

func JSONSyntax(cause error) Message {
	return say("json_syntax", "not valid JSON: %s", "不是有效的 JSON：%s", cause)
}

func JSONUnknownField(known []string) Message {
	return say("json_unknown_field", "unknown field; the fields here are %s", "未知字段；此处可用的字段为 %s", allNames(known))
}

func JSONMisplacedField(paths []string) Message {
	return say("json_misplaced_field", "unknown field; it belongs at %s", "未知字段；它应位于 %s", eitherName(paths))
}

func JSONWrongLength(wanted, found int) Message {
	return say("json_wrong_length", "must have %d values, not %d", "必须有 %d 个值，而不是 %d 个", wanted, found)
}

func JSONWrongType(wanted, found Message) Message {
	return say("json_wrong_type", "must be %s, not %s", "必须是%s，实际为%s", wanted, found)
}

func JSONNotAGeometry() Message {
	return say("json_not_a_geometry",
		`must be a GeoJSON geometry, such as {"type": "Point", "coordinates": [1.6, 42.55]}`,
		`必须是 GeoJSON 几何对象，例如 {"type": "Point", "coordinates": [1.6, 42.55]}`)
}

func JSONGeometryType(found string) Message {
	return say("json_geometry_type",
		"must be a GeoJSON geometry such as a Point, a LineString or a Polygon, not of type %.40q",
		"必须是 Point、LineString 或 Polygon 等 GeoJSON 几何对象，类型不能是 %.40q", found)
}

func JSONFeatureWithoutGeometry() Message {
	return say("json_feature_without_geometry", "has a Feature with no geometry", "其中有一个 Feature 没有几何对象")
}

func JSONPropertiesNotAnObject() Message {
	return say("json_properties_not_an_object", "must be an object or null", "必须是对象或 null")
}

func JSONBadCoordinates() Message {
	return say("json_bad_coordinates",
		"its coordinates must be [longitude, latitude] pairs, in as many lists as its type needs",
		"其坐标必须是 [经度, 纬度] 数对，且列表的嵌套层数须与其类型相符")
}

// The values that [JSONWrongType] wants and finds.

func JSONObjectWith(fields []string) Message {
	return say("json_object_with", "an object with any of %s", "对象（可含 %s）", allNames(fields))
}

func JSONObject() Message  { return say("json_object", "an object", "对象") }
func JSONList() Message    { return say("json_list", "a list", "列表") }
func JSONAnyText() Message { return say("json_any_text", "a text in quotes", "带引号的文本") }

func JSONText(text string) Message {
	return say("json_text", "the text %.40q", "文本 %.40q", text)
}

func JSONBoolean() Message {
	return say("json_boolean", "true or false", "布尔值 true 或 false")
}

func JSONNumber() Message      { return say("json_number", "a number", "数字") }
func JSONWholeNumber() Message { return say("json_whole_number", "a whole number", "整数") }

// JSONLiteral is a number, true, false or null, as the user wrote it.
func JSONLiteral(text string) Message { return say("json_literal", "%.40s", " %.40s", text) }
