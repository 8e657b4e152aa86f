package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"path/filepath"
)

// The province lies in the open Pacific, where nobody can take it for a real place.
const (
	westDeg, southDeg = -160, 28
	cellsPerDegree    = 20
	cellM             = 5000 // roughly: 4.8 km from west to east, and 5.5 km from south to north
)

// position is measured in cells, east and north of the province's south-west corner.
type position struct{ x, y float64 }

func (p position) lon() float64 { return westDeg + p.x/cellsPerDegree }
func (p position) lat() float64 { return southDeg + p.y/cellsPerDegree }

// ruggedness goes from 0 in the plains to 1 in the mountains, which take turns every 50 km or so.
func ruggedness(p position) float64 {
	return 0.5 + 0.3*math.Cos(0.31*p.x+0.11*p.y) + 0.2*math.Cos(0.23*p.y-0.07*p.x)
}

// ridge is 1 on the border between two cells, and level at 0 around their middles.
func ridge(coordinate float64) float64 {
	c := math.Cos(math.Pi * coordinate)
	return c * c * c * c
}

// heightM puts each town in a basin, a peak at each corner of its cell, and a pass on each side.
func heightM(p position) float64 {
	return 100 + ruggedness(p)*(900+300*(ridge(p.x)+ridge(p.y)))
}

// writeTerrain writes the SRTM tiles that cover the province.
func writeTerrain(dir string, cells int) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	degrees := (cells + cellsPerDegree - 1) / cellsPerDegree
	for north := range degrees {
		for east := range degrees {
			name := fmt.Sprintf("N%02dW%03d.hgt", southDeg+north, -(westDeg + east))
			if err := os.WriteFile(filepath.Join(dir, name), srtmTile(east, north), 0o644); err != nil {
				return err
			}
		}
	}
	return nil
}

// srtmTile samples one degree every 3 arc seconds, in rows from the north.
func srtmTile(east, north int) []byte {
	const steps = 1200
	var tile []byte
	for row := range steps + 1 {
		y := (float64(north+1) - float64(row)/steps) * cellsPerDegree
		for column := range steps + 1 {
			x := (float64(east) + float64(column)/steps) * cellsPerDegree
			tile = binary.BigEndian.AppendUint16(tile, uint16(math.Round(heightM(position{x, y}))))
		}
	}
	return tile
}
