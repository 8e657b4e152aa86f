package drives

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/textenc"
	"github.com/rescueroute/rescueroute/solver"
)

type trackPoint struct {
	Lon  string `xml:"lon,attr"`
	Lat  string `xml:"lat,attr"`
	Time string `xml:"time"`
}

// readGPX reads the tracks of a GPX file. Its routes and waypoints were not driven.
func (f *file) readGPX(source io.Reader) error {
	data, err := io.ReadAll(source)
	if err != nil {
		return err
	}
	// Only the names may be in a code page, and we do not read those.
	text, _, err := textenc.Decode(data, cmp.Or(f.options.Encoding, "latin-1"))
	if err != nil {
		text = bytes.ToValidUTF8(data, nil)
	}
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	at := func(cause error) error {
		line, _ := decoder.InputPos()
		return fault.At(f.path, notice.Line(line), "", cause)
	}

	for tracks, isRoot := 0, true; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return at(notice.DrivesBadGPX(err))
		}
		element, opens := token.(xml.StartElement)
		switch name := element.Name.Local; {
		case !opens:
			continue
		case isRoot && name != "gpx":
			return notice.DrivesNotGPX(name)
		case name == "trk":
			tracks++
		case name == "trkpt":
			var p trackPoint
			if err := decoder.DecodeElement(&p, &element); err != nil {
				return at(notice.DrivesBadGPX(err))
			}
			if err = f.readPoint(strconv.Itoa(tracks), p); err != nil {
				err = at(err)
			}
			if err := f.count(err); err != nil {
				return err
			}
		}
		isRoot = false
	}
}

func (f *file) readPoint(track string, p trackPoint) error {
	if strings.TrimSpace(p.Time) == "" {
		return errIncomplete
	}
	var location orb.Point
	for axis, text := range [...]string{p.Lon, p.Lat} {
		degrees, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return notice.CellNotACoordinate(text)
		}
		location[axis] = degrees
	}
	at, timeErr := f.clock.parse(strings.TrimSpace(p.Time))
	location, err := f.position(location)
	if err := cmp.Or(timeErr, err); err != nil {
		return err
	}
	f.addFix(track, solver.Fix{Time: at, Location: location})
	return nil
}
