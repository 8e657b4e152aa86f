package notice

import "regexp"

// mapID matches an id of OpenStreetMap, and any name that follows it.
var mapID = regexp.MustCompile(`^((?:node|way|relation)/-?\d+)(?: (.+))?$`)

// IsMapID reports whether an id came from the map, and so means nothing to a reader.
func IsMapID(id string) bool { return mapID.MatchString(id) }

// WithoutMapIDs rewords a message and those inside it without the map's ids.
// An id with no name beside it gets one from the function.
func WithoutMapIDs(m Message, nameOf func(id string) Message) Message {
	for i, figure := range m.figures[:m.count] {
		switch figure := figure.(type) {
		case Message:
			m.figures[i] = WithoutMapIDs(figure, nameOf)
		case string:
			switch parts := mapID.FindStringSubmatch(figure); {
			case parts == nil:
			case parts[2] == "":
				m.figures[i] = nameOf(parts[1])
			default:
				m.figures[i] = parts[2]
			}
		}
	}
	return m
}
