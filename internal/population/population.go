// Package population reads where people live from a GeoTIFF of counts, as
// WorldPop and GHSL publish them.
package population

import (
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

	Outside bool // the raster reaches beyond the bound
	Partial bool // the bound reaches beyond the raster, so some people may be missing
}

// mostPeople is more than any cell holds. Some files mark no data with the highest number of their type.
const mostPeople = 1e9

// densityName matches the names that WorldPop and GPW give to people per km² or per hectare.
// Nothing inside those files tells them from counts.
var densityName = regexp.MustCompile(`(?i)density|_(pd|pph)_`)

// Read returns the populated cells inside a WGS 84 bound, and reads only the blocks
// that the bound touches. If there are more than mostCells, it merges them in squares
// until there are not. A mostCells of 0 sets no limit.
func Read(ctx context.Context, path string, bound orb.Bound, mostCells int) (*Counts, error) {
	counts, err := read(ctx, path, bound, mostCells)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return counts, fault.InFile(path, err)
}

func read(ctx context.Context, path string, bound orb.Bound, mostCells int) (*Counts, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	band, err := openBand(f)
	if err != nil {
		return nil, err
	}
	window := windowOf(&band.Grid, bound)
	r := reader{file: f, band: band, bound: bound, window: window, merger: newMerger(mostCells)}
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
	counts := &Counts{
		Cells: cells, SideM: float64(side) * band.SpacingM,
		Outside: reachesBeyond(&band.Grid, bound), Partial: !covers(&band.Grid, bound),
	}
	for _, c := range cells {
		counts.Total += c.People
	}
	return counts, nil
}

func openBand(f *os.File) (*geotiff.Band, error) {
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	head, err := io.ReadAll(io.LimitReader(f, 4))
	switch {
	case err != nil:
		return nil, err
	case !tiff.Is(head):
		return nil, notice.PopulationNotGeoTIFF(f.Name())
	case densityName.MatchString(filepath.Base(f.Name())):
		return nil, notice.PopulationIsDensity()
	}
	return geotiff.OpenCounts(f.Name(), io.NewSectionReader(f, 0, info.Size()))
}

// reader passes the populated cells of a band to a merger.
type reader struct {
	file   *os.File
	band   *geotiff.Band
	bound  orb.Bound
	window image.Rectangle // of the columns and rows that may lie in the bound
	merger *merger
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
				return fault.At("", notice.RasterCell(column, row), "", notice.PopulationNotACount(people, r.file.Name()))
			}
			if centre := centreOf(&r.band.Grid, orb.Point{float64(column), float64(row)}); r.bound.Contains(centre) {
				r.merger.add(image.Pt(column, row).Sub(r.window.Min), Cell{centre, people})
			}
		}
	}
	return nil
}
