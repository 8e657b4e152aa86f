package table

import (
	"reflect"
	"testing"

	"github.com/paulmach/orb"
)

const cleanCSV = "id,name,lon,lat,small,medium,large\nv,Sant Julià,1.5,42.5075,14,12,0\np,Pas,-1.725,42.54,1,0,3\n"

var cleanPoints = []Point{
	{ID: "v", Name: "Sant Julià", Location: orb.Point{1.5, 42.5075}, Vehicles: [3]int{14, 12, 0}, HasVehicles: true, Weight: 1, Row: "row 2"},
	{ID: "p", Name: "Pas", Location: orb.Point{-1.725, 42.54}, Vehicles: [3]int{1, 0, 3}, HasVehicles: true, Weight: 1, Row: "row 3"},
}

func parsePoints(data string) ([]Point, *Table, error) {
	t, err := Parse("in", []byte(data), Options{})
	if err != nil {
		return nil, nil, err
	}
	points, err := Points(t)
	return points, t, err
}

func TestCleanTableIsReadWithoutNotes(t *testing.T) {
	got, table, err := parsePoints(cleanCSV)
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got, cleanPoints) || len(table.Notes) > 0 {
		t.Errorf("got %+v with notes %q", got, table.Notes)
	}
}
