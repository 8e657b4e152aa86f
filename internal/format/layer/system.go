package layer

import (
	"database/sql"
	"fmt"
	"slices"
)

// This file keeps a result in a shifted system, such as GCJ-02, from passing for WGS 84.

// systemKey is the name of the member, and of the field, that names a shifted system.
const systemKey = "coordinate_system"

// System returns the name of the document's coordinate system, or "" for WGS 84.
func (d Document) System() string { return d.text(systemKey) }

// withSystemField names a shifted system in every feature, for the formats that have no members.
// A name for the whole file would be lost when a GIS copies the features out of it.
func (d Document) withSystemField() Document {
	system := d.System()
	if system == "" {
		return d
	}
	d.Layers = slices.Clone(d.Layers)
	for i, l := range d.Layers {
		if l.Geometry == None || l.Features == nil {
			continue
		}
		d.Layers[i].Fields = append(slices.Clip(l.Fields), Field{Name: systemKey})
		d.Layers[i].Features = func(yield func(Feature) bool) {
			for f := range l.Features {
				if !yield(Feature{Geometry: f.Geometry, Values: append(slices.Clip(f.Values), system)}) {
					return
				}
			}
		}
	}
	return d
}

// The ids of a GeoPackage's systems. No authority has a code for a shifted one.
const (
	wgs84   = 4326
	shifted = 100_000
)

// addSystem returns the id of a system in a GeoPackage, and defines it there unless it is WGS 84.
func addSystem(tx *sql.Tx, name string) (id uint32, err error) {
	if name == "" {
		return wgs84, nil
	}
	definition := fmt.Sprintf(`GEOGCS[%[1]q,DATUM[%[1]q,SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`, name)
	_, err = tx.Exec("INSERT INTO gpkg_spatial_ref_sys VALUES (?, ?, 'NONE', ?, ?, NULL)", name, shifted, shifted, definition)
	return shifted, err
}
