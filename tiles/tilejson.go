package tiles

import (
	"bytes"
	"encoding/json"
	"html"
	"math"
	"net/url"
	"strings"

	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
	"github.com/rescueroute/rescueroute/tiles/internal/shade"
)

// object is a JSON object. Its keys are written in order.
type object = map[string]any

// Where the tiles are, below the base address.
const (
	vectorPath    = "/tiles/{z}/{x}/{y}.mvt"
	hillshadePath = "/hillshade/{z}/{x}/{y}.png"
)

// TileJSON describes the tiles in TileJSON 3.0.0, for a server at an absolute
// address that has them at /tiles/{z}/{x}/{y}.mvt. If the region has terrain,
// the member "hillshade" gives /hillshade/{z}/{x}/{y}.png likewise. Both carry
// the base's query, and the version as v.
func (s *Source) TileJSON(base *url.URL) []byte {
	doc := s.metadata(nil)
	doc["tilejson"], doc["scheme"] = "3.0.0", "xyz"
	doc["tiles"] = []string{s.address(base, vectorPath)}
	if s.relief != nil {
		doc["hillshade"] = []string{s.address(base, hillshadePath)}
	}
	_, doc["legend_entries"] = s.coverageStyle()
	doc["minzoom"], doc["maxzoom"] = 0, maxZoom
	doc["bounds"], doc["center"] = s.bounds(), s.center()
	return encode(doc)
}

// metadata is what TileJSON and PMTiles have in common.
func (s *Source) metadata(names []string) object {
	return object{"name": "rescueroute", "attribution": s.attribution(), "vector_layers": s.vectorLayers(names)}
}

// attribution is HTML, as clients take it for that.
func (s *Source) attribution() string { return html.EscapeString(s.g.Report().Attribution) }

func (s *Source) vectorLayers(names []string) (layers []object) {
	for _, l := range s.layersNamed(names) {
		layers = append(layers, object{"id": l.name, "fields": l.fields, "minzoom": 0, "maxzoom": maxZoom})
	}
	return layers
}

func (s *Source) address(base *url.URL, path string) string {
	root, query := *base, base.Query()
	root.RawQuery, root.ForceQuery, root.Fragment = "", false, ""
	query.Set("v", s.version)
	return strings.TrimSuffix(root.String(), "/") + path + "?" + query.Encode()
}

// bounds returns west, south, east and north of all that the tiles show.
func (s *Source) bounds() [4]float64 {
	b := s.g.Bound().Pad(shade.MarginDeg)
	for _, p := range s.points {
		b = b.Extend(p)
	}
	down := func(degrees, limit float64) float64 { return max(math.Floor(degrees*1e4)/1e4, -limit) }
	return [...]float64{down(b.Left(), 180), down(b.Bottom(), 85.0511), -down(-b.Right(), 180), -down(-b.Top(), 85.0511)}
}

// center returns the longitude, latitude and zoom at which a small screen shows all the roads.
func (s *Source) center() [3]float64 {
	const screenTiles = 3
	b := s.g.Bound()
	low, high := mercator.Project(b.Min), mercator.Project(b.Max)
	zoom := math.Floor(math.Log2(screenTiles / max(high[0]-low[0], low[1]-high[1])))
	return [...]float64{rounded(b.Center().Lon(), 1e4), rounded(b.Center().Lat(), 1e4), min(zoom, maxZoom)}
}

func encode(doc object) []byte {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(doc); err != nil {
		panic(err) // the documents hold only texts and finite numbers
	}
	return text.Bytes()
}
