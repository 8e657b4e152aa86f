package web

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"regexp"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// tokenParam carries the token for clients that cannot set a header (RFC 6750, section 2.3).
const tokenParam = "access_token"

func (s *Server) requireToken(next echo.HandlerFunc) echo.HandlerFunc {
	// Digests have one length, so the comparison's time does not tell the token's.
	want := sha256.Sum256([]byte(s.token))
	return func(c echo.Context) error {
		if got := sha256.Sum256([]byte(tokenOf(c))); s.token == "" || subtle.ConstantTimeCompare(got[:], want[:]) == 1 {
			return next(c)
		}
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, `Bearer realm="rescueroute"`)
		return echo.NewHTTPError(http.StatusUnauthorized, notice.TokenNeeded(tokenParam))
	}
}

func tokenOf(c echo.Context) string {
	scheme, token, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " ")
	if strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token)
	}
	return c.QueryParam(tokenParam)
}

// quotedToken also matches a token that an error has cut short.
var quotedToken = regexp.MustCompile(tokenParam + `=[^\s"&]*`)

// withoutToken is for paths and errors, into which a mistyped address can put the token.
func (s *Server) withoutToken(text string) string {
	if s.token == "" {
		return text
	}
	return strings.ReplaceAll(quotedToken.ReplaceAllString(text, "[token]"), s.token, "[token]")
}
