// Package check finds mistakes in the numbers and points of a request. Each error names the field at fault.
package check

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

// Range refuses a value that is not between two limits. It also refuses NaN.
func Range[T int | float64](field string, v, least, most T) error {
	if v >= least && v <= most {
		return nil
	}
	return fault.InField(field, notice.OutOfRange(v, least, most))
}

// Point refuses a point that is not in degrees, or whose longitude and latitude look swapped.
func Point(g *roadmodel.Graph, field string, p orb.Point) error {
	region := ruler.At(g.Bound().Center().Lat()).Pad(g.Bound(), network.MaxSnapM)
	if swapped := (orb.Point{p[1], p[0]}); !region.Contains(p) && region.Contains(swapped) {
		return fault.InField(field, notice.SwappedPoint(p, swapped))
	}
	if !(orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{180, 90}}).Contains(p) || math.IsNaN(p[0]+p[1]) {
		return fault.InField(field, notice.PointNotInDegrees(p))
	}
	return nil
}
