package page

// Symbol is the shape of a [Mark]. They differ in form, so they need no colour.
type Symbol uint8

// The symbols. Square, OpenSquare and Circle have room for a mark's Text.
const (
	Dot Symbol = iota
	Ring
	Circle
	Square
	OpenSquare
	Star
	Triangle
	Diamond
	Arch
	OpenArch
	Cross
)

// glyph is a symbol as an SVG path round the origin.
type glyph struct {
	Class, Path string
	radius      float64
}

const archPath = "M-7 6V0a7 7 0 0 1 14 0V6H3V0a3 3 0 0 0-6 0V6z"

var glyphs = [...]glyph{
	Dot:        {"solid", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", 3},
	Ring:       {"open", "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", 3},
	Circle:     {"open", "M-7.5 0a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0", 8},
	Square:     {"solid", "M-8-8h16v16h-16z", 8},
	OpenSquare: {"open", "M-7-7h14v14h-14z", 8},
	Star:       {"solid alarm", "M0-12l3.2 7.6 8.2.7-6.2 5.4 1.9 8L0 5.4l-7.1 4.3 1.9-8-6.2-5.4 8.2-.7z", 10},
	Triangle:   {"open hazard", "M0-8l8 14h-16zM0-3v4M0 2.5v1.5", 7},
	Diamond:    {"solid", "M0-8l8 8-8 8-8-8z", 7},
	Arch:       {"solid", archPath, 7},
	OpenArch:   {"open", archPath, 7},
	Cross:      {"solid alarm", "M0-3l5-5 3 3-5 5 5 5-3 3-5-5-5 5-3-3 5-5-5-5 3-3z", 8},
}

// Arrow is the picture of a manoeuvre, as an SVG path in a square of 24.
type Arrow string

// The arrows.
const (
	Depart      Arrow = "M12 22V3M6 9l6-6 6 6M5 22h14"
	Arrive      Arrow = "M7 22V3h12l-3 4.5 3 4.5H7"
	Straight    Arrow = "M12 22V3M6 9l6-6 6 6"
	SlightRight Arrow = "M8 22v-9l10-9M11 4h7v7"
	Right       Arrow = "M6 22V9h15M16 4l5 5-5 5"
	SharpRight  Arrow = "M6 22V4l13 13M19 10v7h-7"
	SlightLeft  Arrow = "M16 22v-9L6 4M13 4H6v7"
	Left        Arrow = "M18 22V9H3M8 4L3 9l5 5"
	SharpLeft   Arrow = "M18 22V4L5 17M5 10v7h7"
	UTurn       Arrow = "M18 22V9a5 5 0 0 0-10 0v9M3 13l5 5 5-5"
	// Roundabout shows no exit, since the step's text counts them.
	Roundabout Arrow = "M12 23v-6M5 10a7 7 0 1 0 14 0a7 7 0 1 0-14 0"
)
