package layer

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Steps is the name of a layer of points that GPX holds as routes, and not as
// waypoints. Each route runs from a point of the "type" depart to one of the type
// arrive, and has its name in the field "route".
const Steps = "steps"

// writeGPX writes the points and lines of every layer as GPX 1.1, which wants
// waypoints, routes and tracks in that order.
func writeGPX(w stream, d Document) error {
	switch main := d.Layers[0]; main.Geometry {
	case MultiPolygon:
		return fault.InField(main.Name, notice.GPXHoldsNoAreas())
	case None:
		return fault.InField(main.Name, notice.GPXHoldsNoTable())
	}
	w.put(xml.Header + `<gpx version="1.1" creator="rescueroute" xmlns="http://www.topografix.com/GPX/1/1">` + "\n")
	if credit := d.credit(); credit != "" {
		w.put("<metadata>")
		writeElement(w, "desc", credit)
		w.put(`<copyright author="` + escape(credit) + `"/></metadata>` + "\n")
	}
	for _, element := range []string{"wpt", "rte", "trk"} {
		for _, l := range d.Layers {
			if l.gpxElement() != element {
				continue
			}
			if err := writeGPXLayer(w, d.Words, l); err != nil {
				return err
			}
		}
	}
	_, err := w.WriteString("</gpx>\n")
	return err
}

// gpxElement returns the element that holds the layer's features, or "" if GPX has none.
func (l Layer) gpxElement() string {
	switch {
	case l.Geometry == LineString:
		return "trk"
	case l.Geometry != Point:
		return ""
	case l.Name == Steps:
		return "rte"
	}
	return "wpt"
}

func writeGPXLayer(w stream, words notice.Wording, l Layer) error {
	if l.gpxElement() != "rte" {
		return l.each(func(f Feature) error { return writeGPXFeature(w, words, l, f) })
	}
	return l.each(func(f Feature) error {
		kind := l.text(f, "type")
		if kind == "depart" {
			w.put("<rte>")
			writeElement(w, "name", l.text(f, "route"))
			writeGPXSystem(w, l, f)
			w.put("\n")
		}
		openGPXPoint(w, "rtept", f.Geometry.FlatCoords())
		writeElement(w, "name", l.text(f, "name"))
		writeElement(w, "desc", l.describe(f))
		writeElement(w, "type", kind)
		end := "</rtept>\n"
		if kind == "arrive" {
			end += "</rte>\n"
		}
		_, err := w.WriteString(end)
		return err
	})
}

func writeGPXFeature(w stream, words notice.Wording, l Layer, f Feature) error {
	if f.Geometry == nil {
		return nil // a navigator has nowhere to show it
	}
	end := "</wpt>\n"
	if l.Geometry == Point {
		openGPXPoint(w, "wpt", f.Geometry.FlatCoords())
	} else {
		w.put("<trk>")
	}
	writeElement(w, "name", words.Text(l.title(f)))
	writeElement(w, "desc", l.describe(f))
	writeElement(w, "type", l.Name)
	writeGPXSystem(w, l, f)
	if l.Geometry == LineString {
		w.put("<trkseg>\n")
		for position := range slices.Chunk(f.Geometry.FlatCoords(), f.Geometry.Stride()) {
			openGPXPoint(w, "trkpt", position)
			w.put("</trkpt>\n")
		}
		end = "</trkseg></trk>\n"
	}
	_, err := w.WriteString(end)
	return err
}

// writeGPXSystem names a shifted system in an extension, since GPX itself knows only WGS 84.
func writeGPXSystem(w stream, l Layer, f Feature) {
	if system := l.text(f, systemKey); system != "" {
		w.put("<extensions><" + systemKey + ` xmlns="urn:rescueroute">` + escape(system) + "</" + systemKey + "></extensions>")
	}
}

func openGPXPoint(w stream, tag string, position []float64) {
	b := append(append(w.AvailableBuffer(), '<'), tag...)
	b = appendCoord(append(b, ` lat="`...), position[1])
	b = appendCoord(append(b, `" lon="`...), position[0])
	b = append(b, `">`...)
	if len(position) > 2 {
		b = append(appendCoord(append(b, "<ele>"...), position[2]), "</ele>"...)
	}
	_, _ = w.Write(b) // the stream keeps the error
}

// describe gives the field "desc", or else lists the values of f, since GPX has no fields of its own.
func (l Layer) describe(f Feature) string {
	if text := l.text(f, "desc"); text != "" {
		return text
	}
	var parts []string
	for i, v := range f.Values {
		if !isNull(v) && v != "" {
			parts = append(parts, l.Fields[i].Name+": "+string(appendValue(nil, String, v)))
		}
	}
	return strings.Join(parts, "; ")
}
