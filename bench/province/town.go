package main

import (
	"fmt"
	"strconv"
)

const blockM = 75

// town has the ends of its two main streets, where the roads to its neighbours start.
type town struct{ west, east, south, north node }

// addTown lays out a square grid of streets. Towns are larger in the plains.
func (p *province) addTown(column, row int) town {
	centre := p.jitter(position{float64(column) + 0.5, float64(row) + 0.5}, 200)
	half := 5 + int((1-ruggedness(centre))*p.random.Float64()*16) // blocks from the centre to the edge
	side := 2*half + 1
	rows, columns := make([][]node, side), make([][]node, side)
	for j := range side {
		for i := range side {
			at := position{centre.x + float64(i-half)*blockM/cellM, centre.y + float64(j-half)*blockM/cellM}
			junction := p.addNode(p.jitter(at, blockM/5))
			rows[j] = append(rows[j], junction)
			columns[i] = append(columns[i], junction)
		}
	}

	fromWest, _ := p.addStreet(rows[half], "highway", roadClass(row), "maxspeed", "50")
	_, toNorth := p.addStreet(columns[half], "highway", roadClass(column), "maxspeed", "50")
	if p.oneIn(2) {
		p.extract.restriction(fromWest, rows[half][half].id, toNorth, "no_left_turn")
	}
	for i := range side {
		if i != half {
			p.addStreet(rows[i], "highway", "residential", "oneway", oneway(i))
			p.addStreet(columns[i], p.sideStreetTags()...)
		}
	}

	name := fmt.Sprintf("Town %d-%d", column, row)
	p.addNode(centre, "place", "town", "name", name, "population", strconv.Itoa(12*side*side))
	if column%4 == 1 && row%3 == 0 {
		fmt.Fprintf(&p.depots, "d%d-%d,%s,%.6f,%.6f,%d,%d,%d\n", column, row, name, centre.lon(), centre.lat(),
			4+p.random.IntN(12), 2+p.random.IntN(10), 1+p.random.IntN(8))
	}
	return town{west: rows[half][0], east: rows[half][side-1], south: columns[half][0], north: columns[half][side-1]}
}

// addStreet adds two ways that meet in the street's middle, as a turn restriction there needs.
func (p *province) addStreet(junctions []node, tags ...string) (first, second int64) {
	middle := len(junctions) / 2
	return p.addWay(junctions[:middle+1], tags...), p.addWay(junctions[middle:], tags...)
}

// oneway makes every other row of streets one-way, eastward and westward in turn.
func oneway(row int) string { return [...]string{"no", "yes", "no", "-1"}[row%4] }

func (p *province) sideStreetTags() []string {
	tags := []string{"highway", "residential"}
	switch {
	case p.oneIn(20):
		return append(tags, "maxweight", "7.5")
	case p.oneIn(10):
		return append(tags, "width", "3")
	}
	return tags
}
