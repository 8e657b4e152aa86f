package ogc

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// The sizes of a page.
const (
	DefaultLimit = 1000
	MaxLimit     = 10_000
	// fullBytes ends a page early, since one band of a province's coverage is many megabytes.
	fullBytes = 16 << 20
)

// Selection picks a page of features.
type Selection struct {
	Box           *orb.Bound // nil for all
	Offset, Limit int
}

// ParseBox reads the standard's bbox, which may have heights and may cross the antimeridian.
func ParseBox(text string) (*orb.Bound, error) {
	v, err := input.Numbers(text)
	if len(v) == 6 {
		v = []float64{v[0], v[1], v[3], v[4]}
	}
	if err != nil || len(v) != 4 || v[1] > v[3] {
		return nil, notice.NotABox(text)
	}
	return &orb.Bound{Min: orb.Point(v[:2]), Max: orb.Point(v[2:])}, nil
}

// CheckDatetime checks the standard's datetime, which selects every feature here since none has a time.
func CheckDatetime(text string) (string, error) {
	ends := strings.Split(text, "/")
	bad := slices.ContainsFunc(ends, func(end string) bool {
		_, timeErr := time.Parse(time.RFC3339, strings.Replace(end, " ", "+", 1)) // a query turns + into a space
		_, dateErr := time.Parse(time.DateOnly, end)
		open := len(ends) == 2 && (end == "" || end == "..")
		return timeErr != nil && dateErr != nil && !open
	})
	if bad || len(ends) > 2 {
		return "", notice.NotADatetime(text)
	}
	return text, nil
}

// Page returns some of a collection's features as GeoJSON, with links to the pages around it.
func (s Service) Page(ctx context.Context, c *Collection, items *Items, sel Selection) ([]byte, error) {
	matched, at, err := items.listing(ctx, sel.Box)
	if err != nil {
		return nil, err
	}
	sel.Limit, sel.Offset = min(sel.Limit, MaxLimit), min(sel.Offset, matched)
	page, end := []byte(`{"type":"FeatureCollection","features":[`), sel.Offset
	for ; end < min(sel.Offset+sel.Limit, matched) && len(page) < fullBytes; end++ {
		if end > sel.Offset {
			page = append(page, ',')
		}
		i := at(end)
		if page, err = c.Layer.AppendFeature(append(page, '\n'), i+1, items.source.Feature(i)); err != nil {
			return nil, err
		}
	}

	links := []Link{s.pageLink("self", c, sel, sel.Offset)}
	if end < matched {
		links = append(links, s.pageLink("next", c, sel, end))
	}
	if sel.Offset > 0 {
		links = append(links, s.pageLink("prev", c, sel, max(sel.Offset-sel.Limit, 0)))
	}
	return closeWithLinks(fmt.Appendf(page, "\n],\n\"numberMatched\":%d,\"numberReturned\":%d", matched, end-sel.Offset), links)
}

func (s Service) pageLink(rel string, c *Collection, sel Selection, offset int) Link {
	query := url.Values{"limit": {strconv.Itoa(sel.Limit)}, "offset": {strconv.Itoa(offset)}, "v": {s.Version}}
	if b := sel.Box; b != nil {
		degrees := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
		query.Set("bbox", strings.Join([]string{degrees(b.Left()), degrees(b.Bottom()), degrees(b.Right()), degrees(b.Top())}, ","))
	}
	return s.link(rel, GeoJSON, c.path()+"/items?"+query.Encode(), "")
}

// Item returns one feature as GeoJSON, or nil if there is none with that id.
func (s Service) Item(c *Collection, items *Items, id string) ([]byte, error) {
	n, _ := strconv.Atoi(id)
	if n < 1 || n > items.source.Count || strconv.Itoa(n) != id {
		return nil, nil
	}
	feature, err := c.Layer.AppendFeature(nil, n, items.source.Feature(n-1))
	if err != nil {
		return nil, err
	}
	return closeWithLinks(feature[:len(feature)-1], []Link{
		s.link("self", GeoJSON, c.path()+"/items/"+id, ""), s.link("collection", JSON, c.path(), c.Title),
	})
}

// closeWithLinks ends an open JSON object.
func closeWithLinks(object []byte, links []Link) ([]byte, error) {
	text, err := json.Marshal(links)
	return fmt.Appendf(object, ",\n\"links\":%s}\n", text), err
}
