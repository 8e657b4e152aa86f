package fetch

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

var osmXML = []byte(`<?xml version="1.0"?><osm version="0.6">` + strings.Repeat(`<node id="1" lat="1" lon="1"/>`, 4000) + "</osm>\n")

// mock is a local server, and a client that can reach nothing else.
type mock struct {
	*httptest.Server
	client   *Client
	requests atomic.Int64
	notices  []string
}

// serve calls handle with each request's number, counted from 1.
func serve(t *testing.T, handle func(n int64, w http.ResponseWriter, r *http.Request)) *mock {
	t.Helper()
	m := &mock{}
	m.Server = httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { handle(m.requests.Add(1), w, r) }))
	t.Cleanup(m.Close)
	m.client = &Client{
		CacheDir: t.TempDir(), DEMURL: m.URL + "/{lat}/{tile}.hgt.gz", HTTP: &http.Client{Transport: m},
		Warn: func(w notice.Message) { m.notices = append(m.notices, w.String()) }, firstWait: time.Millisecond,
	}
	return m
}

func (m *mock) RoundTrip(r *http.Request) (*http.Response, error) {
	if "https://"+r.URL.Host != m.URL || r.URL.Scheme != "https" {
		return nil, errors.New("the request left the mock")
	}
	return m.Client().Transport.RoundTrip(r)
}

func (m *mock) extract(t *testing.T) (string, error) {
	return m.client.Extract(t.Context(), m.URL+"/region.osm")
}

func (m *mock) wantExtract(t *testing.T, want []byte) string {
	t.Helper()
	path, err := m.extract(t)
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); !bytes.Equal(got, want) || filepath.Base(path) != "region.osm" {
		t.Fatalf("%s has %d bytes that are not the %d served", path, len(got), len(want))
	}
	return path
}

func (m *mock) wantEmptyCache(t *testing.T) {
	t.Helper()
	err := filepath.WalkDir(m.client.CacheDir, func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			t.Errorf("the cache holds %s", path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func send(w http.ResponseWriter, r *http.Request, etag string, body []byte) {
	w.Header().Set("ETag", `"`+etag+`"`)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(body))
}

// sendHalf promises all of body, and sends half.
func sendHalf(w http.ResponseWriter, etag string, body []byte) {
	w.Header().Set("ETag", `"`+etag+`"`)
	w.Header().Set("Content-Length", fmt.Sprint(len(body)))
	_, _ = w.Write(body[:len(body)/2])
	w.(http.Flusher).Flush()
}

func gzipped(data []byte) []byte {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = w.Write(data)
	w.Close()
	return b.Bytes()
}

func TestExtractIsDownloadedOnlyWhenItHasChanged(t *testing.T) {
	newer := append(slices.Clone(osmXML), '\n')
	m := serve(t, func(n int64, w http.ResponseWriter, r *http.Request) {
		if !strings.HasPrefix(r.UserAgent(), "rescueroute/") {
			t.Errorf("User-Agent is %q", r.UserAgent())
		}
		if n < 3 {
			send(w, r, "a", osmXML)
		} else {
			send(w, r, "b", newer)
		}
	})
	var done, total int64
	m.client.Progress = func(_ string, d, t int64) { done, total = d, t }
	m.wantExtract(t, osmXML)
	if done != int64(len(osmXML)) || total != done {
		t.Errorf("progress ended at %d of %d", done, total)
	}
	done = 0
	m.wantExtract(t, osmXML)
	if done != 0 {
		t.Error("an unchanged file was sent again")
	}
	if err := os.Truncate(m.wantExtract(t, newer), 100); err != nil {
		t.Fatal(err)
	}
	m.wantExtract(t, newer) // a damaged copy is replaced
}

func TestCachedExtractStandsInWithANotice(t *testing.T) {
	for name, fail := range map[string]func(http.ResponseWriter){
		"no connection": func(http.ResponseWriter) { panic(http.ErrAbortHandler) },
		"server down":   func(w http.ResponseWriter) { w.WriteHeader(http.StatusBadGateway) },
		"login page":    func(w http.ResponseWriter) { fmt.Fprint(w, "<!DOCTYPE html><title>Hotel Wi-Fi</title>") },
		"half a file":   func(w http.ResponseWriter) { sendHalf(w, "b", osmXML) },
	} {
		t.Run(name, func(t *testing.T) {
			m := serve(t, func(n int64, w http.ResponseWriter, r *http.Request) {
				if n == 1 {
					send(w, r, "a", osmXML)
				} else {
					fail(w)
				}
			})
			m.wantExtract(t, osmXML)
			m.wantExtract(t, osmXML)
			if len(m.notices) != 1 || !strings.Contains(m.notices[0], "using the copy from") {
				t.Errorf("notices: %q", m.notices)
			}
		})
	}
}

func TestBrokenDownloadResumesOnlyTheSameFile(t *testing.T) {
	for etag, body := range map[string][]byte{"a": osmXML, "b": bytes.ReplaceAll(osmXML, []byte(`"1"`), []byte(`"2"`))} {
		m := serve(t, func(n int64, w http.ResponseWriter, r *http.Request) {
			switch n {
			case 1:
				sendHalf(w, "a", osmXML)
			case 2:
				w.WriteHeader(http.StatusTooManyRequests)
			default:
				if got := r.Header.Get("Range"); got != fmt.Sprintf("bytes=%d-", len(osmXML)/2) {
					t.Errorf("Range is %q", got)
				}
				send(w, r, etag, body)
			}
		})
		m.wantExtract(t, body)
	}
}

func TestStalledDownloadIsTriedAgain(t *testing.T) {
	m := serve(t, func(n int64, w http.ResponseWriter, r *http.Request) {
		if n > 1 {
			send(w, r, "a", osmXML)
			return
		}
		sendHalf(w, "a", osmXML)
		<-r.Context().Done()
	})
	m.client.stallAfter = 500 * time.Millisecond
	m.wantExtract(t, osmXML)
}

func TestHalfAFileIsNeverKept(t *testing.T) {
	m := serve(t, func(_ int64, w http.ResponseWriter, _ *http.Request) { sendHalf(w, "a", osmXML) })
	if _, err := m.extract(t); err == nil || !strings.Contains(err.Error(), "broke off") || m.requests.Load() != attempts {
		t.Errorf("after %d requests: %v", m.requests.Load(), err)
	}
	m.wantEmptyCache(t)
}

func TestFormatShowsTheEndWhenTheServerDoesNot(t *testing.T) {
	blob := "\x00\x00\x00\x0d\x0a\x09OSMHeader\x18\x40" + strings.Repeat("x", 0x40)
	for name, body := range map[string][]byte{"xml": osmXML, "gzip": gzipped(osmXML), "pbf": []byte(blob + blob)} {
		t.Run(name, func(t *testing.T) {
			m := serve(t, func(n int64, w http.ResponseWriter, _ *http.Request) {
				w.Header().Set("Transfer-Encoding", "identity") // no length and no chunks
				_, _ = w.Write(body[:len(body)-9*int(n%2)])
			})
			m.wantExtract(t, body)
		})
	}
}

func TestCancellingStopsADownload(t *testing.T) {
	m := serve(t, func(_ int64, w http.ResponseWriter, r *http.Request) {
		sendHalf(w, "a", osmXML)
		<-r.Context().Done()
	})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m.client.Progress = func(string, int64, int64) { cancel() }
	if _, err := m.client.Extract(ctx, m.URL+"/a.osm"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	m.wantEmptyCache(t)
}

func TestWrongAddressIsTheUsersToMend(t *testing.T) {
	m := serve(t, func(_ int64, w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/page":
			fmt.Fprint(w, "<html><body>Downloads</body></html>")
		case "/private":
			w.WriteHeader(http.StatusForbidden)
		case "/downgrade":
			http.Redirect(w, r, "http://"+r.Host+"/a.osm", http.StatusFound)
		case "/loop":
			http.Redirect(w, r, "/loop", http.StatusFound)
		default:
			http.NotFound(w, r)
		}
	})
	for address, want := range map[string]string{
		m.URL + "/page":                  "a web page",
		m.URL + "/private?key=secret":    "403",
		m.URL + "/downgrade":             "not https",
		m.URL + "/loop":                  "too many redirects",
		m.URL + "/typo":                  "no such file",
		"ftp" + m.URL[len("https"):]:     "must start with https://",
		"https://me:secret@" + m.URL[8:]: "no such file",
	} {
		_, err := m.client.Extract(t.Context(), address)
		if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s: got %v, want %q", address, err, want)
		}
	}
	m.wantEmptyCache(t)
}

func TestPlainHTTPIsForLoopbackOnly(t *testing.T) {
	for address, want := range map[string]bool{
		"https://maps.invalid/a": true, "http://localhost:80/a": true, "http://127.0.0.1/a": true, "http://[::1]/a": true,
		"http://maps.invalid/a": false, "http://localhost.invalid/a": false, "https:///a": false, "file:///a": false,
	} {
		if _, err := parseAddress(address); (err == nil) != want {
			t.Errorf("%s: %v", address, err)
		}
	}
}

func TestAddressesAreToldFromFiles(t *testing.T) {
	for arg, want := range map[string]bool{"https://maps.invalid/a": true, "HTTP://localhost": true, "https.osm": false, `C:\a.osm`: false} {
		if IsURL(arg) != want {
			t.Errorf("IsURL(%q) is not %v", arg, want)
		}
	}
}

func TestFailedAnswerLeavesTheGoodCopy(t *testing.T) {
	const start = `<?xml version="1.0"?><osm version="0.6"><node id="1" lat="1" lon="1"/>`
	timedOut := []byte(start + `<remark> runtime error: Query timed out in &quot;query&quot; </remark></osm>`)
	for want, body := range map[string][]byte{
		"Query timed out": timedOut,
		"query failed":    gzipped(timedOut),
		"too many nodes":  []byte(start + `<error>too many nodes</error></osm>`),
		"only part":       []byte(start),
		"a web page":      []byte(`<?xml version="1.0"?><!DOCTYPE html><html><body>too busy</body></html>`),
		"not OSM":         []byte(`{"remark": "runtime error"}`),
	} {
		m := serve(t, func(n int64, w http.ResponseWriter, r *http.Request) {
			if n == 1 {
				send(w, r, "a", osmXML)
			} else {
				send(w, r, "b", body)
			}
		})
		m.wantExtract(t, osmXML)
		m.wantExtract(t, osmXML)
		if len(m.notices) != 1 || !strings.Contains(m.notices[0], want) {
			t.Errorf("got %q, want %q", m.notices, want)
		}
	}
}

func TestQueryMayBeSilentForLongerThanAFile(t *testing.T) {
	const stallAfter = 20 * time.Millisecond
	m := serve(t, func(_ int64, w http.ResponseWriter, _ *http.Request) {
		for part := range slices.Chunk(osmXML, len(osmXML)/2+1) {
			time.Sleep(5 * stallAfter)
			_, _ = w.Write(part)
			w.(http.Flusher).Flush()
		}
	})
	m.client.stallAfter = stallAfter
	m.wantExtract(t, osmXML)

	for query, want := range map[string]time.Duration{"": 180, "data=[timeout:25];out;": 180, "data=%5Btimeout%3A900%5D;out;": 900} {
		if got := queryTime(&url.URL{RawQuery: query}); got != want*time.Second {
			t.Errorf("%q may take %v", query, got)
		}
	}
}
