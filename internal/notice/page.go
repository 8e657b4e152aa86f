package notice

// This file has what every printable page says.

func NoPageForResult() Message {
	return say("no_page_for_result",
		"this result has no printable page: use geojson, csv, gpkg, kml or gpx",
		"此结果没有可打印的页面：请用 geojson、csv、gpkg、kml 或 gpx")
}

func NorthLetter() Message { return say("north_letter", "N", "北") }

// ScaleLength is the length of a map's scale bar.
func ScaleLength(metres float64) Message {
	if metres >= 1000 {
		return say("scale_km", "%.0f km", "%.0f 公里", metres/1000)
	}
	return say("scale_m", "%.0f m", "%.0f 米", metres)
}
