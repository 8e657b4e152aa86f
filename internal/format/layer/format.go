package layer

import (
	"bufio"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Format is a file format for results.
type Format uint8

// The formats.
const (
	GeoJSON Format = iota
	CSV            // for spreadsheets: a byte-order mark, CRLF, and cells that Excel can hold
	GeoPackage
	KML
	GPX
	PlainCSV // for standard output and pipes: no byte-order mark, LF, cells of any length
	HTML     // the document's Page
)

var formats = [...]struct {
	extension, mediaType string
	write                func(stream, Document) error
}{
	GeoJSON:    {".geojson", "application/geo+json", writeGeoJSON},
	CSV:        {".csv", "text/csv; charset=utf-8", writeSpreadsheetCSV},
	GeoPackage: {".gpkg", "application/geopackage+sqlite3", writeGeoPackage},
	KML:        {".kml", "application/vnd.google-earth.kml+xml", writeKML},
	GPX:        {".gpx", "application/gpx+xml", writeGPX},
	PlainCSV:   {".csv", "text/csv; charset=utf-8", writePlainCSV},
	HTML:       {".html", "text/html; charset=utf-8", writePage},
}

var formatNames = map[string]Format{
	"geojson": GeoJSON, "json": GeoJSON, "csv": CSV, "gpkg": GeoPackage, "geopackage": GeoPackage,
	"kml": KML, "gpx": GPX, "html": HTML, "htm": HTML,
}

// ParseFormat reads a format's name or its extension without the dot, in any case.
func ParseFormat(name string) (Format, error) {
	f, ok := formatNames[strings.ToLower(name)]
	if !ok {
		return 0, fault.InField("format", notice.NotAnOutputFormat(name))
	}
	return f, nil
}

// FormatOf returns the format that a path's extension asks for.
func FormatOf(path string) (Format, error) {
	f, err := ParseFormat(strings.TrimPrefix(filepath.Ext(path), "."))
	if err != nil {
		return 0, fault.InFile(path, notice.NotAnOutputExtension())
	}
	return f, nil
}

// Extension returns the usual file extension, with its dot.
func (f Format) Extension() string { return formats[f].extension }

// MediaType returns the value for a Content-Type header.
func (f Format) MediaType() string { return formats[f].mediaType }

// stream is buffered output. It keeps its first error and returns it from every
// later write, so a writer checks only the last write of each feature.
type stream struct{ *bufio.Writer }

func (s stream) put(text string) { _, _ = s.WriteString(text) }

func writePage(w stream, d Document) error {
	if d.Page == nil {
		return fault.InField("format", notice.NoPageForResult())
	}
	return d.Page(w)
}

// Write writes d to w. It buffers, and stops at the first error from w.
func Write(w io.Writer, f Format, d Document) error {
	if len(d.Layers) == 0 {
		return errors.New("the result has no layer")
	}
	if f != GeoJSON {
		d = d.withSystemField()
	}
	buffered := stream{bufio.NewWriterSize(stoppable{w, d}, 1<<16)}
	if err := formats[f].write(buffered, d); err != nil {
		return err
	}
	return buffered.Flush()
}

// WriteFile writes d in the format of the path's extension. On an error, a
// file that was already there is untouched.
func WriteFile(path string, d Document) error {
	f, err := FormatOf(path)
	if err != nil {
		return err
	}
	if f == GeoPackage && len(d.Layers) > 0 {
		return saveGeoPackage(path, d.withSystemField())
	}
	return atomicfile.Write(path, func(w io.Writer) error { return Write(w, f, d) })
}
