package notice

// This file has what is said of a calibration that is in use.

func CalibrationVersionUnknown(version, known int) Message {
	return say("calibration_version_unknown",
		"is %d, and this program reads only version %d of a calibration",
		"为 %d，而本程序只能读取第 %d 版的校准文件", version, known)
}

func NotAFactorForEachHour(factors int) Message {
	return say("not_a_factor_for_each_hour",
		"must have 24 factors, one for each hour from midnight, not %d",
		"必须有 24 个系数（从零点起每小时一个），而不是 %d 个", factors)
}

func CalibrationIgnoredByPaper() Message {
	return say("calibration_ignored_by_paper",
		"the calibration is not used, because it corrects the terrain model and the speed model is paper",
		"未使用校准：校准只修正 terrain 模型，而当前速度模型是 paper")
}

func DefaultSpread() Message {
	return say("default_spread",
		"The ranges use a default spread, taken from other fleets. 'rescueroute calibrate' finds your own.",
		"用时范围采用取自其他车队的默认离散度。可用 'rescueroute calibrate' 得出本车队的数值。")
}
