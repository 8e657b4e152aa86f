package raster

import "github.com/rescueroute/rescueroute/internal/notice"

// Ground lies between the Challenger Deep and the top of Everest.
const lowestM, highestM = -11_000, 9_000

// RangeCheck keeps impossible heights out of a block. If one such value
// repeats, it marks voids that the file does not declare. If there are many different
// ones, the file is not in metres, and so its other heights are wrong too.
type RangeCheck struct {
	lastHigh float64
	changes  int
}

// Admits reports whether ground can lie at a height.
func (s *RangeCheck) Admits(metres float64) bool {
	const usualVoid = -9999
	if metres > highestM && metres != s.lastHigh {
		s.lastHigh = metres
		s.changes++
	}
	return metres >= lowestM && metres <= highestM && metres != usualVoid
}

// Err judges a block, given the number of samples in it.
func (s *RangeCheck) Err(samples int) error {
	if s.changes > 1+samples/20 {
		return notice.DEMNotInMetres(float64(s.lastHigh))
	}
	return nil
}
