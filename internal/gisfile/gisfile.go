// Package gisfile decodes the GIS files and spreadsheets that offices keep:
// GeoPackage, shapefile, KML, KMZ, GPX, .xls and .ods. A file's contents decide its format.
//
// Every error but ErrOtherFormat is a fault that names the file, and the place where there is one.
package gisfile

import (
	"bytes"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/gpkg"
	"github.com/rescueroute/rescueroute/internal/gisfile/gpx"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
	"github.com/rescueroute/rescueroute/internal/gisfile/kml"
	"github.com/rescueroute/rescueroute/internal/gisfile/ods"
	"github.com/rescueroute/rescueroute/internal/gisfile/shapefile"
	"github.com/rescueroute/rescueroute/internal/gisfile/xls"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Options says what a file cannot say of itself, and how large it may be.
type Options struct {
	Encoding string // of text whose encoding the file does not name; "" to detect it
	Limits   dataset.Limits
}

// ErrOtherFormat is returned for a file that is in none of this package's formats.
var ErrOtherFormat = errors.New("not a format of package gisfile")

// headBytes is enough to recognise a file by, even after a long comment.
const headBytes = 1 << 14

// input is a file that is being decoded.
type input struct {
	name     string // as the user gave it
	onDisk   bool   // so that other files may lie beside it
	encoding string
	budget   *dataset.Budget
}

type decodeFunc func(in input, data []byte) (*dataset.Dataset, error)

// Parse decodes a file's contents. The name is for messages, and for a layer that has none.
func Parse(name string, data []byte, o Options) (*dataset.Dataset, error) {
	decode := recognise(data[:min(len(data), headBytes)])
	if decode == nil {
		return nil, ErrOtherFormat
	}
	in := input{name: name, encoding: o.Encoding, budget: dataset.NewBudget(o.Limits)}
	return in.finish(in.decode(decode, data))
}

func (in input) decode(decode decodeFunc, data []byte) (*dataset.Dataset, error) {
	if !isZip(data) { // whose files count as they are unpacked
		if err := in.budget.Unpack(int64(len(data))); err != nil {
			return nil, err
		}
	}
	return decode(in, data)
}

// finish names the file in every error, and refuses a file in which nothing can be used.
func (in input) finish(set *dataset.Dataset, err error) (*dataset.Dataset, error) {
	switch {
	case errors.Is(err, ErrOtherFormat):
		return nil, err
	case err != nil:
		return nil, fault.InFile(in.name, err)
	case len(set.Layers) == 0 && len(set.Sheets) == 0:
		return nil, fault.InFile(in.name, notice.DatasetNoLayers())
	}
	for i, l := range set.Layers {
		set.Layers[i].Err = fault.InFile(in.name, l.Err)
	}
	if len(set.Layers) > 0 && !slices.ContainsFunc(set.Layers, func(l dataset.Layer) bool { return l.Err == nil }) {
		return nil, set.Layers[0].Err
	}
	return set, nil
}

// recognise returns the decoder for a file that starts with head, or nil.
func recognise(head []byte) decodeFunc {
	starts := func(signature string) bool { return bytes.HasPrefix(head, []byte(signature)) }
	switch {
	case isZip(head):
		return input.archive
	case starts(gpkg.Signature):
		return input.geoPackage
	case starts(shapefile.Signature):
		return input.shapes
	case shapefile.IsTable(head):
		return input.attributes
	case starts(xls.Signature):
		return func(in input, data []byte) (*dataset.Dataset, error) { return xls.Decode(data, in.budget) }
	case starts("\x09\x00\x04\x00"), starts("\x09\x02\x06\x00"), starts("\x09\x04\x06\x00"): // BIFF 2 to 4
		return refuse(notice.XLSTooOld())
	case starts("MIME-Version:"): // a web page in one file
		return refuse(notice.XLSIsWebPage())
	}
	switch markup.Root(head) {
	case "kml":
		return input.kml
	case "gpx":
		return func(in input, data []byte) (*dataset.Dataset, error) { return gpx.Decode(data, in.encoding, in.budget) }
	case "document":
		if bytes.Contains(head, []byte("opendocument")) {
			return func(in input, data []byte) (*dataset.Dataset, error) { return ods.Decode(data, in.budget) }
		}
	case "workbook":
		return refuse(notice.XLSIsSpreadsheetML())
	case "html", "head", "meta", "style", "body", "div", "table":
		return refuse(notice.XLSIsWebPage())
	}
	return nil
}

func refuse(why notice.Message) decodeFunc {
	return func(input, []byte) (*dataset.Dataset, error) { return nil, why }
}

func (in input) kml(data []byte) (*dataset.Dataset, error) {
	d := kml.NewDecoder(stem(in.name), in.encoding, in.budget)
	if err := d.Decode(in.name, data); err != nil {
		return nil, err
	}
	return d.Dataset(), nil
}

// stem returns a file's name without its folder and its extension.
func stem(name string) string { return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) }
