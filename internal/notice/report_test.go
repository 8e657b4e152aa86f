package notice

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestStoredEnglishFindsItsEntry(t *testing.T) {
	for _, c := range []struct {
		got              Message
		english, chinese string
	}{
		{ReportLine("ways in tunnels"), "ways in tunnels", "隧道中的路段"},
		{ReportLine("widths (flagged on routes)"), "widths (flagged on routes)", "路宽（已在路线上警示）"},
		{ReportLine("100% unknown"), "100% unknown", "100% unknown"},
		{Step("reading a.osm"), "reading a.osm", "reading a.osm"},
		{CautionByTag("ford=yes"), "ford=yes", "注意通行（ford=yes）"},
		{
			CautionByTag("route=ferry (waiting time is not included)"),
			"route=ferry (waiting time is not included)", "注意通行（route=ferry，用时不含等候时间）",
		},
	} {
		english, chinese := c.got.String(), Wording{Language: Chinese}.Text(c.got)
		if english != c.english || chinese != c.chinese {
			t.Errorf("got %q and %q, want %q and %q", english, chinese, c.english, c.chinese)
		}
	}
}

func TestEveryFixedStepOfTheProjectHasAnEntry(t *testing.T) {
	told := regexp.MustCompile(`\.Tell\("([^"]+)",`)
	project, labels := os.DirFS("../.."), 0
	err := fs.WalkDir(project, ".", func(path string, file fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file.IsDir() && (file.Name() == "node_modules" || file.Name() == ".git"):
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		source, err := fs.ReadFile(project, path)
		for _, match := range told.FindAllStringSubmatch(string(source), -1) {
			labels++
			if label := match[1]; Step(label) == Verbatim(label) {
				t.Errorf("%s: the step %q is not in the catalogue", path, label)
			}
		}
		return err
	})
	if err != nil || labels < 5 {
		t.Errorf("found %d labels, with the error %v", labels, err)
	}
}
