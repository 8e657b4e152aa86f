package web

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"path"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/layer"
)

// sendDocument answers with a result, in the format and system that were asked for.
func (r *request) sendDocument(d layer.Document) error {
	if r.query.err != nil {
		return r.query.err
	}
	if r.format != layer.GeoJSON && r.query.has("format") {
		name := path.Base(r.endpoint.path) + r.format.Extension()
		r.Response().Header().Set(echo.HeaderContentDisposition, fmt.Sprintf("attachment; filename=%q", name))
	}
	return r.send(r.format.MediaType(), func(w io.Writer) error { return layer.Write(w, r.format, r.outputCRS.Document(d)) })
}

func (r *request) sendJSON(v any) error { return r.sendJSONAs(echo.MIMEApplicationJSON, v) }

func (r *request) sendJSONAs(mediaType string, v any) error {
	return r.send(mediaType, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(v)
	})
}

// send answers with what write writes. An answer of ordinary size is made whole
// first, so that it has a length and a tag, and can be asked for in ranges.
func (r *request) send(mediaType string, write func(io.Writer) error) error {
	r.Response().Header().Set(echo.HeaderContentType, mediaType)
	out := &spill{to: r.Response()}
	if err := write(out); err != nil || out.streaming {
		return err
	}
	r.sendBytes(out.held.Bytes())
	return nil
}

func (r *request) sendBytes(body []byte) {
	header := r.Response().Header()
	if header.Get(echo.HeaderCacheControl) == "" {
		header.Set(echo.HeaderCacheControl, "no-cache")
	}
	if r.Request().Method != http.MethodPost && header.Get("ETag") == "" {
		header.Set("ETag", tagOf(body))
	}
	http.ServeContent(r.Response(), r.Request(), "", time.Time{}, bytes.NewReader(body))
}

// tagOf returns a weak tag, because it also stands for the compressed bytes.
func tagOf(data []byte) string {
	sum := sha256.Sum256(data)
	return fmt.Sprintf(`W/"%x"`, sum[:12])
}

// heldBytes is more than any plan, and far less than a province's roads.
const heldBytes = 16 << 20

// spill holds an answer back until it is too large to hold, and from then on streams it.
type spill struct {
	to        io.Writer
	held      bytes.Buffer
	streaming bool
}

func (s *spill) Write(data []byte) (int, error) {
	if !s.streaming && s.held.Len()+len(data) <= heldBytes {
		return s.held.Write(data)
	}
	if !s.streaming {
		held := s.held.Bytes()
		s.held, s.streaming = bytes.Buffer{}, true
		if _, err := s.to.Write(held); err != nil {
			return 0, err
		}
	}
	return s.to.Write(data)
}
