package geotiff

import (
	"io"
	"math"

	"github.com/rescueroute/rescueroute/internal/raster"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// readBlock turns a block's samples into metres.
func (d *dem) readBlock(file io.ReaderAt, block int) (*raster.Block, error) {
	samples, err := d.image.Read(file, block, 0)
	if err != nil || samples.Len() == 0 {
		return nil, err
	}
	var alpha tiff.Samples
	if d.pixel.Bands == 2 {
		alpha, err = d.image.Read(file, block, 1)
		if err != nil || alpha.Len() == 0 {
			return nil, err
		}
	}
	noData := math.NaN()
	if d.hasNoData {
		noData = d.noData
	}
	if d.pixel.Float && d.pixel.Bits == 32 {
		noData = float64(float32(noData)) // the tag is decimal text
	}

	var check raster.RangeCheck
	heights := make([]float32, samples.Len())
	for i := range heights {
		sample := samples.At(i)
		metres := sample*d.scale + d.offset
		if sample == noData || alpha.Len() > 0 && alpha.At(i) == 0 || !check.Admits(metres) {
			metres = math.NaN()
		}
		heights[i] = float32(metres)
	}
	return &raster.Block{Exact: heights}, check.Err(len(heights))
}
