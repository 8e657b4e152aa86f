// Package population reads where people live from a GeoTIFF of counts, as
// WorldPop and GHSL publish them.
package population

import (
	"bytes"
	"cmp"
	"context"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/geotiff"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// Cell is a place where people live.
type Cell struct {
	Centre orb.Point // in WGS 84; that of a merged cell is weighted by its people
	People float64   // above 0, and seldom whole
}

// Counts is the part of a raster that lies inside a bound. A cell is inside if its centre is.
type Counts struct {
	Cells []Cell
	Total float64 // the people in Cells
	SideM float64 // of a cell from north to south, after any merging
}

// mostPeople is more than any cell holds. Some files mark no data with the highest number of their type.
const mostPeople = 1e9

// densityName matches the names that WorldPop and GPW give to people per km² or per hectare.
// Nothing inside those files tells them from counts.
var densityName = regexp.MustCompile(`(?i)density|_(pd|pph)_`)

// Raster is an open file of counts.
type Raster struct {
	Name string
	file io.ReaderAt
	band *geotiff.Band
}

// IsRaster reports whether a file that starts with some bytes is for this package, and no table.
func IsRaster(head []byte) bool { return tiff.Is(head) }

// Open takes a file, which must stay open while the raster is read. It heeds what GDAL wrote beside it.
func Open(f *os.File) (*Raster, error) {
	info, err := f.Stat()
	if err != nil {
		return nil, fault.InFile(f.Name(), err)
	}
	return open(f.Name(), io.NewSectionReader(f, 0, info.Size()), geotiff.OpenCounts)
}

// Parse takes a file's contents, and looks at nothing on disk. The name is for messages.
func Parse(name string, data []byte) (*Raster, error) {
	return open(name, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), geotiff.ParseCounts)
}

func open(name string, file *io.SectionReader, openBand func(string, *io.SectionReader) (*geotiff.Band, error)) (*Raster, error) {
	head, err := io.ReadAll(io.NewSectionReader(file, 0, 4))
	switch {
	case err != nil:
		return nil, fault.InFile(name, err)
	case !IsRaster(head):
		return nil, fault.InFile(name, notice.PopulationNotGeoTIFF(name))
	case densityName.MatchString(filepath.Base(name)):
		return nil, fault.InFile(name, notice.PopulationIsDensity())
	}
	band, err := openBand(name, file)
	if err != nil {
		return nil, fault.InFile(name, err)
	}
	return &Raster{name, file, band}, nil
}

// ReachesBeyond reports whether the raster has cells outside a WGS 84 bound.
func (r *Raster) ReachesBeyond(bound orb.Bound) bool { return reachesBeyond(&r.band.Grid, bound) }

// Covers reports whether the raster has cells all over a bound. If not, some people may be missing.
func (r *Raster) Covers(bound orb.Bound) bool { return covers(&r.band.Grid, bound) }

// Read returns the populated cells inside a bound, and reads only the blocks
// that the bound touches. If there are more than mostCells, it merges them in squares
// until there are not. A mostCells of 0 sets no limit.
func (r *Raster) Read(ctx context.Context, bound orb.Bound, mostCells int) (*Counts, error) {
	counts, err := (&reader{r, bound, windowOf(&r.band.Grid, bound), newMerger(mostCells)}).read(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return counts, fault.InFile(r.Name, err)
}

// reader passes the populated cells of a band to a merger.
type reader struct {
	*Raster
	bound  orb.Bound
	window image.Rectangle // of the columns and rows that may lie in the bound
	merger *merger
}

func (r *reader) read(ctx context.Context) (*Counts, error) {
	band, window := r.band, r.window
	for row := window.Min.Y / band.BlockRows; row*band.BlockRows < window.Max.Y; row++ {
		for column := window.Min.X / band.BlockColumns; column*band.BlockColumns < window.Max.X; column++ {
			if err := cmp.Or(r.readBlock(column, row), ctx.Err()); err != nil {
				return nil, err
			}
		}
	}
	cells, side := r.merger.cells()
	if len(cells) == 0 {
		return nil, notice.PopulationNobody()
	}
	counts := &Counts{Cells: cells, SideM: float64(side) * band.SpacingM}
	for _, c := range cells {
		counts.Total += c.People
	}
	return counts, nil
}

func (r *reader) readBlock(across, down int) error {
	values, err := r.band.Read(r.file, down*r.band.BlocksAcross()+across)
	if err != nil || values.Len() == 0 {
		return err
	}
	size := image.Pt(r.band.BlockColumns, r.band.BlockRows)
	corner := image.Pt(across*size.X, down*size.Y)
	part := r.window.Intersect(image.Rectangle{Min: corner, Max: corner.Add(size)})
	for row := part.Min.Y; row < part.Max.Y; row++ {
		for column := part.Min.X; column < part.Max.X; column++ {
			people := values.At((row-corner.Y)*size.X + column - corner.X)
			if people == 0 || math.IsNaN(people) {
				continue
			}
			if people < 0 || people > mostPeople {
				return fault.At("", notice.RasterCell(column, row), "", notice.PopulationNotACount(people, r.Name))
			}
			if centre := centreOf(&r.band.Grid, orb.Point{float64(column), float64(row)}); r.bound.Contains(centre) {
				r.merger.add(image.Pt(column, row).Sub(r.window.Min), Cell{centre, people})
			}
		}
	}
	return nil
}
