package gazetteer

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/ruler"
)

// findCoordinates returns the point that a text gives. Where the text does not say
// which figure is the latitude, it returns the readings that lie in the region.
func (x *Index) findCoordinates(text string, toWGS84 func(orb.Point) orb.Point) (found []Match) {
	const marginM = 10_000
	region := ruler.At(x.g.Bound().Center().Lat()).Pad(x.g.Bound(), marginM)
	readings := parseCoordinates(text)
	for _, p := range readings {
		if at := toWGS84(p); len(readings) == 1 || region.Contains(at) {
			found = append(found, Match{Name: spell(p), Kind: "coordinates", Location: at, Bound: at.Bound()})
		}
	}
	return found
}

// spell shows how a text was read.
func spell(p orb.Point) string {
	north, east := "N", "E"
	if p.Lat() < 0 {
		north = "S"
	}
	if p.Lon() < 0 {
		east = "W"
	}
	return fmt.Sprintf("%.5f°%s %.5f°%s", math.Abs(p.Lat()), north, math.Abs(p.Lon()), east)
}

// plainMarks gives each mark, and each word for a hemisphere, one spelling.
var plainMarks = strings.NewReplacer(
	"º", "°", "˚", "°", "度", "°", "''", `"`, "′′", `"`, "’’", `"`, "″", `"`, "”", `"`, "“", `"`, "秒", `"`, "′", "'", "’", "'", "‘", "'", "分", "'",
	"北纬", "N", "南纬", "S", "东经", "E", "西经", "W", "纬度", "N", "经度", "E",
	"LATITUDE", "N", "LONGITUDE", "E", "LAT", "N", "LONG", "E", "LON", "E", "LNG", "E",
	"−", "-", "、", ",", "､", ",", "(", " ", ")", " ", "[", " ", "]", " ", ":", " ", "=", " ",
)

var (
	decimalComma = regexp.MustCompile(`(\d),(\d)`)
	anglePattern = regexp.MustCompile(`^([NSEW]?) *([-+]?)([\d.]+)(?:[° ]+([\d.]+)(?:[' ]+([\d.]+))?)?[°'" ]*([NSEW]?)$`)
)

// parseCoordinates returns each point on Earth that a text can mean, with longitude first before latitude first.
func parseCoordinates(text string) (readings []orb.Point) {
	const longest = 120
	text = plainMarks.Replace(strings.ToUpper(width.Fold.String(text)))
	if len(text) > longest {
		return nil
	}
	if !strings.Contains(text, ".") && len(decimalComma.FindAllString(text, -1)) == 2 {
		text = decimalComma.ReplaceAllString(text, "$1.$2")
	}
	add := func(lon, lat angle) {
		p := orb.Point{lon.degrees, lat.degrees}
		if lon.axis != latitude && lat.axis != longitude && math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90 && !slices.Contains(readings, p) {
			readings = append(readings, p)
		}
	}
	for cut := 1; cut < len(text); cut++ {
		if inNumber(text[cut-1]) && inNumber(text[cut]) {
			continue
		}
		a, aOK := parseAngle(text[:cut])
		b, bOK := parseAngle(text[cut:])
		if aOK && bOK && a.pairsWith(b) {
			add(a, b)
			add(b, a)
		}
	}
	return readings
}

func inNumber(c byte) bool { return c == '.' || c == '-' || c >= '0' && c <= '9' }

type axis uint8

const (
	eitherAxis axis = iota
	latitude
	longitude
)

// angle is one coordinate.
type angle struct {
	degrees float64
	axis    axis
	parts   int  // 1 for degrees, up to 3 with minutes and seconds
	marked  bool // with a degree sign
}

// pairsWith reports whether two angles are written alike, as the halves of a pair are.
func (a angle) pairsWith(b angle) bool {
	if (a.axis == eitherAxis) != (b.axis == eitherAxis) {
		return false
	}
	return a.parts == b.parts || a.marked && b.marked || a.axis != eitherAxis
}

func parseAngle(text string) (a angle, ok bool) {
	m := anglePattern.FindStringSubmatch(strings.Trim(text, " ,;/\t"))
	if m == nil {
		return a, false
	}
	hemisphere, negative := m[1]+m[6], m[2] == "-"
	parts := slices.DeleteFunc(m[3:6], func(part string) bool { return part == "" })
	for i, part := range parts {
		v, err := strconv.ParseFloat(part, 64)
		if err != nil || i > 0 && v >= 60 || i < len(parts)-1 && strings.Contains(part, ".") {
			return a, false
		}
		a.degrees += v / math.Pow(60, float64(i))
	}
	a.parts, a.marked = len(parts), strings.Contains(text, "°")
	if negative || hemisphere == "S" || hemisphere == "W" {
		a.degrees = -a.degrees
	}
	a.axis, ok = map[string]axis{"": eitherAxis, "N": latitude, "S": latitude, "E": longitude, "W": longitude}[hemisphere]
	return a, ok
}
