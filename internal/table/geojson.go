package table

import (
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// maxProperties bounds the grid that features with different properties make.
const maxProperties = 1000

var (
	looksLikeJSON = regexp.MustCompile(`^(\{|\[\s*[\[{\]])|: *"FeatureCollection"`)
	wgs84Names    = regexp.MustCompile(`(?i)(CRS:?84h?|EPSG[:/]+([\d.]+[:/])?(4326|4979)|^WGS ?84)$`)
)

// geoJSON is a FeatureCollection or a Feature.
type geoJSON struct {
	Type       string
	CRS        *crs
	Features   []geoJSON
	ID         json.RawMessage
	Properties map[string]json.RawMessage
	Geometry   *geometry

	System any `json:"coordinate_system"` // our own results' member
}

type geometry struct {
	Type        string
	CRS         *crs
	Coordinates json.RawMessage
}

// crs is the member of GeoJSON 2008 that GIS programs still write.
type crs struct {
	Properties struct {
		Name string
		Code json.Number
	}
}

func (c *crs) check() error {
	if c == nil {
		return nil
	}
	name := c.Properties.Name
	if c.Properties.Code != "" {
		name = "EPSG:" + c.Properties.Code.String()
	}
	if !wgs84Names.MatchString(name) {
		return fault.InField("crs", notice.LayerNotWGS84(name))
	}
	return nil
}

// readGeoJSON makes a sheet whose first record names the properties.
func readGeoJSON(text []byte) ([]sheet, error) {
	var doc geoJSON
	if err := json.Unmarshal(text, &doc); err != nil {
		return nil, describeJSONError(text, err)
	}
	if strings.EqualFold(doc.Type, "Feature") {
		doc.Features = []geoJSON{doc}
	} else if !strings.EqualFold(doc.Type, "FeatureCollection") {
		return nil, notice.NotAFeatureCollection()
	}
	if err := doc.CRS.check(); err != nil {
		return nil, err
	}
	grid := propertyGrid{index: map[string]int{}}
	records := make([]record, 1, 1+len(doc.Features))
	for i, f := range doc.Features {
		r := record{number: i + 1, geometry: f.Geometry}
		if err := grid.fill(&r, f); err != nil {
			return nil, fault.At("", notice.Feature(r.number), "", err)
		}
		records = append(records, r)
	}
	records[0].cells = grid.header
	return []sheet{{records: records, gcj02: doc.System == "GCJ-02"}}, nil
}

// SaysGCJ02 reports whether the table is one of our results in GCJ-02. Only GeoJSON can say so.
func (t *Table) SaysGCJ02() bool {
	return slices.ContainsFunc(t.sheets, func(s sheet) bool { return s.gcj02 })
}

func describeJSONError(text []byte, err error) error {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fault.At("", textenc.LineAt(text, int(e.Offset)), "", notice.JSONSyntax(err))
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && e.Field != "" {
		return fault.At("", textenc.LineAt(text, int(e.Offset)), "", notice.GeoJSONMemberType(strings.ToLower(e.Field), e.Value))
	}
	return notice.NotAFeatureCollection()
}

// propertyGrid gives each property name a column, whatever its letter case.
type propertyGrid struct {
	header []cell
	index  map[string]int
}

func (g *propertyGrid) fill(r *record, f geoJSON) error {
	if !strings.EqualFold(f.Type, "Feature") {
		return notice.NotAFeature(f.Type)
	}
	if err := f.CRS.check(); err != nil {
		return err
	}
	if f.Geometry != nil {
		if err := f.Geometry.CRS.check(); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(f.Properties)) {
		// One level of nesting, for a depot's "vehicles": {"small": 3}.
		var nested map[string]json.RawMessage
		if raw := f.Properties[name]; raw[0] != '{' || json.Unmarshal(raw, &nested) != nil {
			nested = map[string]json.RawMessage{"": raw}
		}
		for _, inner := range slices.Sorted(maps.Keys(nested)) {
			if err := g.set(r, strings.TrimSuffix(name+"."+inner, "."), nested[inner]); err != nil {
				return err
			}
		}
	}
	if f.ID != nil {
		return g.set(r, featureID, f.ID)
	}
	return nil
}

// featureID heads the column for the id that a feature has outside its properties.
const featureID = "feature id"

func (g *propertyGrid) set(r *record, name string, raw json.RawMessage) error {
	i, known := g.index[strings.ToLower(name)]
	if !known {
		i = len(g.header)
		if i == maxProperties {
			return notice.TooManyProperties(maxProperties)
		}
		g.index[strings.ToLower(name)] = i
		g.header = append(g.header, cell{text: clean(name)})
	}
	c, old := jsonCell(raw), r.cell(i)
	if c.text == "" || c == old {
		return nil
	}
	if old.text != "" {
		return notice.PropertyGivenTwice(name)
	}
	r.cells = append(r.cells, make([]cell, max(0, i+1-len(r.cells)))...)
	r.cells[i] = c
	return nil
}

func jsonCell(raw json.RawMessage) cell {
	var text string
	if json.Unmarshal(raw, &text) == nil { // a string or null
		return cell{text: clean(text)}
	}
	return cell{text: string(raw), typed: true}
}
