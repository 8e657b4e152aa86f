package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// System is the coordinate system that a table says its degrees are in, or "" if it does not say.
type System string

// The systems. The last two are those of Chinese web maps, and lie hundreds of metres from the first.
const (
	WGS84 System = "WGS 84"
	GCJ02 System = "GCJ-02"
	BD09  System = "BD-09"
)

// Shifted reports whether positions in the system must be converted.
func (s System) Shifted() bool { return s == GCJ02 || s == BD09 }

// Claim is what a table says of the system of a row, and where it does so.
type Claim struct {
	System System
	Words  string // the heading, title or cell
	Chosen bool   // the user said so, in naming the column
}

// systemNames matches the names of a system.
type systemNames struct {
	system   System
	inKey    *regexp.Regexp // at either end of a heading's key
	inLabel  *regexp.Regexp // in a few words that are about the coordinates
	inRemark *regexp.Regexp // in any text
}

// namesOf takes a system's codes, the makers of maps that use it, and the short forms of those.
func namesOf(system System, codes, makers, short string) systemNames {
	all := strings.Join([]string{codes, makers, short}, "|")
	const ofCoordinates = `(?:地图|maps?)?(?:坐标系?)?`
	return systemNames{
		system:   system,
		inKey:    regexp.MustCompile(`^(?:` + all + `)` + ofCoordinates + `|(?:` + all + `)` + ofCoordinates + `$`),
		inLabel:  regexp.MustCompile(`(?i)` + codes + `|` + makers + `|\b(?:` + short + `)\b`),
		inRemark: regexp.MustCompile(`(?i)` + codes + `|(?:` + makers + `) ?(?:地图|坐标|经纬度|拾取|map|coord)`),
	}
}

var systems = []systemNames{
	namesOf(BD09, `bd[-_ ]?0?9(?:ll)?`, `百度|baidu`, `bmap|bd`),
	namesOf(GCJ02, `gcj[-_ ]?(?:0?2)?(?:ll)?|国测局|國測局|\bamap\b`, `高德|腾讯|騰訊|火星|gaode|autonavi|tencent`, `amap|mars|gd|tx|qq|国测`),
	namesOf(WGS84, `wgs[-_ ]?(?:19)?84|cgcs[-_ ]?2000|etrs[-_ ]?89|nad[-_ ]?83|epsg[: ]?4326`, `天地图|国家2000|大地2000`, `wgs|gps|cgcs|84`),
}

// cutSystem takes the name of a system off the key of a heading.
func cutSystem(k string) (rest string, system System) {
	for _, s := range systems {
		if at := s.inKey.FindStringIndex(k); at != nil {
			return k[:at[0]] + k[at[1]:], s.system
		}
	}
	return k, ""
}

// systemNamed returns the system that a label of coordinates names.
func systemNamed(label string) System {
	return systemBy(label, func(s systemNames) *regexp.Regexp { return s.inLabel })
}

// systemMentioned returns the system that a title or a remark speaks of.
func systemMentioned(remark string) System {
	return systemBy(remark, func(s systemNames) *regexp.Regexp { return s.inRemark })
}

// converted matches a text that tells of a conversion to WGS 84, and so names the system before it too.
var converted = regexp.MustCompile(`(?i)(转|轉|to |→|->)[换換为成至 ]*(wgs|cgcs)|^wgs.*(from|由|自)`)

func systemBy(text string, pattern func(systemNames) *regexp.Regexp) System {
	text = plain(text)
	i := slices.IndexFunc(systems, func(s systemNames) bool { return pattern(s).MatchString(text) })
	switch {
	case i < 0:
		return ""
	case converted.MatchString(text):
		return WGS84
	}
	return systems[i].system
}

// claimIn returns the first claim of a shifted system among some titles and remarks.
func claimIn(records []record) Claim {
	for _, r := range records {
		for _, text := range r.filled() {
			if system := systemMentioned(text); system.Shifted() {
				return Claim{System: system, Words: text}
			}
		}
	}
	return Claim{}
}

// claim returns what the table says of the coordinates in some of a row's columns: in the row, or else
// in their headings, or else of the whole sheet.
func (r Row) claim(columns ...string) (Claim, error) {
	if text := r.Text(systemColumn); !isNothing(text) && !r.under(columns[0]).systemChosen {
		if system := systemNamed(text); system != "" {
			return Claim{System: system, Words: text}, nil
		}
		r.header.table.noteOnce(r.heading(systemColumn), notice.SystemNotKnown(text))
	}
	var claim Claim
	for _, column := range columns {
		switch under := r.under(column); {
		case under.system == "" || under.system == claim.System:
		case claim.System == "":
			claim = Claim{System: under.system, Words: under.text, Chosen: under.systemChosen}
		default:
			return claim, r.header.fault(under.text, notice.ColumnsInTwoSystems(claim.Words))
		}
	}
	if claim.System == "" {
		return r.header.claim, nil
	}
	return claim, nil
}
