package elevation

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/roadmodel/elevation/internal/srtm"
)

const formats = "SRTM (.hgt, .hgt.zip, .hgt.gz) or GeoTIFF (.tif, .tiff)"

// findGrids opens a file, or every DEM in a folder and the folders below it.
func findGrids(path string, c *cache) ([]*grid, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	if !info.IsDir() {
		return openFile(path, c)
	}
	var grids []*grid
	err = fs.WalkDir(os.DirFS(path), ".", func(name string, entry fs.DirEntry, err error) error {
		file := filepath.Join(path, name)
		switch hidden := name != "." && strings.HasPrefix(filepath.Base(name), "."); {
		case err != nil:
			return fault.InFile(file, err)
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || !hasSuffix(name, ".hgt", ".hgt.gz", ".zip"):
			return nil
		}
		found, err := openFile(file, c)
		if errors.Is(err, srtm.ErrNoTiles) {
			return nil
		}
		grids = append(grids, found...)
		return err
	})
	if err == nil && len(grids) == 0 {
		err = fault.File(path, "", "the folder holds no DEM: expected %s", formats)
	}
	return grids, err
}

func hasSuffix(name string, suffixes ...string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(strings.ToLower(name), suffix) {
			return true
		}
	}
	return false
}

func openFile(file string, c *cache) ([]*grid, error) {
	rasters, err := srtm.Open(file)
	if err != nil {
		return nil, fault.InFile(file, err)
	}
	grids := make([]*grid, len(rasters))
	for i, r := range rasters {
		grids[i] = newGrid(file, r, c)
	}
	return grids, nil
}
