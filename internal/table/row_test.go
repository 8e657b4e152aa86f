package table

import (
	"strings"
	"testing"
)

var surveyColumns = []Column{
	{Name: "osm_way", Aliases: []string{"way"}, Required: true},
	{Name: "width_m", Aliases: []string{"width"}, Units: []string{"m"}},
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

func TestOtherUnitsAreNeverReadAsOurs(t *testing.T) {
	for _, data := range []string{"way,width_mm\n1,3500\n", "way,width (mm)\n1,3500\n", "way,width\n1,12 ft\n"} {
		r, err := surveyRow(t, data)
		if err == nil {
			_, _, err = r.Float("width_m")
		}
		if err == nil {
			t.Errorf("%q was accepted", data)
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
