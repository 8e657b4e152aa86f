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

	"github.com/rescueroute/rescueroute/roadmodel/elevation/internal/raster"
	"github.com/rescueroute/rescueroute/roadmodel/elevation/internal/tiff"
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
var ErrPicture = errors.New("this is a picture, not a DEM")

// These are mended by the commands in remedy.
var (
	errNeedsWarp = errors.New("is not supported")
	errNoPlace   = errors.New("the file does not say where it lies")
	errMisplaced = errors.New("its coordinates do not fit its coordinate system")
	errBands     = errors.New("a DEM has one band")
)

// Open describes a GeoTIFF from its contents, and leaves its heights to be read
// from path. There are two rasters for one that crosses the 180th meridian.
func Open(path string, contents *io.SectionReader) ([]*raster.Raster, error) {
	var beside sidecars
	beside.notes, _ = os.ReadFile(path + ".aux.xml") // most files have neither
	_, err := os.Stat(path + ".msk")
	beside.mask = err == nil
	d, err := parse(contents, beside)
	if err != nil {
		return nil, fmt.Errorf("%w%s", err, remedy(err, path))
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

func remedy(err error, path string) string {
	files := fmt.Sprintf(`"%s" "%s-fixed.tif"`, path, strings.TrimSuffix(path, filepath.Ext(path)))
	switch {
	case errors.Is(err, errNeedsWarp):
		return "; convert it with: gdalwarp -t_srs EPSG:4326 -r bilinear -ot Float32 -dstnodata -32768 " + files
	case errors.Is(err, tiff.ErrUnsupported):
		return "; convert it with: gdal_translate -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE " + files
	case errors.Is(err, errNoPlace), errors.Is(err, errMisplaced):
		return "; give it the right EPSG code with: gdal_translate -a_srs EPSG:CODE " + files
	case errors.Is(err, errBands):
		return "; pick the band of heights with: gdal_translate -b 1 " + files
	}
	return ""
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
		return nil, fmt.Errorf("%w: it holds colours, not heights", ErrPicture)
	case p.Bits <= 8 && !d.scaled:
		return nil, fmt.Errorf("%w: it holds %d-bit shades, as a hillshade does", ErrPicture, p.Bits)
	case p.Bands > 2 || p.Bands == 2 && !p.Alpha:
		return nil, fmt.Errorf("%w, and this file has %d", errBands, p.Bands)
	case !d.hasNoData && (beside.mask || dir.Masked()):
		return nil, fmt.Errorf("a mask in place of a nodata value %w", errNeedsWarp)
	}
	if d.image, err = dir.Image(); err != nil {
		return nil, err
	}
	d.Columns, d.Rows, d.BlockColumns, d.BlockRows = d.image.Columns, d.image.Rows, d.image.BlockColumns, d.image.BlockRows
	return d, place(&d.Raster, dir, keys)
}
