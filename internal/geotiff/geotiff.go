// Package geotiff reads grids of heights and of counts in GeoTIFF, as OGC 19-008r4 and GDAL write them.
package geotiff

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// The tags that GeoTIFF and GDAL add to TIFF.
const (
	tagPixelScale     = 33550
	tagTiepoints      = 33922
	tagTransformation = 34264
	tagKeys           = 34735
	tagKeyNumbers     = 34736
	tagKeyTexts       = 34737
	tagMetadata       = 42112
	tagNoData         = 42113
)

// Band is a GeoTIFF of one band whose header has been understood.
type Band struct {
	raster.Grid
	image *tiff.Image
	pixel tiff.Pixel
	values
}

// content is what a band is expected to hold.
type content struct {
	// accept refuses a band that holds something else, and converts the unit of one that does not.
	accept func(*Band, keys) error
	// resampling is the method of gdalwarp that keeps the values true.
	resampling string
}

func open(path string, contents *io.SectionReader, c content) (*Band, error) {
	beside, err := readSidecars(path)
	if err != nil {
		return nil, err
	}
	b, err := parse(contents, beside, c)
	if err != nil {
		return nil, withRemedy(err, path, beside, c)
	}
	return b, nil
}

// withRemedy adds the GDAL command that mends a fault, if there is one.
func withRemedy(err error, path string, beside sidecars, c content) error {
	files := fmt.Sprintf(`"%s" "%s-fixed.tif"`, path, strings.TrimSuffix(path, filepath.Ext(path)))
	switch {
	case errors.Is(err, notice.DEMNeedsWarp()):
		return notice.DEMWarpIt(err, c.resampling, files)
	case errors.Is(err, notice.TIFFUnsupported()):
		return notice.DEMTranslateIt(err, files)
	case errors.Is(err, notice.DEMNoCorners()):
		return notice.DEMGiveCorners(err, files)
	case errors.Is(err, notice.DEMNoPlace()), errors.Is(err, notice.DEMMisplaced()):
		return notice.DEMPlaceIt(err, files)
	case errors.Is(err, notice.DEMFeetInSidecar()):
		return notice.DEMDeclareUnit(err, "ft", path)
	case errors.Is(err, notice.DEMUnitNotKnown()) && beside.aux.notes()["unittype"] != "": // gdal_edit.py leaves it there
		return notice.DEMCorrectSidecarUnit(err)
	case errors.Is(err, notice.DEMUnitNotKnown()):
		return notice.DEMDeclareUnit(err, "m", path)
	case errors.Is(err, notice.DEMHasOneBand()):
		return notice.DEMPickBand(err, files)
	}
	return err
}

func parse(file *io.SectionReader, beside sidecars, c content) (*Band, error) {
	dir, err := tiff.Open(file)
	if err != nil {
		return nil, err
	}
	b, err := interpret(dir, beside, c)
	// A tag that could not be read is the cause of whatever else went wrong.
	return b, cmp.Or(dir.Err(), err)
}

func interpret(dir *tiff.Directory, beside sidecars, c content) (b *Band, err error) {
	b = &Band{pixel: dir.Pixel()}
	keys := readKeys(dir)
	if b.values, err = readValues(dir, keys, beside); err != nil {
		return nil, err
	}
	if err := c.accept(b, keys); err != nil {
		return nil, err
	}
	if !b.hasNoData && (beside.mask || dir.Masked()) {
		return nil, notice.DEMMask()
	}
	if b.image, err = dir.Image(); err != nil {
		return nil, err
	}
	b.Columns, b.Rows, b.BlockColumns, b.BlockRows = b.image.Columns, b.image.Rows, b.image.BlockColumns, b.image.BlockRows
	return b, place(&b.Grid, dir, keys, beside)
}

// single reports whether the file has one band of values, with or without one of opacity.
func (b *Band) single() bool { return b.pixel.Bands < 2 || b.pixel.Bands == 2 && b.pixel.Alpha }

// Values is a block of a band, row by row.
type Values struct {
	samples, alpha        tiff.Samples
	scale, offset, noData float64
}

// Read decodes a block. One that the file leaves out has no values.
func (b *Band) Read(file io.ReaderAt, block int) (v Values, err error) {
	v = Values{scale: b.scale, offset: b.offset, noData: math.NaN()}
	if b.hasNoData {
		v.noData = b.noData
	}
	if b.pixel.Float && b.pixel.Bits == 32 {
		v.noData = float64(float32(v.noData)) // the tag is decimal text
	}
	if b.pixel.Bands == 2 {
		v.alpha, err = b.image.Read(file, block, 1)
		if err != nil || v.alpha.Len() == 0 {
			return Values{}, err
		}
	}
	v.samples, err = b.image.Read(file, block, 0)
	return v, err
}

// Len is the number of values.
func (v *Values) Len() int { return v.samples.Len() }

// At returns a value with its scale and offset applied, or NaN where there is no data.
func (v *Values) At(i int) float64 {
	sample := v.samples.At(i)
	if sample == v.noData || v.alpha.Len() > 0 && v.alpha.At(i) == 0 {
		return math.NaN()
	}
	return sample*v.scale + v.offset
}
