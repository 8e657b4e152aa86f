package network

import (
	"cmp"
	"slices"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// FarSnapM is the distance from its road past which a point gets a warning.
const FarSnapM = 100

// mostNamed keeps a warning about thousands of points to one line.
const mostNamed = 10

// Moves gathers what a user should know of how a list of points met the roads.
// The zero Moves is ready for use.
type Moves struct{ far, noStreet, shutIn []move }

type move struct {
	point notice.Message
	snapM float64
}

// Add notes where a point, such as "depot d", came to lie. A point may be added once for each size.
func (m *Moves) Add(point notice.Message, spot Spot) {
	if spot.SnapM > FarSnapM {
		m.far = append(m.far, move{point, spot.SnapM})
	}
	if spot.NoStreet {
		m.noStreet = append(m.noStreet, move{point, spot.SnapM})
	}
	if spot.ShutIn {
		m.shutIn = append(m.shutIn, move{point, spot.SnapM})
	}
}

// Warnings returns at most three warnings. Each names the points that moved furthest, and counts the rest.
func (m *Moves) Warnings() (warnings []notice.Message) {
	if m.far != nil {
		warnings = append(warnings, notice.MovedFar(FarSnapM, nameMoves(m.far)))
	}
	if m.noStreet != nil {
		warnings = append(warnings, notice.MovedOffTheStreets(MaxSnapM, nameMoves(m.noStreet)))
	}
	if m.shutIn != nil {
		warnings = append(warnings, notice.MovedToEnclosedRoad(nameMoves(m.shutIn)))
	}
	return warnings
}

func nameMoves(moves []move) notice.Message {
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(b.snapM, a.snapM) })
	var names []notice.Message
	seen := map[notice.Message]bool{}
	for _, m := range moves {
		if !seen[m.point] && len(names) < mostNamed {
			names = append(names, notice.PointMoved(m.point, m.snapM))
		}
		seen[m.point] = true
	}
	list := notice.Join(notice.Comma, names...)
	if len(seen) > len(names) {
		return notice.AndMorePlaces(list, len(seen)-len(names))
	}
	return list
}
