package table

import (
	"strings"
	"testing"
)

var surveyColumns = []Column{
	{Name: "osm_way", Aliases: []string{"way"}, Required: true},
	{Name: "width_m", Aliases: []string{"width"}, Units: []string{"m"}, Converts: ToMetres},
}

func surveyRow(t *testing.T, data string) (Row, error) {
	table, err := Parse("in", []byte(data), Options{})
	must(t, err)
	rows, err := table.Rows(surveyColumns...)
	if err != nil {
		return Row{}, err
	}
	return rows[0], nil
}

func TestRowsNeedNoCoordinates(t *testing.T) {
	for _, data := range []string{
		"osm_way,width_m\n5000000001,3.5\n",
		"Survey\nWay;Width (m)\n5000000001;3,5 m\n",
		collection(feature(`"osm_way":5000000001,"width":3.5`, `{"type":"LineString","coordinates":[[1,2],[3,4]]}`)),
	} {
		r, err := surveyRow(t, data)
		must(t, err)
		way, _, err := r.Int("osm_way")
		must(t, err)
		if width, ok, err := r.Float("width_m"); way != 5000000001 || width != 3.5 || !ok || err != nil {
			t.Errorf("%q: got way %d, width %v, %v, %v", data, way, width, ok, err)
		}
	}
}

func TestUnitsAreConvertedOrRefused(t *testing.T) {
	const refused = -1
	for _, c := range []struct {
		heading, cell string
		want          float64
	}{
		{"width_mm", "3500", 3.5}, {"width (mm)", "3500", 3.5}, {"widthFt", "10", 3.048}, {"width", "10 ft", 3.048},
		{"Width [in feet]", "10", 3.048}, {"width（单位：厘米）", "350", 3.5}, {"width/cm", "350", 3.5}, {"width (ft)", "3 m", 3},
		{"width_m (m)", "3", 3}, {`"width (ft, measured)"`, "10", 3.048}, {"width (measured)", "3", 3}, {"width (2026)", "3", 3},
		{"width\n,(cm)", "350", 3.5},
		{"width (lanes)", "2", refused}, {"width (kg)", "2", refused}, {"width (0.1 m)", "35", refused}, {"width（尺）", "9", refused},
		{"width (unit: rod)", "1", refused}, {"width (m/lane)", "3", refused}, {"width_miles", "3", refused}, {"width", "3 kg", refused},
	} {
		var got float64
		r, err := surveyRow(t, "way,"+c.heading+"\n1,"+c.cell+"\n")
		if err == nil {
			got, _, err = r.Float("width_m")
		}
		if err != nil {
			got = refused
		}
		if got != c.want {
			t.Errorf("%s under %q: got %v, %v; want %v", c.cell, c.heading, got, err, c.want)
		}
	}
}

func TestIDRoundedByASpreadsheetIsRefused(t *testing.T) {
	r, err := surveyRow(t, "way\n1.23457E+09\n")
	must(t, err)
	if _, _, err := r.Int("osm_way"); err == nil || !strings.HasPrefix(err.Error(), `in: row 2: way: "1.23457E+09" has lost digits`) {
		t.Errorf("got %v", err)
	}
}
