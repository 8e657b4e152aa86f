// Package srtm reads .hgt tiles: a square degree of big-endian 16-bit heights,
// from north to south, whose edges repeat those of the tiles around.
package srtm

import (
	"encoding/binary"
	"io"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
)

// The samples along the side of a tile.
const (
	oneSecondSide   = 3601
	threeSecondSide = 1201
	maxBytes        = 2 * oneSecondSide * oneSecondSide
)

// Open describes the tiles in a plain, gzipped or zipped file from its
// contents, and leaves their heights to be read from path.
func Open(path string, contents *io.SectionReader) ([]*raster.Raster, error) {
	members, err := unpack(path, contents)
	if err != nil {
		return nil, err
	}
	rasters := make([]*raster.Raster, len(members))
	for i, m := range members {
		if rasters[i], err = m.raster(); err != nil {
			return nil, err
		}
	}
	return rasters, nil
}

func (m member) raster() (*raster.Raster, error) {
	tile, ok := named(m.name)
	if !ok {
		return nil, notice.SRTMBadName()
	}
	side := oneSecondSide
	if m.bytes < maxBytes {
		side = threeSecondSide
	}
	if !wholeTile(m.bytes) {
		return nil, notice.SRTMWrongLength(m.bytes, 2*threeSecondSide*threeSecondSide, maxBytes)
	}
	west, south, step := float64(tile.lon), float64(tile.lat), 1/float64(side-1)
	return &raster.Raster{
		Columns: side, Rows: side, BlockColumns: side, BlockRows: side,
		Read:     func(int) (*raster.Block, error) { return m.read(side) },
		ToMap:    raster.Affine{A: step, C: west, E: -step, F: south + 1},
		Bound:    orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{west + 1, south + 1}},
		SpacingM: step * raster.MetresPerDegree,
	}, nil
}

func wholeTile(bytes int64) bool {
	return bytes == maxBytes || bytes == 2*threeSecondSide*threeSecondSide
}

func (m member) read(side int) (*raster.Block, error) {
	heights := make([]int16, 0, side*side)
	var check raster.RangeCheck
	err := m.stream(func(r io.Reader) error {
		row := make([]byte, 2*side)
		for range side {
			if _, err := io.ReadFull(r, row); err != nil {
				return err
			}
			heights = appendRow(heights, row, &check)
		}
		// An archive compares its checksum only at the end.
		extra, err := io.Copy(io.Discard, io.LimitReader(r, 1))
		if extra > 0 {
			return notice.SRTMTooLong()
		}
		return err
	})
	if err != nil {
		return nil, damaged(err)
	}
	return &raster.Block{Whole: heights}, check.Err(len(heights))
}

func appendRow(heights []int16, row []byte, check *raster.RangeCheck) []int16 {
	for ; len(row) >= 2; row = row[2:] {
		h := int16(binary.BigEndian.Uint16(row))
		if !check.Admits(float64(h)) {
			h = raster.WholeVoid
		}
		heights = append(heights, h)
	}
	return heights
}

func damaged(err error) error { return notice.SRTMDamaged(err) }
