package notice

// This file has what is said of a survey: the table of what the map lacks or has wrong.

func SurveyHasNoRows() Message {
	return say("survey_has_no_rows", "the survey has no rows", "实测表没有数据行")
}

func SurveyUnknownColumns(unknown, known []string) Message {
	return say("survey_unknown_columns",
		"unknown columns %s; a survey has %s, name and note. To read or ignore one, pass --survey-columns, as in width_m=HEADING,ignore=HEADING",
		"无法识别以下各列：%s；实测表可用的列为 %s、name 和 note。如需读取或忽略某列，请用 --survey-columns 指定，例如 width_m=列名,ignore=列名", quotedCells(unknown), allNames(known))
}

func SurveyWayMissing() Message {
	return say("survey_way_missing", "the way's id is missing", "缺少路段编号")
}

func SurveyWayRepeated(way int64, first Message) Message {
	return say("survey_way_repeated", "way %d is also in %s", "路段 %d 已出现在%s", way, first)
}

func SurveyOutOfRange(value, least, most float64) Message {
	return say("survey_out_of_range", "%g is not from %g to %g", "%g 不在 %g 到 %g 之间", value, least, most)
}

func SurveyBadLimit(text, unit string) Message {
	return say("survey_bad_limit",
		`%.40q is not a plausible limit in %s, or "none"`,
		`%.40q 既不是以 %s 为单位的合理限值，也不是 "none"`, text, unit)
}
