// Package shapefile decodes ESRI shapefiles, and dBASE tables that stand alone.
package shapefile

import (
	"bytes"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Signature starts a .shp or .shx file.
const Signature = "\x00\x00\x27\x0A"

// Extensions are those of the files that are read.
var Extensions = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}

// Files has the contents of a shapefile's files, by extension. Only the .dbf is needed.
type Files map[string][]byte

// Decode returns a dataset of one layer. The encoding is for files without a .cpg.
func Decode(name string, files Files, encoding string, b *dataset.Budget) (*dataset.Dataset, error) {
	if files[".dbf"] == nil {
		return nil, notice.ShapefileNoDBF()
	}
	table, err := openTable(files[".dbf"])
	if err != nil {
		return nil, err
	}
	layer, notes, err := table.layer(string(files[".cpg"]), encoding, b)
	if err != nil {
		return nil, err
	}
	layer.Name = name
	if files[".shp"] != nil {
		var system crs.System
		if prj := bytes.Trim(files[".prj"], " \t\r\n\x00"); len(prj) == 0 {
			notes = append(notes, notice.ShapefileNoPRJ(name))
		} else if system, err = crs.FromWKT(string(prj)); err != nil {
			return nil, err
		}
		if err := addGeometry(layer.Features, files, table.count, system, b); err != nil {
			return nil, err
		}
	}
	return &dataset.Dataset{Layers: []dataset.Layer{layer}, Notes: notes}, nil
}

// addGeometry gives each feature the shape that has its number. There is one for each record, deleted or not.
func addGeometry(features []dataset.Feature, files Files, records int, system crs.System, b *dataset.Budget) error {
	offsets, err := shapeOffsets(files[".shp"], files[".shx"])
	if err != nil {
		return err
	}
	if len(offsets) != records {
		return notice.ShapefileCountsDiffer(len(offsets), records)
	}
	for i := range features {
		f := &features[i]
		f.Geometry, err = readShape(files[".shp"], offsets[f.Number-1], b)
		if err == nil {
			f.Geometry, err = system.ToWGS84(f.Geometry)
		}
		if err != nil {
			return fault.At("", notice.Feature(f.Number), "", err)
		}
	}
	return nil
}
