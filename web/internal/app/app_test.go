package app

import (
	"crypto/sha256"
	"encoding/base64"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
)

func get(h http.Handler, method, path, etag string) *httptest.ResponseRecorder {
	w, r := httptest.NewRecorder(), httptest.NewRequest(method, path, nil)
	r.Header.Set("If-None-Match", etag)
	h.ServeHTTP(w, r)
	return w
}

// pageWith returns the page and the policy of a build in which some files were copied.
func pageWith(t *testing.T, copied ...string) (page, policy string) {
	t.Helper()
	tree := fstest.MapFS{"static": {Mode: fs.ModeDir}}
	for _, name := range copied {
		tree["static/vendor/"+name] = &fstest.MapFile{}
	}
	s, err := newSite(tree)
	if err != nil {
		t.Fatal(err)
	}
	w := get(s, http.MethodGet, "/", "")
	return w.Body.String(), w.Header().Get("Content-Security-Policy")
}

func pinned(t *testing.T) []library {
	t.Helper()
	libraries, err := locateLibraries(nil)
	if err != nil || len(libraries) == 0 {
		t.Fatalf("libraries.json gave %v, %v", libraries, err)
	}
	return libraries
}

func TestPlainBuildLoadsPinnedFilesFromTheCDN(t *testing.T) {
	page, policy := pageWith(t, "leaflet@0.0.1/dist/leaflet.css") // a copy of another version is not used
	for _, l := range pinned(t) {
		address := cdn + l.Package + "@" + l.Version + "/" + l.File
		if !strings.Contains(page, `href="`+address+`" integrity="`+l.Integrity+`"`) {
			t.Errorf("the page does not load %s with its hash", address)
		}
		if !strings.Contains(policy, address) {
			t.Errorf("the policy does not allow %s: %s", address, policy)
		}
	}
}

func TestVendoredBuildNamesNoCDN(t *testing.T) {
	var copied []string
	for _, l := range pinned(t) {
		copied = append(copied, strings.TrimPrefix(l.Address, cdn))
	}
	if page, policy := pageWith(t, copied...); strings.Contains(page+policy, cdn) {
		t.Errorf("the CDN is named in\n%s\n%s", page, policy)
	}
}

func TestPolicyAllowsNoInlineScriptButTheImportMap(t *testing.T) {
	page, policy := pageWith(t)
	digest := sha256.Sum256([]byte(regexp.MustCompile(`importmap">(.*)</script>`).FindStringSubmatch(page)[1]))
	if !strings.Contains(policy, base64.StdEncoding.EncodeToString(digest[:])) || strings.Contains(policy, "unsafe") {
		t.Errorf("policy = %s", policy)
	}
}

func TestPrintPageAllowsInlineStylesAndNoScript(t *testing.T) {
	policy := get(Handler(), http.MethodGet, "/print.html", "").Header().Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'none'; style-src 'unsafe-inline';") || strings.Contains(policy, "script-src") {
		t.Errorf("policy = %s", policy)
	}
}

func TestFilesAreTypedAndRevalidated(t *testing.T) {
	h := Handler()
	etag := get(h, http.MethodGet, "/js/main.js", "").Header().Get("ETag")
	for _, c := range []struct {
		method, path, etag string
		status             int
		contentType        string
	}{
		{http.MethodGet, "/", "", http.StatusOK, "text/html"},
		{http.MethodGet, "/js/main.js", "", http.StatusOK, "text/javascript"},
		{http.MethodGet, "/js/main.js", etag, http.StatusNotModified, ""},
		{http.MethodGet, "/css/base.css", etag, http.StatusOK, "text/css"},
		{http.MethodGet, "/js/", "", http.StatusNotFound, "text/plain"},
		{http.MethodPost, "/", "", http.StatusMethodNotAllowed, "text/plain"},
	} {
		w := get(h, c.method, c.path, c.etag)
		if got := w.Header().Get("Content-Type"); w.Code != c.status || !strings.HasPrefix(got, c.contentType) {
			t.Errorf("%s %s = %d %s, want %d %s", c.method, c.path, w.Code, got, c.status, c.contentType)
		}
	}
}
