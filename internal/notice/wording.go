package notice

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// Language is the language of a reader.
type Language uint8

// The languages.
const (
	English Language = iota
	Chinese
)

// ParseLanguage reads "en" or "zh", with or without a region, as in "zh-CN".
func ParseLanguage(tag string) (Language, error) {
	base, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(tag), "_", "-"), "-")
	switch base {
	case "en":
		return English, nil
	case "zh":
		return Chinese, nil
	}
	return English, NotALanguage(tag)
}

// Wording turns messages into text for one reader. The zero Wording is English, in WGS 84.
type Wording struct {
	Language Language
	// Shift, unless it is nil, converts a position from WGS 84 to the reader's system.
	Shift func(orb.Point) orb.Point
}

// Text words a message.
func (w Wording) Text(m Message) string {
	format := m.english
	if w.Language == Chinese {
		format = m.chinese
	}
	figures := make([]any, m.count)
	for i, figure := range m.figures[:m.count] {
		switch figure := figure.(type) {
		case position:
			figures[i] = w.position(figure)
		case error:
			figures[i] = w.Error(figure)
		default:
			figures[i] = figure
		}
	}
	return fmt.Sprintf(format, figures...)
}

// Texts words some messages. The result is never nil, so that its JSON is a list.
func (w Wording) Texts(messages []Message) []string {
	texts := make([]string, len(messages))
	for i, m := range messages {
		texts[i] = w.Text(m)
	}
	return texts
}

// Error words an error that is a [Message], or that has a method Message to give
// one. Any other comes from a library or the operating system, and keeps its own words.
func (w Wording) Error(err error) string {
	switch err := err.(type) { //nolint:errorlint // a wrapper's own words would be lost
	case Message:
		return w.Text(err)
	case interface{ Message() Message }:
		return w.Text(err.Message())
	}
	return err.Error()
}

// position is a figure that is a point of a result, and so follows the reader's system.
type position orb.Point

func (w Wording) position(p position) string {
	at := roundedPoint(orb.Point(p))
	if w.Shift != nil {
		at = w.Shift(at)
	}
	return lonLat(at)
}

// lonLat prints a point as it is, to about a tenth of a metre.
func lonLat(p orb.Point) string {
	p = roundedPoint(p)
	return strconv.FormatFloat(p[0], 'f', -1, 64) + "," + strconv.FormatFloat(p[1], 'f', -1, 64)
}

func roundedPoint(p orb.Point) orb.Point {
	// Adding zero turns minus zero into zero.
	return orb.Point{math.Round(p[0]*1e6)/1e6 + 0, math.Round(p[1]*1e6)/1e6 + 0}
}
