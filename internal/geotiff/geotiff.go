// Package geotiff reads DEMs in GeoTIFF, as OGC 19-008r4 and GDAL write them.
package geotiff

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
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
	tagMetadata       = 42112
	tagNoData         = 42113
)

// ErrPicture is Open's answer to a photograph, a map or a hillshade.
var ErrPicture error = notice.DEMIsPicture()

// Open describes a GeoTIFF from its contents, and leaves its heights to be read
// from path. There are two rasters for one that crosses the 180th meridian.
func Open(path string, contents *io.SectionReader) ([]*raster.Raster, error) {
	var beside sidecars
	beside.notes, _ = os.ReadFile(path + ".aux.xml") // most files have neither
	_, err := os.Stat(path + ".msk")
	beside.mask = err == nil
	d, err := parse(contents, beside)
	if err != nil {
		return nil, withRemedy(err, path)
	}
	// Opening the file for each block lets a folder hold more files than a process may keep open.
	d.Read = func(block int) (*raster.Block, error) {
		f, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		return d.readBlock(f, block)
	}
	return aroundTheWorld(d.Raster), nil
}

// withRemedy adds the GDAL command that mends a fault, if there is one.
func withRemedy(err error, path string) error {
	files := fmt.Sprintf(`"%s" "%s-fixed.tif"`, path, strings.TrimSuffix(path, filepath.Ext(path)))
	switch {
	case errors.Is(err, notice.DEMNeedsWarp()):
		return notice.DEMWarpIt(err, files)
	case errors.Is(err, notice.TIFFUnsupported()):
		return notice.DEMTranslateIt(err, files)
	case errors.Is(err, notice.DEMNoPlace()), errors.Is(err, notice.DEMMisplaced()):
		return notice.DEMPlaceIt(err, files)
	case errors.Is(err, notice.DEMHasOneBand()):
		return notice.DEMPickBand(err, files)
	}
	return err
}

// sidecars is what GDAL keeps in files beside a GeoTIFF.
type sidecars struct {
	notes []byte
	mask  bool
}

// dem is a GeoTIFF whose header has been understood.
type dem struct {
	raster.Raster
	image *tiff.Image
	pixel tiff.Pixel
	values
}

func parse(file *io.SectionReader, beside sidecars) (*dem, error) {
	dir, err := tiff.Open(file)
	if err != nil {
		return nil, err
	}
	d, err := interpret(dir, beside)
	// A tag that could not be read is the cause of whatever else went wrong.
	return d, cmp.Or(dir.Err(), err)
}

func interpret(dir *tiff.Directory, beside sidecars) (d *dem, err error) {
	d = &dem{pixel: dir.Pixel()}
	keys := readKeys(dir)
	if d.values, err = readValues(dir, keys, beside.notes); err != nil {
		return nil, err
	}
	switch p := d.pixel; {
	case p.Colour:
		return nil, notice.DEMHoldsColours()
	case p.Bits <= 8 && !d.scaled:
		return nil, notice.DEMHoldsShades(p.Bits)
	case p.Bands > 2 || p.Bands == 2 && !p.Alpha:
		return nil, notice.DEMBands(p.Bands)
	case !d.hasNoData && (beside.mask || dir.Masked()):
		return nil, notice.DEMMask()
	}
	if d.image, err = dir.Image(); err != nil {
		return nil, err
	}
	d.Columns, d.Rows, d.BlockColumns, d.BlockRows = d.image.Columns, d.image.Rows, d.image.BlockColumns, d.image.BlockRows
	return d, place(&d.Raster, dir, keys)
}
