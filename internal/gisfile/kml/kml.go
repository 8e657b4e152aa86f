// Package kml decodes the placemarks of KML files.
package kml

import (
	"bytes"
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/gisfile/internal/markup"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Decoder gathers the placemarks of a KML file, or of all those in a KMZ file. A folder that has
// a schema of its name is a layer, as GDAL and we write them. All other placemarks are in one layer.
type Decoder struct {
	encoding string
	budget   *dataset.Budget
	layers   []*dataset.LayerBuilder          // the first is for the other placemarks
	layer    *dataset.LayerBuilder            // of the current folder
	schemas  map[string]*dataset.LayerBuilder // by name; nil until the folder is met
	notes    []notice.Message
	numeric  map[string]bool // the fields that a schema declares as numbers
	files    map[string]bool // the base names of those decoded
	links    []string
	unticked int
	xml      *markup.Decoder // of the current file
}

// NewDecoder returns a decoder for a layer of the given name.
func NewDecoder(layer, encoding string, b *dataset.Budget) *Decoder {
	others := dataset.NewLayerBuilder(layer, b)
	return &Decoder{
		encoding: encoding, budget: b, layer: others, layers: []*dataset.LayerBuilder{others},
		schemas: map[string]*dataset.LayerBuilder{},
		numeric: map[string]bool{}, files: map[string]bool{},
	}
}

// Decode adds the placemarks of a file.
func (d *Decoder) Decode(name string, data []byte) (err error) {
	d.xml, err = markup.Open("KML", data, d.encoding, d.budget)
	if err != nil {
		return err
	}
	d.files[path.Base(name)] = true
	d.notes = append(d.notes, d.xml.Notes...)
	d.container("", false)
	return d.xml.Err()
}

// maxLinkNotes keeps a file of map tiles from filling the screen.
const maxLinkNotes = 10

// Dataset returns what has been decoded.
func (d *Decoder) Dataset() *dataset.Dataset {
	notes := d.notes
	for _, link := range d.links {
		file, _ := url.PathUnescape(path.Base(link))
		decoded := !strings.Contains(link, "://") && (d.files[file] || d.files[path.Base(link)])
		if !decoded && len(notes) < len(d.notes)+maxLinkNotes {
			notes = append(notes, notice.KMLLinkIgnored(link))
		}
	}
	if d.unticked > 0 {
		notes = append(notes, notice.KMLUnticked(d.unticked))
	}
	set := &dataset.Dataset{Notes: notes}
	for i, l := range d.layers {
		if i > 0 || len(l.Layer.Features) > 0 || len(d.layers) == 1 {
			set.Layers = append(set.Layers, l.Layer)
		}
	}
	return set
}

// enter makes a folder's layer the current one, if it has one.
func (d *Decoder) enter(folder string) {
	layer, declared := d.schemas[folder]
	if !declared {
		return
	}
	if layer == nil {
		layer = dataset.NewLayerBuilder(folder, d.budget)
		d.schemas[folder], d.layers = layer, append(d.layers, layer)
	}
	d.layer = layer
}

// container reads the root, a document or a folder.
func (d *Decoder) container(folder string, isFolder bool) {
	for e := range d.xml.Children() {
		switch e.Name {
		case "name":
			if isFolder {
				folder = d.xml.Text()
				d.enter(folder)
			}
		case "Document", "Folder":
			outer := d.layer
			d.container(folder, e.Name == "Folder")
			d.layer = outer
		case "Schema":
			d.schema(e.Attr("name"))
		case "NetworkLink", "Link", "Url":
			d.container(folder, false)
		case "href":
			d.xml.Check(d.budget.Spend(dataset.CellBytes))
			d.links = append(d.links, d.xml.Text())
		case "Placemark":
			d.placemark(folder)
		}
	}
}

func (d *Decoder) schema(name string) {
	const layerBytes = 1 << 10
	if _, declared := d.schemas[name]; !declared && name != "" {
		d.xml.Check(d.budget.Spend(layerBytes))
		d.schemas[name] = nil
	}
	for e := range d.xml.Children() {
		switch e.Attr("type") {
		case "int", "uint", "short", "ushort", "float", "double":
			d.numeric[e.Attr("name")] = true
		}
	}
}

func (d *Decoder) placemark(folder string) {
	var name, description string
	var parts []orb.Geometry
	for e := range d.xml.Children() {
		switch e.Name {
		case "name":
			name = d.xml.Text()
		case "description":
			description = d.description()
		case "visibility":
			if d.xml.Text() == "0" {
				d.unticked++
			}
		case "ExtendedData":
			d.extendedData()
		default:
			parts = d.appendGeometry(parts, e)
		}
	}
	for field, value := range tableRows(description) {
		d.xml.Check(d.layer.SetDefault(field, value))
		description = ""
	}
	d.xml.Check(cmp.Or(
		d.layer.SetDefault("name", name),
		d.layer.SetDefault("description", description),
		d.layer.SetDefault("folder", folder),
		d.layer.Add(dataset.Collect(parts)),
	))
}

// description returns HTML, which some programs write without escaping it.
func (d *Decoder) description() string {
	start := d.xml.Offset()
	text := d.xml.Text()
	if raw := d.xml.Since(start); bytes.Contains(raw, []byte("</td>")) && !bytes.Contains(raw, []byte("<![CDATA[")) {
		return string(raw)
	}
	return text
}

func (d *Decoder) extendedData() {
	for e := range d.xml.Children() {
		switch field := e.Attr("name"); e.Name {
		case "SchemaData":
			d.extendedData()
		case "SimpleData":
			d.set(field, d.xml.Text())
		case "Data":
			for inner := range d.xml.Children() {
				if inner.Name == "value" {
					d.set(field, d.xml.Text())
				}
			}
		}
	}
}

func (d *Decoder) set(field, text string) {
	cell := dataset.Cell{Text: text}
	if d.numeric[field] {
		cell = dataset.ParseNumber(text)
	}
	d.xml.Check(d.layer.Set(field, cell))
}
