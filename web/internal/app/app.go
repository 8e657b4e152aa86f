// Package app serves the map app: a page, and the modules and styles under static/.
package app

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"time"
)

//go:embed static
var embedded embed.FS

// contentTypes is fixed, since a browser refuses a module that the system's own table mislabels.
var contentTypes = map[string]string{
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".css":  "text/css; charset=utf-8",
	".svg":  "image/svg+xml",
}

// printPolicy is for print.html, which the app fills with an order. That has its styles inline, and needs no script.
const printPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'"

type file struct {
	content           []byte
	contentType, etag string
}

func newFile(name string, content []byte) file {
	contentType, ok := contentTypes[path.Ext(name)]
	if !ok {
		contentType = "text/plain; charset=utf-8"
	}
	return file{content, contentType, fmt.Sprintf(`"%.12x"`, sha256.Sum256(content))}
}

type site struct {
	files  map[string]file // by the path of their address
	policy string
}

// Handler serves the app at "/". Its addresses are relative, so it works behind a path prefix.
func Handler() http.Handler {
	s, err := newSite(embedded)
	if err != nil {
		panic(err) // every input is compiled in
	}
	return s
}

func newSite(tree fs.FS) (*site, error) {
	s := &site{files: map[string]file{}}
	err := fs.WalkDir(tree, "static", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(tree, name)
		s.files[strings.TrimPrefix(name, "static")] = newFile(name, content)
		return err
	})
	if err != nil {
		return nil, err
	}
	page, policy, err := renderPage(s.files)
	s.files["/"], s.policy = newFile("index.html", page), policy
	return s, err
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	f, ok := s.files[r.URL.Path]
	if !ok {
		http.NotFound(w, r)
		return
	}
	header := w.Header()
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "this address takes GET, HEAD", http.StatusMethodNotAllowed)
		return
	}
	header.Set("Content-Type", f.contentType)
	policy := s.policy
	if r.URL.Path == "/print.html" {
		policy = printPolicy
	}
	header.Set("Content-Security-Policy", policy)
	header.Set("Cache-Control", "no-cache") // so that an upgrade never mixes old modules with new
	header.Set("ETag", f.etag)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(f.content))
}
