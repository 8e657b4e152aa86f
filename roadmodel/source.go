package roadmodel

import "github.com/paulmach/orb"

// Source is the raw material of a [Graph]: ways as lists of nodes, with their
// tags already understood.
//
// It is low-level: package osm makes one, and [Build] turns it into a graph.
type Source struct {
	Nodes    []Point
	Roads    []Road
	Ways     []SourceWay
	Controls []Control
	Bans     []SourceBan
	Places   []Place
	Stations []Station
	Report   Report

	Milestones []Milestone
}

// SourceWay is an OSM way, or one unbroken part of it.
//
// It is low-level: only an importer needs it.
type SourceWay struct {
	ID   int64
	Name string // or else the road's number
	// TunnelName is the name of the tunnel, where that is mapped apart from the road's.
	TunnelName string
	Road       uint32 // an index into Source.Roads
	// Nodes has at least two indexes into Source.Nodes, and none twice in a row.
	Nodes []uint32

	Ref         string    // the road's number
	Destination [2]string // what the signs say, by Direction
}

// Control is a node that has rules: a barrier, a limit, a ford, a signal.
//
// It is low-level: only an importer needs it.
type Control struct {
	ID    int64
	Node  uint32 // an index into Source.Nodes
	Rules []Rule
}

// SourceBan forbids driving its legs one straight after the other.
//
// It is low-level: only an importer needs it.
type SourceBan struct {
	ID int64 // of the OSM relation
	// Legs has at least two. Each begins at the node where the one before
	// ends, and the first and the last are a single segment long.
	Legs []Leg
	Scope
}

// Leg is a drive along a way between two positions in its list of nodes.
// It runs backward if To is less than From.
//
// It is low-level: only an importer needs it.
type Leg struct {
	Way      uint32 // an index into Source.Ways
	From, To int
}

// Place is a named settlement.
type Place struct {
	ID         string    `json:"id"` // such as "node/123"
	Name       string    `json:"name"`
	Kind       string    `json:"kind"` // the place tag: city, town, village, hamlet…
	Location   orb.Point `json:"location"`
	Population int       `json:"population,omitempty"` // 0 if not known
}

// Station is a mapped base of rescue vehicles.
type Station struct {
	ID       string    `json:"id"` // such as "way/123"
	Name     string    `json:"name"`
	Kind     string    `json:"kind"` // fire_station, hospital or ambulance_station
	Location orb.Point `json:"location"`
	// Fleet counts the vehicles. It is nil unless the extract states it.
	Fleet *BySize[int] `json:"fleet,omitempty"`
}

// Elevation is a terrain model. It must be safe for concurrent use.
type Elevation interface {
	// Height returns the ground's height in metres, or false where it is not known.
	Height(p orb.Point) (metres float64, ok bool)
}

// Report tells what an import read, assumed and could not understand.
type Report struct {
	Sources       []string `json:"sources"` // file names, without their folders
	Read          []Tally  `json:"read"`
	Assumed       []Tally  `json:"assumed"`
	NotUnderstood []Tally  `json:"not_understood"`
	// Attribution credits the data, and must be shown with it.
	Attribution string `json:"attribution"`
}

// Tally is one line of a Report.
type Tally struct {
	What     string   `json:"what"` // in English
	Count    int      `json:"count"`
	Examples []string `json:"examples,omitempty"` // a few, such as "way 123: maxheight=low"
	// ExamplesZh has the same examples in Chinese. A region file of format 1 has none.
	ExamplesZh []string `json:"examples_zh,omitempty"`
}

// Progress is told how far a long job has come; total is 0 where it is not known.
// A nil Progress is valid. It may be called from several goroutines at once.
type Progress func(step string, done, total int64)

// Tell calls p, unless it is nil.
func (p Progress) Tell(step string, done, total int64) {
	if p != nil {
		p(step, done, total)
	}
}
