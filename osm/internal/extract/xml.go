package extract

import (
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// BlockSize is the number of elements in a full block, as the usual PBF writers make them.
const BlockSize = 8000

// xmlReader reads OSM XML as the API, JOSM and Overpass write it. The first error sticks.
type xmlReader struct {
	*xml.Decoder
	block Block
	err   error
}

func readXML(ctx context.Context, in io.Reader, emit func(*Block)) (attribution string, err error) {
	r := xmlReader{Decoder: xml.NewDecoder(withoutBOM(in))}
	r.CharsetReader = decodeCharset
	roots := 0
	for root := range r.children {
		roots++
		r.checkRoot(root)
		attribution = cmp.Or(attribution, attr(root, "attribution"))
		for element := range r.children {
			r.readElement(element)
			if r.block.size() >= BlockSize {
				r.flush(emit)
				r.fail(ctx.Err())
			}
		}
	}
	if roots == 0 {
		r.fail(notice.ExtractTruncated())
	}
	r.flush(emit)
	if ctx.Err() != nil || r.err == nil {
		return attribution, ctx.Err()
	}
	line, _ := r.InputPos()
	return "", fault.At("", notice.Line(line), "", r.err)
}

func decodeCharset(name string, in io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf") { // the byte-order mark has settled which
		return in, nil
	}
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(in), nil
}

func (r *xmlReader) fail(err error) { r.err = cmp.Or(r.err, err) }

func (r *xmlReader) failToParse(err error) {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case !ok:
		r.fail(explain(err))
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		r.fail(notice.ExtractTruncated())
	case strings.Contains(syntax.Msg, "UTF-8"):
		r.fail(notice.ExtractNotUnicode())
	default:
		r.fail(notice.ExtractBadXML(syntax.Msg))
	}
}

func (r *xmlReader) flush(emit func(*Block)) {
	r.fail(r.block.refuseHistory())
	if r.err == nil {
		emit(&r.block)
	}
	r.block.reset()
}

// children yields the elements inside the current one. The caller must read each to its end.
func (r *xmlReader) children(yield func(xml.StartElement) bool) {
	for r.err == nil {
		token, err := r.Token()
		if err != nil && !errors.Is(err, io.EOF) { // Token gives EOF only outside the root
			r.failToParse(err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			if !yield(t) {
				return
			}
		case xml.EndElement, nil:
			return
		}
	}
}

func (r *xmlReader) skip() {
	if r.err != nil {
		return
	}
	if err := r.Skip(); err != nil {
		r.failToParse(err)
	}
}

func (r *xmlReader) checkRoot(root xml.StartElement) {
	switch name := root.Name.Local; name {
	case "osm":
	case "osmChange", "osmAugmentedDiff":
		r.fail(notice.ExtractIsChange())
	default:
		r.fail(notice.ExtractWrongRoot(name))
	}
}

func (r *xmlReader) readElement(e xml.StartElement) {
	switch e.Name.Local {
	case "node":
		node := Node{Meta: r.meta(e)}
		if !node.Deleted {
			node.At = r.position(node.ID, e)
		}
		node.Tags = r.readContent(node.ID).tags
		r.block.Nodes = append(r.block.Nodes, node)
	case "way":
		meta := r.meta(e)
		c := r.readContent(meta.ID)
		r.block.Ways = append(r.block.Ways, Way{Meta: meta, Nodes: c.nodes, Tags: c.tags, Centre: c.centre})
	case "relation":
		meta := r.meta(e)
		c := r.readContent(meta.ID)
		r.block.Relations = append(r.block.Relations, Relation{Meta: meta, Members: c.members, Tags: c.tags, Centre: c.centre})
	case "remark", "error":
		r.readRemark(e)
	case "action":
		r.fail(notice.ExtractIsChange())
	default:
		r.skip()
	}
}

// readRemark catches a query that failed part-way, after which the file ends properly.
func (r *xmlReader) readRemark(e xml.StartElement) {
	var text string
	if err := r.DecodeElement(&text, &e); err != nil {
		r.failToParse(err)
	}
	lower := strings.ToLower(text)
	if e.Name.Local == "error" || strings.Contains(lower, "error") || strings.Contains(lower, "timed out") {
		r.fail(notice.ExtractQueryFailed(strings.TrimSpace(text)))
	}
}

// content is what lies inside an element.
type content struct {
	tags    Tags
	nodes   []int64
	members []Member
	centre  *roadmodel.Point
}

func (r *xmlReader) readContent(id int64) (c content) {
	for e := range r.children {
		switch e.Name.Local {
		case "tag":
			c.tags = append(c.tags, Tag{attr(e, "k"), attr(e, "v")})
		case "nd":
			c.nodes = append(c.nodes, r.wayNode(e))
		case "center":
			c.centre = new(r.position(id, e))
		case "member":
			c.members = append(c.members, r.readMember(e))
			continue
		}
		r.skip()
	}
	return c
}

// readMember also takes in the geometry that Overpass's "out geom" puts on a member.
func (r *xmlReader) readMember(e xml.StartElement) Member {
	kind := slices.Index(kindNames[:], attr(e, "type"))
	if kind < 0 {
		r.fail(notice.ExtractBadMemberType(attr(e, "type")))
	}
	member := Member{Kind(kind), r.integer(e, "ref"), attr(e, "role")}
	var nodes []int64
	for nd := range r.children {
		nodes = append(nodes, r.wayNode(nd))
		r.skip()
	}
	if nodes != nil {
		r.block.Ways = append(r.block.Ways, Way{Meta: Meta{ID: member.ID}, Nodes: nodes})
	}
	return member
}

// wayNode reads an <nd>, which under "out geom" has a position and may have no id.
func (r *xmlReader) wayNode(e xml.StartElement) int64 {
	id := int64(math.MaxInt64) // of no node: the query clipped this one away
	named := attr(e, "ref") != ""
	if named {
		id = r.integer(e, "ref")
	}
	if attr(e, "lat") != "" {
		at := r.position(id, e)
		if !named {
			id = idByPosition(at)
		}
		r.block.Nodes = append(r.block.Nodes, Node{Meta: Meta{ID: id}, At: at})
	}
	return id
}

// idByPosition numbers every position, far above OSM's ids, so that ways that meet share a node.
func idByPosition(at roadmodel.Point) int64 {
	return 1<<60 + (int64(at.LonE7)+maxLonE7)*(2*maxLatE7+1) + int64(at.LatE7) + maxLatE7
}

func (r *xmlReader) meta(e xml.StartElement) Meta {
	action := attr(e, "action")
	meta := Meta{ID: r.integer(e, "id"), Edited: action != "", Deleted: action == "delete" || attr(e, "visible") == "false"}
	if attr(e, "version") != "" {
		meta.Version = version(uint64(r.integer(e, "version")))
	}
	return meta
}

func (r *xmlReader) position(id int64, e xml.StartElement) roadmodel.Point {
	lon, lonErr := strconv.ParseFloat(attr(e, "lon"), 64)
	lat, latErr := strconv.ParseFloat(attr(e, "lat"), 64)
	if lonErr != nil || latErr != nil {
		r.fail(notice.ExtractBadPosition(id, attr(e, "lon"), attr(e, "lat")))
	}
	at, err := position(id, lon*1e7, lat*1e7)
	r.fail(err)
	return at
}

func (r *xmlReader) integer(e xml.StartElement, name string) int64 {
	n, err := strconv.ParseInt(attr(e, name), 10, 64)
	if err != nil {
		r.fail(notice.ExtractBadInteger(e.Name.Local, name, attr(e, name)))
	}
	return n
}

func attr(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}
