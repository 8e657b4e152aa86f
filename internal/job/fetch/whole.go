package fetch

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"html"
	"io"
	"net/http"
	"os"
	"regexp"
	"strings"

	"github.com/paulmach/protoscan"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// checkExtract keeps a login page, a failed query or half a file from replacing a
// good copy. Unless the server measured the file, only its format shows where it ends.
func checkExtract(path string, measured, replacing bool) error {
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	r := bufio.NewReader(f)
	head, _ := r.Peek(r.Size()) // or as much as there is
	switch {
	case len(head) == 0:
		return notice.DownloadEmpty()
	case bytes.Contains(head, []byte("OSMHeader")):
		if !measured && !wholeBlobs(r) {
			return notice.DownloadPartial()
		}
		return nil
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		unpacked, err := gzip.NewReader(r)
		if err != nil {
			return notice.DownloadPartial()
		}
		return checkXMLEnd(unpacked)
	case bytes.HasPrefix(head, []byte("BZh")):
		if measured { // no query is answered in bzip2, which is slow to unpack
			return nil
		}
		return checkXMLEnd(bzip2.NewReader(r))
	case bytes.Contains(head, []byte("<osm")):
		return checkXMLEnd(r)
	case strings.HasPrefix(http.DetectContentType(head), "text/html"), bytes.Contains(head, []byte("<html")):
		return notice.DownloadWebPage()
	case replacing || !measured:
		return notice.DownloadNotOSM()
	}
	return nil // the import will say what it is, and what to do
}

// failureRemark is how Overpass and the OSM API end an answer that failed after its status was sent.
var failureRemark = regexp.MustCompile(`(?i)<remark>([^<]*(?:error|timed out)[^<]*)<|<error>([^<]*)<`)

// checkXMLEnd looks for the closing tag of OSM XML, and for word of a failure before it.
func checkXMLEnd(r io.Reader) error {
	const keep = 4096
	var tail []byte
	_, err := io.Copy(writerFunc(func(p []byte) (int, error) {
		tail = append(tail[max(len(tail)-keep, 0):], p...)
		return len(p), nil
	}), r)
	if remark := failureRemark.FindSubmatch(tail); remark != nil {
		text := html.UnescapeString(string(remark[1]) + string(remark[2]))
		return notice.DownloadRemark(strings.TrimSpace(text))
	}
	if err != nil || !bytes.Contains(tail, []byte("</osm")) {
		return notice.DownloadPartial()
	}
	return nil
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
