package gazetteer

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

type xy = testmap.XY

func TestFindsWhatACallerSays(t *testing.T) {
	var m testmap.Map
	m.Way("highway=trunk & ref=G318 & name=京台高速", xy{0, 0}, xy{600, 0})
	m.Way("highway=trunk & ref=G318;S101 & name=京台高速", xy{600, 0}, xy{600, 1400})
	m.Way("ref=CG-2", xy{0, 0}, xy{-400, 0})
	m.Way("ref=CG-2 & tunnel=yes", xy{-400, 0}, xy{-600, 0})
	m.Way("highway=residential & name=High Street", xy{0, 0}, xy{0, -200})
	m.Way("highway=residential & name=High Street", xy{5000, 0}, xy{5000, -100})
	m.Node(xy{0, 5}, "highway=milestone & ref=G318 & distance=123")
	m.Node(xy{605, 400}, "highway=milestone & distance=124")
	x := New(solver.New(m.Graph(t)), nil)

	for want, queries := range map[string][]string{
		"road S101 600,700":                                  {"S101", "s 101", "ｓ１０１", "101省道"},
		"road 京台高速 600,700":                                  {"京台高速", "京台", "G3京台高速公路"},
		"road CG-2 -200,0; tunnel CG-2 -500,0":               {"CG2", "cg-2"},
		"road High Street 0,-100; road High Street 5000,-50": {"high street"},
		"milestone G318 km 123.4 400,0":                      {"G318 K123+400", "g318k123+400", "G318 123+400", "318国道123公里400米处"},
		"milestone G318 km 123.8 600,200":                    {"G318 km 123.8", "km 123,8 G318"}, // round the corner
		"milestone G318 km 124 600,400":                      {"G318 km 124", "G318 K124+300"},   // past the last post
		"coordinates 45.00000°N 10.00000°E 0,0":              {"45, 10", "10 45", "45°0'0\"N 10°0'0\"E"},
		"": {"G318 K200", "S10 1x", "G18", "12 34", "", " - "},
	} {
		for _, q := range queries {
			var got []string
			for _, f := range x.Find(q, func(p orb.Point) orb.Point { return p }, notice.Wording{}) {
				east, north := testmap.Metres(f.Location)
				got = append(got, fmt.Sprintf("%s %s %d,%d", f.Kind, f.Name, int(math.Round(east)), int(math.Round(north))))
				if !f.Bound.Contains(f.Location) {
					t.Errorf("%q: %v lies outside %v", q, f.Location, f.Bound)
				}
			}
			if strings.Join(got, "; ") != want {
				t.Errorf("%q: got %q, want %q", q, got, want)
			}
		}
	}
}

func TestReadsCoordinates(t *testing.T) {
	hefei, south := orb.Point{117.28, 31.86}, orb.Point{-70.5, -33.25}
	for text, want := range map[string][]orb.Point{
		"117.28,31.86": {hefei}, "31.86 117.28": {hefei}, "31,86; 117,28": {hefei}, "lat: 31.86, lon: 117.28": {hefei},
		`31°51'36"N 117°16'48"E`: {hefei}, "E117°16′48″, N31°51′36″": {hefei}, "31 51 36 117 16 48": {hefei},
		"北纬31度51分36秒，东经117度16分48秒": {hefei}, "N 31°51.6' E 117°16.8'": {hefei}, "31°51'36''117°16'48''": {hefei},
		"33°15'S 70°30'W": {south}, "-33.25, -70.5": {{-33.25, -70.5}, south}, "-33°15' -70°30'": {{-33.25, -70.5}, south},
		"31°61'N 117°E": nil, "31N 32N": nil, "117 118": nil, "S101": nil, "31.86": nil, "1 2 3": nil, "1.2.3 4": nil,
	} {
		if got := parseCoordinates(text); !slices.EqualFunc(got, want, func(a, b orb.Point) bool { return math.Hypot(a[0]-b[0], a[1]-b[1]) < 1e-9 }) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
