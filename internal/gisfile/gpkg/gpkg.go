// Package gpkg decodes the feature layers and attribute tables of a GeoPackage.
package gpkg

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Signature starts an SQLite database.
const Signature = "SQLite format 3\x00"

var errStructure = damaged(notice.DatasetBadStructure())

// programTables are where QGIS keeps its styles and projects.
var programTables = []string{"layer_styles", "qgis_projects"}

type decoder struct {
	db         *database
	geometries map[string]map[string]any // the rows of gpkg_geometry_columns, by table
	systems    map[int64]map[string]any  // the rows of gpkg_spatial_ref_sys, by id
}

// Decode reads a GeoPackage with its write-ahead log, which may be nil. It changes neither.
func Decode(data, wal []byte, b *dataset.Budget) (*dataset.Dataset, error) {
	image, err := applyWAL(data, wal)
	if err != nil {
		return nil, err
	}
	db, err := open(image, b)
	if err != nil {
		return nil, err
	}
	defer db.close()
	if _, listed := db.stored["gpkg_contents"]; !listed {
		return nil, notice.GeoPackageIsPlainDatabase()
	}
	contents, err := db.records("gpkg_contents")
	if err != nil {
		return nil, err
	}
	d := decoder{db, map[string]map[string]any{}, map[int64]map[string]any{}}
	if err := d.readMetadata(); err != nil {
		return nil, err
	}
	set := &dataset.Dataset{}
	for _, entry := range contents {
		name, kind := text(entry["table_name"]), strings.ToLower(text(entry["data_type"]))
		if kind != "features" && kind != "attributes" && kind != "aspatial" || slices.Contains(programTables, name) {
			continue
		}
		layer, err := d.layer(name)
		if dataset.IsTooLarge(err) {
			return nil, err
		}
		if err != nil {
			layer = dataset.Layer{Name: name, Fields: layer.Fields, Err: err}
		}
		set.Layers = append(set.Layers, layer)
	}
	return set, nil
}

func (d decoder) readMetadata() error {
	if _, listed := d.db.stored["gpkg_geometry_columns"]; !listed {
		return nil // the file has only attribute tables
	}
	geometries, geometriesErr := d.db.records("gpkg_geometry_columns")
	for _, g := range geometries {
		d.geometries[strings.ToLower(text(g["table_name"]))] = g
	}
	systems, systemsErr := d.db.records("gpkg_spatial_ref_sys")
	for _, s := range systems {
		id, _ := s["srs_id"].(int64)
		d.systems[id] = s
	}
	return cmp.Or(geometriesErr, systemsErr)
}

// system goes by the EPSG code if we know it, and else by the definition.
func (d decoder) system(id int64) (crs.System, error) {
	const undefinedCartesian, undefinedGeographic, undefinedInGDAL = -1, 0, 99999
	row := d.systems[id]
	if id == undefinedCartesian || id == undefinedGeographic || id == undefinedInGDAL && row["srs_name"] == "Undefined SRS" {
		return crs.System{}, nil
	}
	if row == nil {
		return crs.System{}, errStructure
	}
	system, err := crs.System{}, error(notice.CRSUnsupported(text(row["srs_name"])))
	if code, ok := row["organization_coordsys_id"].(int64); ok && strings.EqualFold(text(row["organization"]), "EPSG") {
		system, err = crs.FromEPSG(int(code))
	}
	for _, column := range []string{"definition", "definition_12_063"} {
		if wkt := text(row[column]); err != nil && strings.Contains(wkt, "[") {
			// Parsing is paid for, as thousands of layers may share one long definition.
			if err := d.db.budget.Spend(int64(16 * len(wkt))); err != nil {
				return system, err
			}
			return crs.FromWKT(wkt)
		}
	}
	return system, err
}

func (d decoder) layer(name string) (dataset.Layer, error) {
	layer := dataset.Layer{Name: name}
	columns, err := d.db.columns(name)
	if err != nil {
		return layer, fault.At("", notice.DatasetLayer(name), "", err)
	}
	geometry := d.geometries[strings.ToLower(name)]
	isGeometry := func(c column) bool {
		return geometry != nil && strings.EqualFold(c.name, text(geometry["column_name"]))
	}
	var fields []column
	for _, c := range columns {
		// A key under another name is often the user's own id.
		if !isGeometry(c) && (!c.primaryKey || c.name != "fid") {
			fields = append(fields, c)
			layer.Fields = append(layer.Fields, c.name)
		}
	}
	selected := fields
	var system crs.System
	if i := slices.IndexFunc(columns, isGeometry); i >= 0 {
		selected = append(selected, columns[i])
		id, _ := geometry["srs_id"].(int64)
		system, err = d.system(id)
	} else if geometry != nil {
		err = errStructure
	}
	place := notice.DatasetLayer(name)
	if err == nil && len(selected) > 0 {
		err = d.db.scan(name, selected, func(row []any) error {
			f, err := readFeature(row, fields, system)
			f.Number = len(layer.Features) + 1
			if err != nil {
				place = notice.DatasetFeature(name, f.Number)
			}
			layer.Features = append(layer.Features, f)
			return cmp.Or(err, d.db.budget.CheckRows(f.Number))
		})
	}
	if err != nil {
		return layer, fault.At("", place, "", err)
	}
	return layer, nil
}

// readFeature takes the values of the fields, and after them the geometry if the layer has one.
func readFeature(row []any, fields []column, system crs.System) (f dataset.Feature, err error) {
	f.Cells = make([]dataset.Cell, len(fields))
	for i, c := range fields {
		f.Cells[i] = c.cell(row[i])
	}
	if len(row) == len(fields) || row[len(fields)] == nil {
		return f, nil
	}
	blob, _ := row[len(fields)].([]byte)
	f.Geometry, err = readGeometry(blob)
	if err == nil {
		f.Geometry, err = system.ToWGS84(f.Geometry)
	}
	return f, err
}

// cell is empty for NULL and for a blob.
func (c column) cell(value any) dataset.Cell {
	switch value := value.(type) {
	case int64:
		if c.declaredType == "BOOLEAN" {
			return dataset.BoolCell(value != 0)
		}
		return dataset.IntegerCell(value)
	case float64:
		return dataset.NumberCell(value)
	case string:
		if value != "" && strings.HasPrefix(c.declaredType, "DATE") {
			return dataset.Cell{Text: value, Kind: dataset.Date}
		}
		return dataset.Cell{Text: strings.ToValidUTF8(value, "\uFFFD")}
	}
	return dataset.Cell{}
}
