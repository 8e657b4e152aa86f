package layer

import (
	"encoding/xml"
	"fmt"
	"slices"

	"github.com/twpayne/go-geom/encoding/kml"

	"github.com/rescueroute/rescueroute/internal/notice"
)

type kmlStyle struct {
	id  string
	rgb uint32
}

// kmlStyles are the colour-blind-safe Okabe-Ito colours of the sizes, then
// one for features that have no size.
var kmlStyles = []kmlStyle{{"small", 0x0072B2}, {"medium", 0xE69F00}, {"large", 0xCC79A7}, {"plain", 0x009E73}}

var kmlTypes = [...]string{String: "string", Int: "int", Float: "double", Bool: "bool"}

// writeKML writes a folder for each layer.
func writeKML(w stream, d Document) error {
	w.put(xml.Header + `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>`)
	writeElement(w, "name", d.Layers[0].Name)
	if credit := d.credit(); credit != "" {
		writeElement(w, "description", credit)
	}
	w.put("\n")
	for _, s := range kmlStyles {
		bgr := s.rgb&0xFF<<16 | s.rgb&0xFF00 | s.rgb>>16 // KML colours are alpha, blue, green, red
		fmt.Fprintf(w, `<Style id="%s"><LineStyle><color>ff%06x</color><width>4</width></LineStyle>`+
			"<PolyStyle><color>50%06[2]x</color></PolyStyle></Style>\n", s.id, bgr)
	}
	for _, l := range d.Layers {
		if err := writeKMLSchema(w, l); err != nil {
			return err
		}
	}
	geometries := xml.NewEncoder(w)
	for _, l := range d.Layers {
		w.put("<Folder>")
		writeElement(w, "name", l.Name)
		w.put("\n")
		if err := l.each(func(f Feature) error { return writePlacemark(w, geometries, d.Words, l, f) }); err != nil {
			return err
		}
		w.put("</Folder>\n")
	}
	_, err := w.WriteString("</Document></kml>\n")
	return err
}

func writeKMLSchema(w stream, l Layer) error {
	types, err := kmlFieldTypes(l)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, `<Schema name="%s" id="%[1]s_fields">`, escape(l.Name))
	for i, field := range l.Fields {
		fmt.Fprintf(w, `<SimpleField name="%s" type="%s"/>`, escape(field.Name), types[i])
	}
	_, err = w.WriteString("</Schema>\n")
	return err
}

// kmlFieldTypes declares whole numbers as text where any needs more than the
// 32 bits of KML's int, as OSM ids may.
func kmlFieldTypes(l Layer) ([]string, error) {
	var types []string
	for _, field := range l.Fields {
		types = append(types, kmlTypes[field.Type])
	}
	if !slices.Contains(types, kmlTypes[Int]) {
		return types, nil
	}
	err := l.each(func(f Feature) error {
		for i, v := range f.Values {
			if n, ok := asInt64(v); ok && l.Fields[i].Type == Int && n != int64(int32(n)) {
				types[i] = kmlTypes[String]
			}
		}
		return nil
	})
	return types, err
}

func asInt64(v any) (int64, bool) {
	if n, ok := v.(int); ok {
		return int64(n), true
	}
	n, ok := v.(int64)
	return n, ok
}

// kmlValue writes booleans as digits, since GDAL reads "true" in KML as 0.
func kmlValue(t Type, v any) string {
	switch v {
	case true:
		return "1"
	case false:
		return "0"
	}
	return escape(string(appendValue(nil, t, v)))
}

func writePlacemark(w stream, geometries *xml.Encoder, words notice.Wording, l Layer, f Feature) error {
	style := l.text(f, "size")
	if !slices.ContainsFunc(kmlStyles, func(s kmlStyle) bool { return s.id == style }) {
		style = "plain"
	}
	w.put("<Placemark>")
	writeElement(w, "name", words.Text(l.title(f)))
	writeElement(w, "styleUrl", "#"+style)
	w.put(`<ExtendedData><SchemaData schemaUrl="#` + escape(l.Name) + `_fields">`)
	for i, v := range f.Values {
		if field := l.Fields[i]; !isNull(v) {
			w.put(`<SimpleData name="` + escape(field.Name) + `">` + kmlValue(field.Type, v) + "</SimpleData>")
		}
	}
	w.put("</SchemaData></ExtendedData>")
	if f.Geometry != nil && !f.Geometry.Empty() {
		element, err := kml.Encode(f.Geometry)
		if err != nil {
			return err
		}
		if err := geometries.Encode(element); err != nil {
			return err
		}
	}
	_, err := w.WriteString("</Placemark>\n")
	return err
}
