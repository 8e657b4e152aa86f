package geotiff

import (
	"io"
	"math"
	"os"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
)

// ErrPicture is the answer of OpenHeights to a photograph, a map or a hillshade.
var ErrPicture error = notice.DEMIsPicture()

var heights = content{acceptHeights, "bilinear"}

// OpenHeights describes a DEM from its contents, and leaves its heights to be read
// from path. There are two rasters for one that crosses the 180th meridian.
func OpenHeights(path string, contents *io.SectionReader) ([]*raster.Raster, error) {
	b, err := open(path, contents, heights)
	if err != nil {
		return nil, err
	}
	// Opening the file for each block lets a folder hold more files than a process may keep open.
	read := func(block int) (*raster.Block, error) {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return b.readHeights(f, block)
	}
	var rasters []*raster.Raster
	for _, part := range b.AroundTheWorld() {
		rasters = append(rasters, &raster.Raster{Grid: part, Read: read})
	}
	return rasters, nil
}

func acceptHeights(b *Band, k keys) error {
	unitM, err := heightUnit(b.unit, k)
	switch scaled := b.scale != 1 || b.offset != 0; {
	case err != nil:
		return err
	case b.pixel.Colour:
		return notice.DEMHoldsColours()
	case b.pixel.Bits <= 8 && !scaled:
		return notice.DEMHoldsShades(b.pixel.Bits)
	case !b.single():
		return notice.DEMBands(b.pixel.Bands)
	}
	b.scale, b.offset = b.scale*unitM, b.offset*unitM
	return nil
}

func (b *Band) readHeights(file io.ReaderAt, block int) (*raster.Block, error) {
	values, err := b.Read(file, block)
	if err != nil || values.Len() == 0 {
		return nil, err
	}
	var check raster.RangeCheck
	exact := make([]float32, values.Len())
	for i := range exact {
		metres := values.At(i)
		if !check.Admits(metres) {
			metres = math.NaN()
		}
		exact[i] = float32(metres)
	}
	return &raster.Block{Exact: exact}, check.Err(len(exact))
}

// verticalUnitM lists the EPSG systems of height that are not in metres.
var verticalUnitM = map[int]float64{
	5702: surveyFootM, 6360: surveyFootM, 8052: surveyFootM,
	5754: footM, 6130: footM, 6131: footM, 6132: footM, 8050: footM, 8228: footM,
}

var metresPerNamedUnit = map[string]float64{
	"m": 1, "metre": 1, "metres": 1, "meter": 1, "meters": 1,
	"dm": 0.1, "decimetre": 0.1, "decimeter": 0.1,
	"cm": 0.01, "centimetre": 0.01, "centimeter": 0.01,
	"mm": 0.001, "millimetre": 0.001, "millimeter": 0.001,
	"ft": footM, "foot": footM, "feet": footM, "international foot": footM,
	"us survey foot": surveyFootM, "us survey feet": surveyFootM, "ftus": surveyFootM, "us-ft": surveyFootM, "foot_us": surveyFootM,
}

// heightUnit returns the metres in the unit that the band or the vertical system names.
func heightUnit(name string, k keys) (float64, error) {
	lower := strings.ToLower(name)
	if unitM, ok := metresPerNamedUnit[lower]; ok {
		return unitM, nil
	}
	if lower != "" && lower != "unknown" && lower != "unspecified" {
		return 0, notice.DEMUnknownUnit(name)
	}
	if code := k.code(keyVerticalUnit); code != 0 {
		if metresPerUnit[code] == 0 {
			return 0, notice.DEMUnknownUnitCode(code)
		}
		return metresPerUnit[code], nil
	}
	if unitM, ok := verticalUnitM[k.code(keyVerticalCRS)]; ok {
		return unitM, nil
	}
	return 1, nil
}
