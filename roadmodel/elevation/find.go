package elevation

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/geotiff"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
	"github.com/rescueroute/rescueroute/internal/tiff"
	"github.com/rescueroute/rescueroute/roadmodel/elevation/internal/srtm"
)

var demSuffixes = []string{".hgt", ".hgt.gz", ".zip", ".tif", ".tiff"}

// findGrids opens a file, or every DEM in a folder and the folders below it.
func findGrids(path string, c *cache) ([]*grid, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, fault.InFile(path, err)
	}
	if info.Mode()&fs.ModeNamedPipe != 0 {
		return nil, fault.InFile(path, notice.DEMIsPipe())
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
		case hidden || entry.IsDir() || !hasSuffix(name, demSuffixes) || companionName.MatchString(name):
			return nil
		}
		found, err := openFile(file, c)
		if errors.Is(err, srtm.ErrNoTiles) || errors.Is(err, geotiff.ErrPicture) {
			return nil
		}
		grids = append(grids, found...)
		return err
	})
	if err == nil && len(grids) == 0 {
		err = fault.InFile(path, notice.DEMNotInFolder())
	}
	return withoutCompanions(grids), err
}

func hasSuffix(name string, suffixes []string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(strings.ToLower(name), suffix) {
			return true
		}
	}
	return false
}

func openFile(file string, c *cache) ([]*grid, error) {
	rasters, err := readHeaders(file)
	if err != nil {
		return nil, fault.InFile(file, err)
	}
	grids := make([]*grid, len(rasters))
	for i, r := range rasters {
		grids[i] = newGrid(file, r, c)
	}
	return grids, nil
}

func readHeaders(file string) ([]*raster.Raster, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	contents := io.NewSectionReader(f, 0, info.Size())
	head, err := io.ReadAll(io.LimitReader(f, 64))
	switch text := bytes.ToLower(bytes.TrimSpace(head)); {
	case err != nil:
		return nil, err
	case len(head) == 0:
		return nil, notice.DEMEmpty()
	case tiff.Is(head):
		return geotiff.OpenHeights(file, contents)
	case bytes.HasPrefix(text, []byte("<!doctype")), bytes.HasPrefix(text, []byte("<html")):
		return nil, notice.DEMIsWebPage()
	case hasSuffix(file, []string{".hgt", ".hgt.gz", ".zip"}):
		return srtm.Open(file, contents)
	}
	return nil, notice.DEMUnknownFormat(file)
}
