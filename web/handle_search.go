package web

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

const mostFound = 12

var searchWords = param.New(param.Text, param.Spec{Name: "q", Help: "words of the name, in any case and with or without accents", Required: true})

// landmark is something that can be found by its name.
type landmark struct {
	name, kind string
	folded     string
	way        any // nil but for a tunnel
	location   orb.Point
}

func handleSearch(r *request) error {
	return r.sendLayer(landmarkLayer(find(r.landmarks(), searchWords.In(r.values))))
}

// listLandmarks puts first what a duty officer most likely means: tunnels under
// construction, other tunnels by length, places by population, and then depots.
func (r *region) listLandmarks() (all []landmark) {
	add := func(name, kind string, way any, location orb.Point) {
		if name != "" {
			all = append(all, landmark{name, kind, folded(name), way, location})
		}
	}
	for _, t := range slices.SortedStableFunc(slices.Values(r.solver.Tunnels()), byUrgency) {
		add(t.Name, "tunnel", t.Way, t.Location)
	}
	for _, p := range slices.SortedStableFunc(slices.Values(r.graph.Places()), func(a, b roadmodel.Place) int { return b.Population - a.Population }) {
		add(p.Name, "place", nil, p.Location)
	}
	for _, d := range r.solver.Depots(r.scenario) {
		add(d.Label(), "depot", nil, d.Location)
	}
	return all
}

func byUrgency(a, b solver.Tunnel) int {
	if a.Construction == b.Construction {
		return cmp.Compare(b.LengthM, a.LengthM)
	} else if a.Construction {
		return -1
	}
	return 1
}

// find returns the landmarks whose names hold every word of a text, the closest matches first.
func find(landmarks []landmark, text string) []landmark {
	text = folded(text)
	words := strings.Fields(text)
	var ranked [4][]landmark
	for _, l := range landmarks {
		if len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(l.folded, word) }) {
			continue
		}
		rank := slices.Index([]bool{l.folded == text, strings.HasPrefix(l.folded, text), strings.Contains(l.folded, " "+text), true}, true)
		if len(ranked[rank]) < mostFound {
			ranked[rank] = append(ranked[rank], l)
		}
	}
	found := slices.Concat(ranked[:]...)
	return found[:min(len(found), mostFound)]
}

// plainLetters covers the accents that Unicode does not treat as marks.
var plainLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i", "æ", "ae", "œ", "oe")

// folded drops case, accents and punctuation, and leaves one space between words.
func folded(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsPunct(r):
			return ' '
		}
		return r
	}, norm.NFKD.String(cases.Fold().String(text)))
	return strings.Join(strings.Fields(plainLetters.Replace(text)), " ")
}

func searchShape(g *roadmodel.Graph) layer.Document {
	return present.Credited(g, layer.Document{Layers: []layer.Layer{landmarkLayer(nil)}})
}

func landmarkLayer(landmarks []landmark) layer.Layer {
	features := make([]layer.Feature, len(landmarks))
	for i, l := range landmarks {
		features[i] = layer.Feature{Geometry: pointOf(l.location), Values: []any{l.name, l.kind, l.way}}
	}
	return layer.Layer{
		Name: "search", Geometry: layer.Point, Features: slices.Values(features),
		Fields: []layer.Field{{Name: "name", Type: layer.String}, {Name: "kind", Type: layer.String}, {Name: "osm_way", Type: layer.Int}},
	}
}

func pointOf(p orb.Point) *geom.Point { return geom.NewPointFlat(geom.XY, p[:]) }
