package kml

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/simplifiedchinese"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
	"github.com/rescueroute/rescueroute/internal/notice"
)

const sample = `<kml><Document><name>all</name>
<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>
<Folder><name>消防站</name>
 <Placemark><name>Fire & Rescue</name><visibility>0</visibility><LookAt><longitude>9</longitude></LookAt>
  <ExtendedData><Data name="small"><displayName>S</displayName><value>3</value></Data></ExtendedData>
  <Point><coordinates> 117.5, 31.5, 0 </coordinates></Point></Placemark>
 <Placemark><name>0</name><description><![CDATA[<html><body><table><tr><td>0</td></tr><tr><td><table>
  <tr><td>NAME</td><td>甲站</td></tr><tr bgcolor="#D4E4F3"><td>small</td><td>2</td></tr><tr><td>large</td><td>&lt;Null&gt;</td></tr>
  </table></td></tr></table></body></html>]]></description>
  <MultiGeometry><MultiGeometry><Polygon>
   <innerBoundaryIs><LinearRing><coordinates>2,1 3,1 3,2 2,1</coordinates></LinearRing></innerBoundaryIs>
   <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,0</coordinates></LinearRing></outerBoundaryIs>
  </Polygon></MultiGeometry><Point><coordinates>1,2</coordinates></Point></MultiGeometry></Placemark>
</Folder>
<Placemark><description><table><tr><td>small</td><td>1</td></tr></table></description>
 <gx:Track><gx:coord>1 2 0</gx:coord><gx:coord>3 4 0</gx:coord></gx:Track></Placemark>
</Document></kml>`

func decode(text string) (*dataset.Dataset, error) {
	d := NewDecoder("a", "", dataset.NewBudget(dataset.Limits{Rows: 100}))
	err := d.Decode("a.kml", []byte(text))
	return d.Dataset(), err
}

func TestPlacemarks(t *testing.T) {
	want := dataset.Layer{Name: "a", Fields: []string{"small", "name", "folder"}, Features: []dataset.Feature{
		{Number: 1, Cells: []dataset.Cell{{Text: "3"}, {Text: "Fire & Rescue"}, {Text: "消防站"}}, Geometry: orb.Point{117.5, 31.5}},
		{Number: 2, Cells: []dataset.Cell{{Text: "2"}, {Text: "甲站"}, {Text: "消防站"}}, Geometry: orb.Collection{
			orb.Polygon{{{0, 0}, {4, 0}, {4, 4}, {0, 0}}, {{2, 1}, {3, 1}, {3, 2}, {2, 1}}}, orb.Point{1, 2},
		}},
		{Number: 3, Cells: []dataset.Cell{{Text: "1"}}, Geometry: orb.LineString{{1, 2}, {3, 4}}},
	}}
	gbk, _ := simplifiedchinese.GBK.NewEncoder().String(sample)
	for _, text := range []string{sample, "\uFEFF" + sample, `<?xml version="1.0" encoding="GB2312"?>` + gbk} {
		set, err := decode(text)
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(set.Layers[0], want) {
			t.Errorf("got  %v\nwant %v", set.Layers[0], want)
		}
		if !slices.Equal(set.Notes, []notice.Message{notice.KMLLinkIgnored("more.kml"), notice.KMLUnticked(1)}) {
			t.Errorf("notes: %v", set.Notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	point := func(at string) string {
		return "<kml><Placemark><Point><coordinates>" + at + "</coordinates></Point></Placemark></kml>"
	}
	for want, text := range map[error]string{
		notice.DatasetCutShort():                    sample[:len(sample)-20],
		notice.DatasetBadStructure():                point("1,52 42,5"),
		notice.DatasetTooDeep():                     "<kml><Placemark>" + strings.Repeat("<MultiGeometry>", 1000),
		notice.DatasetTagTooLong():                  "<kml><a" + strings.Repeat(` b=">"`, 50_000) + "/></kml>",
		notice.DatasetBadPosition("1,52,42,5"):      point("1,52,42,5"),
		notice.CRSDoesNotFit(31.5, 117.5, "WGS 84"): point("31.5,117.5"),
		dataset.TooLargeError{Rows: 100}:            "<kml>" + strings.Repeat("<Placemark/>", 101) + "<<<",
	} {
		if _, err := decode(text); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		set, err := decode(text)
		for _, feature := range set.Layers[0].Features {
			if err == nil && len(feature.Cells) > len(set.Layers[0].Fields) {
				t.Fatal("a cell has no field")
			}
		}
	})
}
