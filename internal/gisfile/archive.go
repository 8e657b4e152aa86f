package gisfile

import (
	"archive/zip"
	"bytes"
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/gpkg"
	"github.com/rescueroute/rescueroute/internal/gisfile/gpx"
	"github.com/rescueroute/rescueroute/internal/gisfile/kml"
	"github.com/rescueroute/rescueroute/internal/gisfile/ods"
	"github.com/rescueroute/rescueroute/internal/gisfile/shapefile"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

func isZip(head []byte) bool { return bytes.HasPrefix(head, []byte("PK\x03\x04")) }

// archive is the contents of a zip file.
type archive struct {
	byName      map[string]*zip.File // in lower case
	byExtension map[string][]*zip.File
}

func (in input) archive(data []byte) (*dataset.Dataset, error) {
	r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, in.brokenZip()
	}
	return in.unzip(r)
}

func (in input) archiveOnDisk() (*dataset.Dataset, error) {
	r, err := zip.OpenReader(in.name)
	if err != nil {
		return nil, in.brokenZip()
	}
	defer r.Close()
	return in.unzip(&r.Reader)
}

// brokenZip goes by the name, since the list of contents is lost with the file's end.
func (in input) brokenZip() error {
	switch strings.ToLower(path.Ext(in.name)) {
	case ".zip", ".kmz", ".ods", ".shz":
		return notice.DatasetDamaged("zip", notice.DatasetCutShort())
	}
	return ErrOtherFormat
}

func (in input) unzip(r *zip.Reader) (*dataset.Dataset, error) {
	a := archive{map[string]*zip.File{}, map[string][]*zip.File{}}
	for _, f := range r.File {
		f.Name = strings.ReplaceAll(decodeName(f.Name, in.encoding), `\`, "/")
		if strings.HasPrefix(f.Name, "__MACOSX/") || strings.HasPrefix(path.Base(f.Name), "._") {
			continue // macOS's notes on each file
		}
		name := strings.ToLower(f.Name)
		a.byName[name] = f
		a.byExtension[path.Ext(name)] = append(a.byExtension[path.Ext(name)], f)
	}
	switch {
	case a.byName["[content_types].xml"] != nil: // Microsoft Office
		return nil, ErrOtherFormat
	case a.byName["content.xml"] != nil, a.byName["encrypted-package"] != nil:
		return in.openDocument(a)
	case a.byExtension[".shp"] != nil:
		return in.zippedShapefiles(a)
	case a.byExtension[".kml"] != nil:
		return in.kmz(a)
	case a.byExtension[".gpkg"] != nil, a.byExtension[".gpx"] != nil:
		return in.zippedLayers(a)
	}
	return nil, ErrOtherFormat
}

// decodeName reads a name that Windows wrote in its own code page. In GBK, half
// of a character can look like a capital letter or a backslash.
func decodeName(name, encoding string) string {
	if utf8.ValidString(name) {
		return name
	}
	// The extension is left out, so that the files of one shapefile get the same guess.
	ext := path.Ext(name)
	if text, _, err := textenc.Decode([]byte(strings.TrimSuffix(name, ext)), encoding); err == nil {
		return string(text) + ext
	}
	text, _ := simplifiedchinese.GB18030.NewDecoder().String(name) // which replaces what it cannot read
	return text
}

func (in input) openDocument(a archive) (*dataset.Dataset, error) {
	if f := a.byName["meta-inf/manifest.xml"]; f != nil {
		manifest, err := in.budget.Unzip(f)
		if err != nil {
			return nil, err
		}
		if bytes.Contains(manifest, []byte("encryption-data")) {
			return nil, notice.DatasetHasPassword()
		}
	}
	if a.byName["content.xml"] == nil {
		return nil, notice.DatasetHasPassword()
	}
	content, err := in.budget.Unzip(a.byName["content.xml"])
	if err != nil {
		return nil, err
	}
	return ods.Decode(content, in.budget)
}

func (in input) zippedShapefiles(a archive) (*dataset.Dataset, error) {
	all := &dataset.Dataset{}
	for _, shp := range a.byExtension[".shp"] {
		set, err := in.zippedShapefile(a, shp.Name)
		switch {
		case dataset.IsTooLarge(err):
			return nil, inMember(shp, err)
		case err != nil:
			all.Layers = append(all.Layers, dataset.Layer{Name: stem(shp.Name), Err: inMember(shp, err)})
		default:
			all.Layers = append(all.Layers, set.Layers...)
			all.Notes = append(all.Notes, set.Notes...)
		}
	}
	return all, nil
}

func (in input) zippedShapefile(a archive, name string) (_ *dataset.Dataset, err error) {
	files := shapefile.Files{}
	base := strings.TrimSuffix(strings.ToLower(name), ".shp")
	for _, ext := range shapefile.Extensions {
		if f := a.byName[base+ext]; f != nil {
			files[ext], err = in.budget.Unzip(f)
		}
		if err != nil {
			return nil, err
		}
	}
	return shapefile.Decode(stem(name), files, in.encoding, in.budget)
}

// zippedLayers reads every GeoPackage and GPX file. If there are several, each layer's name starts with its file's.
func (in input) zippedLayers(a archive) (*dataset.Dataset, error) {
	all, files := &dataset.Dataset{}, slices.Concat(a.byExtension[".gpkg"], a.byExtension[".gpx"])
	for _, f := range files {
		set, err := in.zippedFile(a, f)
		if err != nil {
			return nil, inMember(f, err)
		}
		for _, l := range set.Layers {
			if len(files) > 1 {
				l.Name = stem(f.Name) + "/" + l.Name
			}
			all.Layers = append(all.Layers, l)
		}
		all.Notes = append(all.Notes, set.Notes...)
	}
	return all, nil
}

func (in input) zippedFile(a archive, f *zip.File) (*dataset.Dataset, error) {
	data, err := in.budget.Unzip(f)
	if err != nil {
		return nil, err
	}
	name := strings.ToLower(f.Name)
	if path.Ext(name) == ".gpx" {
		return gpx.Decode(data, in.encoding, in.budget)
	}
	journal, journalErr := in.unzipIfThere(a, name+"-journal")
	wal, walErr := in.unzipIfThere(a, name+"-wal")
	switch err := cmp.Or(journalErr, walErr); {
	case err != nil:
		return nil, err
	case !bytes.HasPrefix(data, []byte(gpkg.Signature)):
		return nil, notice.DatasetDamaged("GeoPackage", notice.DatasetBadStructure())
	case bytes.HasPrefix(journal, []byte(hotJournal)):
		return nil, notice.GeoPackageHalfSaved()
	}
	return gpkg.Decode(data, wal, in.budget)
}

func (in input) unzipIfThere(a archive, name string) ([]byte, error) {
	if a.byName[name] == nil {
		return nil, nil
	}
	return in.budget.Unzip(a.byName[name])
}

// kmz reads every KML file, as the first often only links to the others.
func (in input) kmz(a archive) (*dataset.Dataset, error) {
	d := kml.NewDecoder(stem(in.name), in.encoding, in.budget)
	for _, f := range a.byExtension[".kml"] {
		data, err := in.budget.Unzip(f)
		if err == nil {
			err = d.Decode(f.Name, data)
		}
		if err != nil {
			return nil, inMember(f, err)
		}
	}
	return d.Dataset(), nil
}

// inMember blames err on a file in the archive.
func inMember(f *zip.File, err error) error { return fault.At("", notice.Verbatim(f.Name), "", err) }
