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

// layout is the number of samples in a tile. Only its length tells which a file has.
type layout struct{ columns, rows int }

func (l layout) bytes() int64 { return 2 * int64(l.columns) * int64(l.rows) }

var (
	threeSeconds = layout{1201, 1201}
	oneSecond    = layout{3601, 3601}
	halfSecond   = layout{7201, 7201}
	// Beyond 50° of latitude, some tiles of 1 second have a column every 2.
	layouts = []layout{threeSeconds, {1801, 3601}, oneSecond, halfSecond}
)

func layoutOf(bytes int64) (layout, bool) {
	for _, l := range layouts {
		if l.bytes() == bytes {
			return l, true
		}
	}
	return layout{}, false
}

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
	l, ok := layoutOf(m.bytes)
	if !ok {
		return nil, notice.SRTMWrongLength(m.bytes, threeSeconds.bytes(), oneSecond.bytes())
	}
	west, south := float64(tile.lon), float64(tile.lat)
	across, down := 1/float64(l.columns-1), 1/float64(l.rows-1)
	return &raster.Raster{
		Grid: raster.Grid{
			Columns: l.columns, Rows: l.rows, BlockColumns: l.columns, BlockRows: l.rows,
			ToMap:    raster.Affine{A: across, C: west, E: -down, F: south + 1},
			Bound:    orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{west + 1, south + 1}},
			SpacingM: down * raster.MetresPerDegree,
		},
		Read: func(int) (*raster.Block, error) { return m.read(l) },
	}, nil
}

func (m member) read(l layout) (*raster.Block, error) {
	heights := make([]int16, 0, l.columns*l.rows)
	var check raster.RangeCheck
	err := m.stream(func(r io.Reader) error {
		row := make([]byte, 2*l.columns)
		for range l.rows {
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
