package main

import (
	"fmt"
	"math"
)

const (
	stepM          = 20  // between a road's nodes, along the straight line between its ends
	hairpinGapM    = 160 // from one hairpin to the next, along that line
	hairpinWidthM  = 220 // from the line to the furthest hairpin
	meanderWidthM  = 250
	tunnelRugged   = 0.55 // main roads tunnel through a ridge in country more rugged than this
	tunnelApproach = 10   // nodes between a town and a portal
)

// addRoad joins two neighbouring towns.
func (p *province) addRoad(from, to node, class string) {
	isMain := class == "trunk" || class == "primary"
	if isMain && ruggedness(from.at) > tunnelRugged {
		p.addTunnelRoad(from, to, class)
		return
	}
	tags := []string{"highway", class}
	if class == "tertiary" && p.oneIn(8) {
		tags = append(tags, "maxweight", "12")
	}
	p.addWay(p.addLine(from, to, ruggedness(from.at)*hairpinWidthM), tags...)
}

func (p *province) addTunnelRoad(from, to node, class string) {
	line := p.addLine(from, to, 0)
	entry, exit := tunnelApproach, len(line)-1-tunnelApproach
	tags := []string{"highway", class, "tunnel", "yes", "layer", "-1"}
	if p.oneIn(10) {
		tags = append(tags, "maxheight", "3.5")
	}
	p.addWay(line[:entry+1], "highway", class)
	tunnel := p.addWay(line[entry:exit+1], tags...)
	p.addWay(line[exit:], "highway", class)
	middle := line[len(line)/2].at
	fmt.Fprintf(&p.sites, "t%d,%.6f,%.6f\n", tunnel, middle.lon(), middle.lat())
}

// addLine adds the nodes of a road that meanders along a valley, and zigzags on the two slopes of its pass.
func (p *province) addLine(from, to node, zigzagM float64) []node {
	dx, dy := to.at.x-from.at.x, to.at.y-from.at.y
	lengthM := math.Hypot(dx, dy) * cellM
	steps := int(lengthM / stepM)
	meanderM := (2*p.random.Float64() - 1) * meanderWidthM
	line := []node{from}
	for i := 1; i < steps; i++ {
		t := float64(i) / float64(steps)
		slope := math.Pow(math.Sin(2*math.Pi*t), 2) // 0 at the towns and on the pass
		leftM := meanderM*math.Sin(math.Pi*t)*math.Sin(2*math.Pi*t) + zigzagM*slope*math.Sin(math.Pi*t*lengthM/hairpinGapM)
		left := leftM / lengthM
		line = append(line, p.addNode(position{from.at.x + t*dx - left*dy, from.at.y + t*dy + left*dx}))
	}
	return append(line, to)
}
