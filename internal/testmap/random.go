package testmap

import (
	"math"
	"math/rand/v2"
)

// BlockM is the spacing of a random town's junctions.
const BlockM = 200

// RandomTown returns a hilly, crooked grid of side × side junctions, with all
// that can stop or slow a route: one-ways, limits, barriers, tunnels, roads
// under construction, and turn restrictions that overlap.
func RandomTown(r *rand.Rand, side int) *Map {
	m := &Map{Terrain: func(east, north float64) float64 { return 500 + 40*math.Sin(east/400) + 0.04*north }}
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	stray := func() float64 { return math.Round((r.Float64() - 0.5) * BlockM / 2) }
	corners := make([]XY, side*side)
	for i := range corners {
		corners[i] = XY{float64(i%side)*BlockM + stray(), float64(i/side)*BlockM + stray()}
	}

	type street struct {
		way int64
		to  int
	}
	streets := make([][]street, len(corners))
	for i, from := range corners {
		for _, j := range []int{i + 1, i + side} {
			if j >= len(corners) || j == i+1 && j%side == 0 || r.IntN(10) == 0 {
				continue
			}
			middle := XY{(from[0]+corners[j][0])/2 + stray()/2, (from[1]+corners[j][1])/2 + stray()/2}
			way := m.Way(pick("highway=primary", "highway=tertiary", "highway=residential", "highway=service")+" & "+
				pick("", "", "", "", "", "", "", "", "oneway=yes", "oneway=-1", "maxheight=3.8", "maxweight=7.5", "width=3.2",
					"tunnel=yes", "tunnel=yes & oneway=yes", "access=private", "surface=gravel"), from, middle, corners[j])
			if r.IntN(12) == 0 {
				m.Node(middle, pick("barrier=gate", "barrier=bollard", "maxheight=3"))
			} else if r.IntN(20) == 0 {
				m.Way("highway=construction & construction=tertiary", middle, XY{middle[0] + 30, middle[1] + 40}, corners[r.IntN(len(corners))])
			}
			streets[i], streets[j] = append(streets[i], street{way, j}), append(streets[j], street{way, i})
		}
	}

	for range side * side {
		at, via, ways := r.IntN(len(corners)), 0, []int64(nil)
		for want := 2 + r.IntN(3); len(ways) < want && len(streets[at]) > 0; {
			s := streets[at][r.IntN(len(streets[at]))]
			via, at, ways = at, s.to, append(ways, s.way)
		}
		tags := pick("restriction=no_left_turn", "restriction=no_left_turn", "restriction=only_straight_on", "restriction:hgv=no_right_turn")
		if len(ways) == 2 {
			m.Restrict(tags, ways[0], corners[via], ways[1])
		} else if len(ways) > 2 {
			m.RestrictWays(tags, ways...)
		}
	}
	return m
}

// Ways returns the number of ways, whose ids count from 1.
func (m *Map) Ways() int { return len(m.ways) }
