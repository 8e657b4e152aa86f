package strictjson_test

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb/geojson"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/strictjson"
)

type stop struct {
	At    [2]float64 `json:"at"`
	Count uint8      `json:"count"`
}

type trip struct {
	Name  string            `json:"name"`
	Open  bool              `json:"open"`
	First *stop             `json:"first"`
	Stops []stop            `json:"stops"`
	Area  *geojson.Geometry `json:"area"`
	When  *time.Time        `json:"when"`
}

func TestGoodJSONIsReadAsEncodingJSONReadsIt(t *testing.T) {
	for _, text := range []string{
		`{}`,
		`{"name": null, "first": null, "stops": null, "area": null}`,
		`{"name": "合肥 4.0", "open": true, "stops": [{"at": [-1.50, 4.0e1], "count": 255}], "when": "2026-01-02T03:04:05Z"}`,
		`{"area": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}}`,
	} {
		got, want := trip{Name: "default"}, trip{Name: "default"}
		if err := json.Unmarshal([]byte(text), &want); err != nil {
			t.Fatal(err)
		}
		if err := strictjson.Unmarshal([]byte(text), &got); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v", text, got, err, want)
		}
	}
}

func TestCountMayEndInPointZero(t *testing.T) {
	const text = `{"count": 40.00, "at": [10.0, 0.10]}`
	data := []byte(text)
	var got stop
	if err := strictjson.Unmarshal(data, &got); err != nil || got != (stop{[2]float64{10, 0.1}, 40}) || string(data) != text {
		t.Errorf("got %+v, %v; the input is now %s", got, err, data)
	}
}

func TestErrorsNameTheLineTheFieldAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                               "is empty, where JSON was expected",
		"{\n\"open\": true,\n}":             "line 3: not valid JSON: ",
		"{}\n{}":                            "line 2: not valid JSON: ",
		`[]`:                                "line 1: must be an object with any of area, first, name, open, stops, when, not a list",
		"{\n\"Name\": \"a\"}":               "line 2: Name: unknown field; the fields here are area, first, name, open, stops, when",
		`{"count": 1}`:                      "line 1: count: unknown field; it belongs at first.count or stops[].count",
		"{\"open\": true,\n\"open\": true}": "line 2: open: is given twice",
		`{"open": null}`:                    "line 1: open: must be true or false, not null",
		`{"name": 7}`:                       "line 1: name: must be a text in quotes, not 7",
		`{"stops": {}}`:                     "line 1: stops: must be a list, not an object",
		`{"stops": [{}, {"count": 1.5}]}`:   "line 1: stops[1].count: must be a whole number, not 1.5",
		`{"first": {"count": 256}}`:         "line 1: first.count: must be a whole number, not 256",
		`{"first": {"at": [1, "2"]}}`:       `line 1: first.at[1]: must be a number, not the text "2"`,
		`{"first": {"at": [1, 1e999]}}`:     "line 1: first.at[1]: must be a number, not 1e999",
		`{"first": {"at": [1, 2, 3]}}`:      "line 1: first.at: must have 2 values, not 3",
		`{"area": [1, 2]}`:                  "line 1: area: must be a GeoJSON geometry, such as",
		`{"area": {"type": "Circle"}}`:      `line 1: area: must be a GeoJSON geometry such as a Point, a LineString or a Polygon, not of type "Circle"`,

		`{"area": {"type": "Point", "coordinates": [1]}}`:                "line 1: area: its coordinates must be [longitude, latitude] pairs",
		`{"area": {"type": "LineString", "coordinates": [1, 2]}}`:        "line 1: area: its coordinates must be [longitude, latitude] pairs",
		`{"area": {"type": "GeometryCollection", "geometries": [null]}}`: "line 1: area: must be a GeoJSON geometry, such as",
	} {
		err := strictjson.Unmarshal([]byte(text), new(trip))
		if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestErrorInChinese(t *testing.T) {
	err := strictjson.Unmarshal([]byte(`{"first": {"count": "3"}}`), new(trip))
	const want = `第 1 行：first.count：必须是整数，实际为文本 "3"`
	if got := (notice.Wording{Language: notice.Chinese}).Error(err); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
