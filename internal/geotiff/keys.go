package geotiff

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/projection"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// The GeoKeys that we use.
const (
	keyModelType         = 1024
	keyRasterType        = 1025
	keyGeographicCRS     = 2048
	keyDatum             = 2050
	keyPrimeMeridian     = 2051
	keyAngularUnit       = 2054
	keyEllipsoid         = 2056
	keySemiMajor         = 2057
	keySemiMinor         = 2058
	keyInverseFlattening = 2059
	keyPrimeMeridianLon  = 2061
	keyToWGS84           = 2062
	keyProjectedCRS      = 3072
	keyProjection        = 3074
	keyMethod            = 3075
	keyLinearUnit        = 3076
	keyOriginLon         = 3080
	keyOriginLat         = 3081
	keyFalseEasting      = 3082
	keyFalseNorthing     = 3083
	keyCentreLon         = 3088
	keyCentreLat         = 3089
	keyScaleAtOrigin     = 3092
	keyScaleAtCentre     = 3093
	keyVerticalCRS       = 4096
	keyVerticalUnit      = 4099
)

// Some of their values.
const (
	modelProjected           = 1
	modelGeographic          = 2
	pixelIsPoint             = 2
	methodTransverseMercator = 1
	methodLambertAzimuthal   = 10
	greenwich                = 8901
	unitMetre                = 9001
	unitDegree, unitAnyDeg   = 9102, 9122
	utmNorth, utmSouth       = 16000, 16100 // plus the zone
	userDefined              = 32767
)

const footM, surveyFootM = 0.3048, 1200.0 / 3937

var metresPerUnit = map[int]float64{unitMetre: 1, 9002: footM, 9003: surveyFootM}

// keys holds a file's numeric GeoKeys.
type keys map[int][]float64

func readKeys(dir *tiff.Directory) keys {
	const fields = 4 // in the header, and in each key
	k := keys{}
	table, numbers := dir.Numbers(tagKeys), dir.Numbers(tagKeyNumbers)
	for i := fields; i+fields <= len(table); i += fields {
		id, tag, count, value := int(table[i]), table[i+1], table[i+2], table[i+3]
		switch {
		case tag == 0:
			k[id] = []float64{value}
		case tag == tagKeyNumbers && count >= 1 && value >= 0 && value+count <= float64(len(numbers)):
			k[id] = numbers[int(value):][:int(count)]
		}
	}
	return k
}

// number returns the first of the keys that is there, or otherwise.
func (k keys) number(otherwise float64, ids ...int) float64 {
	for _, id := range ids {
		if v, ok := k[id]; ok {
			return v[0]
		}
	}
	return otherwise
}

// code returns a key's EPSG code, or 0 if it is absent or user-defined.
func (k keys) code(id int) int {
	if code := int(k.number(0, id)); code != userDefined {
		return code
	}
	return 0
}

// system returns the file's projection, nil for degrees, and the metres in its unit.
func (k keys) system() (p projection.Projection, unitM float64, err error) {
	model := k.number(0, keyModelType)
	switch {
	case model == modelGeographic, model == 0 && k[keyGeographicCRS] != nil && k[keyProjectedCRS] == nil:
		return nil, 1, k.checkDatum()
	case model == 0 && k[keyProjectedCRS] == nil:
		return nil, 0, notice.DEMNoPlace()
	}
	unitM = metresPerUnit[int(k.number(unitMetre, keyLinearUnit))]
	if code := k.code(keyProjectedCRS); code != 0 {
		p = projection.EPSG(code)
		if p == nil || unitM != 1 {
			return nil, 0, notice.DEMSystemCode(code)
		}
		return p, 1, nil
	}
	p = k.customProjection(unitM)
	if p == nil || unitM == 0 || model != modelProjected {
		return nil, 0, notice.DEMProjection()
	}
	return p, unitM, k.checkDatum()
}

func (k keys) customProjection(unitM float64) projection.Projection {
	origin := orb.Point{k.number(0, keyOriginLon, keyCentreLon), k.number(0, keyOriginLat, keyCentreLat)}
	falseOrigin := orb.Point{unitM * k.number(0, keyFalseEasting), unitM * k.number(0, keyFalseNorthing)}
	switch code, method := k.code(keyProjection), k.code(keyMethod); {
	case code > utmNorth && code <= utmNorth+60:
		return projection.UTM(code-utmNorth, false)
	case code > utmSouth && code <= utmSouth+60:
		return projection.UTM(code-utmSouth, true)
	case math.Abs(origin.Lat()) > 89:
		return nil
	case method == methodTransverseMercator:
		return projection.NewTransverseMercator(origin, k.number(1, keyScaleAtOrigin, keyScaleAtCentre), falseOrigin)
	case method == methodLambertAzimuthal:
		return projection.NewLambertAzimuthal(origin, falseOrigin)
	}
	return nil
}

func (k keys) checkDatum() error {
	unit, meridian := k.number(unitDegree, keyAngularUnit), k.code(keyPrimeMeridian)
	if unit != unitDegree && unit != unitAnyDeg || meridian != 0 && meridian != greenwich || k.number(0, keyPrimeMeridianLon) != 0 {
		return notice.DEMMeridian()
	}
	for _, id := range []int{keyGeographicCRS, keyDatum} {
		if code := k.code(id); projection.NearWGS84(code) {
			return nil
		} else if code != 0 {
			return notice.DEMDatumCode(code)
		}
	}
	shifted := slices.ContainsFunc(k[keyToWGS84], func(v float64) bool { return math.Abs(v) > 1 })
	if shifted || !k.modernEllipsoid() {
		return notice.DEMDatum()
	}
	return nil
}

func (k keys) modernEllipsoid() bool {
	if code := k.code(keyEllipsoid); code != 0 {
		return code == 7030 || code == 7019 || code == 1024 // WGS 84, GRS 80, CGCS2000
	}
	major := k.number(0, keySemiMajor)
	inverseFlattening := k.number(major/(major-k.number(0, keySemiMinor)), keyInverseFlattening)
	return projection.IsGRS80(major, inverseFlattening)
}
