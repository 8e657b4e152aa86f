package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
)

const (
	attempts          = 5
	defaultFirstWait  = 500 * time.Millisecond // doubled after each failure
	longestWait       = time.Minute
	defaultStallAfter = 30 * time.Second
	// An Overpass server is silent while a query waits for its turn and runs: by default for 15 s and 180 s.
	defaultQueryTime = 180 * time.Second
	maxRedirects     = 10
)

// errNotModified means that the cached copy is current. It never reaches the user.
var errNotModified = errors.New("not modified")

// refusal is an answer that asking again will not change.
type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// Message lets the answer be worded in any language.
func (r refusal) Message() notice.Message { return notice.Cause(r.error) }

// version tells one edition of a file on a server from the next.
type version struct {
	ETag     string `json:"etag,omitempty"`
	Modified string `json:"last_modified,omitempty"`
}

// download is one file on its way into the cache.
type download struct {
	url      *url.URL
	path     string
	attempts int
	cached   version // not to be sent again
	// queryTime is how much longer the server may be silent while it does not know the file's length.
	queryTime time.Duration
	progress  func(done, total int64)
	// check looks at the file before it enters the cache.
	check func(path string) error

	got      version
	bytes    int64
	total    int64         // or 0 if the server does not say
	measured bool          // the server marked the end, so a cut would have shown
	wait     time.Duration // that the server asked for
}

// run puts the file at d.path, whole and checked, or leaves what was there.
func (c *Client) run(ctx context.Context, d *download) error {
	dir, err := os.MkdirTemp(filepath.Dir(d.path), partPrefix)
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	f, err := os.Create(filepath.Join(dir, filepath.Base(d.path)))
	if err != nil {
		return err
	}
	defer f.Close()

	if err := c.persist(ctx, d, f); err != nil {
		return err
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return err
	}
	return os.Rename(f.Name(), d.path)
}

// persist tries until the file has come, or there is no point in trying again.
func (c *Client) persist(ctx context.Context, d *download, f *os.File) error {
	wait := cmp.Or(c.firstWait, defaultFirstWait)
	for attempt := 1; ; attempt, wait = attempt+1, 2*wait {
		err := c.try(ctx, d, f)
		if errors.Is(err, notice.DownloadStalled()) && d.queryTime > 0 && d.total == 0 {
			return err // it has had minutes already
		}
		if err == nil {
			if err = d.check(f.Name()); err != nil {
				d.bytes, err = 0, notice.DownloadWasInstead(err)
			}
		}
		if err == nil || attempt == d.attempts || final(err) {
			return cmp.Or(ctx.Err(), err)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(min(max(wait, d.wait), longestWait)):
		}
	}
}

func final(err error) bool {
	_, refused := errors.AsType[refusal](err)
	_, disk := errors.AsType[*fs.PathError](err)
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	return refused || disk || untrusted || errors.Is(err, notice.DownloadQueryFailed())
}

// try makes one request, and carries on from d.bytes if the server can.
func (c *Client) try(ctx context.Context, d *download, f *os.File) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	stallAfter := cmp.Or(c.stallAfter, defaultStallAfter)
	patience := stallAfter + d.queryTime
	watchdog := time.AfterFunc(patience, func() { cancel(notice.DownloadStalled()) })
	defer watchdog.Stop()

	response, err := c.httpClient().Do(d.request(ctx))
	if err != nil {
		return cmp.Or(context.Cause(ctx), withoutURL(err))
	}
	defer response.Body.Close()
	if d.total, err = d.accept(response); err != nil {
		return err
	}
	if d.total > 0 { // the file is made, and has only to be sent
		patience = stallAfter
		watchdog.Reset(patience)
	}
	if err := f.Truncate(d.bytes); err != nil {
		return err
	}
	_, err = io.Copy(writerFunc(func(p []byte) (int, error) {
		watchdog.Reset(patience)
		n, err := f.WriteAt(p, d.bytes)
		d.bytes += int64(n)
		if d.progress != nil {
			d.progress(d.bytes, d.total)
		}
		return n, err
	}), response.Body)
	if err == nil && d.bytes < d.total {
		err = io.ErrUnexpectedEOF
	}
	if err != nil {
		return notice.DownloadBrokeOff(d.bytes, cmp.Or(context.Cause(ctx), err))
	}
	return nil
}

type writerFunc func([]byte) (int, error)

func (w writerFunc) Write(p []byte) (int, error) { return w(p) }

// httpClient holds redirects to the same rule as the first address.
func (c *Client) httpClient() *http.Client {
	client := *cmp.Or(c.HTTP, http.DefaultClient)
	client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		if len(via) >= maxRedirects {
			return refusal{notice.DownloadTooManyRedirects()}
		}
		if checkAddress(next.URL) != nil || next.URL.Scheme == "http" && via[0].URL.Scheme == "https" {
			return refusal{notice.DownloadRedirectNotSecure(shown(next.URL.String()))}
		}
		return nil
	}
	return &client
}

func (d *download) request(ctx context.Context) *http.Request {
	h := http.Header{}
	h.Set("User-Agent", userAgent())
	h.Set("Accept-Encoding", "identity") // the files are packed already, and ranges count packed bytes
	if d.cached.ETag != "" {
		h.Set("If-None-Match", d.cached.ETag)
	} else if d.cached.Modified != "" {
		h.Set("If-Modified-Since", d.cached.Modified)
	}
	// Without a strong validator, the rest might come from a newer file.
	if same := cmp.Or(d.got.ETag, d.got.Modified); d.bytes > 0 && same != "" && !strings.HasPrefix(same, "W/") {
		h.Set("Range", fmt.Sprintf("bytes=%d-", d.bytes))
		h.Set("If-Range", same)
	}
	return (&http.Request{Method: http.MethodGet, URL: d.url, Header: h}).WithContext(ctx)
}

func userAgent() string {
	release := "devel"
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		release = info.Main.Version
	}
	return "rescueroute/" + release + " (+https://github.com/rescueroute/rescueroute)"
}

// accept reads a response's head, sets d.bytes to where its body belongs, and
// returns the whole file's length, or 0 if that is not known.
func (d *download) accept(r *http.Response) (total int64, err error) {
	seconds, _ := strconv.ParseUint(r.Header.Get("Retry-After"), 10, 16) // a date gets our own back-off
	d.wait = time.Duration(seconds) * time.Second
	sent := version{r.Header.Get("ETag"), r.Header.Get("Last-Modified")}
	answer := notice.DownloadStatus(r.Status)

	switch code := r.StatusCode; {
	case code == http.StatusOK:
		d.got, d.bytes = sent, 0
		d.measured = r.ContentLength >= 0 || len(r.TransferEncoding) > 0 || r.ProtoMajor > 1
		return max(r.ContentLength, 0), nil
	case code == http.StatusPartialContent, code == http.StatusRequestedRangeNotSatisfiable:
		var first, last int64
		_, err := fmt.Sscanf(r.Header.Get("Content-Range"), "bytes %d-%d/%d", &first, &last, &total)
		if err != nil || first != d.bytes || sent.ETag != d.got.ETag {
			d.bytes = 0
			return 0, answer
		}
		return total, nil
	case code == http.StatusNotModified && d.cached != version{}:
		return 0, refusal{errNotModified}
	case code == http.StatusNotFound:
		return 0, refusal{notice.DownloadNotFound()}
	case code == http.StatusForbidden:
		return 0, refusal{notice.DownloadForbidden()}
	case code == http.StatusRequestTimeout, code == http.StatusTooManyRequests, code >= 500:
		return 0, answer
	}
	return 0, refusal{answer}
}
