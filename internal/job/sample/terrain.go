package sample

import "math"

// The terrain is the part of a 3-second SRTM tile that the region covers.
const (
	samplesPerDegree = 1200
	cellWidthM       = float64(metresPerLon) / samplesPerDegree
	cellDepthM       = float64(metresPerLat) / samplesPerDegree
	columns          = widthM*samplesPerDegree/metresPerLon + 2
	rows             = depthM*samplesPerDegree/metresPerLat + 2
	cells            = columns * rows
)

// terrain holds heights in metres, in rows from the south.
type terrain []float64

func cellCentre(cell int) vec {
	return vec{float64(cell%columns) * cellWidthM, float64(cell/columns) * cellDepthM}
}

// cellsNear visits the cells whose centres are within reach of p.
func cellsNear(p vec, reachM float64, visit func(cell int, distanceM float64)) {
	for row := max(int((p.y-reachM)/cellDepthM), 0); row <= min(int((p.y+reachM)/cellDepthM), rows-1); row++ {
		for column := max(int((p.x-reachM)/cellWidthM), 0); column <= min(int((p.x+reachM)/cellWidthM), columns-1); column++ {
			if d := p.distance(vec{float64(column) * cellWidthM, float64(row) * cellDepthM}); d <= reachM {
				visit(row*columns+column, d)
			}
		}
	}
}

// height interpolates at a point inside the region.
func (t terrain) height(p vec) float64 {
	x, y := p.x/cellWidthM, p.y/cellDepthM
	i, across, up := int(y)*columns+int(x), x-math.Floor(x), y-math.Floor(y)
	return mix(mix(t[i], t[i+1], across), mix(t[i+columns], t[i+columns+1], across), up)
}

// valleys is what the layout asks of the terrain, by cell.
type valleys struct {
	bedM     []float64 // the height beside a road or a stream, and 0 elsewhere
	leastM   []float64 // that of the nearest bed, lest a road run along an embankment
	openness []float64 // 1 on a valley's floor, falling to 0 on its sides

	bedWeight, nearness []float64 // what bedM and leastM rest on so far
}

// raiseTerrain grows mountains around the roads and streams, and leaves the towns room.
func raiseTerrain(stretches []stretch, streets []way) terrain {
	const outskirtsM = 400
	field := func() []float64 { return make([]float64, cells) }
	v := valleys{field(), field(), field(), field(), field()}
	for _, s := range stretches {
		if s.tags.get("tunnel") == "" {
			v.lay(s)
		}
	}
	for _, w := range streets {
		for _, p := range w.points {
			v.open(p, outskirtsM)
		}
	}
	return erode(v).softened()
}

// lay gives a stretch's heights to the cells around it.
func (v valleys) lay(s stretch) {
	const bedReachM, floorReachM, bankReachM, bankSlope = 85, 550, 850, 0.5
	along := make([]float64, len(s.points))
	for i := 1; i < len(along); i++ {
		along[i] = along[i-1] + s.points[i].distance(s.points[i-1])
	}
	for i, p := range s.points {
		heightM := mix(s.from.heightM, s.to.heightM, along[i]/along[len(along)-1])
		cellsNear(p, bedReachM, func(cell int, d float64) {
			weight := 1.01 - d/bedReachM
			v.bedWeight[cell] += weight
			v.bedM[cell] = mix(v.bedM[cell], heightM, weight/v.bedWeight[cell])
		})
		if i%3 != 0 {
			continue
		}
		v.open(p, 2*s.floorM*(1+0.5*noise(p, 1300)))
		cellsNear(p, bankReachM, func(cell int, d float64) {
			if bankReachM-d > v.nearness[cell] {
				v.nearness[cell], v.leastM[cell] = bankReachM-d, heightM-bankSlope*max(d-floorReachM, 0)
			}
		})
	}
}

func (v valleys) open(p vec, reachM float64) {
	cellsNear(p, reachM, func(cell int, d float64) {
		v.openness[cell] = max(v.openness[cell], ease(1.6*(1-d/reachM)))
	})
}

// softened blurs away the creases that follow the grid.
func (t terrain) softened() terrain {
	soft := make(terrain, cells)
	for cell, h := range t {
		soft[cell] = h
		if column, row := cell%columns, cell/columns; column > 0 && column < columns-1 && row > 0 && row < rows-1 {
			soft[cell] = h/2 + (t[cell-1]+t[cell+1]+t[cell-columns]+t[cell+columns])/8
		}
	}
	return soft
}
