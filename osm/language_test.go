package osm_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testenv"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/osm"
	"github.com/rescueroute/rescueroute/roadmodel"
)

var chinese = notice.Wording{Language: notice.Chinese}

// checkChinese fails unless every line of a report has Chinese, and returns the lines.
func checkChinese(t *testing.T, r roadmodel.Report) (lines []string) {
	t.Helper()
	for _, tally := range slices.Concat(r.Read, r.Assumed, r.NotUnderstood) {
		line := notice.ReportLine(tally.What)
		hasChinese := strings.ContainsFunc(chinese.Text(line), func(c rune) bool { return unicode.Is(unicode.Han, c) })
		if !hasChinese || line.String() != tally.What {
			t.Errorf("%q is worded as %q and %q", tally.What, line, chinese.Text(line))
		}
		lines = append(lines, tally.What)
	}
	return lines
}

func TestReportOfARealImportHasChinese(t *testing.T) {
	source, err := osm.Read(t.Context(), []string{testenv.Data(t, "osm/andorra.osm.pbf")}, osm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if lines := checkChinese(t, source.Report); len(lines) < 10 {
		t.Errorf("the report has only %q", lines)
	}
}

// The English here is what released region files hold.
func TestReportOfOddTagsHasChinese(t *testing.T) {
	want := map[string]string{
		"maxheight=low":                   "limits (flagged on routes)",
		"width=wide":                      "widths (flagged on routes)",
		"access=maybe":                    "access values (flagged on routes)",
		"oneway=sometimes":                "oneway values (flagged on routes)",
		"access:conditional=no @ wet":     "conditions that a date does not decide (flagged on routes)",
		"access:conditional=no @ PH":      "no day is a holiday, and the sun is up from 06:00 to 18:00 (flagged on routes)",
		"access:conditional=no @ winter":  "seasons read as months (winter is Nov-Apr)",
		"construction=primary":            "roads with a class and a construction tag are open (flagged on routes)",
		"route=ferry":                     "ferries that name no kind of traffic carry vehicles (flagged on routes)",
		"route=ferry & duration=whenever": "ferry durations (ignored)",
		"lanes=2":                         "width from the road's lanes",
	}
	var m testmap.Map
	for tags := range want {
		north := float64(100 * m.Ways())
		m.Way(tags, testmap.XY{0, north}, testmap.XY{100, north})
	}
	lines := checkChinese(t, m.Graph(t).Report())
	for tags, line := range want {
		if !slices.Contains(lines, line) {
			t.Errorf("%s should give %q, but the report has %q", tags, line, lines)
		}
	}
}

func TestFaultsAreChineseThroughEveryLayer(t *testing.T) {
	read := func(path string) error {
		_, err := osm.Read(t.Context(), []string{path}, osm.Options{})
		return err
	}
	open := func(path string) error {
		_, err := roadmodel.Open(path)
		return err
	}
	path := filepath.Join(t.TempDir(), "input")
	for _, c := range []struct {
		use            func(path string) error
		contents, want string
	}{
		{read, "<osm>\n<way id='x'/></osm>", `第 2 行：有一个 <way> 的 id="x"，该值必须是整数`},
		{read, "\x00\x00\x00\x0d\x0a\x09OSMHeader\x18\x00", "位于第 0 字节的数据块：文件已损坏或下载未完成（有一个数据块声称有 0 字节）；请重新下载"},
		{read, "<osm/>", "地图数据中没有道路"},
		{open, "some other kind of file", "不是区域文件"},
	} {
		if err := os.WriteFile(path, []byte(c.contents), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := chinese.Error(c.use(path)); got != path+"："+c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
	if err := open(filepath.Dir(path)); !errors.Is(err, roadmodel.ErrNotRegion) {
		t.Errorf("a folder gives %v", err)
	}
}

func TestExamplesAreInBothLanguages(t *testing.T) {
	var m testmap.Map
	m.Way("maxheight=low", testmap.XY{0, 0}, testmap.XY{100, 0})
	line := m.Graph(t).Report().NotUnderstood[0]
	if got := slices.Concat(line.Examples, line.ExamplesZh); !slices.Equal(got, []string{"way 1: maxheight=low", "路段 1：maxheight=low"}) {
		t.Errorf("got %q", got)
	}
}
