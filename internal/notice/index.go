package notice

// This file has the entries about the routing index.

func RegionBadCells() Message {
	return say("region_bad_cells", "the cells of the routing index do not fit the roads", "路径索引的分区与道路不符")
}
