package main

import (
	"bytes"
	"math/rand/v2"
)

// province holds the files while they are made.
type province struct {
	random        *rand.Rand
	extract       pbfWriter
	depots, sites bytes.Buffer // CSV
}

// node is an OSM node that has been written.
type node struct {
	id int64
	at position
}

func newProvince(cells int, seed uint64) *province {
	p := &province{random: rand.New(rand.NewPCG(seed, 0))}
	p.depots.WriteString("id,name,lon,lat,small,medium,large\n")
	p.sites.WriteString("id,lon,lat\n")
	towns := make([][]town, cells)
	for row := range cells {
		for column := range cells {
			t := p.addTown(column, row)
			towns[row] = append(towns[row], t)
			if column > 0 {
				p.addRoad(towns[row][column-1].east, t.west, roadClass(row))
			}
			if row > 0 {
				p.addRoad(towns[row-1][column].north, t.south, roadClass(column))
			}
		}
	}
	return p
}

// roadClass gives the class of the through road along a row or a column of cells.
func roadClass(line int) string {
	switch {
	case line%12 == 0:
		return "trunk"
	case line%4 == 0:
		return "primary"
	case line%2 == 0:
		return "secondary"
	}
	return "tertiary"
}

func (p *province) oneIn(n int) bool { return p.random.IntN(n) == 0 }

// jitter moves a position by up to so many metres in each direction.
func (p *province) jitter(at position, metres float64) position {
	shift := func() float64 { return (2*p.random.Float64() - 1) * metres / cellM }
	return position{at.x + shift(), at.y + shift()}
}

func (p *province) addNode(at position, tags ...string) node {
	return node{p.extract.node(at.lon(), at.lat(), tags), at}
}

func (p *province) addWay(nodes []node, tags ...string) int64 {
	ids := make([]int64, len(nodes))
	for i, n := range nodes {
		ids[i] = n.id
	}
	return p.extract.way(ids, tags)
}
