package layer

import (
	"encoding/csv"
	"regexp"
	"strings"

	"github.com/twpayne/go-geom"
	"github.com/twpayne/go-geom/xy"

	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	// maxCellChars is Excel's limit. It spills a longer cell into the rows below.
	maxCellChars = 32767
	// maxCoordChars is the length of "-179.1234567,".
	maxCoordChars   = 13
	metresPerDegree = 111_320
)

var wktTypes = [...]string{LineString: "LINESTRING ", MultiPolygon: "MULTIPOLYGON "}

func writePlainCSV(w stream, d Document) error {
	return writeCSV(csv.NewWriter(w), d, false)
}

func writeSpreadsheetCSV(w stream, d Document) error {
	w.put("\uFEFF") // or Excel reads the file in the system's code page
	out := csv.NewWriter(w)
	out.UseCRLF = true
	return writeCSV(out, d, overflowsCell(d.Layers[0]))
}

// writeCSV writes the first layer. With shorten set it fits each geometry into a cell,
// and adds a column that says where that changed it.
func writeCSV(out *csv.Writer, d Document, shorten bool) error {
	l := d.Layers[0]
	var record []string
	for _, field := range l.Fields {
		record = append(record, field.Name)
	}
	switch {
	case l.Geometry == Point:
		record = append(record, "lon", "lat")
	case shorten:
		record = append(record, "wkt_note", "WKT")
	case l.Geometry != None:
		record = append(record, "WKT")
	}
	if err := out.Write(record); err != nil {
		return err
	}
	err := l.each(func(f Feature) error {
		record = record[:0]
		for i, v := range f.Values {
			record = append(record, cell(l.Fields[i].Type, v))
		}
		return out.Write(append(record, geometryCells(d.Words, l.Geometry, f.Geometry, shorten)...))
	})
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

var negativeNumber = regexp.MustCompile(`^-[0-9]+$`)

// cell formats a value. An apostrophe keeps a spreadsheet from running text as
// a formula; an id such as -12 needs none.
func cell(t Type, v any) string {
	s, isText := v.(string)
	switch {
	case isNull(v):
		return ""
	case !isText:
		return string(appendValue(nil, t, v))
	case s != "" && strings.IndexByte("=+-@\t\r", s[0]) >= 0 && !negativeNumber.MatchString(s):
		s = "'" + s
	}
	return strings.ToValidUTF8(s, "\uFFFD")
}

func geometryCells(words notice.Wording, t GeometryType, g geom.T, shorten bool) []string {
	switch {
	case t == None:
		return nil
	case t == Point && g == nil:
		return []string{"", ""}
	case t == Point:
		at := g.FlatCoords()
		return []string{cell(Float, at[0]), cell(Float, at[1])}
	case shorten:
		text, note := shortWKT(g)
		return []string{words.Text(note), text}
	}
	return []string{wkt(g)}
}

func wkt(g geom.T) string {
	if g == nil {
		return ""
	}
	b := append(make([]byte, 0, 16+maxCoordChars*len(g.FlatCoords())), wktTypes[typeOf(g)]...)
	if g.Empty() {
		return string(b) + "EMPTY"
	}
	if g.Layout() == geom.XYZ {
		b = append(b, "Z "...)
	}
	return string(wktNotation.appendCoords(b, g))
}

// overflowsCell reports whether any geometry of l is too long for a cell.
func overflowsCell(l Layer) bool {
	if l.Geometry == None || l.Geometry == Point || l.Features == nil {
		return false
	}
	for f := range l.Features {
		// The factor of two leaves room for brackets.
		if typeOf(f.Geometry) != l.Geometry || 2*maxCoordChars*len(f.Geometry.FlatCoords()) < maxCellChars {
			continue
		}
		if g, err := tidy(f.Geometry, l.Geometry); err == nil && len(wkt(g)) > maxCellChars {
			return true
		}
	}
	return false
}

// shortWKT thins a line until it fits a cell. An area that does not fit is
// left out, since thinning could make its rings cross.
func shortWKT(g geom.T) (text string, note notice.Message) {
	text = wkt(g)
	if len(text) > maxCellChars && typeOf(g) != LineString {
		return "", notice.AreaTooLongForCell()
	}
	for toleranceM := 0.25; len(text) > maxCellChars; toleranceM *= 2 {
		flat, stride := g.FlatCoords(), g.Stride()
		var kept []float64
		for _, i := range xy.SimplifyFlatCoords(flat, toleranceM/metresPerDegree, stride) {
			kept = append(kept, flat[i*stride:(i+1)*stride]...)
		}
		text = wkt(geom.NewLineStringFlat(g.Layout(), kept))
		note = notice.LineSimplifiedForCell(toleranceM)
	}
	return text, note
}
