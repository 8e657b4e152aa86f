package layer

import (
	"encoding/xml"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// writeGPX writes the points and lines of every layer as GPX 1.1, which wants
// waypoints before tracks.
func writeGPX(w stream, d Document) error {
	switch main := d.Layers[0]; main.Geometry {
	case MultiPolygon:
		return fault.InField(main.Name, notice.GPXHoldsNoAreas())
	case None:
		return fault.InField(main.Name, notice.GPXHoldsNoTable())
	}
	w.put(xml.Header + `<gpx version="1.1" creator="rescueroute" xmlns="http://www.topografix.com/GPX/1/1">` + "\n")
	for _, kind := range []GeometryType{Point, LineString} {
		for _, l := range d.Layers {
			if l.Geometry != kind {
				continue
			}
			if err := l.each(func(f Feature) error { return writeGPXFeature(w, d.Words, l, f) }); err != nil {
				return err
			}
		}
	}
	_, err := w.WriteString("</gpx>\n")
	return err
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

// describe lists the values of f, since GPX has no fields of its own.
func (l Layer) describe(f Feature) string {
	var parts []string
	for i, v := range f.Values {
		if !isNull(v) && v != "" {
			parts = append(parts, l.Fields[i].Name+": "+string(appendValue(nil, String, v)))
		}
	}
	return strings.Join(parts, "; ")
}
