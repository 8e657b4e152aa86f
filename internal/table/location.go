package table

import (
	"encoding/json"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// location reads a row's position from its geometry, its WKT or its two columns.
func (r Row) location() (orb.Point, error) {
	var p orb.Point
	var err error
	switch {
	case r.record.geometry != nil:
		p, err = r.record.geometry.point()
	case r.Has(wktColumn):
		p, err = parseWKT(r.Text(wktColumn))
	case !r.Has(lonColumn) || !r.Has(latColumn):
		err = notice.FeatureWithoutGeometry()
	default:
		for axis, column := range []string{lonColumn, latColumn} {
			if p[axis], err = parseDegrees(r.Text(column), axis); err != nil {
				return p, r.Fault(column, err)
			}
		}
	}
	if err == nil {
		err = checkRange(p)
	}
	if err != nil {
		return p, r.Fault("", err)
	}
	return p, nil
}

func checkRange(p orb.Point) error {
	lon, lat := math.Abs(p.Lon()), math.Abs(p.Lat())
	switch {
	case lon <= 180 && lat <= 90:
		return nil
	case lon <= 90 && lat <= 180:
		return notice.RowBeyondPole(p.Lat())
	case max(lon, lat) > 360:
		return notice.RowLooksProjected(p.Lon(), p.Lat())
	}
	return notice.RowOffTheGlobe(p.Lon(), p.Lat())
}

func (g *geometry) point() (orb.Point, error) {
	raw := g.Coordinates
	var parts []json.RawMessage
	if g.Type == "MultiPoint" && json.Unmarshal(raw, &parts) == nil && len(parts) == 1 {
		raw = parts[0] // as QGIS saves the points of some layers
	} else if !strings.EqualFold(g.Type, "Point") {
		return orb.Point{}, notice.FeatureNotAPoint(g.Type)
	}
	var position []*float64
	if json.Unmarshal(raw, &position) != nil || len(position) < 2 || position[0] == nil || position[1] == nil {
		return orb.Point{}, notice.FeatureNotLonLat()
	}
	return orb.Point{*position[0], *position[1]}, nil
}

var wktPoint = regexp.MustCompile(`(?i)^(?:SRID=4326;)?(?:MULTI)?POINT *Z?M? *\(+ *([^ ,()]+) +([^ ,()]+)(?: +[^ ,()]+){0,2} *\)+$`)

func parseWKT(text string) (orb.Point, error) {
	if m := wktPoint.FindStringSubmatch(text); m != nil {
		lon, lonOK := parseWith(point, m[1])
		lat, latOK := parseWith(point, m[2])
		if lonOK && latOK {
			return orb.Point{lon, lat}, nil
		}
	}
	return orb.Point{}, notice.CellNotAPoint(text)
}

// degreesMark returns the decimal mark of a coordinate. Degrees never reach a
// thousand, so 42.507 is in no doubt.
func degreesMark(s string) marks {
	fits := read(s).fits
	switch {
	case fits != point|comma:
		return fits
	case strings.Contains(s, ","):
		return comma
	}
	return point
}

// angle matches degrees, minutes and seconds, with a hemisphere before or after.
var angle = regexp.MustCompile(`^([NSEW]?) *([-+]?)([\d.,]+)` +
	`(?: *[°D:]? *|(?: *[°D:] *| +)([\d.,]+)(?: *'? *|(?: *[':] *| +)([\d.,]+) *(?:"|'')? *))([NSEW]?)$`)

var angleSigns = strings.NewReplacer(
	"º", "°", "˚", "°", "度", "°", "分", "'", "´", "'", "秒", `"`, "″", `"`, "”", `"`, "“", `"`,
	"东经", "E", "西经", "W", "北纬", "N", "南纬", "S")

// hemispheres has the letters that a longitude and a latitude may carry.
var hemispheres = [2]string{"EW", "NS"}

// parseDegrees reads a longitude (axis 0) or a latitude (axis 1), in decimal
// degrees or with minutes and seconds.
func parseDegrees(text string, axis int) (float64, error) {
	if isNothing(text) {
		return 0, notice.CellCoordinateMissing()
	}
	s := plain(text)
	if mark := degreesMark(s); mark != 0 {
		return read(s).with(mark), nil
	}
	m := angle.FindStringSubmatch(strings.ToUpper(angleSigns.Replace(s)))
	if m == nil {
		return 0, notice.CellNotACoordinate(text)
	}
	hemisphere, negative := m[1]+m[6], m[2] == "-"
	degrees, ok := sexagesimal(m[3:6])
	switch {
	case !ok || len(hemisphere) > 1:
		return 0, notice.CellNotACoordinate(text)
	case !strings.Contains(hemispheres[axis], hemisphere):
		return 0, notice.CellOnOtherAxis(text)
	case negative && hemisphere != "":
		return 0, notice.CellSignAndHemisphere(text)
	case negative || hemisphere == "W" || hemisphere == "S":
		return -degrees, nil
	}
	return degrees, nil
}

// sexagesimal adds up degrees, minutes and seconds, of which the last may be
// empty. Only the last one given may have a fraction.
func sexagesimal(parts []string) (degrees float64, ok bool) {
	perDegree, whole := 1.0, true
	for i, part := range parts {
		if part == "" {
			break
		}
		x, ok := parseWith(point, strings.Replace(part, ",", ".", 1))
		// 60 seconds is what rounding 59.96 leaves in many spreadsheets.
		if !ok || !whole || i == 1 && x >= 60 || i == 2 && x > 60 {
			return 0, false
		}
		degrees += x / perDegree
		perDegree, whole = perDegree*60, x == math.Trunc(x)
	}
	return degrees, true
}
