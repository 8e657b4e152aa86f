package fetch

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/rescueroute/rescueroute/internal/atomicfile"
	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Extract returns the path of an up-to-date copy of the OSM file at an address.
// If the server cannot be reached, a copy from before is used, with a warning.
func (c *Client) Extract(ctx context.Context, address string) (string, error) {
	u, err := parseAddress(address)
	if err != nil {
		return "", fault.InFile(shown(address), err)
	}
	dir, err := c.folder("extracts", address)
	if err != nil {
		return "", err
	}
	name := fileName(u)
	d := &download{url: u, path: filepath.Join(dir, name), attempts: attempts, queryTime: queryTime(u)}
	d.progress = func(done, total int64) { c.Progress.Tell("downloading "+name, done, total) }

	recordPath := filepath.Join(dir, ".version.json")
	old, _ := os.Stat(d.path) // nil if there is no copy
	d.check = func(path string) error { return checkExtract(path, d.measured, old != nil) }
	if old != nil {
		// Whoever is offline with a copy at hand should not wait long for it.
		d.cached, d.attempts = readRecord(recordPath, old.Size()), 2
	}
	err = c.run(ctx, d)
	_, refused := errors.AsType[refusal](err)
	_, disk := errors.AsType[*fs.PathError](err)
	switch {
	case err == nil:
		return d.path, writeRecord(recordPath, record{d.got, d.bytes})
	case errors.Is(err, errNotModified):
		return d.path, nil
	case refused, old == nil && errors.Is(err, notice.DownloadBadContent()):
		return "", fault.InFile(shown(address), err)
	case old == nil || disk || ctx.Err() != nil:
		return "", notice.DownloadFailed(shown(address), err)
	}
	c.warn(notice.DownloadUsesCopy(shown(address), err, old.ModTime().Format(time.DateOnly)))
	return d.path, nil
}

var timeoutSetting = regexp.MustCompile(`\[\s*timeout\s*:\s*(\d{1,5})\s*\]`)

// queryTime is how long a server may work on an answer: what Overpass allows, or more if the query asks for it.
func queryTime(u *url.URL) time.Duration {
	query, _ := url.QueryUnescape(u.RawQuery) // a malformed one asks for nothing
	setting := timeoutSetting.FindStringSubmatch(query)
	if setting == nil {
		return defaultQueryTime
	}
	seconds, _ := strconv.Atoi(setting[1]) // the pattern admits only digits
	return max(time.Duration(seconds)*time.Second, defaultQueryTime)
}

// plainName admits only names that every file system takes.
var plainName = regexp.MustCompile(`^\w[\w.-]{0,99}\.\w{1,8}$`)

// fileName keeps the server's name for the file, since the import's report shows it.
func fileName(u *url.URL) string {
	if name := path.Base(u.Path); plainName.MatchString(name) {
		return name
	}
	return "extract.osm"
}

// record says which edition the cached copy is.
type record struct {
	version
	Bytes int64 `json:"bytes"`
}

// readRecord gives no version unless the copy is as it was stored, so that a damaged one is replaced.
func readRecord(path string, bytes int64) version {
	var r record
	if data, err := os.ReadFile(path); err != nil || json.Unmarshal(data, &r) != nil || r.Bytes != bytes {
		return version{}
	}
	return r.version
}

func writeRecord(path string, r record) error {
	return atomicfile.Write(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(r) })
}
