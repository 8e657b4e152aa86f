package geotiff

import "io"

// ParseCounts is [OpenCounts] for a file that is not on disk, and so has nothing beside it.
func ParseCounts(name string, contents *io.SectionReader) (*Band, error) {
	b, err := parse(contents, sidecars{}, counts)
	if err != nil {
		return nil, withRemedy(err, name, sidecars{}, counts)
	}
	return b, nil
}
