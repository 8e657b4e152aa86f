package gazetteer

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"golang.org/x/text/width"

	"github.com/rescueroute/rescueroute/internal/names"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/ruler"
	"github.com/rescueroute/rescueroute/roadmodel"
)

const (
	besideM     = 60 // how far from its road a post may stand
	widestGapKm = 20 // between two posts that a point is worked out from
	nearPostKm  = 1  // how far off a post may be, and be offered in place of the one asked for
)

// postsByRoad lists the kilometre posts in rising order. One with no road's number belongs to the nearest road that has one.
func postsByRoad(g *roadmodel.Graph) map[string][]roadmodel.Milestone {
	posts := map[string][]roadmodel.Milestone{}
	for _, post := range slices.SortedStableFunc(slices.Values(g.Milestones()), func(a, b roadmodel.Milestone) int { return cmp.Compare(a.Km, b.Km) }) {
		refs := post.Ref
		if refs == "" {
			if at, ok := nearest(g, post.Location, func(s roadmodel.Section) bool { return g.Ref(s) != "" }); ok {
				refs = g.Ref(at.section)
			}
		}
		for _, ref := range (names.Label{Ref: refs}).Refs() {
			post.Ref = ref
			posts[names.Key(ref)] = append(posts[names.Key(ref)], post)
		}
	}
	return posts
}

const kmFigure = `(?P<km>\d+(?:[.,]\d+)?)(?: *\+ *(?P<m>\d{1,3}))?`

// postPatterns match "G318 K123+400" and "CG-2 km 12"; "318国道123公里处" and "CG-2 12 km"; "G318 123+400"; and "km 12 CG-2".
var postPatterns = []*regexp.Regexp{
	regexp.MustCompile(`^(?P<road>.+?)[ ,]*(?:km|pk|k|kilomet(?:re|er))[ .]*` + kmFigure + `(?: *[m米])?处?$`),
	regexp.MustCompile(`^(?P<road>.+?[ ,道])` + kmFigure + ` *(?:km|公里)(?:\+?(?P<m>\d{1,3})米?)?处?$`),
	regexp.MustCompile(`^(?P<road>.+?)[ ,]+(?P<km>\d+)\+(?P<m>\d{1,3})$`),
	regexp.MustCompile(`^(?:km|pk|k)[ .]*` + kmFigure + `[ ,]+(?:on |of )?(?:the )?(?P<road>.+)$`),
}

// parsePost returns the key of a road's number, and a distance along it.
func parsePost(text string) (road string, km float64, ok bool) {
	text = strings.ToLower(strings.TrimSpace(width.Fold.String(text)))
	for _, pattern := range postPatterns {
		m := pattern.FindStringSubmatch(text)
		for i, part := range m {
			figure, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // a part that is absent counts as 0
			switch pattern.SubexpNames()[i] {
			case "road":
				road = names.Key(fold(part))
			case "km":
				km += figure
			case "m":
				km += figure / 1000
			}
		}
		if m != nil {
			return road, km, true
		}
	}
	return "", 0, false
}

// findPost returns the point of a road that a text gives by its kilometre. Between two posts
// it is measured along the road. There may be several, since the count may begin again at a border.
func (x *Index) findPost(text string, words notice.Wording) (found []Match) {
	road, km, ok := parsePost(text)
	posts := x.posts[road]
	if !ok || len(posts) == 0 {
		return nil
	}
	onRoad := func(s roadmodel.Section) bool {
		return names.LabelOf(x.g, s).SameRoad(names.Label{Ref: posts[0].Ref})
	}
	add := func(km float64, p orb.Point) {
		m := Match{Name: words.Text(notice.KilometrePost(posts[0].Ref, km)), Kind: "milestone", Ref: posts[0].Ref, Location: p}
		if at, ok := nearest(x.g, p, onRoad); ok {
			m.Way, m.Location = x.g.WayID(at.section), at.location(x.g)
		}
		m.Bound = m.Location.Bound()
		found = append(found, m)
	}
	// A post that lies as near to a point found as its figure says would only find that point again.
	covered := func(post roadmodel.Milestone) bool {
		return slices.ContainsFunc(found, func(m Match) bool { return canBeApart(m.Location, post.Location, math.Abs(km-post.Km)+nearPostKm) })
	}
	for i, before := range slices.Backward(posts) {
		switch {
		case before.Km > km+1e-6 || before.Km < km-widestGapKm || covered(before):
		case before.Km > km-1e-6:
			add(km, before.Location)
		default:
			if p, ok := x.interpolate(before, posts[i+1:], km, onRoad); ok {
				add(km, p)
			}
		}
	}
	closest := slices.MinFunc(posts, func(a, b roadmodel.Milestone) int { return cmp.Compare(math.Abs(a.Km-km), math.Abs(b.Km-km)) })
	if len(found) == 0 && math.Abs(closest.Km-km) < nearPostKm {
		add(closest.Km, closest.Location) // under its own name
	}
	return found
}

// slackM is by how much the map's length between two posts may differ from their figures.
func slackM(km float64) float64 { return 100 + 200*km }

func canBeApart(a, b orb.Point, km float64) bool {
	return ruler.At(a.Lat()).Distance(a, b) <= 1000*km+slackM(km)
}

// interpolate finds a kilometre between one post and the first of some later ones whose distance by road fits its figure.
func (x *Index) interpolate(before roadmodel.Milestone, later []roadmodel.Milestone, km float64, onRoad func(roadmodel.Section) bool) (orb.Point, bool) {
	const mostTries = 3 // a post on the other carriageway does not fit
	from, ok := nearest(x.g, before.Location, onRoad)
	tries := 0
	for _, after := range later {
		gapKm := after.Km - before.Km
		if !ok || tries == mostTries || gapKm > widestGapKm {
			break
		}
		to, beside := nearest(x.g, after.Location, onRoad)
		if !beside || after.Km < km || !canBeApart(before.Location, after.Location, gapKm) {
			continue
		}
		tries++
		path := walk(x.g, from, to, onRoad, 1000*gapKm+slackM(gapKm))
		if lengthM := lengthOf(path); path != nil && math.Abs(lengthM-1000*gapKm) <= slackM(gapKm) {
			return pointAlong(x.g, path, lengthM*(km-before.Km)/gapKm), true
		}
	}
	return orb.Point{}, false
}
