package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/gisfile/crs"
	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
)

// maxProperties bounds the grid that features with different properties make.
const maxProperties = 1000

var looksLikeJSON = regexp.MustCompile(`^(\{|\[\s*[\[{\]])|: *"FeatureCollection"`)

// systemMember is the key by which our own results say that they are shifted.
const systemMember = "coordinate_system"

// geoJSON is a FeatureCollection or a Feature.
type geoJSON struct {
	Type       string
	CRS        *namedCRS
	Features   json.RawMessage // decoded one by one, so that too many are refused early
	ID         json.RawMessage
	Properties json.RawMessage
	Geometry   *geometry

	System any `json:"coordinate_system"`
}

// namedCRS is the member of GeoJSON 2008 that GIS programs still write.
type namedCRS struct {
	Properties struct {
		Name string
		Code json.Number
	}
}

// or returns the system that is named, or that of the object around if there is no such member.
func (c *namedCRS) or(around crs.System) (crs.System, error) {
	if c == nil {
		return around, nil
	}
	name := c.Properties.Name
	if c.Properties.Code != "" {
		name = "EPSG:" + c.Properties.Code.String()
	}
	system, err := crs.FromName(name)
	if err != nil {
		return system, fault.InField("crs", err)
	}
	return system, nil
}

// elements decodes the items of a JSON array one by one. Null and nothing have none.
func elements[T any](array json.RawMessage) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		decoder := json.NewDecoder(bytes.NewReader(array))
		if start, _ := decoder.Token(); start == nil {
			return
		} else if start != json.Delim('[') {
			yield(*new(T), notice.NotAFeatureCollection())
			return
		}
		for decoder.More() {
			var item T
			if err := decoder.Decode(&item); !yield(item, err) || err != nil {
				return
			}
		}
	}
}

// readGeoJSON makes a sheet whose first record names the properties.
func readGeoJSON(text []byte, budget *dataset.Budget) (sheet, error) {
	var doc geoJSON
	if err := json.Unmarshal(text, &doc); err != nil {
		return sheet{}, describeJSONError(text, err)
	}
	if strings.EqualFold(doc.Type, "Feature") {
		doc.Features = slices.Concat([]byte("["), text, []byte("]"))
	} else if !strings.EqualFold(doc.Type, "FeatureCollection") {
		return sheet{}, notice.NotAFeatureCollection()
	}
	system, err := doc.CRS.or(crs.System{})
	if err != nil {
		return sheet{}, err
	}
	grid := propertyGrid{index: map[string]int{}, budget: budget}
	records := make([]record, 1)
	for f, err := range elements[geoJSON](doc.Features) {
		r := record{number: len(records)}
		if err != nil {
			err = describeTypeError(err)
		} else {
			err = grid.fill(&r, f, system)
		}
		if err != nil {
			return sheet{}, fault.At("", notice.Feature(r.number), "", err)
		}
		if err := cmp.Or(budget.CheckRows(r.number), budget.Spend(dataset.CellBytes*int64(len(r.cells)))); err != nil {
			return sheet{}, err
		}
		records = append(records, r)
	}
	records[0].cells = grid.header
	name, _ := doc.System.(string)
	return sheet{records: records, system: systemNamed(name)}, nil
}

func describeJSONError(text []byte, err error) error {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fault.At("", textenc.LineAt(text, int(e.Offset)), "", notice.JSONSyntax(err))
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && e.Field != "" {
		return fault.At("", textenc.LineAt(text, int(e.Offset)), "", describeTypeError(err))
	}
	return notice.NotAFeatureCollection()
}

func describeTypeError(err error) error {
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return notice.GeoJSONMemberType(cmp.Or(strings.ToLower(e.Field), "feature"), e.Value)
	}
	return err
}

// inWGS84 returns a feature's geometry, or nil.
func (f geoJSON) inWGS84(around crs.System, budget *dataset.Budget) (orb.Geometry, error) {
	if f.Geometry == nil {
		return nil, nil
	}
	system, err := cmp.Or(f.Geometry.CRS, f.CRS).or(around)
	if err != nil {
		return nil, err
	}
	g, err := f.Geometry.decode(0, budget)
	if g == nil {
		return nil, err
	}
	return system.ToWGS84(g)
}

// propertyGrid gives each property name a column, whatever its letter case.
type propertyGrid struct {
	header []cell
	index  map[string]int
	budget *dataset.Budget
}

func (g *propertyGrid) fill(r *record, f geoJSON, system crs.System) (err error) {
	if !strings.EqualFold(f.Type, "Feature") {
		return notice.NotAFeature(f.Type)
	}
	if r.geometry, err = f.inWGS84(system, g.budget); err != nil {
		return err
	}
	if len(f.Properties) > 0 && f.Properties[0] != '{' && string(f.Properties) != "null" && string(f.Properties) != "[]" {
		return notice.GeoJSONMemberType("properties", "value")
	}
	for name, value := range members(f.Properties) {
		if value[0] != '{' {
			err = g.set(r, name, value)
		}
		// One level of nesting, for a depot's "vehicles": {"small": 3}.
		for inner, value := range members(value) {
			if err = g.set(r, name+"."+inner, value); err != nil {
				break
			}
		}
		if err != nil {
			return err
		}
	}
	if f.ID != nil {
		return g.set(r, featureID, f.ID)
	}
	return nil
}

// members yields the keys and values of valid JSON in their order, if it is an object.
func members(object json.RawMessage) iter.Seq2[string, json.RawMessage] {
	return func(yield func(string, json.RawMessage) bool) {
		if len(object) == 0 || object[0] != '{' {
			return
		}
		decoder := json.NewDecoder(bytes.NewReader(object))
		_, _ = decoder.Token() // the brace
		for decoder.More() {
			token, _ := decoder.Token()
			name, _ := token.(string)
			var value json.RawMessage
			if decoder.Decode(&value) != nil || !yield(name, value) {
				return
			}
		}
	}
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
	if (raw[0] == '"' || raw[0] == 'n') && json.Unmarshal(raw, &text) == nil {
		return cell{text: clean(text)}
	}
	return cell{text: string(raw), typed: true}
}
