package crs

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A node of well-known text is a keyword with values and other nodes in brackets.
// A nil node has nothing in it.
type node struct {
	keyword  string
	values   []string
	children []*node
}

// Real definitions have about 1,500 bytes and 6 levels.
const (
	maxWKTBytes = 1 << 16
	maxWKTDepth = 16
)

var wktToken = regexp.MustCompile(`(?:"[^"]*")+|\w+\s*[\[(]|[\])]|[^\s,"\[\]()]+`)

// parseWKT returns the first node of text, or nil if that is not whole.
func parseWKT(text string) *node {
	var open []*node
	for _, token := range wktToken.FindAllString(text[:min(len(text), maxWKTBytes)], -1) {
		last := len(open) - 1
		switch end := token[len(token)-1]; {
		case end == '[' || end == '(':
			n := &node{keyword: strings.ToUpper(strings.TrimSpace(token[:len(token)-1]))}
			if last >= 0 {
				open[last].children = append(open[last].children, n)
			}
			open = append(open, n)
		case last < 0 || last >= maxWKTDepth:
			return nil
		case end != ']' && end != ')':
			open[last].values = append(open[last].values, strings.Trim(token, `"`))
		case last == 0:
			return open[0]
		default:
			open = open[:last]
		}
	}
	return nil
}

// all returns the children that have one of the keywords.
func (n *node) all(keywords ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			found = append(found, c)
		}
	}
	return found
}

// child returns the first child that has one of the keywords.
func (n *node) child(keywords ...string) *node {
	if found := n.all(keywords...); len(found) > 0 {
		return found[0]
	}
	return nil
}

func (n *node) name() string {
	if n == nil || len(n.values) == 0 {
		return ""
	}
	return n.values[0]
}

var notAlphanumeric = regexp.MustCompile(`^d_|[^a-z0-9]`)

// key returns the name without what the dialects differ in: "D_WGS_1984" gives "wgs1984".
func (n *node) key() string { return notAlphanumeric.ReplaceAllString(strings.ToLower(n.name()), "") }

// number returns a value, or NaN if it is missing or no number.
func (n *node) number(i int) float64 {
	if n == nil || i >= len(n.values) {
		return math.NaN()
	}
	x, err := strconv.ParseFloat(n.values[i], 64)
	if err != nil {
		return math.NaN()
	}
	return x
}
