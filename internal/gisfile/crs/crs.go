// Package crs brings geometry to WGS 84 from the coordinate systems that need
// no shift of datum, and refuses the others.
package crs

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/projection"
)

// System is a coordinate system with east before north, as GIS files store it.
// The zero System is that of a file that names none, and takes only degrees.
type System struct {
	name    string
	inverse orb.Projection // nil for degrees
}

// WGS84 is the system of KML and GPX.
var WGS84 = System{name: "WGS 84"}

// webMercatorCodes has the EPSG code, and those that were in use before it.
var webMercatorCodes = []int{3857, 3785, 900913, 102100, 102113}

const mollweideCode = 54009 // ESRI's

// FromEPSG returns the system with a code.
func FromEPSG(code int) (System, error) {
	name := "EPSG:" + strconv.Itoa(code)
	if projection.NearWGS84(code) {
		return System{name: name}, nil
	}
	if slices.Contains(webMercatorCodes, code) {
		return System{name, project.Mercator.ToWGS84}, nil
	}
	if code == mollweideCode {
		return System{name, projection.Mollweide{}.Inverse}, nil
	}
	if p := projection.EPSG(code); p != nil {
		return System{name, p.Inverse}, nil
	}
	return System{}, notice.CRSUnsupported(name)
}

var (
	degreeNames = regexp.MustCompile(`(?i)(CRS[:/]?8[34]h?|^WGS[ _-]?(19)?84|^CGCS ?2000|^ETRS ?89|^NAD ?83)$`)
	// The first code of a compound system is that of its horizontal part.
	codeInName = regexp.MustCompile(`(?i)(?:EPSG|ESRI)(?:\.xml#|[:/]+(?:[\d.]+[:/])?)(\d{4,6})(?:$|[,+])`)
)

// FromName returns the system that the crs member of GeoJSON names, such as
// "urn:ogc:def:crs:EPSG::4490" or "EPSG:32650".
func FromName(name string) (System, error) {
	name = strings.TrimSpace(name)
	if degreeNames.MatchString(name) {
		return System{name: name}, nil
	}
	match := codeInName.FindStringSubmatch(name)
	if match == nil {
		return System{}, notice.CRSUnsupported(name)
	}
	code, _ := strconv.Atoi(match[1])
	return FromEPSG(code)
}

// ToWGS84 converts a geometry in place, and returns it. It refuses coordinates
// that cannot be in the system.
func (s System) ToWGS84(g orb.Geometry) (orb.Geometry, error) {
	var err error
	g = project.Geometry(g, func(p orb.Point) orb.Point {
		degrees, ok := s.degrees(p)
		switch {
		case ok || err != nil:
		case s.name == "":
			err = notice.CRSMissing(p[0], p[1])
		default:
			err = notice.CRSDoesNotFit(p[0], p[1], s.name)
		}
		return degrees
	})
	return g, err
}

func (s System) degrees(p orb.Point) (_ orb.Point, ok bool) {
	if s.inverse != nil {
		p = s.inverse(p)
		if math.Abs(p[0]) < 210 { // a zone may reach over the date line
			p[0] = math.Remainder(p[0], 360)
		}
	}
	return p, math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= 90
}
