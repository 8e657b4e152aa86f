package compat

import (
	"database/sql"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	_ "modernc.org/sqlite"
)

// flagLine matches "  -o, --output FILE   write to…" in a command's help.
var flagLine = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)( \S+)?  `)

func TestFlags(t *testing.T) {
	seen := map[string]facts{}
	for name := range strings.SplitSeq(",compare,coverage,demo,dispatch,import,info,matrix,readiness,roads,route,sample,serve,siting,tiles", ",") {
		help, err := run(name + " --help")
		if err != nil {
			t.Fatal(err)
		}
		f := facts{}
		for _, match := range flagLine.FindAllStringSubmatch(string(help), -1) {
			short, long, kind := match[1], match[2], "switch"
			if match[3] != "" {
				kind = "value"
			}
			f.add("flag "+long, kind)
			if short != "" {
				f.add("shorthand "+short, long)
			}
		}
		seen[strings.TrimSpace("rescueroute "+name)] = f
	}
	checkReleased(t, "flags.json", seen)
}

// Each of these writes JSON to standard output, or else a GeoPackage, which has every layer of its result.
var commandLines = []string{
	"info region.rrg --json",
	"compare region.rrg scenario.json --seeds 1 --json",
	"dispatch region.rrg scenario.json",
	"dispatch region.rrg scenario.json -o dispatch.gpkg",
	"route region.rrg --scenario scenario.json --from " + west + " --to " + north,
	"route region.rrg --scenario scenario.json --from " + west + " --to " + north + " -o route.gpkg",
	"coverage region.rrg --scenario scenario.json --minutes 3",
	"coverage region.rrg --scenario scenario.json --minutes 3 -o coverage.gpkg",
	"matrix region.rrg --scenario scenario.json --from places.csv --to places.csv -o matrix.gpkg",
	"readiness region.rrg scenario.json",
	"readiness region.rrg scenario.json -o readiness.gpkg",
	"siting region.rrg --scenario scenario.json --add 1 --minutes 10",
	"siting region.rrg --scenario scenario.json --add 1 --minutes 10 -o siting.gpkg",
	"roads region.rrg --scenario scenario.json",
	"roads region.rrg --scenario scenario.json -o roads.gpkg",
}

func TestResultsOfCommands(t *testing.T) {
	seen := map[string]facts{}
	for _, line := range commandLines {
		out, err := run(line)
		if err != nil {
			t.Fatal(err)
		}
		seen[line] = facts{}
		if _, file, found := strings.Cut(line, " -o "); found {
			seen[line].addGeoPackage(t, filepath.Join(folder, file))
		} else {
			seen[line].addJSON(t, out)
		}
	}
	checkReleased(t, "commands.json", seen)
}

func (f facts) addGeoPackage(t *testing.T, path string) {
	t.Helper()
	db, err := sql.Open("sqlite", path)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	rows, err := db.Query("SELECT table_name, name, type FROM gpkg_contents, pragma_table_info(table_name)")
	if err != nil {
		t.Fatal(err)
	}
	defer rows.Close()
	for rows.Next() {
		var layer, field, kind string
		if err := rows.Scan(&layer, &field, &kind); err != nil {
			t.Fatal(err)
		}
		f.add("field "+layer+"."+field, kind)
	}
	if err := rows.Err(); err != nil {
		t.Fatal(err)
	}
}
