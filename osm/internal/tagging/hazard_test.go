package tagging

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/roadmodel"
)

func nodeRules(text string) string {
	rules, _ := Node(mattering(text), North)
	return rulesText(rules)
}

func TestATimedLorryBanIsARuleAndNoLimit(t *testing.T) {
	eachRow(t, `
		hgv:conditional=no @ (22:00-06:00 AND weight>3.5) -> restricted heavy weight>3.5 when 22:00-06:00
		hgv:conditional=no @ (Jul AND length>12) -> restricted heavy length>12 when Jul
		motor_vehicle:conditional=no @ (weight>7.5 AND Sa,Su) -> restricted weight>7.5 when Sa,Su
		maxweight=30 & maxweight:conditional=7.5 @ (22:00-06:00) -> restricted weight>7.5 when 22:00-06:00, weight 30
		maxweight=7.5 & maxweight:conditional=18 @ (06:00-10:00) -> weight 18 when 06:00-10:00, weight 7.5 unless 06:00-10:00
		motor_vehicle:conditional=no @ (weight>7.5 AND Mar-Apr) -> weight 7.5 when Mar-Apr
		maxheight:conditional=2 @ (22:00-06:00) -> height 2 when 22:00-06:00`, wayRules)
}

func TestConditionsOnSizeAreJudgedByThatSize(t *testing.T) {
	eachRow(t, `
		oneway:conditional=yes @ (height>3.8) -> oneway backward height>3.8
		oneway=yes & oneway:conditional=no @ (length<=6) -> oneway backward length>6
		maxweight=7.5 & maxweight:conditional=none @ (length<=10) -> weight 7.5 length>10
		access:conditional=no @ (weight>7.5 AND length>12) -> length 12 weight>7.5
		hgv:conditional=destination @ (length>12) -> restricted heavy length>12`, wayRules)
	turns, _ := Restriction(parseTags("restriction:conditional=no_left_turn @ (length>12)"), North)
	if len(turns) != 1 || scopeText(turns[0].Scope) != " length>12" {
		t.Errorf("got %v", turns)
	}
}

func TestDividingBySizePutsEachVehicleInOnePart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	scope := func() (s roadmodel.Scope) {
		for range random.IntN(4) {
			narrowBySize(&s, fmt.Sprint([]string{"height", "length"}[random.IntN(2)], []string{">", "<="}[random.IntN(2)], 1+random.IntN(4)))
		}
		return s
	}
	for range 2000 {
		whole, by := scope(), scope()
		vehicle := roadmodel.Dimensions{0.5 + float64(random.IntN(5)), 1, 0.5 + float64(random.IntN(5)), 1, 1}
		count := func(scopes ...roadmodel.Scope) (n int) {
			for _, s := range scopes {
				in := true
				for i, figure := range vehicle {
					in = in && figure > s.Above[i] && (s.UpTo[i] == 0 || figure <= s.UpTo[i])
				}
				if in {
					n++
				}
			}
			return n
		}
		both := count(whole) * count(by)
		inside, outside, overlaps := divideBySize(whole, by)
		if overlaps && (count(inside) != both || count(outside...) != count(whole)-both) || !overlaps && both > 0 {
			t.Fatalf("%v by %v, for %v: %v and %v", whole, by, vehicle, inside, outside)
		}
	}
}

func TestOtherFormsOfKeys(t *testing.T) {
	eachRow(t, `
		access:motor_vehicle:conditional=no @ (Nov-Apr) -> closed when Nov-Apr
		access=no & access:emergency=yes ->
		access:hgv=no & hgv=no -> restricted heavy
		access:hgv=no & hgv=yes -> caution
		hgv:maxweight=7.5 -> weight 7.5 heavy
		maxgcweightrating=12 -> weight 12
		temporary:access=no & motor_vehicle=yes -> closed
		temporary:access=no & temporary:emergency=yes ->
		temporary:access=yes & access=no -> closed
		temporary:maxweight=7.5 @ (2027 Jan 01-Feb 15) -> weight 7.5 when 2027 Jan 01-Feb 15
		temporary:access=no & temporary:date_on=2027-01-01 & temporary:date_off=2027-02-15 -> closed when 2027-01-01 - 2027-02-15
		temporary:access=no & temporary:date_on=2027-01-01 -> closed when 2027-01-01+
		temporary:highway=construction -> caution
		temporary:oneway=yes -> caution`, wayRules)
	if got := secondary("access:vehicle=no").Road.Rules[0].Tag; got != "access:vehicle=no" {
		t.Errorf("the rule names %q, which is not on the map", got)
	}
}

func TestRuinsAreClosed(t *testing.T) {
	eachRow(t, `
		bridge=collapsed -> closed
		tunnel=collapsed -> closed
		bridge=yes & ruins=yes -> closed
		destroyed:bridge=yes -> closed
		demolished:bridge=yes -> caution
		disused=yes -> closed
		disused:railway=rail & ruins=no ->`, wayRules)
}

func TestAnUnreadRuleIsReportedAndFlagged(t *testing.T) {
	const table = `
		maxunladenweight=5 -> caution weight>5
		maxbogieweight=16 -> caution weight>16
		max_height=3 -> caution height>3
		bridge:maxweight=light -> caution
		weight_limit=10 t -> caution weight>10
		maxheight:forward:physical=3 -> caution height>3
		hgv_articulated=no -> caution heavy
		hgv:lanes=no|no -> caution heavy
		access:winter=no -> caution
		closed=yes -> caution
		hgv:lanes=no|yes & access:lanes=||no & maxweight:signed=no & maxweight:bus=5 & source:maxheight=survey ->
		maxstay=2 hours & maxspeed:variable=yes & hazmat=no & access:bicycle=no & closed=no & hgv:national_network=yes ->`
	eachRow(t, table, func(text string) string {
		r := secondary(text)
		if reported := slices.ContainsFunc(r.Notes, func(n Note) bool { return n.NotUnderstood }); reported != (len(r.Road.Rules) > 0) {
			t.Errorf("%s: the notes are %v", text, r.Notes)
		}
		return rulesText(r.Road.Rules)
	})
	eachRow(t, table, func(text string) string { return nodeRules("barrier=entrance & " + text) })
}

func TestBollardsAndTurningPlaces(t *testing.T) {
	eachRow(t, `
		barrier=bollard & bollard=removable & maxwidth:physical=1.5 -> caution
		barrier=bollard & bollard=rising & width=0.2 & maxweight=3.5 -> caution, weight 3.5
		barrier=bollard & bollard=fixed & motor_vehicle=yes & maxwidth:physical=2.3 -> caution, width 2.3
		highway=turning_circle -> turning 15
		highway=turning_loop & diameter=30 -> turning 30`, nodeRules)
}

func TestGroundAndLevels(t *testing.T) {
	eachRow(t, `
		surface=mud -> loose soft
		highway=track & tracktype=grade5 -> loose soft
		highway=track -> loose
		highway=track & tracktype=grade1 ->
		highway=track & tracktype=grade4 & surface=concrete ->
		surface=gravel -> loose
		tunnel=building_passage -> covered
		covered=yes & maxheight=default -> covered high
		highway=construction & construction:tunnel=yes & construction:layer=-2 -> tunnel -2
		construction:tunnel=yes & layer=1 -> 1`, func(text string) string {
		road := secondary(text).Road
		var words []string
		for i, set := range []bool{road.Loose, road.Soft, road.Covered, road.FullHeight, road.Tunnel, road.Layer != 0} {
			if set {
				words = append(words, []string{"loose", "soft", "covered", "high", "tunnel", fmt.Sprint(road.Layer)}[i])
			}
		}
		return strings.Join(words, " ")
	})
}

func TestZonesAndPosts(t *testing.T) {
	eachRow(t, `
		cn:rural -> 70
		se:rural -> 70
		be-vlg:rural -> 70
		be-wal:rural -> 90
		fr:rural -> 80
		hu:rural -> 90
		pl:motorway -> 140
		uk:motorway -> 113
		gb:zone20 -> 32`, func(code string) string { return fmt.Sprintf("%.0f", zoneKmh(code)) })
	eachRow(t, `
		distance=12,5 -> 12.5 true
		distance=K12+300 -> 12.3 true
		distance=10 mi -> 16.09344 true
		pk=0 -> 0 true
		distance=far -> 0 false`, func(text string) string {
		km, ok, _ := MilestoneKm(parseTags(text))
		return fmt.Sprint(km, ok)
	})
}
