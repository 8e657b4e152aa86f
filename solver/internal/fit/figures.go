// Package fit finds the few figures that bring predicted times closest to real ones.
package fit

import (
	"math"

	"github.com/rescueroute/rescueroute/roadmodel"
)

// Groups names the groups of roads that each get a factor. Calibration files store these names.
var Groups = [...]string{"motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential", "service"}

// GroupOf returns the index in Groups of any class but the ferry.
func GroupOf(class roadmodel.Class) int {
	// Up to residential, each class is a group.
	switch {
	case class <= roadmodel.Residential:
		return int(class)
	case class == roadmodel.LivingStreet:
		return int(roadmodel.Residential)
	}
	return len(Groups) - 1
}

// Hours is the number of factors for the time of day.
const Hours = 24

// The limits of the figures. They are wide, but catch a figure in the wrong unit.
const (
	LeastFactor   = 0.5
	MostFactor    = 10
	MostConstantS = 1800
	MostJunctionS = 120
	LeastP10      = 0.1
	MostP10       = 0.99
	LeastP90      = 1.01
	MostP90       = 10
)

// Figures is what a fit finds. Each factor is held as its logarithm, so the zero Figures changes nothing.
type Figures [figureCount]float64

// The places of the figures.
const (
	ConstantS = iota
	JunctionS
	Bends
	Climbs
	Descents
	FirstGroup
	FirstHour   = FirstGroup + len(Groups)
	figureCount = FirstHour + Hours
)

// Factor returns the factor at a place.
func (f *Figures) Factor(place int) float64 { return math.Exp(f[place]) }

// limits returns the least and the most that the figure at a place may be.
func limits(place int) (least, most float64) {
	switch place {
	case ConstantS:
		return 0, MostConstantS
	case JunctionS:
		return 0, MostJunctionS
	}
	return math.Log(LeastFactor), math.Log(MostFactor)
}
