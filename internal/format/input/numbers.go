// Package input turns what users type and upload into what the solver takes:
// coordinates, lists of numbers and tables of places, in WGS 84 or the system of a Chinese web map.
package input

import (
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Numbers reads numbers with commas between them.
func Numbers(text string) ([]float64, error) {
	var numbers []float64
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "，", ","), ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, notice.TextNotANumber(part)
		}
		numbers = append(numbers, v)
	}
	return numbers, nil
}

// Point reads "LON,LAT".
func Point(text string) (orb.Point, error) {
	v, err := Numbers(text)
	if err != nil || len(v) != 2 {
		return orb.Point{}, notice.NotLonLat(text)
	}
	return orb.Point(v), nil
}

// Bound reads "WEST,SOUTH,EAST,NORTH".
func Bound(text string) (orb.Bound, error) {
	v, err := Numbers(text)
	if err != nil || len(v) != 4 || v[0] > v[2] || v[1] > v[3] {
		return orb.Bound{}, notice.NotABox(text)
	}
	return orb.Bound{Min: orb.Point(v[:2]), Max: orb.Point(v[2:])}, nil
}
