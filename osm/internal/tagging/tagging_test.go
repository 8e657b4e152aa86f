package tagging

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/schedule"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// parseTags reads "a=b & c=d".
func parseTags(text string) Tags {
	tags := Tags{}
	for pair := range strings.SplitSeq(text, " & ") {
		if key, value, _ := strings.Cut(pair, "="); value != "" {
			tags[key] = value
		}
	}
	return tags
}

// mattering drops the tags that the importer would not pass on.
func mattering(text string) Tags {
	tags := parseTags(text)
	maps.DeleteFunc(tags, func(key, _ string) bool { return !Matters(key) })
	return tags
}

func secondary(text string) Reading { return Way(mattering("highway=secondary & "+text), North) }

func scopeText(s roadmodel.Scope) string {
	text := [...]string{"", " light", " heavy"}[s.Weight]
	for i, name := range strings.Fields("height width length weight axle") {
		if s.Above[i] != 0 {
			text += fmt.Sprint(" ", name, ">", s.Above[i])
		}
		if s.UpTo[i] != 0 {
			text += fmt.Sprint(" ", name, "<=", s.UpTo[i])
		}
	}
	if s.When != "" {
		text += " when " + s.When
	}
	if s.Unless != "" {
		text += " unless " + s.Unless
	}
	return text
}

func rulesText(rules []roadmodel.Rule) string {
	var list []string
	for _, r := range rules {
		text := strings.Fields("closed oneway restricted caution delay speed height width length weight axle turning")[r.Effect]
		if r.Effect >= roadmodel.MaxSpeed {
			text += fmt.Sprint(" ", r.Value)
		}
		text += map[[2]bool]string{{true, false}: " backward", {false, true}: " forward"}[r.Exempt]
		list = append(list, text+scopeText(r.Scope))
	}
	return strings.Join(list, ", ")
}

// eachRow reads lines of "input -> want".
func eachRow(t *testing.T, table string, got func(input string) string) {
	t.Helper()
	for row := range strings.SplitSeq(strings.TrimSpace(table), "\n") {
		input, want, _ := strings.Cut(strings.TrimSpace(row), " ->")
		if got := got(input); got != strings.TrimSpace(want) {
			t.Errorf("%s: got %q, want %q", input, got, strings.TrimSpace(want))
		}
	}
}

func wayRules(text string) string {
	road := secondary(text).Road
	switch {
	case road == nil:
		return "dropped"
	case road.Construction:
		return strings.TrimSpace("unbuilt " + road.Class.String() + " " + rulesText(road.Rules))
	}
	return rulesText(road.Rules)
}

func TestLimitsInEverySpelling(t *testing.T) {
	eachRow(t, `
		maxheight=3,5 -> height 3.5
		maxheight=3.50m -> height 3.5
		maxheight=3m50 -> height 3.5
		maxheight=3.5 Metres -> height 3.5
		maxheight=３.５米 -> height 3.5
		maxheight=230 cm -> height 2.3
		maxheight=3,500 mm -> height 3.5
		maxheight=12 ft -> height 3.6576
		maxheight=12' -> height 3.6576
		maxheight=12'6" -> height 3.81
		maxheight=12′ 6″ -> height 3.81
		maxheight=12'6'' -> height 3.81
		maxheight=12 ft 6 in -> height 3.81
		maxheight=4;3.5 -> height 3.5
		maxheight=default ->
		maxheight=None ->
		maxheight=4.5 & maxheight:physical=3.8 -> height 4.5, height 3.8
		maxheight=3 & maxheight:physical=3.8 & maxheight:emergency=none -> height 3.8
		maxheight=4 & maxheight:backward=3 -> height 4 forward, height 3 backward
		maxheight:lanes=3.5|4.2 -> height 4.2
		maxweight=7,5 -> weight 7.5
		maxweight=7,500 -> weight 7.5
		maxweight=7.5t -> weight 7.5
		maxweight=3500 kg -> weight 3.5
		maxweight=3.500 kg -> weight 3.5
		maxweight=50 st -> weight 45.359237
		maxweight=10,000 lbs -> weight 4.535924
		maxweight:hgv=30 -> weight 30 heavy
		maxweightrating:hgv=12 -> weight 12 heavy
		maxweightrating=12 & maxweight:emergency=none ->
		maxweight=7.5 & maxweight:bus=none & maxweight:conditional=none @ destination -> weight 7.5
		maxweight=7.5 & maxweight:conditional=none @ emergency ->
		maxaxleload=8 -> axle 8
		maxlength=12 -> length 12
		maxwidth=2.2 -> width 2.2`, wayRules)
}

func TestADoubtfulLimitIsReportedAndFlagged(t *testing.T) {
	for _, text := range []string{"maxheight=low", "maxheight=350", "maxheight=below_default", "maxheight=3 t", "maxweight=3500",
		"maxweight=0", "maxweight=-5", "maxweight=NaN", "maxweight=12'6\"", "maxwidth=1.2.3", "width=narrow"} {
		r := secondary(text)
		reported := slices.ContainsFunc(r.Notes, func(n Note) bool { return n.NotUnderstood && n.Tag == text })
		if !reported || rulesText(r.Road.Rules) != "caution" || r.Road.Rules[0].Tag != text {
			t.Errorf("%s: %v, %v", text, r.Road.Rules, r.Notes)
		}
	}
}

func TestAccessFollowsTheHierarchy(t *testing.T) {
	eachRow(t, `
		access=no -> closed
		motor_vehicle=no -> closed
		emergency=no -> closed
		access=no & foot=yes -> closed
		access=no & hgv=no -> closed, restricted heavy
		access=no & emergency=yes ->
		access=no & motor_vehicle=yes ->
		access=no & bus=designated -> restricted
		access=no & hgv=yes -> restricted light
		access:backward=no -> closed backward
		access=private -> restricted
		motor_vehicle=agricultural;forestry -> restricted
		access=perhaps -> caution
		hgv=no -> restricted heavy
		highway=service & service=emergency_access & access=no ->
		highway=busway & access=no -> restricted
		highway=footway -> dropped
		highway=footway & access=yes -> dropped
		highway=steps & emergency=yes -> dropped
		highway=cycleway & emergency=designated ->
		highway=path & motor_vehicle=forestry -> restricted
		highway=pedestrian -> closed
		highway=pedestrian & emergency=yes ->
		highway=pedestrian & psv=yes -> restricted
		highway=proposed -> dropped
		area=yes -> dropped
		highway=construction & construction=trunk -> unbuilt trunk
		highway=construction & access=no -> unbuilt unclassified restricted
		highway=construction & construction=footway -> dropped
		highway=construction & construction=widening -> unbuilt unclassified
		construction=yes -> unbuilt secondary
		construction=minor ->
		smoothness=impassable & emergency=yes -> closed
		ford=yes -> caution, speed 10`, wayRules)
}

func TestOneWays(t *testing.T) {
	eachRow(t, `
		oneway=yes -> oneway backward
		oneway=-1 -> oneway forward
		oneway=-1 & oneway:emergency=no ->
		oneway=yes & oneway:bicycle=no & oneway:bus=no -> oneway backward
		oneway:hgv=yes -> oneway backward heavy
		junction=roundabout -> oneway backward
		highway=motorway -> oneway backward
		highway=motorway & oneway=no ->
		oneway=alternating -> caution
		oneway=yes & oneway:conditional=-1 @ (15:00-19:00) -> oneway forward when 15:00-19:00, oneway backward unless 15:00-19:00`, wayRules)
}

func TestConditionsAndSeasons(t *testing.T) {
	eachRow(t, `
		motor_vehicle:conditional=no @ (Nov 15-Apr 30) -> closed when Nov 15-Apr 30
		access:conditional=no@winter -> closed when Nov-Apr
		access:conditional=no @ winter & bus=yes -> closed when Nov-Apr
		access:conditional=no @ winter & emergency=yes ->
		access=no & access:conditional=yes @ (May-Oct) -> closed unless May-Oct
		access=no & access:conditional=yes @ (Sa; Su); yes @ Jul -> closed unless Jul || Sa; Su
		access:conditional=no @ Nov-Apr; yes @ Dec 24 -> closed when Nov-Apr unless Dec 24
		access:conditional=no @ (7:30-19:00 AND weight>7.5) -> restricted weight>7.5 when 7:30-19:00
		access:conditional=no @ (length>=12) -> length 11.999
		access=no & access:conditional=yes @ (weight<=7.5) -> weight 7.5
		access:conditional=no @ snow -> caution
		access=no & access:conditional=yes @ dry -> caution, closed
		access:conditional=no @ (Su,PH) -> caution, closed when Su,PH
		maxweight=30 & maxweight:conditional=12 @ spring -> weight 12 when Mar-May, weight 30 unless Mar-May
		maxspeed:conditional=30 @ (22:00-06:00) -> speed 30 when 22:00-06:00
		maxspeed:conditional=30 @ (weight>7.5) -> speed 30 weight>7.5
		maxspeed:hgv=40 -> speed 40 heavy
		seasonal=summer -> closed unless May-Oct
		seasonal=spring;summer -> closed unless Mar-May;May-Oct
		seasonal=yes -> caution
		seasonal=no ->
		ice_road=yes -> closed unless Nov-Apr`, wayRules)

	south := Way(parseTags("highway=primary & access:conditional=no @ winter"), South)
	if got := rulesText(south.Road.Rules); got != "closed when May-Oct" || !strings.Contains(fmt.Sprint(south.Notes), "winter is May-Oct") {
		t.Errorf("in the south: %s, %v", got, south.Notes)
	}
}

func TestNodes(t *testing.T) {
	eachRow(t, `
		barrier=gate -> caution
		barrier=gate & access=private -> caution, restricted
		barrier=gate & access=no -> caution, closed
		barrier=lift_gate & motor_vehicle:conditional=no @ (Nov-Apr) -> caution, closed when Nov-Apr
		barrier=bollard -> closed
		barrier=bollard & access=yes -> closed
		barrier=bollard & emergency=yes -> caution
		barrier=bollard & bollard=removable -> caution
		barrier=bollard & bollard=rising & motor_vehicle=no -> caution, restricted
		barrier=block -> closed
		barrier=landslide -> closed
		barrier=toll_booth -> delay
		barrier=entrance & width=2.4 -> width 2.4
		barrier=height_restrictor & maxheight=3 -> height 3
		barrier=height_restrictor -> caution
		maxheight=1.9 -> height 1.9
		maxweight:forward=12 -> weight 12
		ford=yes -> caution
		highway=traffic_signals -> delay
		railway=level_crossing -> delay
		highway=crossing & width=2 & access=no ->`, func(text string) string {
		rules, _ := Node(mattering(text), North)
		return rulesText(rules)
	})
}

func TestSpeeds(t *testing.T) {
	eachRow(t, `
		name=x -> [60 60] 0
		maxspeed=80 km/h -> [80 80] 0
		maxspeed=25 mph -> [40 40] 0
		maxspeed=50 & maxspeed:backward=30 -> [50 30] 0
		maxspeed=DE:rural -> [90 90] 0
		maxspeed=DE:zone30 -> [30 30] 0
		maxspeed:type=AD:urban -> [50 50] 0
		maxspeed=walk -> [7 7] 0
		maxspeed=fast -> [60 60] 0
		highway=motorway & maxspeed=none -> [130 130] 0
		highway=track & maxspeed=100 -> [30 30] 0
		surface=asphalt -> [60 60] 0
		surface=gravel & smoothness=very_bad & tracktype=grade2 -> [60 60] 20
		surface=compacted;mud -> [60 60] 10`, func(text string) string {
		road := secondary(text).Road
		return fmt.Sprintf("%.0f %v", road.DesignKmh, road.SurfaceKmh)
	})
}

func TestWidthKeepsItsSource(t *testing.T) {
	eachRow(t, `
		width=2,8 m & lanes=2 -> 2.8 width
		est_width=4 & lanes=2 -> 4 est_width
		lanes=3 -> 10 lanes
		lanes=many -> 7 class
		oneway=yes -> 5.5 class`, func(text string) string {
		road := secondary(text).Road
		return fmt.Sprint(road.WidthM, road.WidthSource)
	})
}

func TestStructuresAndInclines(t *testing.T) {
	eachRow(t, `
		tunnel=yes & incline=-8% -> true false -8
		tunnel=building_passage & incline=up -> false false NaN
		bridge=viaduct & incline=10° -> false true 18
		bridge=no & incline=200% -> false false NaN`, func(text string) string {
		road, grade := secondary(text).Road, math.NaN()
		if road.GradePct != nil {
			grade = float64(*road.GradePct)
		}
		return fmt.Sprintf("%v %v %.0f", road.Tunnel, road.Bridge, grade)
	})
}

func TestFerriesTakeTheirDuration(t *testing.T) {
	eachRow(t, `
		motorcar=yes & duration=00:30 -> [12 12] caution
		motorcar=yes & duration=30 -> [12 12] caution
		motorcar=yes & duration=1 h 30 min -> [4 4] caution
		ferry=primary & duration=PT1H & duration:backward=0:15:00 -> [6 24] caution
		motor_vehicle=yes & hgv=no -> [10 10] caution, closed heavy
		duration=00:00:01 -> [10 10] caution, caution
		foot=yes -> dropped
		motor_vehicle=no -> dropped`, func(text string) string {
		r := Way(mattering("route=ferry & "+text), North)
		if r.Road == nil {
			return "dropped"
		}
		return fmt.Sprint(r.Timed(6000).Road.DesignKmh, " ", rulesText(r.Road.Rules))
	})
}

func TestRestrictionsBindTheRightVehicles(t *testing.T) {
	eachRow(t, `
		restriction=no_left_turn & except=psv -> no left_turn
		restriction=only_straight_on -> only straight_on
		restriction=no_left_turn & except=bicycle;emergency ->
		restriction=no_left_turn & except=hgv -> no left_turn light
		restriction:hgv=no_u_turn -> no u_turn heavy
		type=restriction:hgv & restriction=no_u_turn -> no u_turn heavy
		restriction:motorcar=no_entry -> no entry
		restriction:bicycle=no_entry ->
		restriction=no_right_turn_on_red ->
		restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00) -> no left_turn when Mo-Fr 07:00-09:00
		restriction=no_left_turn & restriction:conditional=none @ Su -> no left_turn unless Su
		restriction=no_left_turn & hour_on=7 & hour_off=9 -> no left_turn when 7-9`, func(text string) (got string) {
		turns, _ := Restriction(parseTags(text), North)
		for _, turn := range turns {
			got += map[bool]string{true: "only ", false: "no "}[turn.Only] + turn.Maneuver + scopeText(turn.Scope)
		}
		return got
	})
}

func TestPopulations(t *testing.T) {
	eachRow(t, `
		1234 -> 1234
		1,234 -> 1234
		1.234.567 -> 1234567
		ca. 1 200 (2011) -> 1200
		3.5万 -> 35000
		many -> 0`, func(text string) string {
		people, _ := Population(Tags{"population": text})
		return fmt.Sprint(people)
	})
}

func FuzzTags(f *testing.F) {
	f.Add(`highway=primary & maxheight=12'6" & width=3,5 m & lanes=2 & incline=5° & maxspeed=DE:zone30 & surface=mud`)
	f.Add("highway=track & barrier=gate & access=no & access:conditional=yes @ (summer AND weight<7.5); no @ (Mo-Fr 7-19) & seasonal=winter")
	f.Add("route=ferry & duration=PT1H & restriction:conditional=no_u_turn @ Su & population=1,200 & fleet:small=2 & lanes:forward=1")
	f.Fuzz(func(t *testing.T, text string) {
		tags := parseTags(text)
		reading := Way(tags, South)
		if !reflect.DeepEqual(reading, Way(mattering(text), South)) {
			t.Error("a tag that was said not to matter did")
		}
		rules, _ := Node(tags, South)
		if road := reading.Road; road != nil {
			rules = append(rules, road.Rules...)
			if _, err := json.Marshal(road); err != nil || road.WidthM <= 0 || min(road.DesignKmh[0], road.DesignKmh[1]) <= 0 {
				t.Errorf("%+v: %v", road, err)
			}
		}
		turns, _ := Restriction(tags, South)
		for _, turn := range turns {
			rules = append(rules, roadmodel.Rule{Scope: turn.Scope})
		}
		for _, rule := range rules {
			for _, times := range []string{rule.When, rule.Unless} {
				if _, err := schedule.Parse(times); times != "" && err != nil {
					t.Error(err)
				}
			}
		}
		if people, _ := Population(tags); people < 0 {
			t.Errorf("%d people", people)
		}
	})
}
