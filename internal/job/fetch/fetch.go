// Package fetch downloads extracts and terrain tiles into a cache. It is the
// only part of the program that opens a connection, and only when asked.
package fetch

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Client downloads files. The zero Client is ready to use.
type Client struct {
	CacheDir string // by default, "rescueroute" in the user's cache folder
	// DEMURL is the address of a 1° tile, in which {tile} stands for N42E001,
	// {lat} for N42 and {lon} for E001. The default is DefaultDEMURL.
	DEMURL   string
	HTTP     *http.Client
	Progress roadmodel.Progress
	// Warn, if set, is told when the cache stands in for a server that cannot be reached.
	Warn func(notice.Message)

	firstWait, stallAfter time.Duration // shortened by tests
}

// IsURL reports whether an argument is a web address rather than a file's name.
func IsURL(arg string) bool {
	scheme, _, ok := strings.Cut(strings.ToLower(arg), "://")
	return ok && (scheme == "https" || scheme == "http")
}

func checkAddress(u *url.URL) error {
	ip, _ := netip.ParseAddr(u.Hostname()) // a name is no loopback address
	local := ip.IsLoopback() || strings.EqualFold(u.Hostname(), "localhost")
	if u.Scheme == "https" && u.Host != "" || u.Scheme == "http" && local {
		return nil
	}
	return notice.DownloadNotSecure()
}

func parseAddress(address string) (*url.URL, error) {
	u, err := url.Parse(address)
	if err != nil {
		return nil, notice.DownloadBadURL(withoutURL(err))
	}
	return u, checkAddress(u)
}

// shown is an address without its password and query, which may hold a key.
func shown(address string) string {
	address, _, _ = strings.Cut(address, "?")
	if u, err := url.Parse(address); err == nil && u.User != nil {
		u.User = nil
		return u.String()
	}
	return address
}

func withoutURL(err error) error {
	if e, ok := errors.AsType[*url.Error](err); ok {
		return e.Err
	}
	return err
}

// folder makes the part of the cache that belongs to one source, so that
// files of the same name from two sources never stand in for each other.
func (c *Client) folder(kind, source string) (string, error) {
	root := c.CacheDir
	if root == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return "", notice.DownloadNoCache(err)
		}
		root = filepath.Join(user, "rescueroute")
	}
	sum := sha256.Sum256([]byte(source))
	dir := filepath.Join(root, kind, hex.EncodeToString(sum[:8]))
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", notice.DownloadBadCache(err)
	}
	sweep(dir)
	return dir, nil
}

// partPrefix starts the name of the folder in which a download waits to be checked.
const partPrefix = ".part-"

// sweep removes what killed downloads left behind, sparing any that may still be running.
func sweep(dir string) {
	entries, _ := os.ReadDir(dir) // tidying is not worth failing for
	for _, e := range entries {
		if info, err := e.Info(); err == nil && strings.HasPrefix(e.Name(), partPrefix) && time.Since(info.ModTime()) > 24*time.Hour {
			os.RemoveAll(filepath.Join(dir, e.Name()))
		}
	}
}

func (c *Client) warn(m notice.Message) {
	if c.Warn != nil {
		c.Warn(m)
	}
}
