package web

import (
	"net/url"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/notice"
)

func checkPublicURL(text string) (string, error) {
	if text == "" {
		return "", nil
	}
	u, err := url.Parse(text)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || strings.ContainsAny(text, "?#") {
		return "", fault.InField("PublicURL", notice.NotAPublicURL(text))
	}
	return strings.TrimRight(text, "/"), nil
}

// root is the server's address as this client sees it, without a slash at the end.
func (r *request) root() string {
	if r.server.publicURL != "" {
		return r.server.publicURL
	}
	scheme := "http"
	if r.Scheme() == "https" {
		scheme = "https"
	}
	return scheme + "://" + r.Request().Host
}

// address makes a path, which may have a query, absolute. A client that gave
// the token as a parameter gets it back there, so that it can follow the link.
func (r *request) address(path string) string {
	token := r.QueryParam(tokenParam)
	if token == "" {
		return r.root() + path
	}
	separator := "?"
	if strings.Contains(path, "?") {
		separator = "&"
	}
	return r.root() + path + separator + tokenParam + "=" + url.QueryEscape(token)
}
