// Package input turns what users type and upload into what the solver takes:
// coordinates, lists of numbers and tables of places, in WGS 84 or GCJ-02.
package input

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/gcj02"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// Numbers reads numbers with commas between them.
func Numbers(text string) ([]float64, error) {
	var numbers []float64
	for part := range strings.SplitSeq(strings.ReplaceAll(text, "，", ","), ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, fmt.Errorf("%.40q is not a number", part)
		}
		numbers = append(numbers, v)
	}
	return numbers, nil
}

// Point reads "LON,LAT".
func Point(text string) (orb.Point, error) {
	v, err := Numbers(text)
	if err != nil || len(v) != 2 {
		return orb.Point{}, fmt.Errorf("%.60q is not LON,LAT in decimal degrees, such as 1.7157,42.544", text)
	}
	return orb.Point(v), nil
}

// Bound reads "WEST,SOUTH,EAST,NORTH".
func Bound(text string) (orb.Bound, error) {
	v, err := Numbers(text)
	if err != nil || len(v) != 4 || v[0] > v[2] || v[1] > v[3] {
		return orb.Bound{}, fmt.Errorf("%.80q is not WEST,SOUTH,EAST,NORTH in decimal degrees", text)
	}
	return orb.Bound{Min: orb.Point(v[:2]), Max: orb.Point(v[2:])}, nil
}

// CRS is the system that a user's coordinates are in. The zero CRS is WGS 84.
type CRS bool

// The systems.
const (
	WGS84 CRS = false
	GCJ02 CRS = true // that of Chinese web maps
)

// ParseCRS reads "wgs84" or "gcj02". The empty name is WGS84.
func ParseCRS(name string) (CRS, error) {
	switch strings.ToLower(strings.ReplaceAll(name, "-", "")) {
	case "", "wgs84":
		return WGS84, nil
	case "gcj02":
		return GCJ02, nil
	}
	return WGS84, fmt.Errorf("%.40q is not a coordinate system: use wgs84 or gcj02", name)
}

// Point converts a user's point to WGS 84.
func (c CRS) Point(p orb.Point) orb.Point {
	if c == GCJ02 {
		return gcj02.ToWGS84(p)
	}
	return p
}

// Scenario converts the coordinates of a user's scenario to WGS 84, in place.
func (c CRS) Scenario(sc *solver.Scenario) {
	if c == WGS84 {
		return
	}
	if sc.Site != nil {
		*sc.Site = c.Point(*sc.Site)
	}
	for i := range sc.Depots {
		sc.Depots[i].Location = c.Point(sc.Depots[i].Location)
	}
	for i, closure := range sc.Closures {
		if closure.Geometry != nil {
			sc.Closures[i].Geometry = geojson.NewGeometry(project.Geometry(closure.Geometry.Geometry(), c.Point))
		}
	}
}

// Document converts a result from WGS 84, and says so in it.
func (c CRS) Document(d layer.Document) layer.Document {
	if c == GCJ02 {
		d = d.Transform(gcj02.FromWGS84)
		d.Members = append(d.Members, layer.Member{Name: "coordinate_system", Value: "GCJ-02"})
	}
	return d
}

// Text converts the positions that a summary or a "no route" message names from WGS 84.
func (c CRS) Text(text string) string {
	if c == GCJ02 {
		return layer.TransformText(text, gcj02.FromWGS84)
	}
	return text
}

// Points reads a table of places in WGS 84, and refuses a row whose
// coordinates are swapped for the solver's region.
func (c CRS) Points(s *solver.Solver, t *table.Table) ([]table.Point, error) {
	if c != GCJ02 && t.SaysGCJ02() {
		return nil, fault.File(t.File, "coordinate_system", "the file says that it is in GCJ-02: pass --input-crs gcj02, or write it again in WGS 84")
	}
	points, err := table.Points(t)
	for i := range points {
		points[i].Location = c.Point(points[i].Location)
		if err := s.CheckPoint(points[i].Row.String(), points[i].Location); err != nil {
			return nil, fault.InFile(t.File, err)
		}
	}
	return points, err
}

// Depots reads a table of depots. If it has no column for any size, each depot
// gets an assumed fleet of one vehicle of each.
func (c CRS) Depots(s *solver.Solver, t *table.Table) ([]solver.Depot, error) {
	points, err := c.Points(s, t)
	var depots []solver.Depot
	for _, p := range points {
		d := solver.Depot{ID: p.ID, Name: p.Name, Location: p.Location, TurnoutMin: p.TurnoutMin}
		d.Vehicles = solver.Counts{Small: p.Vehicles[0], Medium: p.Vehicles[1], Large: p.Vehicles[2]}
		if !p.HasVehicles {
			d.Vehicles, d.FleetAssumed = solver.Counts{Small: 1, Medium: 1, Large: 1}, true
		}
		depots = append(depots, d)
	}
	return depots, err
}
