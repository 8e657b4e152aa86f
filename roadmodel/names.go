package roadmodel

import (
	"bytes"
	"strings"

	"github.com/paulmach/orb"
)

// The texts of a way, in the order in which they are stored. NULs divide them,
// and empty ones at the end are left out. Format 1 has the first two.
const (
	nameText = iota
	tunnelNameText
	refText
	destinationText
	backwardDestinationText
)

func appendTexts(names []byte, w *SourceWay) []byte {
	start := len(names)
	for _, text := range [...]string{w.Name, w.TunnelName, w.Ref, w.Destination[Forward], w.Destination[Backward]} {
		names = append(names, strings.ReplaceAll(text, "\x00", "")...)
		names = append(names, 0)
	}
	return names[:start+len(bytes.TrimRight(names[start:], "\x00"))]
}

func (g *Graph) text(s Section, which int) string {
	w := g.sections[s].way
	rest := g.names[g.ways[w].firstName:g.ways[w+1].firstName]
	var text []byte
	for range which + 1 {
		text, rest, _ = bytes.Cut(rest, []byte{0})
	}
	return string(text)
}

// Name returns a section's name, or else its number, or "".
func (g *Graph) Name(s Section) string { return g.text(s, nameText) }

// TunnelName returns the name of a section's tunnel, where it has one apart from the road's.
func (g *Graph) TunnelName(s Section) string { return g.text(s, tunnelNameText) }

// Ref returns a section's road number, or "". Semicolons divide several, as in "G3;G50".
// For a road that has a number and no name, it equals [Graph.Name].
func (g *Graph) Ref(s Section) string { return g.text(s, refText) }

// Destination returns what the signs say that an arc leads to, or "".
// Road numbers come first, and semicolons divide the items, as in "A 5;Basel".
func (g *Graph) Destination(a Arc) string {
	return g.text(a.Section(), destinationText+int(a.Direction()))
}

// Milestone is a kilometre post.
type Milestone struct {
	Ref      string    `json:"ref,omitempty"` // its road's number, if the map tells
	Km       float64   `json:"km"`
	Location orb.Point `json:"location"` // on the road or beside it
}

// Milestones returns the kilometre posts.
func (g *Graph) Milestones() []Milestone { return g.milestones }
