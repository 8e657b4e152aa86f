package geotiff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/projection"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// These match well-known text (WKT), as GDAL and ArcGIS write it.
var (
	wktName      = regexp.MustCompile(`^(?:PROJCS|GEOGCS|COMPD_CS)\["([^"]*)"`)
	wktCode      = regexp.MustCompile(`(?s)^(PROJCS|GEOGCS)\[.*AUTHORITY\["EPSG", *"?(\d+)"?\]\]$`)
	wktMollweide = regexp.MustCompile(`(?s)PROJCS\[.*WGS.?(?:19)?84.*PROJECTION\["Mollweide"\].*UNIT\["[Mm]et(?:er|re)"`)
	wktFeetHigh  = regexp.MustCompile(`(?is)VERT_?CS\[.*UNIT\["[^"]*foot`)
	wktShifted   = regexp.MustCompile(`PARAMETER\["[^"]*", *-?[0.]*[1-9]`)
)

// readSystem returns the projection, nil for degrees, and the metres in its unit.
// The WKT of a .aux.xml file wins over the keys.
func readSystem(dir *tiff.Directory, k keys, wkt string) (p projection.Projection, unitM float64, err error) {
	citations := dir.Text(tagKeyTexts)
	wkt = strings.TrimSpace(wkt)
	switch code := wktCode.FindStringSubmatch(wkt); {
	case isWorldMollweide(wkt):
		return projection.Mollweide{}, 1, nil
	case code != nil:
		return keysOfCode(code[1], code[2]).system()
	case wkt != "" && !isCited(wkt, citations):
		return nil, 0, notice.DEMSidecarSystem()
	case isWorldMollweide(citations) && k.code(keyProjectedCRS) == 0: // GeoTIFF has no keys for it
		return projection.Mollweide{}, 1, nil
	case k.code(keyModelType) == 0 && k[keyProjectedCRS] == nil && strings.Contains(citations, "PROJCS["):
		return nil, 0, notice.DEMProjection() // nor for this one, whose geographic key must not pass for degrees
	}
	return k.system()
}

func isWorldMollweide(wkt string) bool {
	return wktMollweide.MatchString(wkt) && !wktShifted.MatchString(wkt)
}

func keysOfCode(kind, digits string) keys {
	code, _ := strconv.ParseFloat(digits, 64) // the pattern admits only digits
	if kind == "PROJCS" {
		return keys{keyModelType: {modelProjected}, keyProjectedCRS: {code}}
	}
	return keys{keyModelType: {modelGeographic}, keyGeographicCRS: {code}}
}

// isCited reports whether WKT names the system that the GeoTIFF itself cites first, and so only repeats it.
func isCited(wkt, citations string) bool {
	name := wktName.FindStringSubmatch(wkt)
	if name == nil || slices.Contains([]string{"", "unknown", "unnamed"}, strings.ToLower(name[1])) {
		return false
	}
	first, _, _ := strings.Cut(citations, "|")
	return first == name[1] || strings.HasSuffix(first, " = "+name[1])
}
