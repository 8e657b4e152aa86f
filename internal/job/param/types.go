package param

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/format/schema"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// Syntax says how a value is written.
type Syntax struct {
	// Placeholder stands for the value in a command's help, such as "LON,LAT".
	Placeholder string
	// Schema describes the value in OpenAPI.
	Schema schema.Object
	Kind   Kind

	parse func(string) (any, error)
}

// Kind tells the values that a front end does not simply take as text.
type Kind uint8

// The kinds.
const (
	Plain Kind = iota
	// Switch is true or false. As a flag it needs no value.
	Switch
	// List has any number of items. A flag that is repeated adds to them.
	List
	// PlaceList comes from a table on the command line, and from the query or the body on a server.
	PlaceList
)

// Type is a syntax, and the function that reads it.
type Type[T any] struct {
	Syntax
	Parse func(string) (T, error)
}

// NewType returns the type of a plain value.
func NewType[T any](placeholder string, s schema.Object, parse func(string) (T, error)) Type[T] {
	return Type[T]{Syntax{Placeholder: placeholder, Schema: s}, parse}
}

var (
	numberSchema  = schema.Of("number")
	integerSchema = schema.Object{"type": "integer", "format": "int64"}
)

// The types that several jobs use.
var (
	Text = NewType("TEXT", schema.Of("string"), func(text string) (string, error) { return text, nil })
	// File is a path, for a parameter that is [Spec.CommandOnly].
	File = NewType("FILE", schema.Of("string"), Text.Parse)
	// Columns says which headings of a table are which columns. The table's reader checks it.
	Columns = Type[string]{Syntax{Placeholder: "COLUMN=HEADING,...", Schema: schema.Of("string"), Kind: List}, Text.Parse}
	Bool    = Type[bool]{Syntax{Schema: schema.Of("boolean"), Kind: Switch}, parseBool}
	Number  = NewType("N", numberSchema, parseNumber)
	Numbers = NewType("N,N,...", schema.List(numberSchema), input.Numbers)
	Int     = NewType("N", integerSchema, parseInteger[int])
	Seed    = NewType("N", integerSchema, parseSeed)
	Way     = NewType("WAY", integerSchema, parseInteger[int64])
	Ways    = ListOf(Way)

	Point  = NewType("LON,LAT", schema.Tuple(2, numberSchema), input.Point)
	Box    = NewType("W,S,E,N", schema.Tuple(4, numberSchema), input.Bound)
	Places = Type[[]solver.Place]{Syntax{Placeholder: "FILE", Schema: schema.Of("string"), Kind: PlaceList}, parsePlaces}

	Size       = NewType("SIZE", schema.Enum("small", "medium", "large"), roadmodel.ParseSize)
	Counts     = NewType("S,M,L", schema.Tuple(3, integerSchema), parseCounts)
	SpeedModel = NewType("NAME", schema.Enum("terrain", "paper"), roadmodel.ParseSpeedModel)
	CRS        = NewType("CRS", schema.Enum("wgs84", "gcj02", "bd09"), input.ParseCRS)
)

// Word is one of some words. It takes any text, and leaves the refusal to the solver.
func Word(words ...string) Type[string] { return NewType("NAME", schema.Enum(words...), Text.Parse) }

// OneOf is one of some words, and nothing else.
func OneOf(words ...string) Type[string] {
	return NewType("NAME", schema.Enum(words...), func(text string) (string, error) {
		if !slices.Contains(words, text) {
			return "", notice.NotOneOf(text, strings.Join(words, ", "))
		}
		return text, nil
	})
}

// ListOf is any number of values, with commas between them.
func ListOf[T any](item Type[T]) Type[[]T] {
	parse := func(text string) ([]T, error) { return parseList(text, ",", item.Parse) }
	return Type[[]T]{Syntax{Placeholder: item.Placeholder + ",...", Schema: schema.List(item.Schema), Kind: List}, parse}
}

func parseList[T any](text, separators string, parse func(string) (T, error)) (list []T, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		item, err := parse(part)
		if err != nil {
			return nil, err
		}
		list = append(list, item)
	}
	return list, nil
}

func parseBool(text string) (bool, error) {
	v, err := strconv.ParseBool(text)
	if err != nil {
		return false, notice.NotTrueOrFalse(text)
	}
	return v, nil
}

func parseNumber(text string) (float64, error) {
	v, err := input.Numbers(text)
	if err != nil || len(v) != 1 {
		return 0, notice.TextNotANumber(text)
	}
	return v[0], nil
}

func parseInteger[T int | int64](text string) (T, error) {
	v, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, notice.TextNotAnInteger(text)
	}
	return T(v), nil
}

func parseSeed(text string) (uint64, error) {
	v, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, notice.NotASeed(text)
	}
	return v, nil
}

func parseCounts(text string) (solver.Counts, error) {
	notACount := func(x float64) bool { return x != math.Trunc(x) || x < 0 || x > math.MaxInt32 }
	v, err := input.Numbers(text)
	if err != nil || len(v) != 3 || slices.ContainsFunc(v, notACount) {
		return solver.Counts{}, notice.NotCounts(text)
	}
	return solver.Counts{Small: int(v[0]), Medium: int(v[1]), Large: int(v[2])}, nil
}

// parsePlaces reads "LON,LAT|LON,LAT". Each place is known by its number in the list.
func parsePlaces(text string) ([]solver.Place, error) {
	points, err := parseList[orb.Point](text, "|;", input.Point)
	places := make([]solver.Place, len(points))
	for i, p := range points {
		places[i] = solver.Place{ID: strconv.Itoa(i + 1), Location: p, Weight: 1}
	}
	return places, err
}
