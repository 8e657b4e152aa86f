package tagging

import (
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// surfaceKmh has the speed that each value allows, or 0 if it holds nothing back.
var surfaceKmh = []struct {
	key string
	kmh map[string]float32
}{
	{"surface", map[string]float32{
		"asphalt": 0, "paved": 0, "concrete": 0, "cement": 0, "chipseal": 0, "tarmac": 0,
		"concrete:plates": 60, "concrete:lanes": 40, "metal": 50, "metal_grid": 40, "wood": 30,
		"paving_stones": 50, "bricks": 40, "brick": 40, "sett": 40, "cobblestone:flattened": 40, "cobblestone": 30, "unhewn_cobblestone": 20,
		"compacted": 50, "fine_gravel": 40, "gravel": 35, "unpaved": 30, "pebblestone": 30, "laterite": 30, "grass_paver": 20,
		"dirt": 20, "earth": 20, "ground": 20, "soil": 20, "clay": 20, "stone": 20, "salt": 30, "ice": 20, "snow": 20,
		"grass": 15, "sand": 15, "rock": 10, "woodchips": 10, "mud": 10,
	}},
	{"smoothness", map[string]float32{
		"excellent": 0, "very_good": 0, "good": 0, "intermediate": 70, "bad": 40, "very_bad": 20,
		"horrible": 10, "very_horrible": 5, "impassable": 5,
	}},
	{"tracktype", map[string]float32{"grade1": 50, "grade2": 30, "grade3": 20, "grade4": 15, "grade5": 10}},
}

func (r *reader) readSurface(road *roadmodel.Road) {
	for _, table := range surfaceKmh {
		for _, value := range items(strings.ReplaceAll(r.word(table.key), "/", ";")) {
			kmh, known := table.kmh[value]
			if !known {
				r.notUnderstood(notice.ReportBadSurfaces, r.tag(table.key))
			}
			if kmh != 0 && (road.SurfaceKmh == 0 || kmh < road.SurfaceKmh) {
				road.SurfaceKmh, road.Surface = kmh, r.tag(table.key)
			}
		}
	}
	for _, key := range []string{"smoothness", "status"} {
		if r.word(key) == "impassable" {
			r.closed(r.tag(key))
		}
	}
	if r.yes("impassable") {
		r.closed(r.tag("impassable"))
	}
	if strings.HasSuffix(r.word("smoothness"), "horrible") { // for off-road vehicles only
		r.caution(r.tag("smoothness"), 0)
	}
	if r.yes("4wd_only") {
		r.caution(r.tag("4wd_only"), 0)
	}
}

var (
	softGround  = []string{"mud", "sand", "clay", "grass", "woodchips", "snow", "grade4", "grade5"}
	looseGround = []string{
		"unpaved", "compacted", "fine_gravel", "gravel", "pebblestone", "laterite", "dirt", "earth", "ground", "soil", "rock", "salt", "ice",
		"grade2", "grade3",
	}
)

// readGround tells what wheels may slip on or sink into. A track is unpaved unless its tags say otherwise.
func (r *reader) readGround(road *roadmodel.Road) {
	surfaces := items(strings.ReplaceAll(r.word("surface"), "/", ";"))
	values := append(items(r.word("tracktype")), surfaces...)
	isSoft := func(value string) bool { return slices.Contains(softGround, value) }
	isLoose := func(value string) bool { return isSoft(value) || slices.Contains(looseGround, value) }
	isPaved := func(value string) bool {
		_, known := surfaceKmh[0].kmh[value]
		return known && !isLoose(value)
	}
	if slices.ContainsFunc(surfaces, isPaved) && !slices.ContainsFunc(surfaces, isLoose) {
		return // whatever its tracktype
	}
	road.Soft = slices.ContainsFunc(values, isSoft)
	road.Loose = slices.ContainsFunc(values, isLoose) || road.Class == roadmodel.Track && r.word("tracktype") != "grade1"
}
