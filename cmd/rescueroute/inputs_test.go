package main

import (
	"strings"
	"testing"
)

func TestEachTableHasItsOwnColumns(t *testing.T) {
	s := newWorkspace(t)
	s.write("a.csv", "p,q,who\n10,45,West\n")
	s.write("b.csv", "p,q,who\n45,10.01,East\n")
	const matrix = "matrix map.rrg --from a.csv --to b.csv --from-columns lon=p,lat=q --from-columns name=who"
	out, _ := s.run(0, matrix+" --to-columns lat=p,lon=q,name=#3")
	s.contains(out, "West", "East")
	_, errOut := s.run(2, matrix)
	s.contains(errOut, "b.csv", "--to-columns")
	_, errOut = s.run(2, "dispatch map.rrg scenario.json --depots-columns lon=p")
	s.contains(errOut, "applies only to --depots")
}

func TestClosuresComeFromALayer(t *testing.T) {
	s := newWorkspace(t)
	const route = "route map.rrg --from 10,45 --to 10.01,45 --closed-ways 3 --closures c.csv"
	s.write("c.csv", "name,osm_way\nRockfall,2\n")
	out, _ := s.run(0, "dispatch map.rrg scenario.json --closures c.csv")
	s.contains(out, "Rockfall")
	s.write("c.csv", "osm_way,slowdown\n1,2\n2,0.5\n")
	_, errOut := s.run(2, route)
	s.contains(errOut, "c.csv: row 3: slowdown")
}

func TestShiftedTableIsConvertedOnlyWhenTheUserSaysSo(t *testing.T) {
	s := newWorkspace(t)
	s.write("d.csv", "百度经度,百度纬度\n10,45\n")
	const dispatch = "dispatch map.rrg scenario.json --depots d.csv"
	for _, other := range []string{"", " --input-crs gcj02"} {
		_, errOut := s.run(2, dispatch+other)
		s.contains(errOut, "百度经度", "--input-crs bd09")
	}
	s.run(0, dispatch+" --input-crs bd09")
	s.run(0, dispatch+" --depots-columns lon[bd09]=#1,lat[bd09]=#2")
}

func TestGuessedCodePageOfAScenarioIsNoted(t *testing.T) {
	s := newWorkspace(t)
	s.write("old.json", strings.Replace(smallScenario, "西站", "Sant Juli\xE0", 1))
	out, errOut := s.run(0, "dispatch map.rrg old.json")
	s.contains(out+errOut, "Sant Julià", "old.json: read as Windows-1252")
}
