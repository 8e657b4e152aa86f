package notice

// This file has the faults of population rasters.

func PopulationNotGeoTIFF(file string) Message {
	return say("population_not_geotiff",
		`not a GeoTIFF; unpack it if it is an archive, or convert it with: gdal_translate "%s" population.tif`,
		`不是 GeoTIFF；如果是压缩包请先解压，否则请用此命令转换：gdal_translate "%s" population.tif`, file)
}

func PopulationIsPicture() Message {
	return say("population_is_picture", "it holds colours, not counts of people", "其中是颜色，不是人数")
}

func PopulationIsTerrain() Message {
	return say("population_is_terrain", "it holds heights, not counts of people", "其中是高程，不是人数")
}

func PopulationIsDensity() Message {
	return say("population_is_density",
		"by its name it holds densities, which do not add up to people; get the counts for each cell, or rename it if it holds those",
		"从文件名看，其中是人口密度，不能累加为人数；请改用每个像元的人数，如果它本就是人数，请给文件改名")
}

func PopulationBands(bands int) Message {
	return say("population_bands",
		"a population raster has one band, and this file has %d; pick the counts with gdal_translate -b",
		"人口栅格应只有一个波段，而此文件有 %d 个；请用 gdal_translate -b 选出人数波段", bands)
}

// RasterCell is a place in a raster, counted from 0 as GDAL does.
func RasterCell(column, row int) Message {
	return say("raster_cell", "column %d, row %d", "第 %d 列第 %d 行", column, row)
}

func PopulationNotACount(value float64, file string) Message {
	return say("population_not_a_count",
		`%.9g is not a count of people; if it marks cells with no data, say so with: gdal_edit.py -a_nodata %.17[1]g "%[2]s"`,
		`%.9g 不是人数；如果它表示无数据，请用此命令注明：gdal_edit.py -a_nodata %.17[1]g "%[2]s"`, value, file)
}

func PopulationNobody() Message {
	return say("population_nobody", "it has nobody inside the region", "其中没有位于本区域内的人口")
}
