package geotiff

import (
	"io"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

var counts = content{acceptCounts, "sum"}

// OpenCounts describes a grid of the people in each cell, from the contents of the file at path.
func OpenCounts(path string, contents *io.SectionReader) (*Band, error) {
	return open(path, contents, counts)
}

func acceptCounts(b *Band, k keys) error {
	_, inLengths := metresPerNamedUnit[strings.ToLower(b.unit)]
	switch {
	case b.pixel.Colour:
		return notice.PopulationIsPicture()
	case !b.single():
		return notice.PopulationBands(b.pixel.Bands)
	case inLengths, k[keyVerticalCRS] != nil:
		return notice.PopulationIsTerrain()
	}
	return nil
}
