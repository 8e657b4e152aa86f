package tagging

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// readLevel reads what a road runs over or under.
func (r *reader) readLevel(road *roadmodel.Road) {
	planned := func(key string) string {
		if road.Construction {
			return cmp.Or(r.word("construction:"+key), r.word(key))
		}
		return r.word(key)
	}
	is := func(value string) bool { return value != "" && !isNo(value) }
	tunnel := planned("tunnel")
	road.Tunnel = isYes(tunnel) || tunnel == "tunnel" || tunnel == "construction" || slices.Contains(ruinStates, tunnel)
	road.Bridge = is(planned("bridge"))
	road.Covered = !road.Tunnel && (is(tunnel) || r.present("covered"))
	unlimited := noLimit[cmp.Or(r.word("maxheight:physical"), r.word("maxheight"))]
	mainGallery := tunnel == "avalanche_protector" && road.Class <= roadmodel.Tertiary // built for the road's lorries, as a tunnel is
	road.FullHeight = (road.Tunnel || road.Covered) && unlimited || mainGallery
	if layer, err := strconv.ParseInt(planned("layer"), 10, 8); err == nil {
		road.Layer = int8(layer)
	}
}

// The words for a structure that has fallen, and for one that was given up or taken away.
var (
	ruinStates = []string{"collapsed", "destroyed", "ruins", "ruined", "washed_out"}
	goneStates = []string{"abandoned", "disused", "demolished", "razed", "dismantled", "removed"}
)

// readRuin closes a road whose tags say that it, its bridge or its tunnel is no more.
func (r *reader) readRuin() {
	for _, state := range slices.Concat(ruinStates, goneStates) {
		if r.yes(state) {
			r.closed(r.tag(state))
		}
		for _, key := range []string{"bridge", "tunnel", "status"} {
			prefixed := state + ":" + key
			switch {
			case r.word(key) == state:
				r.closed(r.tag(key))
			case !r.present(prefixed):
			case slices.Contains(ruinStates, state):
				r.closed(r.tag(prefixed))
			default: // something else may carry the road now
				r.caution(r.tag(prefixed), 0)
			}
		}
	}
	if slices.Contains([]string{"damaged", "proposed", "low_water_crossing"}, r.word("bridge")) {
		r.caution(r.tag("bridge"), 0)
	}
}
