package table

import (
	"iter"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Conversions turn other units into a column's own.
type Conversions []conversion

type conversion struct {
	spellings []string // as unitKey gives them
	convert   func(float64) float64
}

func times(factor float64, spellings string) conversion {
	return conversion{strings.Fields(spellings), func(x float64) float64 { return x * factor }}
}

// The conversions, by the unit that they give.
var (
	ToMinutes = Conversions{
		times(1.0/60, "s sec secs second seconds seg segundos secondes sek sekunden 秒 秒钟"),
		times(60, "h hr hrs hour hours horas heures std stunden 时 小时 小時"),
	}
	ToMetres = Conversions{
		times(1, "metre metres meter meters 公尺"), times(0.001, "mm 毫米"), times(0.01, "cm 厘米 公分"), times(0.1, "dm 分米"),
		times(1000, "km 公里 千米"), times(0.3048, "ft feet foot 英尺"), times(0.0254, "in inch inches 英寸"), times(0.9144, "yd yard yards"),
	}
	ToTonnes = Conversions{times(1, "tonne tonnes 公吨"), times(0.001, "kg 千克 公斤"), times(0.00045359237, "lb lbs pounds 磅")}
	ToKmh    = Conversions{times(1, "kmh kmph km/hr 公里/小时 千米/小时 公里/时 千米/时"), times(1.609344, "mph mi/h"), times(3.6, "m/s 米/秒")}

	ToPercent = Conversions{times(1, "pct percent 百分比"), times(0.1, "‰ permille permil promille 千分比"), times(100, "fraction 0-1")}
	// ToGradePct takes an angle too.
	ToGradePct = append(Conversions{times(100, "m/m"), {strings.Fields("° º deg degree degrees 度"), gradeOfAngle}}, ToPercent...)

	toPeople = Conversions{
		times(1e3, "k thousand thousands 000 000s '000 '000s 1000 1000s x1000 ×1000 千 千人"),
		times(1e4, "万 万人 萬 萬人"), times(1e6, "million millions 百万 百万人"),
	}
)

// gradeOfAngle keeps an angle of more than a right angle out of every range, where its tangent would fall again.
func gradeOfAngle(degrees float64) float64 {
	return 100 * math.Tan(min(max(degrees, -89.9), 89.9)*math.Pi/180)
}

// unitKey reduces the spellings of a unit: "Km / h" and "km per h" to "km/h", and "min." to "min".
func unitKey(unit string) string {
	unit = strings.ReplaceAll(strings.ToLower(plain(unit)), " per h", "/h")
	return strings.TrimSuffix(unitGaps.Replace(unit), ".")
}

var unitGaps = strings.NewReplacer(" ", "", "_", "")

// takes reports whether a unit is the column's own.
func (c Column) takes(unit string) bool { return slices.Contains(c.Units, unitKey(unit)) }

// conversionFrom returns nil for a unit that the column does not convert.
func (c Column) conversionFrom(unit string) func(float64) float64 {
	k := unitKey(unit)
	for _, other := range c.Converts {
		if slices.Contains(other.spellings, k) {
			return other.convert
		}
	}
	return nil
}

func (c Column) knows(unit string) bool { return c.takes(unit) || c.conversionFrom(unit) != nil }

// convert turns x into the column's own unit.
func (c Column) convert(x float64, unit string) float64 {
	if unit == "" {
		return x
	}
	if convert := c.conversionFrom(unit); convert != nil {
		return dataset.NumberCell(convert(x)).Value
	}
	return x
}

// unitWords holds the units of any quantity, whether some column converts them or none.
var unitWords = func() map[string]bool {
	words := map[string]bool{}
	for _, c := range slices.Concat(ToMinutes, ToMetres, ToTonnes, ToKmh, ToGradePct, toPeople) {
		for _, unit := range c.spellings {
			words[unit] = true
		}
	}
	for unit := range strings.FieldsSeq(`min mins minute minutes 分 分钟 ms msec d day days daily week month year annual 毫秒 天 日
		m mi mile miles 米 英里 里 尺 丈 t ton tons kn kip 吨 斤 % ratio kph knots 比值 veh vph vpd aadt adt pcu 户 亿 households hundreds
		w west south 西经 南纬 rad radian radians gon grad 弧度 utm beijing54 xian80 bj54 北京54 西安80`) {
		words[unit] = true
	}
	return words
}()

var (
	// unitLabel matches what declares the rest to be a unit.
	unitLabel = regexp.MustCompile(`(?i)^(单位[:为是]?|單位:?|units?[: ]|in |en )\s*`)
	// unitSigns matches a rate, a scale or a power.
	unitSigns = regexp.MustCompile(`(?i)[/‰°²³×^每]|\bper\b|(^|[\sx*])(10+|0\.0*1)(\D|$)|^1 ?:|^1 in\b`)
	// unitShape matches what is as short as a symbol, or is one word in the plural.
	unitShape = regexp.MustCompile(`^(\p{Han}|\p{Latin}{1,2}|\p{Latin}+s)$`)
)

// qualify adds to a match what follows its heading in brackets: a unit, a coordinate system or a remark.
func (c Column) qualify(m match, text string) match {
	text = strings.TrimSpace(plain(text))
	unit := unitLabel.ReplaceAllString(text, "")
	switch system := systemNamed(text); {
	case c.position && system != "":
		m.system = system
	case len(c.Units) == 0 || text == "":
	case c.knows(unit) || c.takes("min") && clockUnit.MatchString(unit):
		m.unit, m.wrongUnit = unit, ""
	case unitWords[unitKey(unit)]:
		m.wrongUnit = unit
	case c.position || c.counts: // their brackets describe, as in "small (under 3.5 t)"
	case unit != text || unitSigns.MatchString(unit):
		m.wrongUnit = unit
	default:
		return c.qualifyByWords(m, text)
	}
	return m
}

// qualifyByWords looks for a unit among other words, as in "s, at night".
func (c Column) qualifyByWords(m match, text string) match {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" ,;:、", r) })
	units := slices.DeleteFunc(words, func(word string) bool {
		return word == "in" || !c.knows(word) && !unitWords[unitKey(word)]
	})
	switch {
	case len(units) == 1 && c.knows(units[0]):
		m.unit = units[0]
	case len(units) > 0 || unitShape.MatchString(text) || strings.ContainsAny(text, "秒时米尺吨万千"):
		m.wrongUnit = text
	default:
		m.remark = text
	}
	return m
}

// endings yields the ways to split a heading without brackets into a name and a unit,
// as in "turnout_s", "widthFt", "出动时间/秒" and "坡度‰", with the longest unit first.
func endings(heading string) iter.Seq2[string, string] {
	return func(yield func(name, unit string) bool) {
		var last rune
		for i, r := range heading {
			inWord := isLatin(last) && isLatin(r) && (unicode.IsUpper(last) || unicode.IsLower(r))
			starts := i > 0 && len(heading)-i <= 20 && !inWord && !strings.ContainsRune(" _/,-:，：／", r)
			last = r
			if !starts {
				continue
			}
			unit := heading[i:]
			if unitWords[unitKey(unitLabel.ReplaceAllString(plain(unit), ""))] && !yield(heading[:i], unit) {
				return
			}
		}
	}
}

func isLatin(r rune) bool { return unicode.Is(unicode.Latin, r) }

var (
	clockUnit = regexp.MustCompile(`(?i)^(hh?:mm(:ss)?|mm?:ss|min:s(ec)?|分:秒|时:分(:秒)?)$`)
	clockTime = regexp.MustCompile(`^(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$`)
	spokenMin = regexp.MustCompile(`(?i)^(\d{1,4}) ?(?:分钟?|min|m|') ?([0-5]?\d) ?(?:秒|sec|s|"|″)$`)
)

// parseDuration reads 0:01:30 or 1分30秒 as minutes, if the text has such a form. The heading's unit must tell what 1:30 is.
func parseDuration(text, unit string) (minutes float64, ok bool, err error) {
	s := plain(text)
	if m := spokenMin.FindStringSubmatch(s); m != nil {
		return read(m[1]).byPoint + read(m[2]).byPoint/60, true, nil
	}
	m := clockTime.FindStringSubmatch(s)
	if m == nil {
		return 0, false, nil
	}
	first, second, third := read(m[1]).byPoint, read(m[2]).byPoint, read(m[3]).byPoint
	switch {
	case m[3] != "":
		return 60*first + second + third/60, true, nil
	case !clockUnit.MatchString(unit):
		return 0, true, notice.CellAmbiguousDuration(text)
	case strings.ContainsAny(unit, "hH时"):
		return 60*first + second, true, nil
	}
	return first + second/60, true, nil
}
