package web

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"testing"
)

func TestAnAnswerIsCompressedAndTagged(t *testing.T) {
	f, path := startValley(t, Options{}), "/v1/dispatch?site="+east
	plain := f.do(http.MethodGet, path, "", "Accept-Encoding", "identity")
	zipped := f.do(http.MethodGet, path, "", "Accept-Encoding", "gzip")
	if zipped.Header.Get("Content-Encoding") != "gzip" || !bytes.Equal(must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(zipped.body))))), plain.body) {
		t.Errorf("not the same, compressed: %v", zipped.Header)
	}
	if r := f.do(http.MethodGet, path, "", "If-None-Match", zipped.Header.Get("ETag")); r.StatusCode != http.StatusNotModified {
		t.Errorf("with its tag: %d", r.StatusCode)
	}
}

func TestRangesComeFromOneSolve(t *testing.T) {
	f, path := startValley(t, Options{}), "/v1/dispatch?format=gpkg&site="+east
	whole, other := f.ok(path, ""), f.do(http.MethodGet, path+"&rescue=1,0,0", "", "Range", "bytes=0-")
	head := f.do(http.MethodHead, path, "")
	if head.ContentLength != int64(len(whole)) || head.Header.Get("Content-Disposition") != `attachment; filename="dispatch.gpkg"` || bytes.Equal(other.body, whole) {
		t.Errorf("HEAD of %d bytes: %v", len(whole), head.Header)
	}
	defer occupy(f.queues.Solve)()
	if r := f.do(http.MethodGet, path, "", "Range", "bytes=4000-8999", "Accept-Encoding", "gzip"); r.StatusCode != 206 || !bytes.Equal(r.body, whole[4000:9000]) {
		t.Errorf("a range: %d %v", r.StatusCode, r.Header)
	}
}

func TestAnAnswerTooLargeToHoldIsStreamedWhole(t *testing.T) {
	var sent bytes.Buffer
	out := &heldWriter{to: &sent}
	parts := [][]byte{bytes.Repeat([]byte("a"), heldBytes), []byte("b"), []byte("c")}
	for i, part := range parts {
		if must(out.Write(part)); (sent.Len() > 0) != (i > 0) {
			t.Fatalf("%d bytes are sent after part %d", sent.Len(), i)
		}
	}
	if !bytes.Equal(sent.Bytes(), bytes.Join(parts, nil)) {
		t.Error("the stream differs")
	}
	if _, err := (&heldWriter{to: &sent, headOnly: true}).Write(make([]byte, heldBytes+1)); !errors.Is(err, errNoBody) {
		t.Error("a HEAD goes on writing:", err)
	}
}
