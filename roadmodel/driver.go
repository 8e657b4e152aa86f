package roadmodel

import (
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// SpeedModel is a way of filling in the six speed factors.
type SpeedModel string

// The models.
const (
	Terrain SpeedModel = "terrain" // vehicle physics
	Paper   SpeedModel = "paper"   // the published regressions, clamped
)

// ParseSpeedModel reads "terrain" or "paper". The empty name is Terrain.
func ParseSpeedModel(name string) (SpeedModel, error) {
	switch model := SpeedModel(name); model {
	case "":
		return Terrain, nil
	case Terrain, Paper:
		return model, nil
	}
	return "", notice.NotASpeedModel(name)
}

// Millis is a travel time. Whole numbers add up the same in any order.
//
// It is low-level: results give their times in minutes.
type Millis uint32

// Never is the time of what cannot be driven.
const Never Millis = math.MaxUint32

// Plus adds two times. The sum is Never if either is.
func (m Millis) Plus(other Millis) Millis { return Millis(min(uint64(m)+uint64(other), uint64(Never))) }

// Minutes converts a time that is not Never.
func (m Millis) Minutes() float64 { return float64(m) / 60_000 }

// MillisOf rounds a number of seconds.
func MillisOf(seconds float64) Millis {
	if ms := seconds*1000 + 0.5; ms < float64(Never) {
		return Millis(max(ms, 0))
	}
	return Never
}

// Leeway lifts rules for one arc in one request.
//
// It is low-level: package solver derives it from a scenario. Pass 0 to keep every rule.
type Leeway uint8

// The kinds of leeway, which combine.
const (
	Opened     Leeway = 1 << iota // closures by tag, barriers and construction do not stop a vehicle
	Contraflow                    // a one-way may be driven the wrong way, slowly
)

// Driver says how one vehicle gets along a graph's roads, by one speed model
// and at one time. It is safe for concurrent use.
type Driver struct {
	g *Graph
	driverKey
	inForce   map[string]bool // by schedule
	corrected bool            // the correction changes something

	up, down      float64        // acceleration and braking
	fullLockNeedM float64        // the width for the tightest hairpin that it can steer
	roadCosts     [][2]roadCosts // by road and direction
	nodeCosts     []nodeCosts    // by set of node rules
	bends         []bendCosts
	grades        []float32 // the speed on an endless slope, from the steepest descent up
	turns         [129]turnCosts

	// arcTimes fills up as it is asked, so that a request pays only for the
	// roads that it touches.
	arcTimes []atomic.Pointer[[timesPerPage]Millis]
}

const timesPerPage = 512

type driverKey struct {
	size       Size
	vehicle    Vehicle
	model      SpeedModel
	schedules  string // those in force
	correction Correction
}

// keptDrivers is enough for the usual three sizes and two other sets of them.
const keptDrivers = 9

// Driver returns the driver of a vehicle, whose figures must be positive. The
// wall-clock time of date decides conditional and seasonal rules. Size picks
// the paper's regressions and is not used by the terrain model. Recently used
// drivers are kept, with what they have worked out.
func (g *Graph) Driver(size Size, v Vehicle, model SpeedModel, date time.Time) *Driver {
	return g.CorrectedDriver(size, v, model, date, NoCorrection())
}

// CorrectedDriver is [Graph.Driver] with a correction, whose factors must be positive.
//
// It is low-level: give package solver a scenario with a calibration.
func (g *Graph) CorrectedDriver(size Size, v Vehicle, model SpeedModel, date time.Time, c Correction) *Driver {
	v.CapacityM3, v.CostPerKm = 0, 0
	key := driverKey{size, v, model, g.RulesInForce(date), c}

	g.driversMu.Lock()
	defer g.driversMu.Unlock()
	var d *Driver
	if i := slices.IndexFunc(g.drivers, func(d *Driver) bool { return d.driverKey == key }); i >= 0 {
		d = g.drivers[i]
		g.drivers = slices.Delete(g.drivers, i, i+1)
	} else {
		d = newDriver(g, key, date)
	}
	g.drivers = slices.Insert(g.drivers[:min(len(g.drivers), keptDrivers-1)], 0, d)
	return d
}

// RulesInForce returns a key for the conditional and seasonal rules that hold at
// a date. Two dates have the same key if, and only if, the same rules hold.
//
// It is low-level: caches use it to share their work between dates.
func (g *Graph) RulesInForce(date time.Time) string {
	var texts []string
	for text, s := range g.schedules {
		if s.Contains(date) {
			texts = append(texts, text)
		}
	}
	slices.Sort(texts)
	return strings.Join(texts, "\n")
}

func newDriver(g *Graph, key driverKey, date time.Time) *Driver {
	d := &Driver{
		g: g, driverKey: key, inForce: map[string]bool{}, corrected: key.correction != NoCorrection(),
		up: key.vehicle.acceleration(), down: key.vehicle.braking(), fullLockNeedM: key.vehicle.bendNeedM(key.vehicle.fullLockM(), math.Pi),
		roadCosts: make([][2]roadCosts, len(g.meta.Roads)), nodeCosts: make([]nodeCosts, len(g.meta.NodeRules)),
		arcTimes: make([]atomic.Pointer[[timesPerPage]Millis], len(g.arcEnds)/timesPerPage+1),
	}
	for text, s := range g.schedules {
		d.inForce[text] = s.Contains(date)
	}
	for i := range g.meta.Roads {
		road := &g.meta.Roads[i]
		d.roadCosts[i] = [2]roadCosts{d.costsOf(road, Forward, 0), d.costsOf(road, Backward, 0)}
	}
	for i, rules := range g.meta.NodeRules {
		d.nodeCosts[i] = d.nodeCostsOf(rules)
	}
	d.tabulateSpeeds()
	d.tabulateTurns()
	return d
}

// Graph returns the graph that the driver is on.
func (d *Driver) Graph() *Graph { return d.g }

// ArcTime returns the time for a whole arc without leeway, or Never.
//
// It is low-level: it leaves out turns and closures. For a trip, use package solver.
func (d *Driver) ArcTime(a Arc) Millis {
	times := d.arcTimes[a/timesPerPage].Load()
	if times == nil {
		times = d.fillTimes(a)
	}
	return times[a%timesPerPage]
}

// loneArcTime is ArcTime for an arc whose neighbours may never be needed.
func (d *Driver) loneArcTime(a Arc) Millis {
	if times := d.arcTimes[a/timesPerPage].Load(); times != nil {
		return times[a%timesPerPage]
	}
	return d.Time(d.g.Whole(a), 0)
}

// fillTimes works out the whole page of times that an arc belongs to. The arcs of
// a page lie together on the ground and in memory, so a search soon needs the
// others, and timing them in one sweep is much faster than one by one.
func (d *Driver) fillTimes(a Arc) *[timesPerPage]Millis {
	times, first := new([timesPerPage]Millis), a-a%timesPerPage
	buffer := newTimingBuffer()
	defer buffer.release()
	for i := range min(timesPerPage, Arc(len(d.g.arcEnds))-first) {
		times[i] = d.time(buffer, d.g.Whole(first+i), 0)
	}
	d.arcTimes[a/timesPerPage].Store(times)
	return times
}
