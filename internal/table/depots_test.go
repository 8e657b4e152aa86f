package table

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

func expectNote(t *testing.T, table *Table, part string) {
	t.Helper()
	if !slices.ContainsFunc(table.Notes, func(m notice.Message) bool { return strings.Contains(m.String(), part) }) {
		t.Errorf("no note has %q: %q", part, table.Notes)
	}
}

func firstDepot(t *testing.T, data, columns string) Depot {
	t.Helper()
	got, _, err := parseDepots(data, Options{Columns: columns})
	if err != nil {
		t.Fatalf("%q: %v", data, err)
	}
	return got[0]
}

func TestTurnoutInAnyUnit(t *testing.T) {
	for _, c := range [][2]string{
		{"出动时间（单位：秒）", "90"}, {"turnout_s", "90"}, {"Turnout seconds", "90"}, {"出动时间/秒", "90"}, {"turnout (h)", "0.025"},
		{"turnout", "90 s"}, {"turnout", "1分30秒"}, {"turnout", "0:01:30"}, {"turnout (mm:ss)", "1:30"}, {"turnout_mi", "1.5"},
		{"turnout (night)", "1.5"}, {"出动时间\n,,秒", "90"},
	} {
		if d := firstDepot(t, "lon,lat,"+c[0]+"\n1,2,"+c[1]+"\n", ""); d.TurnoutMin != 1.5 {
			t.Errorf("%q: got %v", c, d.TurnoutMin)
		}
	}
}

func TestShiftedSystemsUnderTheirUsualNames(t *testing.T) {
	for data, want := range map[string]System{
		"百度经度,百度纬度\n1,2": BD09, "bd_lng,bd_lat\n1,2": BD09, "lngBD09,latBD09\n1,2": BD09, "经度（百度坐标）,纬度\n1,2": BD09,
		"gcj02_lon,gcj02_lat\n1,2": GCJ02, "高德经度,高德纬度\n1,2": GCJ02, "lon (Amap),lat (Amap)\n1,2": GCJ02, "经度(火星),纬度(火星)\n1,2": GCJ02,
		"腾讯地图经纬度\n1 2": GCJ02, "lon,lat,坐标系\n1,2,BD-09": BD09, "坐标系：GCJ-02\nlon,lat\n1,2": GCJ02, "lon,lat\n1,2\n注：坐标取自百度地图": BD09,
		"名称,百度坐标,\n,经度,纬度\na,1,2": BD09, "WKT,gcj_lon,gcj_lat\nPOINT (1 2),1,2": GCJ02,
		"gcj_lon,gcj_lat,lon,lat\n5,6,1,2": "", "WKT,gcj_lon,gcj_lat\nPOINT (1 2),1.005,2": "", "火星镇救援站\nlon,lat\n1,2": "",
		"Converted from GCJ-02 to WGS 84\nlon,lat\n1,2": "", "name,高德,,WGS84,\n,lon,lat,lon,lat\na,5,6,1,2": WGS84,
	} {
		if d := firstDepot(t, data+"\n", ""); d.Claim.System != want || d.Location != (orb.Point{1, 2}) {
			t.Errorf("%q: got %v in %+v, want %q", data, d.Location, d.Claim, want)
		}
	}
}

func TestPhonesStayText(t *testing.T) {
	for text, want := range map[string]string{"0551-6234": "0551-6234", "00376": "00376", "+376 118": "+376 118", "118.0": "118", "1.38E+10": "", "-": ""} {
		if d := firstDepot(t, "lon,lat,联系电话\n1,2,"+text+"\n", ""); d.Phone != want {
			t.Errorf("%s: got %q", text, d.Phone)
		}
	}
}

func TestMarksOfOurOwnDepotsComeBack(t *testing.T) {
	d := firstDepot(t, collection(feature(`"small":2,"fleet_assumed":true,"available":false,"phone":1.38e10`, `{"type":"Point","coordinates":[1,2]}`)), "")
	if !d.FleetAssumed || !d.Unavailable || d.Phone != "13800000000" || d.Vehicles != [3]int{2, 0, 0} {
		t.Errorf("got %+v", d)
	}
}

func TestFleetIsAssumedBesideOtherNumbers(t *testing.T) {
	d := firstDepot(t, "序号,Id,type,lon,lat,staff,building:levels\n1,0,hospital,1,2,30,2\n2,0,fire station,3,4,12,1\n", "")
	if !d.FleetAssumed || d.Vehicles != [3]int{1, 1, 1} || d.ID != "1" {
		t.Errorf("got %+v", d)
	}
}

func TestUserNamesTheColumns(t *testing.T) {
	for _, c := range [][2]string{
		{edited("name", "Wache", "lon,lat", "O,N", "large", `"Kran, schwer"`), "name=wache, lon=O,lat=#4,large=Kran, schwer"},
		{edited("small", "RTW,KTW", "14", "10,4", ",1,0", ",0,1,0"), "small=RTW,small=KTW"},
		{edited("lon,lat", "lat,lon"), "lon=lat,lat=lon"},
		{edited("large", "large,cranes", ",0\n", ",0,7\n", ",3\n", ",3,7\n"), "ignore=cranes"},
		{edited("large", "large,smal trucks", ",0\n", ",0,7\n", ",3\n", ",3,7\n"), "ignore=*"},
		{edited("id,name,lon,lat,small,medium,large\n", ""), "id=#1,name=#2,lon=#3,lat=#4,small=#5,medium=#6,large=#7"},
	} {
		got, _, err := parseDepots(c[0], Options{Columns: c[1]})
		expectClean(t, got, err)
	}
	for heading, columns := range map[string]string{"Delay": "turnout_min[s]=Delay", "Delay (s)": "turnout=#3", "delay_sec": "turnout_min=delay_sec"} {
		if d := firstDepot(t, "lon,lat,"+heading+"\n1,2,90\n", columns); d.TurnoutMin != 1.5 {
			t.Errorf("%s: got %v", columns, d.TurnoutMin)
		}
	}
	for columns, want := range map[string]string{
		"large": "is not COLUMN=HEADING", "huge=large": `"huge" is not one of`, "large=Kran": `has no heading "Kran"`,
		"small=#7,large=large": "two different columns", "name=#1,name=#2": "repeats", "turnout_min[days]=#7": `cannot be given in "days"`,
	} {
		if _, _, err := parseDepots(cleanCSV, Options{Columns: columns}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", columns, err)
		}
	}
}

func TestReadingShowsARefusedTable(t *testing.T) {
	_, table, err := parsePoints("Title\nEast,lat,turnout (s)\n1,2,90\n3,2,\n")
	want := []Heading{
		{Number: 1, Heading: "East", Samples: []string{"1", "3"}, Ignored: true},
		{Number: 2, Heading: "lat", Role: "lat", Samples: []string{"2"}},
		{Number: 3, Heading: "turnout (s)", Role: "turnout_min", Unit: "s", Samples: []string{"90"}},
	}
	if got := table.Reading().Headings; err == nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestClosuresAndShapesKeepTheirGeometry(t *testing.T) {
	const square = `a,,2,"POLYGON ((0 0,1 0,1 1,0 0))"` + "\n"
	triangle := orb.Polygon{{{0, 0}, {1, 0}, {1, 1}, {0, 0}}}
	table, err := Parse("in", []byte("name,osm_way,slowdown,WKT\n"+square+"b,way/7,,\n"), Options{})
	must(t, err)
	closures, err := Closures(table)
	must(t, err)
	if a, b := closures[0], closures[1]; !orb.Equal(a.Geometry, triangle) || *a.Slowdown != 2 || b.Way != 7 || b.Geometry != nil || b.Slowdown != nil {
		t.Errorf("got %+v", closures)
	}
	table, err = Parse("in", []byte(collection(feature(`"名称":"a"`, `{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1,5],[0,0]]]}`))), Options{})
	must(t, err)
	if shapes, err := Districts(table); err != nil || shapes[0].Name != "a" || !orb.Equal(shapes[0].Geometry, triangle) {
		t.Errorf("got %+v, %v", shapes, err)
	}
}
