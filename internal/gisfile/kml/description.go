package kml

import (
	"iter"
	"strings"

	"golang.org/x/net/html"
)

// maxDescriptionBytes is far above the table of any feature.
const maxDescriptionBytes = 1 << 20

// tableRows yields the rows with two cells in the HTML of a description.
// ArcGIS writes a feature's fields there and nowhere else.
func tableRows(description string) iter.Seq2[string, string] {
	return func(yield func(field, value string) bool) {
		if len(description) > maxDescriptionBytes || !strings.Contains(description, "<") {
			return
		}
		var cells [][]byte
		for tokens := html.NewTokenizer(strings.NewReader(description)); ; {
			kind := tokens.Next()
			if kind == html.TextToken && len(cells) > 0 {
				cells[len(cells)-1] = append(cells[len(cells)-1], tokens.Text()...)
				continue
			}
			name, _ := tokens.TagName()
			switch tag := string(name); {
			case kind == html.ErrorToken:
				return
			case kind == html.StartTagToken && (tag == "td" || tag == "th"):
				cells = append(cells, nil)
			case tag == "tr" || tag == "table":
				if len(cells) == 2 && cellText(cells[0]) != "" && !yield(cellText(cells[0]), cellText(cells[1])) {
					return
				}
				cells = nil
			}
		}
	}
}

// cellText drops ArcGIS's words for no value.
func cellText(cell []byte) string {
	text := strings.TrimSpace(string(cell))
	if text == "<Null>" || text == "<空>" {
		return ""
	}
	return text
}
