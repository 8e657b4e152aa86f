package layer

import (
	"encoding/json"
	"regexp"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/twpayne/go-geom"
)

// Transform returns d with every position passed through move: those of the
// features, and in members any pair of numbers under a key named "location".
// Positions in texts are moved by the wording that made them. It leaves d as it is.
func (d Document) Transform(move func(orb.Point) orb.Point) Document {
	moved := d
	moved.Layers, moved.Members = slices.Clone(d.Layers), slices.Clone(d.Members)
	for i, l := range d.Layers {
		if l.Features == nil {
			continue
		}
		moved.Layers[i].Features = func(yield func(Feature) bool) {
			for f := range l.Features {
				if !yield(Feature{Geometry: moveGeometry(f.Geometry, move), Values: f.Values}) {
					return
				}
			}
		}
	}
	for i, m := range d.Members {
		if _, isText := m.Value.(string); !isText {
			moved.Members[i].Value = movedMember{m, move}
		}
	}
	return moved
}

func moveGeometry(g geom.T, move func(orb.Point) orb.Point) geom.T {
	if typeOf(g) == None || g.Empty() {
		return g
	}
	flat := slices.Clone(g.FlatCoords())
	for position := range slices.Chunk(flat, g.Stride()) {
		p := move(orb.Point{position[0], position[1]})
		copy(position, p[:])
	}
	return withCoords(g, g.Layout(), flat)
}

// locationPair matches in the compact JSON of encoding/json. It cannot match
// inside a string, where every quote follows a backslash.
var locationPair = regexp.MustCompile(`([{,]"location":)\[([-+.0-9eE]+),([-+.0-9eE]+)\]`)

// movedMember edits the encoded text, which keeps the order of keys and every
// other number as they were.
type movedMember struct {
	Member
	move func(orb.Point) orb.Point
}

func (m movedMember) MarshalJSON() ([]byte, error) {
	value, err := json.Marshal(m.Value)
	if err != nil {
		return nil, err
	}
	key := append(appendJSONString([]byte("{"), m.Name), ':') // the member itself may be a location
	moved := locationPair.ReplaceAllFunc(append(key, value...), func(match []byte) []byte {
		parts := locationPair.FindSubmatch(match)
		lon, _ := strconv.ParseFloat(string(parts[2]), 64) // encoding/json has checked both
		lat, _ := strconv.ParseFloat(string(parts[3]), 64)
		p := m.move(orb.Point{lon, lat})
		return jsonNotation.appendPosition(slices.Clone(parts[1]), p[:])
	})
	return moved[len(key):], nil
}
