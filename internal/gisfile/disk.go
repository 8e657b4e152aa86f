package gisfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/gpkg"
	"github.com/rescueroute/rescueroute/internal/gisfile/shapefile"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Read decodes the file at path, with the files that belong beside it, and writes nothing.
// For a pipe, or a file that cannot be opened, it returns ErrOtherFormat without reading.
func Read(path string, o Options) (*dataset.Dataset, error) {
	in := input{name: path, onDisk: true, encoding: o.Encoding, budget: dataset.NewBudget(o.Limits)}
	head := readHead(path)
	decode := recognise(head)
	switch {
	case decode == nil:
		return nil, ErrOtherFormat
	case isZip(head):
		return in.finish(in.archiveOnDisk())
	}
	data, err := in.readFile(path)
	if err != nil {
		return in.finish(nil, err)
	}
	return in.finish(decode(in, data))
}

// readHead returns nil for anything but a regular file that can be read.
func readHead(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, headBytes))
	return head
}

// readFile returns nil for a file that is not there.
func (in input) readFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if err := in.budget.Unpack(info.Size()); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

// hotJournal starts the journal of a transaction that has changed the database and is not finished.
const hotJournal = "\xD9\xD5\x05\xF9\x20\xA1\x63\xD7"

func (in input) geoPackage(data []byte) (*dataset.Dataset, error) {
	if !in.onDisk {
		return gpkg.Decode(data, nil, in.budget)
	}
	path, err := filepath.EvalSymlinks(in.name) // SQLite keeps its logs beside the real file
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(readHead(path+"-journal"), []byte(hotJournal)) {
		return nil, notice.GeoPackageHalfSaved()
	}
	wal, err := in.readFile(path + "-wal")
	if err != nil {
		return nil, err
	}
	return gpkg.Decode(data, wal, in.budget)
}

// shapes decodes the shapefile that a .shp or .shx file belongs to.
func (in input) shapes(data []byte) (*dataset.Dataset, error) {
	if strings.EqualFold(filepath.Ext(in.name), ".shx") {
		return in.shapefile(shapefile.Files{".shx": data})
	}
	return in.shapefile(shapefile.Files{".shp": data})
}

// attributes decodes a .dbf file, with its shapes if it has any.
func (in input) attributes(data []byte) (*dataset.Dataset, error) {
	return in.shapefile(shapefile.Files{".dbf": data})
}

func (in input) shapefile(files shapefile.Files) (*dataset.Dataset, error) {
	if in.onDisk {
		if err := in.addSidecars(files); err != nil {
			return nil, err
		}
	}
	return shapefile.Decode(stem(in.name), files, in.encoding, in.budget)
}

// addSidecars takes names in any letter case, as Windows does, but prefers the file's own.
func (in input) addSidecars(files shapefile.Files) error {
	folder, own := filepath.Dir(in.name), stem(in.name)
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, matches := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for _, e := range entries {
			ext := strings.ToLower(filepath.Ext(e.Name()))
			if files[ext] != nil || !slices.Contains(shapefile.Extensions, ext) || !matches(stem(e.Name()), own) {
				continue
			}
			files[ext], err = in.readFile(filepath.Join(folder, e.Name()))
			if err != nil {
				return err
			}
		}
	}
	return nil
}
