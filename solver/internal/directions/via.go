package directions

import (
	"cmp"
	"slices"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	mostVia       = 4
	leastViaShare = 0.05 // of the length on named roads
)

// Via lists the roads on which a path runs longest, in the order of travel, each by
// its number or else its name. If none has either, it gives the kind of road.
func Via(g *roadmodel.Graph, path []roadmodel.Stretch) notice.Message {
	var roads []string // their keys
	spelling := map[string]string{}
	var namedM float64
	lengthM := map[string]float64{}
	for _, s := range driven(path) {
		short := names.LabelOf(g, s.Arc.Section()).Short()
		road := names.Key(short)
		if road == "" {
			continue
		}
		if _, seen := lengthM[road]; !seen {
			roads, spelling[road] = append(roads, road), short
		}
		lengthM[road] += s.ToM - s.FromM
		namedM += s.ToM - s.FromM
	}
	if len(roads) == 0 {
		return names.Kind(g.Road(mainStretch(g, path).Arc.Section()))
	}
	longest := slices.SortedStableFunc(slices.Values(roads), func(a, b string) int { return cmp.Compare(lengthM[b], lengthM[a]) })
	var via []notice.Message
	for _, road := range roads {
		if place := slices.Index(longest, road); place == 0 || place < mostVia && lengthM[road] >= leastViaShare*namedM {
			via = append(via, notice.Verbatim(spelling[road]))
		}
	}
	return notice.Join(notice.Comma, via...)
}
