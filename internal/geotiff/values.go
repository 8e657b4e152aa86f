package geotiff

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/tiff"
)

// values says what a file's samples mean.
type values struct {
	scale, offset float64 // from a sample to metres
	scaled        bool    // by more than a change of unit
	noData        float64
	hasNoData     bool
}

func readValues(dir *tiff.Directory, k keys, sidecar []byte) (values, error) {
	v := values{scale: 1}
	// With a vertical system, the third axis of the georeferencing scales the heights.
	scale, tie := dir.Numbers(tagPixelScale), dir.Numbers(tagTiepoints)
	if k[keyVerticalCRS] != nil && len(scale) >= 3 && len(tie) >= 6 && scale[2] != 0 {
		v.scale, v.offset = scale[2], tie[5]-tie[2]*scale[2]
	}
	notes, err := readNotes(dir, sidecar)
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
	v.scaled, v.hasNoData = v.scale != 1 || v.offset != 0, notes["nodatavalue"] != ""
	unitM, err := heightUnit(notes["unittype"], k)
	v.scale, v.offset = v.scale*unitM, v.offset*unitM
	return v, err
}

// readNotes gathers what GDAL has noted about the first band, by lower-case
// name: in its own tags, and in the .aux.xml file that overrides them.
func readNotes(dir *tiff.Directory, sidecar []byte) (map[string]string, error) {
	var tag, aux struct {
		Items []struct {
			Role   string `xml:"role,attr"`
			Sample int    `xml:"sample,attr"`
			Text   string `xml:",chardata"`
		} `xml:"Item"`
		Bands []struct {
			Band   int `xml:"band,attr"`
			Fields []struct {
				XMLName xml.Name
				Text    string `xml:",chardata"`
			} `xml:",any"`
		} `xml:"PAMRasterBand"`
	}
	if err := decodeXML(dir.Text(tagMetadata), &tag); err != nil {
		return nil, notice.DEMBadMetadata(err)
	}
	if err := decodeXML(string(sidecar), &aux); err != nil {
		return nil, notice.DEMBadSidecar(err)
	}
	notes := map[string]string{"nodatavalue": dir.Text(tagNoData)}
	for _, item := range tag.Items {
		if item.Sample == 0 {
			notes[strings.ToLower(item.Role)] = strings.TrimSpace(item.Text)
		}
	}
	for _, band := range aux.Bands {
		for _, field := range band.Fields {
			if band.Band == 1 {
				notes[strings.ToLower(field.XMLName.Local)] = strings.TrimSpace(field.Text)
			}
		}
	}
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

// verticalUnitM lists the EPSG systems of height that are not in metres.
var verticalUnitM = map[int]float64{
	5702: surveyFootM, 6360: surveyFootM, 8052: surveyFootM,
	5754: footM, 6130: footM, 6131: footM, 6132: footM, 8050: footM, 8228: footM,
}

// heightUnit returns the metres in the unit that the band or the vertical system names.
func heightUnit(name string, k keys) (float64, error) {
	switch strings.ToLower(name) {
	case "m", "metre", "metres", "meter", "meters":
		return 1, nil
	case "dm", "decimetre", "decimeter":
		return 0.1, nil
	case "cm", "centimetre", "centimeter":
		return 0.01, nil
	case "mm", "millimetre", "millimeter":
		return 0.001, nil
	case "ft", "foot", "feet", "international foot":
		return footM, nil
	case "us survey foot", "us survey feet", "ftus", "us-ft", "foot_us":
		return surveyFootM, nil
	case "", "unknown", "unspecified":
	default:
		return 0, notice.DEMUnknownUnit(name)
	}
	if code := k.code(keyVerticalUnit); code != 0 {
		if metresPerUnit[code] == 0 {
			return 0, notice.DEMUnknownUnitCode(code)
		}
		return metresPerUnit[code], nil
	}
	if unitM, ok := verticalUnitM[k.code(keyVerticalCRS)]; ok {
		return unitM, nil
	}
	return 1, nil
}
