package layer

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// wordedPosition matches the two ways in which an obstacle names a position.
// The words around it keep a name such as "Km 12,5" from matching.
var wordedPosition = regexp.MustCompile(`(can reach is |\()(-?[0-9.]+),(-?[0-9.]+)(, [0-9]+ m short|\) is more than )`)

// TransformText passes the positions in the wording of obstacles through move.
func TransformText(text string, move func(orb.Point) orb.Point) string {
	if !strings.Contains(text, ",") {
		return text
	}
	sixDecimals := func(x float64) string { return string(appendCoord(nil, math.Round(x*1e6)/1e6)) }
	return wordedPosition.ReplaceAllStringFunc(text, func(match string) string {
		parts := wordedPosition.FindStringSubmatch(match)
		lon, lonErr := strconv.ParseFloat(parts[2], 64)
		lat, latErr := strconv.ParseFloat(parts[3], 64)
		if lonErr != nil || latErr != nil {
			return match
		}
		p := move(orb.Point{lon, lat})
		return parts[1] + sixDecimals(p[0]) + "," + sixDecimals(p[1]) + parts[4]
	})
}
