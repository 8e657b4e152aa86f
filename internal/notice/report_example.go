package notice

// This file has the examples under the lines of an import's report.

func ReportExampleNode(id int64) Message { return say("example_node", "node %d", "节点 %d", id) }
func ReportExampleWay(id int64) Message  { return say("example_way", "way %d", "路段 %d", id) }
func ReportExampleRelation(id int64) Message {
	return say("example_relation", "relation %d", "关系 %d", id)
}

func ReportExampleWithText(element Message, text string) Message {
	return say("example_with_text", "%s: %.120s", "%s：%.120s", element, text)
}

func ReportExampleWithCause(element Message, cause error) Message {
	return say("example_with_cause", "%s: %s", "%s：%s", element, cause)
}

func ReportExamplePartOf(element Message, station string) Message {
	return say("example_part_of", "%s: in %s", "%s：并入 %s", element, station)
}

func ReportExampleMovedIDs(file string, by int64) Message {
	return say("example_moved_ids", "%s: by %d", "%s：偏移 %d", file, by)
}
