package web

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/solver"
)

// query reads a request's parameters. It keeps its first error, so that a
// handler can read them all and check once.
type query struct {
	values url.Values
	err    error
}

// parseQuery refuses a parameter that is unknown or repeated: ignoring a
// misspelt closure would give a wrong answer that looks right.
func parseQuery(raw string, known []string) (*query, error) {
	values, err := url.ParseQuery(strings.ReplaceAll(raw, ";", "%3B"))
	if err != nil {
		return nil, &fault.Input{Err: fmt.Errorf("the query cannot be read: %w", err)}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch {
		case name == tokenParam || name == "_": // jQuery and others add _ to get past caches
		case !slices.Contains(known, name) && len(known) == 0:
			return nil, fault.Field(name, "unknown parameter; this address takes none")
		case !slices.Contains(known, name):
			return nil, fault.Field(name, "unknown parameter; those here are %s", strings.Join(known, ", "))
		case len(values[name]) > 1:
			return nil, fault.Field(name, "is given twice")
		}
	}
	return &query{values: values}, nil
}

func (q *query) has(names ...string) bool { return slices.ContainsFunc(names, q.values.Has) }

func (q *query) check(err error) { q.err = cmp.Or(q.err, err) }

func (q *query) fail(name, format string, args ...any) { q.check(fault.Field(name, format, args...)) }

// read sets a value from a parameter if that is given, and reports whether it did.
func read[T any](q *query, name string, value *T, parse func(string) (T, error)) bool {
	if !q.has(name) {
		return false
	}
	v, err := parse(q.values.Get(name))
	if in, ok := errors.AsType[*fault.Input](err); ok {
		err = in.Err
	}
	if err != nil {
		q.fail(name, "%w", err)
		return false
	}
	*value = v
	return true
}

// need is read for a parameter that must be given.
func need[T any](q *query, name string, value *T, parse func(string) (T, error)) {
	if !read(q, name, value, parse) {
		q.fail(name, "is missing")
	}
}

func asText(text string) (string, error) { return text, nil }

func asBool(text string) (bool, error) {
	v, err := strconv.ParseBool(text)
	if err != nil {
		return false, fmt.Errorf("%.40q is neither true nor false", text)
	}
	return v, nil
}

func asNumber(text string) (float64, error) {
	v, err := input.Numbers(text)
	if err != nil || len(v) != 1 {
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	return v[0], nil
}

func asInteger[T int | int64](text string) (T, error) {
	v, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a whole number", text)
	}
	return T(v), nil
}

func asSeed(text string) (uint64, error) {
	v, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%.40q is not a whole number from 0 up", text)
	}
	return v, nil
}

func asCounts(text string) (solver.Counts, error) {
	v, err := input.Numbers(text)
	if err != nil || len(v) != 3 || slices.ContainsFunc(v, func(x float64) bool { return x != math.Trunc(x) || x < 0 || x > math.MaxInt32 }) {
		return solver.Counts{}, fmt.Errorf("%.40q is not the numbers of SMALL,MEDIUM,LARGE vehicles, such as 4,2,1", text)
	}
	return solver.Counts{Small: int(v[0]), Medium: int(v[1]), Large: int(v[2])}, nil
}

func asWeights(text string) (solver.Weights, error) {
	v, err := input.Numbers(text)
	if err != nil || len(v) != 3 {
		return solver.Weights{}, fmt.Errorf("%.40q is not the weights of TIME,UNMET,COST, such as 2,1,1", text)
	}
	return solver.Weights{Time: v[0], Unmet: v[1], Cost: v[2]}, nil
}

func asSurplus(text string) (solver.SurplusCap, error) {
	if text == "null" {
		return solver.AnySurplus(), nil
	}
	m3, err := asNumber(text)
	return solver.SurplusOf(m3), err
}

func oneOf(words ...string) func(string) (string, error) {
	return func(text string) (string, error) {
		if !slices.Contains(words, text) {
			return "", fmt.Errorf("%.40q is not one of %s", text, strings.Join(words, ", "))
		}
		return text, nil
	}
}

func pointer[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		v, err := parse(text)
		return &v, err
	}
}

// listOf reads values with any of some separators between them.
func listOf[T any](separators string, parse func(string) (T, error)) func(string) ([]T, error) {
	return func(text string) (list []T, err error) {
		for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
			v, err := parse(part)
			if err != nil {
				return nil, err
			}
			list = append(list, v)
		}
		return list, nil
	}
}

// asPoint reads "LON,LAT" in the request's input system.
func (r *request) asPoint(text string) (orb.Point, error) {
	p, err := input.Point(text)
	return r.inputCRS.Point(p), err
}
