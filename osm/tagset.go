package osm

import (
	"strings"
	"sync"

	"github.com/rescueroute/rescueroute/osm/internal/extract"
	"github.com/rescueroute/rescueroute/osm/internal/tagging"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// tagSet is the tags that matter for driving, shared by all the elements that
// have just those. A province has millions of ways, but few sets to interpret.
type tagSet struct {
	tags  tagging.Tags
	ways  [2]*wayReading // by hemisphere
	nodes [2]*nodeReading
}

type wayReading struct {
	tagging.Reading
	added bool
	index uint32 // in Source.Roads, once added
}

type nodeReading struct {
	rules []roadmodel.Rule
	notes []tagging.Note
}

func (s *tagSet) asWay(h tagging.Hemisphere) *wayReading {
	if s.ways[h] == nil {
		s.ways[h] = &wayReading{Reading: tagging.Way(s.tags, h)}
	}
	return s.ways[h]
}

func (s *tagSet) asNode(h tagging.Hemisphere) *nodeReading {
	if s.nodes[h] == nil {
		rules, notes := tagging.Node(s.tags, h)
		s.nodes[h] = &nodeReading{rules, notes}
	}
	return s.nodes[h]
}

func hemisphereOf(p roadmodel.Point) tagging.Hemisphere {
	if p.LatE7 < 0 {
		return tagging.South
	}
	return tagging.North
}

// tagSets finds the one tagSet for some tags. It is safe for concurrent use.
type tagSets struct {
	mu    sync.RWMutex
	byKey map[string]*tagSet
}

// find returns nil if none of the tags matters.
func (s *tagSets) find(tags extract.Tags) *tagSet {
	key := make([]byte, 0, 512)
	for _, t := range tags {
		if tagging.Matters(t.Key) {
			key = append(append(append(append(key, t.Key...), 0), t.Value...), 0)
		}
	}
	if len(key) == 0 {
		return nil
	}
	s.mu.RLock()
	set := s.byKey[string(key)]
	s.mu.RUnlock()
	if set != nil {
		return set
	}
	set = &tagSet{tags: keepTags(tags, tagging.Matters)}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.byKey[string(key)] = set // a twin made meanwhile does no harm: equal Roads are merged
	return set
}

func anyKey(string) bool { return true }

func keepTags(tags extract.Tags, wanted func(key string) bool) tagging.Tags {
	kept := tagging.Tags{}
	for _, t := range tags {
		if !wanted(t.Key) {
			continue
		}
		if value := keepText(t.Value); value != "" {
			kept[keepText(t.Key)] = value
		}
	}
	return kept
}

// keepText tidies a string, and copies it out of its block.
func keepText(s string) string {
	return strings.Clone(strings.ToValidUTF8(strings.TrimSpace(s), "\uFFFD"))
}
