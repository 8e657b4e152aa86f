package notice

// This file has the comparison of a coverage with its baseline.

func BaselineOfOtherPlaces() Message {
	return say("baseline_of_other_places", "it is of other places, and so cannot be compared", "其地点不同，无法比较")
}

func BaselineTakesDepots(file string) Message {
	return say("baseline_takes_depots", "it names no depots, so it has those of %s", "其中没有给出救援站，因此使用 %s 中的救援站", file)
}

func InTheBaseline(warning Message) Message {
	return say("in_the_baseline", "in the baseline, %s", "基准方案中，%s", warning)
}

func ChangeTitle() Message {
	return say("change_title", "Change from the baseline", "与基准方案相比的变化")
}

func HeadingBaselinePct() Message {
	return say("heading_baseline_pct", "baseline %%", "基准（%%）")
}
func HeadingNowPct() Message { return say("heading_now_pct", "now %%", "现方案（%%）") }
func HeadingPlacesGained() Message {
	return say("heading_places_gained", "places gained", "新增地点")
}
func HeadingLost() Message { return say("heading_lost", "lost", "减少") }

func HeadingGained(weight Message) Message {
	return say("heading_gained", "%s gained", "新增%s", weight)
}

// PlacesWeighing is a number of places, with their population or weight.
func PlacesWeighing(places int, weight Message, sum float64) Message {
	return say("places_weighing", "%s of the places (%s %s)", "%s 个地点（%s %s）", Grouped(places), weight, WeightFigure(sum))
}

func ChangeCutOff(places, names Message) Message {
	return say("change_cut_off", "No longer reached at all: %s: %s.", "变为完全无法到达：%s：%s。", places, names)
}

func ChangeNewlyReached(places, names Message) Message {
	return say("change_newly_reached", "Reached for the first time: %s: %s.", "变为可以到达：%s：%s。", places, names)
}

func ChangeInTime(quicker, slower Message) Message {
	return say("change_in_time", "Reached sooner: %s. Reached later: %s.", "更早到达：%s。更晚到达：%s。", quicker, slower)
}

func ChangeDepotsAdded(ids Message) Message {
	return say("change_depots_added", "Depots added: %s.", "新增的救援站：%s。", ids)
}

func ChangeDepotsRemoved(ids Message) Message {
	return say("change_depots_removed", "Depots removed: %s.", "撤除的救援站：%s。", ids)
}
