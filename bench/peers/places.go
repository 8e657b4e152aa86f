//go:build unix

package main

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

// places is where every router is sent.
type places struct {
	depots   []solver.Depot
	sites    []solver.Depot     // only their ids and locations count
	closures [][]solver.Closure // for each site that is dispatched to
	across   [2]orb.Point       // the two depots that lie furthest south-west and north-east
}

const closuresPerSite = 20

// site returns the place of a site. After the last comes the first again.
func (p places) site(i int) *orb.Point { return &p.sites[i%len(p.sites)].Location }

// roadPicker draws roads of the network, the same ones every time.
type roadPicker struct {
	g        *roadmodel.Graph
	random   *rand.Rand
	sections []roadmodel.Section
}

func newRoadPicker(g *roadmodel.Graph, area orb.Bound, least roadmodel.Class) roadPicker {
	p := roadPicker{g: g, random: rand.New(rand.NewPCG(1, 1))}
	const both = roadmodel.CanLeave | roadmodel.CanArrive
	for s := range g.SectionsIn(area) {
		if r := g.Road(s); r.Class <= least && r.Class > roadmodel.Motorway && !r.Tunnel && !r.Bridge && g.Reach(s)&both == both {
			p.sections = append(p.sections, s)
		}
	}
	if p.sections == nil {
		p.sections = slices.Collect(g.SectionsIn(area))
	}
	return p
}

func (p roadPicker) section() roadmodel.Section { return p.sections[p.random.IntN(len(p.sections))] }

func (p roadPicker) point() orb.Point {
	s := p.section()
	return roadmodel.PointAt(p.g.At(s.Arc(roadmodel.Forward), p.g.LengthM(s)/2).Location).Degrees()
}

func (b *bench) choosePlaces(s *solver.Solver) (p places, err error) {
	g := s.Graph()
	main := newRoadPicker(g, g.Bound(), roadmodel.Tertiary)
	if p.depots, err = readOrDraw(s, b.depotsFile, 512, main); err != nil {
		return p, err
	}
	p.sites, err = readOrDraw(s, b.sitesFile, 200, main)
	for _, site := range p.sites[:min(len(p.sites), b.requests)] {
		near := newRoadPicker(g, site.Location.Bound().Pad(0.2), roadmodel.Tertiary)
		closures := make([]solver.Closure, closuresPerSite)
		for i := range closures {
			closures[i].Way = g.WayID(near.section())
		}
		p.closures = append(p.closures, closures)
	}
	diagonal := func(a, b solver.Depot) int {
		return cmp.Compare(a.Location[0]+a.Location[1], b.Location[0]+b.Location[1])
	}
	p.across = [2]orb.Point{slices.MinFunc(p.depots, diagonal).Location, slices.MaxFunc(p.depots, diagonal).Location}
	return p, err
}

func readOrDraw(s *solver.Solver, file string, n int, from roadPicker) (depots []solver.Depot, err error) {
	if file != "" {
		t, err := table.Read(file, table.Options{})
		if err != nil {
			return nil, err
		}
		depots, _, err := input.WGS84.Depots(s, t)
		return depots, err
	}
	for i := range n {
		fleet := solver.Counts{Small: 1 + from.random.IntN(4), Medium: from.random.IntN(4), Large: from.random.IntN(3)}
		depots = append(depots, solver.Depot{ID: strconv.Itoa(i), Location: from.point(), Vehicles: fleet})
	}
	return depots, nil
}
