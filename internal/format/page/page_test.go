package page

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/net/html"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
)

func written(t *testing.T, blocks ...Block) *html.Node {
	t.Helper()
	var out strings.Builder
	if err := (&Page{Sheets: []Sheet{{Blocks: blocks}}}).Write(&out); err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(strings.NewReader(out.String()))
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// town has a numbered main road, and a grid of streets 50 m apart with a hamlet at each of many corners.
func town(t *testing.T, name string) *roadmodel.Graph {
	var m testmap.Map
	m.Way("highway=primary & ref=G3", testmap.XY{-20_000, 0}, testmap.XY{0, 0}, testmap.XY{20_000, 0})
	for i := range 60 {
		at := float64(50 * i)
		m.Way("highway=residential & name="+name, testmap.XY{at, 0}, testmap.XY{at, 3000})
		m.Node(testmap.XY{at, float64(400 * (i % 7))}, fmt.Sprintf("place=hamlet & name=%s %d", name, i))
	}
	return m.Graph(t)
}

func TestNamesStayText(t *testing.T) {
	outline := func(name string) (elements []string, texts string) {
		m := notice.Verbatim(name)
		cell := Cell{Text: m, Note: m, Phone: name, Sheet: name}
		root := written(t, Heading{Text: m}, Paragraph{Text: m}, List{m}, Callout{Title: m, Lines: []notice.Message{m}},
			Facts{{m, []Cell{cell}}}, Table{[]Column{{Name: m}}, [][]Cell{{cell}}}, Steps{{Text: m, Notes: []Note{{Text: m}}}},
			Columns{{Map{Title: m, Graph: town(t, "x"), Marks: []Mark{{At: testmap.At(-9000, 9000), Text: name, Label: m, Legend: m}}, Half: true}}})
		for n := range root.Descendants() {
			if n.Type == html.TextNode {
				texts += n.Data
				continue
			}
			elements = append(elements, n.Data)
			for _, a := range n.Attr {
				elements = append(elements, a.Key)
			}
		}
		return elements, texts
	}
	want, _ := outline("plain")
	for _, name := range []string{`<script>a()</script>`, `"><img src=x>`, `</svg><a href=x>`, `' onload='x`, `<!--`, `{{.}} %s &lt;`} {
		if got, texts := outline(name); !slices.Equal(got, want) || !strings.Contains(texts, name) {
			t.Errorf("%s changed the markup, or is not shown as it is", name)
		}
	}
	if _, texts := outline("a\u202eb\x00"); strings.ContainsAny(strings.ReplaceAll(texts, "a\u202eb\ufffd", ""), "\u202e\x00") {
		t.Error("a control character is left")
	}
}

func TestPolicyAllowsTheStyleAsABrowserReadsIt(t *testing.T) {
	for n := range written(t).Descendants() {
		if n.Data == "style" {
			hash := sha256.Sum256([]byte(n.FirstChild.Data))
			if !strings.Contains(Policy, base64.StdEncoding.EncodeToString(hash[:])) {
				t.Errorf("%s lacks the style's hash", Policy)
			}
			return
		}
	}
	t.Error("the page has no style")
}

func TestPhoneLinks(t *testing.T) {
	for phone, want := range map[string]string{
		"118":                            "tel:118",
		"+376 800 020":                   "tel:+376800020",
		"+49 (0)6221 58-0":               "tel:+496221580",
		"(0551) 6222-1119 / 13800138000": "tel:055162221119 tel:13800138000",
		"值班 ０５５１－１１９":                    "tel:0551119",
		"13800138000 13900139000":        "",
		"javascript:alert(1)":            "",
	} {
		var links []string
		var shown string
		for _, part := range (Cell{Phone: phone}).PhoneParts() {
			shown += part.Text.String()
			links = append(links, strings.Fields(string(part.Link))...)
		}
		if got := strings.Join(links, " "); got != want || shown != phone {
			t.Errorf("%q is shown as %q with links %q, want %q", phone, shown, got, want)
		}
	}
}

func around(east, north, metres float64) orb.Bound {
	return orb.Bound{Min: testmap.At(east-metres, north-metres), Max: testmap.At(east+metres, north+metres)}
}

func TestRoadsAreThinnedWhereTheyCrowd(t *testing.T) {
	g := town(t, "High Street")
	for metres, want := range map[float64]roadmodel.Class{200: roadmodel.Residential, 1500: roadmodel.Primary} {
		roads := roadsIn(g, Map{Around: around(1500, 100, metres), Half: true}.frame())
		if got := roads[len(roads)-1].class; got != want {
			t.Errorf("within %v m the least road is %v, want %v", metres, got, want)
		}
	}
}

func TestLabelsKeepApartAndTheScaleIsTrue(t *testing.T) {
	m := Map{Graph: town(t, "黄山 Road"), Around: around(1500, 1200, 1500)}
	for i := range 12 {
		m.Marks = append(m.Marks, Mark{Symbol: Square, At: testmap.At(float64(90*i), 500), Label: notice.Verbatim("Depot")})
	}
	for _, o := range m.draw(notice.Wording{}).Overlays {
		var boxes []orb.Bound
		for _, l := range o.Labels {
			b := orb.Bound{Min: orb.Point{l.X - l.Width/2, l.Y - 5}, Max: orb.Point{l.X + l.Width/2, l.Y + 5}}
			if l.Degrees != 0 {
				continue
			}
			if slices.ContainsFunc(boxes, b.Intersects) || b.Min[0] < 0 || b.Max[0] > o.Width {
				t.Errorf("at zoom %v, %q covers another label or the edge", o.Zoom, l.Text)
			}
			boxes = append(boxes, b)
		}
		if len(boxes) < 10 {
			t.Errorf("at zoom %v there are only %d labels", o.Zoom, len(boxes))
		}
		var metres float64
		if _, err := fmt.Sscanf(o.Scale, "%f m", &metres); err != nil {
			t.Fatal(o.Scale, err)
		}
		f := m.frame()
		if want := f.project(testmap.At(metres, 0))[0] - f.project(testmap.At(0, 0))[0]; math.Abs(o.ScalePx*o.Zoom-want) > 0.3 {
			t.Errorf("%s is %v px long, want %v", o.Scale, o.ScalePx*o.Zoom, want)
		}
	}
}
