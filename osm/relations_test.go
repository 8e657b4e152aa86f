package osm

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func relationXML(id int, tags string, ways ...int) string {
	text := fmt.Sprintf(`<relation id="%d">`, id)
	for _, way := range ways {
		text += fmt.Sprintf(`<member type="way" ref="%d" role=""/>`, way)
	}
	return text + tagsXML(tags) + "</relation>"
}

func TestAFerryRelationSharesItsDurationAmongItsWays(t *testing.T) {
	s := readXML(t, nodesXML(1, 2, 3, 5, 6)+
		wayXML(1, "", "highway=service", 1, 2)+wayXML(2, "", "", 2, 3)+wayXML(3, "", "route=ferry maxweight=20", 3, 5)+wayXML(4, "", "", 5, 6)+
		relationXML(1, "type=route route=ferry foot=yes", 2, 4)+
		relationXML(2, "type=route route=ferry motor_vehicle=yes duration=00:20 name=Crossing", 1, 2, 3))
	if len(s.Ways) != 3 || s.Ways[1].Name != "Crossing" || len(s.Roads[s.Ways[2].Road].Rules) != 2 {
		t.Fatalf("got %+v on %+v", s.Ways, s.Roads)
	}
	const wantKmh = 3 * 1.113 * 3 // three hundredths of a degree, in a third of an hour
	for _, w := range s.Ways[1:] {
		if got := float64(s.Roads[w.Road].DesignKmh[0]); math.Abs(got-wantKmh) > 0.02 {
			t.Errorf("way %d makes %v km/h", w.ID, got)
		}
	}
}

func TestOnlyStationsInUseAreListedAndEachOnce(t *testing.T) {
	station := func(id int, northM float64, tags string) string {
		return fmt.Sprintf(`<node id="%d" lon="0" lat="%f">%s</node>`, id, northM/111_200, tagsXML("amenity=fire_station "+tags))
	}
	s := readXML(t, nodesXML(1, 2)+wayXML(1, "", "highway=primary", 1, 2)+
		station(10, 0, "name=North")+station(11, 150, "name=north fleet:small=2")+station(12, 30, "")+station(13, 40, "name=Works")+
		station(14, 1000, "name=North")+station(15, 2000, "disused=yes")+station(16, 3000, "operational_status=closed")+
		`<way id="2"><center lat="1" lon="1"/><nd ref="90"/><nd ref="91"/>`+tagsXML("amenity=hospital")+`</way>`+
		`<relation id="3"><center lat="2" lon="2"/>`+tagsXML("type=multipolygon amenity=hospital")+`</relation>`)
	var got []string
	for _, station := range s.Stations {
		got = append(got, station.ID)
	}
	if want := []string{"node/10", "node/13", "node/14", "way/2", "relation/3"}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
	if s.Stations[0].Fleet[0] != 2 || s.Stations[4].Location.Lat() != 2 {
		t.Errorf("got %+v", s.Stations)
	}
}
