// Package extract decodes OpenStreetMap files: PBF and XML, plain or compressed.
package extract

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"context"
	"errors"
	"io"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// File is what Read found.
type File[T any] struct {
	Blocks      []T    // in the order of the file
	Attribution string // of the XML root element
	// OpenEnded is set for PBF, which has no end mark: cut between two
	// blocks, it still decodes.
	OpenEnded bool
}

// Read decodes a file, whose format it tells from the content, and keeps what
// convert makes of each block. It calls convert from several goroutines at once.
// A fault in the file is a [fault.Input] that lacks only the file's name.
func Read[T any](ctx context.Context, r io.Reader, convert func(*Block) T) (File[T], error) {
	in, start, err := decompress(r)
	if err != nil {
		return File[T]{}, err
	}
	if isPBF(start) {
		blocks, err := readPBF(ctx, in, convert)
		return File[T]{Blocks: blocks, OpenEnded: true}, err
	}
	if err := refuseOtherFormats(start); err != nil {
		return File[T]{}, &fault.Input{Err: err}
	}
	var file File[T]
	file.Attribution, err = readXML(ctx, in, func(b *Block) { file.Blocks = append(file.Blocks, convert(b)) })
	return file, err
}

// decompress returns the content of r, and the first bytes of that.
func decompress(r io.Reader) (io.Reader, []byte, error) {
	const sniffBytes = 1024
	for layers := 0; ; layers++ {
		in := bufio.NewReaderSize(r, 1<<16)
		start, err := in.Peek(sniffBytes)
		switch {
		case err != nil && !errors.Is(err, io.EOF):
		case layers == 2: // a web server may compress a .gz again, but no more than that
			return in, start, nil
		case bytes.HasPrefix(start, []byte("\x1f\x8b")):
			r, err = gzip.NewReader(in)
		case bytes.HasPrefix(start, []byte("BZh")):
			r, err = bzip2.NewReader(in), nil
		default:
			return in, start, nil
		}
		if err != nil {
			return nil, nil, &fault.Input{Err: explain(err)}
		}
	}
}

// explain puts a failure to read in the user's terms.
func explain(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return notice.ExtractTruncated()
	}
	return notice.ExtractUnreadable(err)
}

func isPBF(start []byte) bool {
	head := start[:min(len(start), 64)]
	return bytes.Contains(head, []byte("\x09OSMHeader")) || bytes.Contains(head, []byte("\x07OSMData")) ||
		len(start) < 16 && bytes.HasPrefix(start, []byte{0}) // all that is left of the first header
}

var otherFormats = []struct {
	magic   string
	refusal error
}{
	{"PK\x03\x04", notice.ExtractIsZip()},
	{"7z\xbc\xaf", notice.ExtractIsSevenZip()},
	{"\xfd7zXZ", notice.ExtractIsXZ()},
	{"\x28\xb5\x2f\xfd", notice.ExtractIsZstd()},
	{"\xff\xe0\x04o5", notice.ExtractIsO5M()},
	{"\x00\x00\x27\x0a", notice.ExtractIsShapefile()},
	{"\x89RRG", notice.ExtractIsRegion()},
	{"SQLite format", notice.ExtractIsDatabase()},
	{"version https://git-lfs", notice.ExtractIsLFSPointer()},
	{"\x00\x00\x00\x00", notice.ExtractIsZeros()},
}

var htmlStart = regexp.MustCompile(`(?i)<(!doctype )?html`)

// refuseOtherFormats names what a file is, if it does not begin as XML does.
func refuseOtherFormats(start []byte) error {
	for _, f := range otherFormats {
		if bytes.HasPrefix(start, []byte(f.magic)) {
			return f.refusal
		}
	}
	text, _ := io.ReadAll(withoutBOM(bytes.NewReader(start))) // a character cut in two does not matter
	text = bytes.TrimSpace(text)
	switch {
	case len(text) == 0:
		return notice.ExtractEmpty()
	case text[0] == '{' || text[0] == '[':
		return notice.ExtractIsJSON(string(text))
	case htmlStart.Match(text):
		return notice.ExtractIsHTML()
	case text[0] != '<':
		return notice.ExtractUnknownFormat(string(text))
	}
	return nil
}

// withoutBOM drops a byte-order mark, and turns the UTF-16 that one announces into UTF-8.
func withoutBOM(r io.Reader) io.Reader {
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop))
}
