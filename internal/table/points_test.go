package table

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const cleanCSV = "id,name,lon,lat,small,medium,large\nv,Sant Julià,1.5,42.5075,14,12,0\np,Pas,-1.725,42.54,1,0,3\n"

var cleanPoints = []Depot{
	{Point: Point{ID: "v", Name: "Sant Julià", Location: orb.Point{1.5, 42.5075}, Weight: 1, Row: notice.Row(2)}, Vehicles: [3]int{14, 12, 0}},
	{Point: Point{ID: "p", Name: "Pas", Location: orb.Point{-1.725, 42.54}, Weight: 1, Row: notice.Row(3)}, Vehicles: [3]int{1, 0, 3}},
}

func parsePoints(data string) ([]Depot, *Table, error) { return parseDepots(data, Options{}) }

func parseDepots(data string, o Options) ([]Depot, *Table, error) {
	t, err := Parse("in", []byte(data), o)
	if err != nil {
		return nil, nil, err
	}
	depots, err := Depots(t)
	return depots, t, err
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

func collection(features ...string) string {
	return `{"type":"FeatureCollection","features":[` + strings.Join(features, ",") + `]}`
}

func feature(properties, geometry string) string {
	return `{"type":"Feature","properties":{` + properties + `},"geometry":` + geometry + `}`
}

// edited returns the clean table with each old text replaced by the next.
func edited(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(cleanCSV) }

var ordinaryForms = map[string]string{
	"mark and CRLF":       "\uFEFF" + edited("\n", "\r\n"),
	"CR":                  edited("\n", "\r"),
	"Windows-1252":        edited("à", "\xE0"),
	"combining accent":    edited("à", "a\u0300"),
	"tabs":                edited(",", "\t"),
	"full-width commas":   edited(",", "，"),
	"decimal commas":      edited(",", ";", ".", ","),
	"quoted commas":       edited("1.5", `"1,5"`, "42.5075", `"42,5075"`, "-1.725", ` "-1,725" `),
	"sep line":            "sep=^\n" + edited(",", "^"),
	"titles":              "Depots, north, 2027;\nName: fleet list\n,,,\n" + edited(",", ";"),
	"blank rows":          edited("\n", "\n\n,,,,,,\n"),
	"spaces and case":     edited(",", " ,\u00A0", "lon", "LON", "small", "Small"),
	"spare separators":    edited("\n", ",,\n"),
	"full-width digits":   edited("14", "１４", "-1.725", "－１．７２５"),
	"Chinese header":      edited("id,name,lon,lat,small,medium,large", "编号,名称,经度（°）,纬度,小型车（辆）,中型车,大型车辆", "14", "14辆"),
	"aliases":             edited("id,", "Depot ID,", "lon", "X", "lat", "Latitude [deg]", "small", "small_vehicles"),
	"two-row header":      edited("small,medium,large", "Vehicles,,\n,,,,small,medium,large"),
	"totals, remarks":     cleanCSV + "Total,,,,15,12,3\nSource: fire service\n# checked\n",
	"summed coordinates":  cleanCSV + "合计,,-0.225,85.0475,15,12,3\n",
	"broken name":         edited("Sant Julià", "\"Sant\nJulià\""),
	"header again":        edited("\np,", "\nid,name,lon,lat,small,medium,large\np,"),
	"nothing for zero":    edited(",0\n", "\n", ",0,", ",-,"),
	"whole decimals":      edited("14", "14.0", "12", "12.000"),
	"index column":        edited("id,", ",id,", "v,", "0,v,", "p,", "1,p,"),
	"guarded text":        edited("v,", `="v",`, "-1.725", "'-1.725"),
	"seconds":             edited("1.5", `1°30'E`, "42.5075", `42°30'27"N`, "-1.725", `"W 1° 43′ 30"""`, "42.54", "北纬42度32分24秒"),
	"bare seconds":        edited("1.5", "1.5°", "42.5075", "42 30 27", "-1.725", "-1:43:30", "42.54", "42°32.4'"),
	"one column":          edited("lon,lat", "经纬度", "1.5,42.5075", `"1.5, 42.5075"`, "-1.725,42.54", `"-1,725 42,54"`),
	"latitude first":      edited("lon,lat", "Lat/Lon", "1.5,42.5075", "42.5075 1.5", "-1.725,42.54", "1°43.5'W 42°32.4'N"),
	"three columns":       edited("lon,lat", "lon_deg,lon_min,lon_sec,lat (°),lat (min),lat (sec)", "1.5,42.5075", "1,30,,42,30,27", "-1.725,42.54", "-1,43,30,42,32,24"),
	"three columns below": edited("lon,lat", "经度,,,纬度,,", "large\n", "large\n,,度,分,秒,度,分,秒\n", "1.5,42.5075", "1,30,0,42,30,27", "-1.725,42.54", "-1,43,30,42,32,24"),
	"three tiers":         edited("id,name,lon,lat,small,medium,large", "编号,名称,位置,,装备,,\n,,经度,纬度,车辆（辆）,,\n,,,,小型,中型,大型"),
	"two languages":       edited("id,name,", "编号,名称,经度,纬度,小型车,中型车,大型车\nid,name,"),
	"counts below sizes":  edited("small,medium,large", "小型车,中型车,大型车\n,,,,数量,数量,数量"),
	"other words":         edited("small,medium,large", "Ambulances,Trucks,重型车"),
	"cut names":           edited("name", "station_na", "small", "small_vehi", "medium", "medium_veh"),
	"form":                edited("\nv,", "\n一、甲市\nv,", "\np,", "\n,甲市小计,,,14,12,0\n乙县,,\np,") + "填报人：某,,填报日期：2027年1月2日\n",
	"total of vehicles":   edited("large", "large,车辆数", ",0\n", ",0,26\n", ",3\n", ",3,4\n"),
	"moved point":         edited("lon,", "WKT,lon,", "1.5,", "POINT (1.5 42.5075),9,", "-1.725,", ",-1.725,"),
	"building":            edited("lon,lat", "WKT", "1.5,42.5075", `"POLYGON Z((1 42.5 9,2 42.5 9,2 42.515 9,1 42.515 9,1 42.5 9))"`, "-1.725,42.54", "SRID=4490;POINT(-1.725 42.54)"),
	"row per size": "id,name,lon,lat,车型,数量\nv,Sant Julià,1.5,42.5075,小型,14\np,Pas,-1.725,42.54,heavy,2\nv,Sant Julià,1.5,42.5075,中型消防车,12\n" +
		"p,Pas,-1.725,42.54,crane,1\np,Pas,-1.725,42.54,S,1\n",
	"WKT": edited("lon,lat", "WKT", "1.5,42.5075", "POINT (1.5 42.5075)", "-1.725,42.54", "Point Z(-1.725 42.54 9)"),
	"GeoJSON": `{"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"features":[` +
		feature(`"ID":"v","name":"Sant Julià","small":14,"medium":"12","large":null`, `{"type":"Point","coordinates":[1.5,42.5075,900]}`) + `,` +
		feature(`"id":"p","name":"Pas","small":1.0,"large":3`, `{"type":"MultiPoint","coordinates":[[-1.725,42.54]]}`) + `]}`,
	"GeoJSON with ids outside": strings.Replace(collection(
		feature(`"name":"Sant Julià","vehicles":{"small":14,"medium":12}`, `{"type":"Point","coordinates":[1.5,42.5075]},"id":"v"`),
		feature(`"name":"Pas","vehicles":{"small":1,"large":3},"lon":-1.725,"lat":42.54`, `null,"id":"p"`)), "{", " {", 1),
}

func expectClean(t *testing.T, got []Depot, err error) {
	t.Helper()
	same := func(a, b Depot) bool {
		near := math.Abs(a.Location[0]-b.Location[0])+math.Abs(a.Location[1]-b.Location[1]) < 1e-12
		a.Location, a.Row, a.Claim, a.OrderAssumed = b.Location, b.Row, b.Claim, b.OrderAssumed
		return near && a == b
	}
	if err != nil || !slices.EqualFunc(got, cleanPoints, same) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestOrdinaryFormsGiveTheSamePoints(t *testing.T) {
	for name, data := range ordinaryForms {
		t.Run(name, func(t *testing.T) {
			got, _, err := parsePoints(data)
			expectClean(t, got, err)
		})
	}
}

// brokenForms pairs a file with the start of its message.
var brokenForms = [][2]string{
	{" \n", "the file is empty"},
	{",,\n", "the file is empty"},
	{"id,lon,lat\n", "the table has no rows"},
	{"a,1.5,42.5\n", `row 1: the header has no column lon or lat; it reads "a", "1.5"`},
	{edited("p,", "v,"), `row 3: id: duplicate id "v", first used in row 2`},
	{"name,lon,lat\na,1,2\na,1,2\n", `row 3: name: duplicate of "a" in row 2`},
	{"Title\n\n" + edited("14", "-2", "small", "Small"), `row 4: Small: "-2" is negative`},
	{edited("14", "2.5"), `row 2: small: "2.5" is not a whole number`},
	{edited("14", "1e30"), `row 2: small: "1e30" is too large`},
	{edited("14", "NaN"), `row 2: small: "NaN" is not a number`},
	{edited("14", "#REF!"), `row 2: small: "#REF!" is not a number`},
	{edited("14", "1 4"), `row 2: small: "1 4" is not a number`},
	{edited("small", "smal"), `row 1: smal: is this column "small" misspelt?`},
	{edited("large", "lage"), `row 1: lage: is this column "large" misspelt?`},
	{edited("medium", "meduim"), `row 1: meduim: is this column "medium" misspelt?`},
	{edited("small", "small trucks"), `row 1: small trucks: is this the column "small"?`},
	{edited("medium", "Small"), `row 1: Small: this column repeats "small"`},
	{edited("large", "turnout (days)"), `row 1: turnout (days): turnout_min cannot be given in "days"`},
	{edited("lon", "lon (W)"), `row 1: lon (W): lon cannot be given in "W"`},
	{edited("1.5,42.5075", "31.2,117.3"), "row 2: latitude 117.3 is beyond the pole: longitude and latitude look swapped"},
	{edited("1.5", "42°30'N"), `row 2: lon: "42°30'N" belongs in the other column`},
	{edited("1.5,42.5075", "378500,4707200.5"), "row 2: 378500, 4707200.5 look like projected"},
	{edited("1.5", "200"), "row 2: 200, 42.5075 is out of range"},
	{edited("1.5", "1°75'"), `row 2: lon: "1°75'" is not a coordinate`},
	{edited("1.5", "1.5°30'"), `row 2: lon: "1.5°30'" is not a coordinate`},
	{edited("1.5", "-1.5E"), `row 2: lon: "-1.5E" has both`},
	{edited("1.5", ""), "row 2: lon: the coordinate is missing"},
	{cleanCSV + "q\n", "row 4: lon: the coordinate is missing"},
	{cleanCSV + "#3,,,,1,1,1\n", "row 4: lon: the coordinate is missing"},
	{edited(".", ","), "row 2: there are more cells than the header's 7"},
	{edited("Sant", `"Sant`), "row 2: a quotation mark is never closed"},
	{edited("Sant", `"Sant`, "Pas", `"Pas"`), "row 2: a quotation mark is never closed"},
	{strings.TrimSuffix(cleanCSV, ",3\n"), "row 3: the file ends after 6 of this row's 7 cells"},
	{"lon;lat;weight\n1;2;1,234\n", `row 2: weight: "1,234" could be 1.234 or 1234`},
	{"<depots/>", "this is XML or a web page"},
	{"PK\x03\x04\x14", "the workbook is damaged or cut short"},
	{edited("1.5,42.5075", "0,0"), "row 2: the position is 0, 0"},
	{edited("large", "fire engines"), "row 1: fire engines: this column of counts would go unread"},
	{edited("large", "Kräne"), "row 1: Kräne: this column of counts would go unread"},
	{"name,lon,lat,车辆数\na,1,2,3\n", "row 1: 车辆数: this column of counts would go unread"},
	{"name,lon,lat,small,medium,large,重型车\na,1,2,3,0,0,2\n", "row 1: 重型车: this column of counts would go unread"},
	{"name,lon,lat,出动时长\na,1,2,3\n", `row 1: 出动时长: is this the column "turnout_min"?`},
	{"id,name,lon,lat\n1,a,1,2\n2,a,1,2\n", `row 3: name: duplicate of "a" in row 2, at the same position; the rows look like single vehicles`},
	{"车牌,lon,lat\nA1,1,2\n", "row 1: 车牌: the rows look like single vehicles"},
	{"name,lon,lat,车型\na,1,2,水罐车\n", `row 2: 车型: "水罐车" is not a size`},
	{"name,lon,lat,size,turnout\na,1,2,small,1\na,1,2,large,3\n", "row 3: turnout: a depot has one turnout time"},
	{"lon,lat,turnout\n1,2,1:30\n", `row 2: turnout: "1:30" could be hours and minutes`},
	{"lon,lat,available\n1,2,maybe\n", `row 2: available: "maybe" is neither`},
	{"经纬度\n\"1,2,3\"\n", `row 2: 经纬度: "1,2,3" is not two coordinates`},
	{"gcj_lon,bd_lat\n1,2\n", "row 1: bd_lat: this column names another coordinate system"},
	{collection(feature("", strings.Repeat(`{"type":"GeometryCollection","geometries":[`, 9)+strings.Repeat("]}", 9))), "feature 1: the geometry has more than 8"},
	{"{\n\"type\":", "line 2: not valid JSON"},
	{"// depots\n" + collection(), "line 1: not valid JSON"},
	{`[{"id":1}]`, "this JSON is not a GeoJSON FeatureCollection"},
	{`{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:27700"}}}`, "crs: "},
	{collection(feature("", "null")), "feature 1: it has no geometry"},
	{collection(feature("", `{"type":"LineString","coordinates":[[1,2],[3,4]]}`)), "feature 1: the geometry is a LineString"},
	{collection(feature("", `{"type":"Point","coordinates":[1,null]}`)), "feature 1: the coordinates are not"},
}

func TestBrokenFilesNameTheRowAndCause(t *testing.T) {
	for _, c := range brokenForms {
		got, _, err := parsePoints(c[0])
		if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), "in: "+c[1]) {
			t.Errorf("%q\ngot  %v, %v\nwant %s", c[0], got, err, c[1])
		}
	}
}

func TestAmbiguousNumbersFollowTheRestOfTheFile(t *testing.T) {
	for data, want := range map[string]float64{
		"lon,lat,weight\n1.5,2,\"1,234\"\n":          1234,
		"lon,lat,weight\n1,2,1.234\n":                1.234,
		"lon;lat;weight\n1,5;2;1.234\n":              1234,
		"lon;lat;weight\n1,500;2;1,234\n":            1.234,
		"lon;lat;weight\n1.5;2;1,234\n1.5;3;0,5\n":   1.234,
		"lon;lat;weight\n1;2;1.234\n1;3;1.000.000\n": 1234,
		"lon;lat;population\n1;2;12 345,5\n":         12345.5,
	} {
		got, _, err := parsePoints(data)
		if err != nil || got[0].Weight != want {
			t.Errorf("%q: got %v, %v; want %v", data, got, err, want)
		}
	}
}

func TestMissingIDsComeFromNamesOrPositions(t *testing.T) {
	got, _, err := parsePoints("Villages\nname,lon,lat\n新村,1,1\n,1,2\n新村,1,3\n")
	if err != nil {
		t.Fatal(err)
	}
	for i, id := range []string{"新村", "2", "新村 (3)"} {
		if p := got[i]; p.ID != id || !p.FleetAssumed || p.Weight != 1 {
			t.Errorf("got %+v, want id %q", p, id)
		}
	}
}

func TestPlaceNamedTotalIsKept(t *testing.T) {
	if got, _, err := parsePoints("name,lon,lat\nShell,1,42\nTotal,1.5,42\n"); len(got) != 2 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestNotesTellWhatWasAssumedOrIgnored(t *testing.T) {
	got, table, err := parsePoints("name,x,lon,lat,large,height,turnout\nJuli\xE0,378500,1.5,42.5,,900,2.5 min\nTotal,,,,0,,\n")
	want := []string{
		"in: read as Windows-1252; if names look wrong, pass --encoding",
		`in: ignored the columns "x", "height"`,
		`in: skipped the totals, titles, remarks or repeated headers that start with "Total"`,
		"in: large: empty cells count as 0",
	}
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(notice.Wording{}.Texts(table.Notes), want) || got[0].Location[0] != 1.5 || got[0].TurnoutMin != 2.5 || got[0].FleetAssumed {
		t.Errorf("got %+v with notes %q", got, table.Notes)
	}
}

func FuzzPoints(f *testing.F) {
	for _, data := range ordinaryForms {
		f.Add([]byte(data))
	}
	for _, c := range brokenForms {
		f.Add([]byte(c[0]))
	}
	f.Add(save(f, cleanWorkbook(f)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if table, err := Parse("in", data, Options{}); err == nil {
			_, _ = Closures(table) // which must not panic either
			table.Reading()
		}
		points, _, err := parsePoints(string(data))
		if err != nil && (!fault.IsInput(err) || !strings.HasPrefix(err.Error(), "in: ")) {
			t.Fatalf("not a fault that names the file: %v", err)
		}
		ids := map[string]bool{"": true}
		for _, p := range points {
			onEarth := math.Abs(p.Location.Lon()) <= 180 && math.Abs(p.Location.Lat()) <= 90
			amounts := p.Weight >= 0 && p.TurnoutMin >= 0 && slices.Min(p.Vehicles[:]) >= 0
			if ids[p.ID] || !onEarth || !amounts || math.IsInf(max(p.Weight, p.TurnoutMin), 0) {
				t.Fatalf("accepted %+v", p)
			}
			ids[p.ID] = true
		}
	})
}

func TestNotesAndErrorsInChinese(t *testing.T) {
	table, err := Parse("in", []byte("id,lon,lat,传真,地址\na,1,2,3,4\na,5,6,7,8\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = Points(table)
	words := notice.Wording{Language: notice.Chinese}
	got := append(words.Texts(table.Notes), words.Error(err))
	want := []string{`in：已忽略以下各列："传真"、"地址"`, `in：第 3 行：id：编号 "a" 重复，首次出现在第 2 行`}
	if !slices.Equal(got, want) || !slices.Equal(table.IgnoredColumns, []string{"传真", "地址"}) {
		t.Errorf("got %q, ignoring %q", got, table.IgnoredColumns)
	}
}
