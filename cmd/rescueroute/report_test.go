package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/rescueroute/rescueroute/internal/testmap"
)

const markupName = `<img src=x onerror=alert(1)>`

// studyFiles is a valley of 24 km with two tunnels, in two districts, and a village on a road of its own.
type studyFiles struct{ region, oneDepot, twoDepots, districts, rescue string }

func newStudyFiles(t *testing.T, hamlets int) studyFiles {
	t.Helper()
	var m testmap.Map
	ends := []float64{0, 4000, 4600, 17_000, 17_800, 24_000}
	for i, tags := range []string{"", " & tunnel=yes & tunnel:name=Short Tunnel", "", " & tunnel=yes", ""} {
		m.Way("highway=primary & maxspeed=50"+tags, testmap.XY{ends[i], 0}, testmap.XY{ends[i+1], 0})
	}
	m.Node(testmap.XY{1000, 30}, "place=town & name=Ayne & population=700")
	m.Node(testmap.XY{10_000, 30}, "place=village & name=Bree")
	m.Node(testmap.XY{15_000, 30}, "place=village & name=Cale & population=230")
	m.Node(testmap.XY{23_000, 30}, "place=village & name=Dorn & population=410")
	for i := range hamlets {
		m.Node(testmap.XY{float64(10_500 + 100*i), 30}, fmt.Sprintf("place=hamlet & name=Farm %d", i))
	}
	write := func(name, text string) string {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	depot := func(id, name string, east float64) string {
		p := testmap.At(east, 0)
		return fmt.Sprintf("%s,%s,%f,%f,1\n", id, name, p.Lon(), p.Lat())
	}
	district := func(name string, west, east float64) string {
		a, b := testmap.At(west, -500), testmap.At(east, 500)
		return fmt.Sprintf(`{"type":"Feature","properties":{"name":%q},"geometry":{"type":"Polygon","coordinates":[[[%f,%f],[%f,%[3]f],[%[4]f,%f],[%[2]f,%[5]f],[%[2]f,%[3]f]]]}}`,
			name, a.Lon(), a.Lat(), b.Lon(), b.Lat())
	}
	one := "id,name,lon,lat,small\n" + depot("node/1", markupName, 0)
	return studyFiles{
		region: m.File(t), oneDepot: write("one.csv", one), twoDepots: write("two.csv", one+depot("node/2", "East", 24_000)),
		districts: write("districts.geojson", `{"type":"FeatureCollection","features":[`+district("Lower", -500, 12_000)+","+district("Upper", 12_000, 25_000)+"]}"),
		rescue:    write("rescue.json", `{"rescue": {"demand": {"small": 1}, "deadline_min": 12}}`),
	}
}

// printed is a command's result both as a report and as JSON.
type printed struct {
	*testing.T
	text   string
	rows   []string // of the tables, with " | " between the cells
	result any
}

func printReport(t *testing.T, args ...string) printed {
	t.Helper()
	p := printed{T: t}
	out, _ := wantStatus(t, 0, args...)
	if err := json.Unmarshal([]byte(out), &p.result); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "report.html")
	wantStatus(t, 0, append(args, "-o", path)...)
	markup, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(bytes.NewReader(markup))
	if err != nil {
		t.Fatal(err)
	}
	for n := range root.Descendants() {
		switch {
		case n.Type != html.ElementNode:
		case n.Data == "script" || n.Data == "img":
			t.Errorf("the page has an element %s", n.Data)
		case n.Data == "body":
			p.text = textIn(n)
		case n.Data == "tr":
			var cells []string
			for cell := range n.ChildNodes() {
				if cell.Type == html.ElementNode {
					cells = append(cells, textIn(cell))
				}
			}
			p.rows = append(p.rows, strings.Join(cells, " | "))
		}
	}
	if id := regexp.MustCompile(`(node|way)[/ ]\d+`).FindString(p.text); id != "" {
		t.Errorf("the page shows the id %s", id)
	}
	return p
}

func textIn(root *html.Node) string {
	var text strings.Builder
	for n := range root.Descendants() {
		if n.Type == html.TextNode {
			text.WriteString(n.Data)
		}
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// fill replaces each {path} with that value of the JSON. A value whose name ends in _pct or _min gets one decimal.
func (p printed) fill(pattern string) string {
	return regexp.MustCompile(`\{[^}]+\}`).ReplaceAllStringFunc(pattern, func(path string) string {
		value := p.result
		for key := range strings.SplitSeq(strings.Trim(path, "{}"), ".") {
			if list, ok := value.([]any); ok {
				value = list[key[0]-'0']
			} else {
				value = value.(map[string]any)[key]
			}
		}
		if strings.HasSuffix(path, "_pct}") || strings.HasSuffix(path, "_min}") {
			return fmt.Sprintf("%.1f", value)
		}
		return fmt.Sprint(value)
	})
}

func (p printed) says(patterns ...string) {
	p.Helper()
	for _, pattern := range patterns {
		want := p.fill(pattern)
		inRow := slices.ContainsFunc(p.rows, func(row string) bool { return strings.HasPrefix(strings.ReplaceAll(row, ",", ""), want) })
		if !inRow && !strings.Contains(p.text, want) {
			p.Errorf("the page does not say %q; its rows are:\n%s", want, strings.Join(p.rows, "\n"))
		}
	}
}

func TestCoverageReportHasTheFiguresOfTheJSON(t *testing.T) {
	f := newStudyFiles(t, 0)
	args := []string{"coverage", f.region, "--depots", f.twoDepots, "--minutes", "5,12", "--districts", f.districts}
	printReport(t, args...).says(
		"Within 5 min, small vehicles reach {summary.bands.0.population_pct} % of the people, and within 12 min they reach {summary.bands.1.population_pct} %.",
		"within 5 min {summary.assumed.population_pct} % of the population is assumed",
		"{summary.mean_min} min mean time to arrive {summary.assumed.no_terrain_pct} % of the road has no terrain data",
		"within 12 min | {summary.bands.1.population} | {summary.bands.1.population_pct} % | {summary.bands.1.places} | {summary.bands.1.places_pct} %",
		"A. Bree | {summary.gaps.0.weight} (assumed) | {summary.gaps.0.time_min} | "+markupName+" | {summary.gaps.0.backup_time_min}",
		"2. East | {summary.loads.1.population} | {summary.loads.1.population_pct} % | {summary.loads.1.mean_min} | {summary.loads.1.loss.delay_min} | "+
			"{summary.loads.1.loss.bands.0.population} | {summary.loads.1.loss.bands.1.population} | {summary.loads.1.loss.cut_off.population}",
		"Upper | {summary.districts.1.total.population} | {summary.districts.1.bands.0.population_pct} % | {summary.districts.1.bands.1.population_pct} % | {summary.districts.1.mean_min}",
	)
	printReport(t, append(args, "--lang", "zh")...).says("小型车辆在 5 分钟内可到达 {summary.bands.0.population_pct}% 的人口")
}

func TestComparisonReportHasTheFiguresOfTheJSON(t *testing.T) {
	f := newStudyFiles(t, 0)
	const shares = "from {baseline.bands.0.population_pct} % to {summary.bands.0.population_pct} %."
	const row = "within 5 min | {baseline.bands.0.population_pct} % | {summary.bands.0.population_pct} % | {change.bands.0.gained.population} | {change.bands.0.lost.population}"
	args := []string{"coverage", f.region, "--minutes", "5", "--districts", f.districts}
	printReport(t, append(args, "--depots", f.twoDepots, "--baseline", f.oneDepot)...).says("rises "+shares, row, "Depots added: East.", "quicker",
		"Upper | {summary.districts.1.total.population} | {summary.districts.1.bands.0.population_pct} % was {baseline.districts.1.bands.0.population_pct} %")
	printReport(t, append(args, "--depots", f.oneDepot, "--baseline", f.twoDepots)...).says("falls "+shares, row, "Depots given up: East.", "slower")
}

func TestSitingReportHasTheFiguresOfTheJSON(t *testing.T) {
	f := newStudyFiles(t, 0)
	args := []string{"siting", f.region, "--depots", f.oneDepot, "--add", "1", "--districts", f.districts}
	printReport(t, append(args, "--minutes", "5")...).says(
		"With a new depot at {features.0.properties.name}, the share of the people reached within 5 min goes from {siting.before.covered_pct} % to {siting.after.covered_pct} %.",
		"mean time min | {siting.before.mean_min} | {siting.after.mean_min}",
		"A. {siting.gaps.0.name} | {siting.gaps.0.weight}",
		"1. {features.0.properties.name} | {features.0.properties.served_weight}",
		"Upper | {siting.districts.1.after.weight} | {siting.districts.1.after.mean_min} was {siting.districts.1.before.mean_min}",
	)
	printReport(t, append(args, "--objective", "worst")...).says("the longest time goes from {siting.before.worst_min} min to {siting.after.worst_min} min.")
}

func TestReadinessReportHasTheFiguresOfTheJSON(t *testing.T) {
	f := newStudyFiles(t, 0)
	printReport(t, "readiness", f.region, f.rescue, "--depots", f.twoDepots, "--districts", f.districts).says(
		"within 12 min at {readiness.on_time} of the {readiness.sites} tunnels.",
		"A. {features.0.properties.description} 800 m | {features.0.properties.last_arrival_min} "+
			"{features.0.properties.last_arrival_p10_min}–{features.0.properties.last_arrival_p90_min}",
		"1. {readiness.loads.0.name} | {readiness.loads.0.sites} | {readiness.loads.0.loss.delay_min} | {readiness.loads.0.loss.late} | {readiness.loads.0.loss.shortfall}",
		"Upper | {readiness.districts.1.sites} | {readiness.districts.1.on_time} | {readiness.districts.1.late}",
	)
}

func TestReportNamesASiteWithNoRoadWithoutIDs(t *testing.T) {
	f := newStudyFiles(t, 0)
	sites, far := filepath.Join(t.TempDir(), "sites.csv"), testmap.At(10_000, 1500)
	if err := os.WriteFile(sites, fmt.Appendf(nil, "id,lon,lat\nway/7,%f,%f\n", far.Lon(), far.Lat()), 0o600); err != nil {
		t.Fatal(err)
	}
	printReport(t, "readiness", f.region, f.rescue, "--depots", f.oneDepot, "--sites", sites).says("A. a place near Bree | – | no road")
}

func TestReportSaysThatAListIsCut(t *testing.T) {
	f := newStudyFiles(t, 30)
	printReport(t, "coverage", f.region, "--depots", f.oneDepot, "--minutes", "5").says("it has the first 10 of {summary.beyond.places}.")
}
