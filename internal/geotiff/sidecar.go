package geotiff

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/internal/raster"
)

// sidecars is what GDAL keeps in files beside a GeoTIFF.
type sidecars struct {
	aux   auxiliary
	mask  bool
	world bool // a world file, which we leave to GDAL
}

// auxiliary is a .aux.xml file. As in GDAL, what it says wins over the GeoTIFF's own tags.
type auxiliary struct {
	SRS          string
	GeoTransform string
	// ArcGIS keeps control points in a form of its own.
	ControlPoints     []struct{} `xml:"GCPList>GCP"`
	EsriControlPoints []struct{} `xml:"Metadata>GeodataXform>SourceGCPs>Double"`
	Bands             []struct {
		Band   int `xml:"band,attr"`
		Fields []struct {
			XMLName xml.Name
			Text    string `xml:",chardata"`
		} `xml:",any"`
	} `xml:"PAMRasterBand"`
}

func readSidecars(path string) (beside sidecars, _ error) {
	exists := func(name string) bool {
		_, err := os.Stat(name)
		return err == nil
	}
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	beside.mask = exists(path + ".msk")
	beside.world = exists(stem+".tfw") || exists(stem+".TFW") || exists(path+"w") || exists(stem+".wld")
	if !exists(path + ".aux.xml") {
		return beside, nil
	}
	text, err := os.ReadFile(path + ".aux.xml")
	if err == nil {
		err = decodeXML(string(text), &beside.aux)
	}
	if err != nil {
		return beside, notice.DEMBadSidecar(err)
	}
	return beside, nil
}

// notes returns the fields of the first band, by lower-case name.
func (a auxiliary) notes() map[string]string {
	notes := map[string]string{}
	for _, band := range a.Bands {
		for _, field := range band.Fields {
			if band.Band == 1 {
				notes[strings.ToLower(field.XMLName.Local)] = strings.TrimSpace(field.Text)
			}
		}
	}
	return notes
}

// transform reads GeoTransform, which always counts from the corner of the first pixel.
func (a auxiliary) transform() (raster.Affine, error) {
	var n [6]float64
	fields := strings.Split(a.GeoTransform, ",")
	if len(fields) != len(n) {
		return raster.Affine{}, notice.DEMBadSidecar(notice.DEMBadTransform(a.GeoTransform))
	}
	for i, field := range fields {
		var err error
		if n[i], err = strconv.ParseFloat(strings.TrimSpace(field), 64); err != nil {
			return raster.Affine{}, notice.DEMBadSidecar(notice.DEMBadTransform(a.GeoTransform))
		}
	}
	return raster.Affine{C: n[0], A: n[1], B: n[2], F: n[3], D: n[4], E: n[5]}, nil
}
