package geotiff

import (
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// values says what a file's samples mean.
type values struct {
	scale, offset float64 // from a sample to its value
	unit          string  // as the file names it
	noData        float64
	hasNoData     bool
}

func readValues(dir *tiff.Directory, k keys, beside sidecars) (values, error) {
	v := values{scale: 1}
	// With a vertical system, the third axis of the georeferencing scales the heights.
	scale, tie := dir.Numbers(tagPixelScale), dir.Numbers(tagTiepoints)
	if k[keyVerticalCRS] != nil && len(scale) >= 3 && len(tie) >= 6 && scale[2] != 0 {
		v.scale, v.offset = scale[2], tie[5]-tie[2]*scale[2]
	}
	notes, err := readNotes(dir, beside)
	if err != nil {
		return v, err
	}
	for _, field := range []struct {
		name  string
		value *float64
	}{{"scale", &v.scale}, {"offset", &v.offset}, {"nodatavalue", &v.noData}} {
		if text := notes[field.name]; text != "" {
			// Some locales have left a decimal comma here.
			if *field.value, err = strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err != nil {
				return v, notice.DEMNotANumber(field.name, text)
			}
		}
	}
	v.unit, v.hasNoData = notes["unittype"], notes["nodatavalue"] != ""
	// GDAL takes a band's unit from the keys but not from this text, so its commands would lose it.
	if v.unit == "" && k[keyVerticalCRS] == nil && wktFeetHigh.MatchString(beside.aux.SRS) {
		return v, notice.DEMFeetInSidecar()
	}
	return v, nil
}

// readNotes gathers what GDAL has noted about the first band, by lower-case
// name: in its own tags, and in the .aux.xml file that overrides them.
func readNotes(dir *tiff.Directory, beside sidecars) (map[string]string, error) {
	var tag struct {
		Items []struct {
			Role   string `xml:"role,attr"`
			Sample int    `xml:"sample,attr"`
			Text   string `xml:",chardata"`
		} `xml:"Item"`
	}
	if err := decodeXML(dir.Text(tagMetadata), &tag); err != nil {
		return nil, notice.DEMBadMetadata(err)
	}
	notes := map[string]string{"nodatavalue": dir.Text(tagNoData)}
	for _, item := range tag.Items {
		if item.Sample == 0 {
			notes[strings.ToLower(item.Role)] = strings.TrimSpace(item.Text)
		}
	}
	maps.Copy(notes, beside.aux.notes())
	return notes, nil
}

// decodeXML accepts no text at all, and any encoding in which the fields that we read are ASCII.
func decodeXML(text string, into any) error {
	d := xml.NewDecoder(strings.NewReader(strings.ToValidUTF8(text, "?")))
	d.Strict = false
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	if err := d.Decode(into); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}
