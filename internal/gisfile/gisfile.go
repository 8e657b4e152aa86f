// Package gisfile decodes the GIS files and spreadsheets that offices keep.
package gisfile

import (
	"errors"

	"github.com/rescueroute/rescueroute/internal/gisfile/dataset"
)

// Options says what a file cannot say of itself, and how large it may be.
type Options struct {
	Encoding string // of text whose encoding the file does not name; "" to detect it
	Limits   dataset.Limits
}

// ErrOtherFormat is returned for a file that is in none of this package's formats.
var ErrOtherFormat = errors.New("not a format of package gisfile")

// Read decodes the file at path, with the files that belong beside it.
func Read(string, Options) (*dataset.Dataset, error) { return nil, ErrOtherFormat }

// Parse decodes a file's contents. The name is for messages.
func Parse(string, []byte, Options) (*dataset.Dataset, error) { return nil, ErrOtherFormat }
