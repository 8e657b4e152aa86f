package present

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

var (
	english = notice.Wording{}
	chinese = notice.Wording{Language: notice.Chinese}
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// results has a result of every job, each with warnings. All its names are
// Chinese, so any English in what is presented is ours.
type results struct {
	graph      *roadmodel.Graph
	route      *solver.Route
	dispatch   *solver.Dispatch
	comparison *solver.Comparison
	coverage   *solver.Coverage
	matrix     *solver.Matrix
	readiness  *solver.Readiness
	siting     *solver.Siting
	places     []solver.Place
}

// solveAll works on one straight road, whose height limit keeps the depot's large vehicles from the site.
func solveAll(t *testing.T) results {
	var m testmap.Map
	slowed := m.Way("name=西路", testmap.XY{0, 0}, testmap.XY{1000, 0})
	m.Way("maxheight=3", testmap.XY{1000, 0}, testmap.XY{2000, 0})
	m.Way("", testmap.XY{2000, 0}, testmap.XY{6000, 0})
	site, offRoad := testmap.At(5000, 0), testmap.At(3000, 3000)
	fleet := solver.Counts{Small: 4, Medium: 2, Large: 2}
	sc := solver.Scenario{
		Site: &site,
		Depots: []solver.Depot{
			{ID: "甲", Location: testmap.At(0, 0), Vehicles: fleet, FleetAssumed: true},
			{ID: "乙", Location: offRoad, Vehicles: fleet},
		},
		Rescue:         &solver.Rescue{Demand: solver.Counts{Small: 1, Large: 1}, DeadlineMin: 2},
		Reconstruction: &solver.Reconstruction{Demand: solver.Counts{Small: 1}, SuppliesM3: 500, Population: 8, Generations: 2},
		Closures:       []solver.Closure{{Name: "积水", Way: slowed, Slowdown: new(2.0)}},
	}
	r := results{graph: m.Graph(t), places: []solver.Place{
		{ID: "东村", Location: site, Weight: 100}, {ID: "西村", Location: testmap.At(500, 0)}, {ID: "山村", Location: offRoad, Weight: 5},
	}}
	s, ctx := solver.New(r.graph), t.Context()
	r.route = must(s.Route(ctx, sc, testmap.At(0, 0), site, roadmodel.Small))
	r.dispatch = must(s.Dispatch(ctx, sc))
	r.comparison = must(s.Compare(ctx, sc, 1, nil))
	r.coverage = must(s.Coverage(ctx, sc, solver.CoverageOptions{Size: roadmodel.Large, Minutes: []float64{5}}))
	r.matrix = must(s.Matrix(ctx, sc, r.places, r.places, roadmodel.Large, nil))
	r.readiness = must(s.Readiness(ctx, sc, solver.ReadinessOptions{Sites: r.places}))
	r.siting = must(s.Siting(ctx, sc, solver.SitingOptions{
		Objective: solver.MostCoverage, Size: roadmodel.Large, Add: 1, Minutes: 5, Candidates: r.places, Demand: r.places,
	}))
	return r
}

func (r results) documents(t *testing.T, words notice.Wording) map[string]layer.Document {
	route, dispatch := Route(r.graph, words, r.route), Dispatch(r.graph, words, r.dispatch)
	var drives []Drive
	for _, trip := range r.dispatch.Trips {
		drives = append(drives, Drive{Route: trip.Route})
	}
	route.Members = append(route.Members, DriveDetails(words, Drive{Route: r.route}))
	dispatch.Members = append(dispatch.Members, DriveDetails(words, drives...))
	coverage, _, err := Coverage(t.Context(), r.coverage, CoverageView{Places: r.places, Words: words})
	if err != nil {
		t.Fatal(err)
	}
	return map[string]layer.Document{
		"route": route, "dispatch": dispatch, "obstacles": {Layers: dispatch.Layers[3:]}, "coverage": coverage,
		"matrix": Matrix(r.graph, words, r.matrix), "readiness": Readiness(r.graph, words, r.readiness), "siting": Siting(r.graph, words, r.siting),
	}
}

func (r results) summaries(t *testing.T, words notice.Wording) string {
	coverage := must(StudyCoverage(t.Context(), r.coverage, CoverageView{Places: r.places, Baseline: r.coverage}))
	return printed(words, func(w Terminal) {
		info := InfoOf(r.graph)
		info.Sources, info.Attribution = []string{"地图"}, "作者" // which are not our words
		info.WriteText(w)
		WriteRoute(w, r.route)
		WriteDispatch(w, r.dispatch)
		WriteComparison(w, r.comparison)
		WriteCoverage(w, coverage)
		WriteMatrix(w, r.matrix)
		WriteReadiness(w, r.graph, r.readiness)
		WriteSiting(w, r.siting)
	})
}

// splitTexts returns the texts for people in a document's GeoJSON, and the rest of it.
func splitTexts(t *testing.T, d layer.Document) (texts []string, rest any) {
	var out bytes.Buffer
	if err := layer.Write(&out, layer.GeoJSON, d); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(out.Bytes(), &rest); err != nil {
		t.Fatal(err)
	}
	var take func(key string, value any) any
	take = func(key string, value any) any {
		switch value := value.(type) {
		case map[string]any:
			for key := range value {
				value[key] = take(key, value[key])
			}
		case []any:
			for i := range value {
				value[i] = take(key, value[i])
			}
		case string:
			if slices.Contains([]string{"warnings", "text", "blocked_by", "description", "via"}, key) {
				texts = append(texts, value)
				return nil
			}
		}
		return value
	}
	rest = take("", rest)
	return texts, rest
}

func TestEnglishIsTheSolversOwnAndResultsAreLeftAlone(t *testing.T) {
	r := solveAll(t)
	asJSON := func(v ...any) string { return string(must(json.Marshal(v))) }
	want := asJSON(r.dispatch.Plan, r.siting, r.matrix.Warnings, r.readiness.Warnings, r.route.Warnings)

	r.documents(t, chinese)
	if got := asJSON(r.dispatch.Plan, r.siting, r.matrix.Warnings, r.readiness.Warnings, r.route.Warnings); got != want {
		t.Errorf("the results changed to\n%s\nfrom\n%s", got, want)
	}
	d := r.documents(t, english)
	worded := d["dispatch"].Members[0].Value.(plan).Plan
	for _, row := range worded.Travel {
		if o := row.Obstacle; o != nil {
			if o.Description == "" || o.Way != 0 && strings.Contains(o.Description, fmt.Sprint("way ", o.Way)) {
				t.Errorf("%q is described as %q", o.Text, o.Description)
			}
			o.Description = "" // the solver has none
		}
	}
	got := asJSON(worded, d["siting"].Members[0].Value, d["matrix"].Members[0].Value,
		d["readiness"].Members[0].Value.(ReadinessSummary).Warnings, Notices(english, r.route.Warnings))
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// englishWords leaves out commands, flags, and the names of solvers and of a scenario's fields.
func englishWords(text string) []string {
	text = regexp.MustCompile(`'rescueroute \w+'|--[a-z-]+|\w+_\w+|\b(exact|nsga2|mogwo|ga)\b`).ReplaceAllString(text, "")
	return regexp.MustCompile(`[A-Za-z]{2,}`).FindAllString(text, -1)
}

func TestChineseChangesEveryTextAndNothingElse(t *testing.T) {
	r := solveAll(t)
	inEnglish := r.documents(t, english)
	for name, d := range r.documents(t, chinese) {
		texts, rest := splitTexts(t, d)
		text := strings.Join(texts, "\n")
		if !strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Han, r) }) || englishWords(text) != nil {
			t.Errorf("%s: the texts are %q", name, texts)
		}
		if _, want := splitTexts(t, inEnglish[name]); !reflect.DeepEqual(rest, want) {
			t.Errorf("%s: programs get\n%v\ninstead of\n%v", name, rest, want)
		}
	}
	if text := r.summaries(t, chinese); englishWords(text) != nil {
		t.Errorf("%q are left in\n%s", englishWords(text), text)
	}
}

func TestPositionsInTextsShiftOnceLikeLocations(t *testing.T) {
	r := solveAll(t)
	tenEast := func(p orb.Point) orb.Point { return orb.Point{p[0] + 10, p[1]} }
	longitudes := regexp.MustCompile(`\b(\d0)(\.\d+)?,4[45]\b`) // the map lies at 10 east, 45 north
	for _, language := range []notice.Language{notice.English, notice.Chinese} {
		words := notice.Wording{Language: language, Shift: tenEast}
		texts := map[string]string{"summaries": printed(words, func(w Terminal) {
			WriteDispatch(w, r.dispatch)
			WriteReadiness(w, r.graph, r.readiness)
		})}
		documents := r.documents(t, words)
		for _, name := range []string{"dispatch", "readiness"} {
			found, _ := splitTexts(t, documents[name].Transform(tenEast))
			texts[name] = fmt.Sprint(found)
		}
		for name, text := range texts {
			positions := longitudes.FindAllStringSubmatch(text, -1)
			if len(positions) < 2 {
				t.Errorf("%s: positions are missing from %s", name, text)
			}
			for _, p := range positions {
				if p[1] != "20" {
					t.Errorf("%s: %s is not at 20 east", name, p[0])
				}
			}
		}
	}
}
