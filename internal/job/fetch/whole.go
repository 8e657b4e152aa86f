package fetch

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"
	"net/http"
	"os"
	"strings"

	"github.com/paulmach/protoscan"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// checkExtract keeps a login page or half a file from replacing a good copy.
// A server that ends a file by hanging up leaves only the format to tell by.
func checkExtract(path string, measured bool) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	r := bufio.NewReader(f)
	head, _ := r.Peek(512) // or as much as there is
	switch {
	case len(head) == 0:
		return notice.DownloadEmpty()
	case strings.HasPrefix(http.DetectContentType(head), "text/html") && !bytes.Contains(head, []byte("<osm")):
		return notice.DownloadWebPage()
	case measured || reachesEnd(head, r):
		return nil
	}
	return notice.DownloadPartial()
}

func reachesEnd(head []byte, r *bufio.Reader) bool {
	switch {
	case bytes.Contains(head, []byte("OSMHeader")):
		return wholeBlobs(r)
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(r)
		return err == nil && closesRoot(unpacked)
	case bytes.HasPrefix(head, []byte("BZh")):
		return closesRoot(bzip2.NewReader(r))
	}
	return closesRoot(r)
}

// closesRoot reports whether OSM XML has its closing tag near its end.
func closesRoot(r io.Reader) bool {
	const keep = 4096
	var tail []byte
	_, err := io.Copy(writerFunc(func(p []byte) (int, error) {
		tail = append(tail[max(len(tail)-keep, 0):], p...)
		return len(p), nil
	}), r)
	return err == nil && bytes.Contains(tail, []byte("</osm>"))
}

// wholeBlobs reports whether a PBF ends where one of its blobs does.
func wholeBlobs(r *bufio.Reader) bool {
	const maxHeaderBytes, dataSizeField = 64 << 10, 3
	for {
		var length uint32
		if err := binary.Read(r, binary.BigEndian, &length); err != nil || length > maxHeaderBytes {
			return errors.Is(err, io.EOF)
		}
		header := make([]byte, length)
		if _, err := io.ReadFull(r, header); err != nil {
			return false
		}
		fields := protoscan.New(header)
		for fields.Next() && fields.FieldNumber() != dataSizeField {
			fields.Skip()
		}
		size, err := fields.Int32()
		if err != nil {
			return false
		}
		if _, err := r.Discard(int(size)); err != nil {
			return false
		}
	}
}
