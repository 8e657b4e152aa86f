package crs

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/projection"
)

const radiansPerDegree = math.Pi / 180

// FromWKT returns the system that well-known text defines, in ESRI's dialect or
// in version 1 or 2 of OGC's. It goes by the definition, as an edited one may keep its old code.
func FromWKT(text string) (System, error) {
	root := horizontal(parseWKT(strings.TrimPrefix(text, "\uFEFF")))
	if root == nil {
		return System{}, notice.CRSUnreadable(strings.TrimSpace(text))
	}
	s := System{name: cmp.Or(root.name(), root.keyword)}
	base := root.child("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS")
	geographic := cmp.Or(base, root)
	datum := geographic.child("DATUM", "ENSEMBLE", "GEODETICDATUM")
	switch {
	case shiftedNames.MatchString(root.key() + " " + datum.key()):
		return System{}, notice.CRSShifted(s.name)
	case datum == nil || !inDegreesFromGreenwich(geographic):
		return System{}, notice.CRSUnsupported(s.name)
	case !nearWGS84(datum):
		return System{}, notice.CRSOtherDatum(s.name, datum.name())
	case base == nil:
		return s, nil
	}
	s.inverse = inverseOf(root, datum)
	if s.inverse == nil {
		return System{}, notice.CRSUnsupported(s.name)
	}
	return s, nil
}

// horizontal unwraps a system that comes with heights or with a transformation.
func horizontal(n *node) *node {
	for n != nil && len(n.children) > 0 {
		switch n.keyword {
		case "COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS":
			n = n.children[0]
		default:
			return n
		}
	}
	return nil
}

var (
	shiftedNames = regexp.MustCompile(`gcj|bd09|baidu`)
	// The datums of projection.NearWGS84, as ESRI and EPSG name them.
	modernDatums = regexp.MustCompile(`^(wgs(19)?84|worldgeodeticsystem1984|china2000|cgcs2000|chinageodeticcoordinatesystem2000|2000$` +
		`|etrs(19)?89|europeanterrestrialreferencesystem1989|nad(19)?83|northamerican(datum)?1983` +
		`|sirgas2000|sistemadereferenciageocentricoparalasamericas2000` +
		`|gda(19)?94|gda2020|geocentricdatumofaustralia|jgd2011|japanesegeodeticdatum2011)`)
)

// nearWGS84 does not go by the ellipsoid alone: Greece's datum is on GRS 80, and 300 m off.
func nearWGS84(datum *node) bool {
	if shift := datum.child("TOWGS84"); shift != nil {
		for i := range shift.values {
			if math.Abs(shift.number(i)) > 2 {
				return false
			}
		}
	}
	return modernDatums.MatchString(datum.key()) || strings.HasPrefix(datum.key(), "unknown") && onGRS80(datum)
}

func onGRS80(datum *node) bool {
	ellipsoid := datum.child("SPHEROID", "ELLIPSOID")
	return projection.IsGRS80(ellipsoid.number(1), ellipsoid.number(2))
}

func inDegreesFromGreenwich(geographic *node) bool {
	if meridian := geographic.child("PRIMEM"); meridian != nil && meridian.number(1) != 0 {
		return false
	}
	return math.Abs(unitOf(geographic, radiansPerDegree)/radiansPerDegree-1) < 1e-6
}

// unitOf returns the metres or radians in the unit of a system or parameter.
func unitOf(n *node, otherwise float64) float64 {
	for _, holder := range []*node{n, n.child("AXIS")} {
		if unit := holder.child("UNIT", "LENGTHUNIT", "ANGLEUNIT"); unit != nil {
			return unit.number(1)
		}
	}
	return otherwise
}

// parameters are those of a projection, in degrees and metres.
type parameters struct {
	origin, falseOrigin orb.Point
	scale               float64
}

// readParameters reports false for a parameter that it does not know, unless that is 0.
func readParameters(conversion *node, unitM float64) (p parameters, ok bool) {
	p.scale = 1
	for _, n := range conversion.all("PARAMETER") {
		value := n.number(1)
		degrees, metres := value*unitOf(n, radiansPerDegree)/radiansPerDegree, value*unitOf(n, unitM)
		switch n.key() {
		case "centralmeridian", "longitudeofcenter", "longitudeoforigin", "longitudeofnaturalorigin":
			p.origin[0] = degrees
		case "latitudeoforigin", "latitudeofcenter", "latitudeofnaturalorigin":
			p.origin[1] = degrees
		case "falseeasting":
			p.falseOrigin[0] = metres
		case "falsenorthing":
			p.falseOrigin[1] = metres
		case "scalefactor", "scalefactoratnaturalorigin":
			p.scale = value
		default:
			if value != 0 {
				return p, false
			}
		}
	}
	return p, p.scale > 0 && math.Abs(p.origin.Lat()) <= 89
}

// Version 1 of OGC's dialect tells web Mercator from the true one only by its name.
var webMercatorNames = regexp.MustCompile(`(pseudo|web|googlemapsglobal)mercator|mercatorauxiliarysphere`)

// inverseOf returns nil for a projection that we do not know.
func inverseOf(projected, datum *node) orb.Projection {
	conversion := cmp.Or(projected.child("CONVERSION"), projected)
	unitM := unitOf(projected, 1)
	p, ok := readParameters(conversion, unitM)
	if !ok || !(unitM > 0) {
		return nil
	}
	var inverse orb.Projection
	switch method := conversion.child("PROJECTION", "METHOD").key(); {
	case webMercatorNames.MatchString(projected.key()+" "+method) && p == parameters{scale: 1}:
		inverse = project.Mercator.ToWGS84
	case !onGRS80(datum):
		return nil
	case method == "transversemercator" || method == "gausskruger":
		inverse = projection.NewTransverseMercator(p.origin, p.scale, p.falseOrigin).Inverse
	case method == "mollweide" && p == parameters{scale: 1}:
		inverse = projection.Mollweide{}.Inverse
	case method == "lambertazimuthalequalarea":
		inverse = projection.NewLambertAzimuthal(p.origin, p.falseOrigin).Inverse
	default:
		return nil
	}
	return func(at orb.Point) orb.Point { return inverse(orb.Point{unitM * at[0], unitM * at[1]}) }
}
