package tiles

import (
	_ "embed"
	"encoding/json"
	"net/url"
	"slices"
)

// styleLayers keeps to what both MapLibre and the converter of QGIS 3.22 understand.
// It has no background, which QGIS would paint only on tiles that are not empty.
//
//go:embed style.json
var styleLayers []byte

// Style returns a MapLibre style for the tiles at the addresses of [Source.TileJSON].
// QGIS loads it too. It names no glyphs, so MapLibre GL JS must be 5.11 or later.
func (s *Source) Style(base *url.URL) []byte {
	var layers []object
	if err := json.Unmarshal(styleLayers, &layers); err != nil {
		panic(err)
	}
	bands, legend := s.coverageStyle()
	aboveRelief := slices.IndexFunc(layers, func(drawn object) bool { return drawn["source-layer"] != "hillshade" })
	layers = slices.Insert(layers, aboveRelief, bands...)
	layers = slices.DeleteFunc(layers, func(drawn object) bool {
		return slices.ContainsFunc(s.layers, func(l layer) bool { return l.name == drawn["source-layer"] && l.draw == nil })
	})
	for _, drawn := range layers {
		drawn["source"] = "rescueroute"
	}
	center := s.center()
	return encode(object{
		"version": 8, "name": "rescueroute", "center": center[:2], "zoom": center[2], "layers": layers,
		"metadata": object{"rescueroute:legend": legend},
		"sources": object{"rescueroute": object{
			"type": "vector", "tiles": []string{s.address(base, vectorPath)},
			"minzoom": 0, "maxzoom": maxZoom, "bounds": s.bounds(), "attribution": s.attribution(),
		}},
	})
}
