package web

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	htmlpage "github.com/rescueroute/rescueroute/internal/format/page"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/web/internal/cache"
)

func (r *request) sendLayer(l layer.Layer) error {
	return r.sendDocument(present.Credited(r.graph, layer.Document{Layers: []layer.Layer{l}}))
}

// sendDocument answers with a result, in the format and system that were asked for.
func (r *request) sendDocument(d layer.Document) error {
	r.offerAsFile()
	d = job.ForOutput(r.ctx(), r.values, d)
	return r.send(r.format.MediaType(), func(w io.Writer) error { return layer.Write(w, r.format, d) })
}

// offerAsFile has a browser save a format that it cannot show. A page is shown, and may neither run nor fetch anything.
func (r *request) offerAsFile() {
	if r.format == layer.GeoJSON || !r.values.Has(formatParam) {
		return
	}
	header, disposition := r.Response().Header(), "attachment"
	if r.format == layer.HTML {
		disposition = "inline"
		header.Set(echo.HeaderContentSecurityPolicy, htmlpage.Policy)
	}
	name := path.Base(r.endpoint.path) + r.format.Extension()
	header.Set(echo.HeaderContentDisposition, fmt.Sprintf("%s; filename=%q", disposition, name))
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
	out := &heldWriter{to: r.Response(), headOnly: r.Request().Method == http.MethodHead}
	switch err := write(out); {
	case errors.Is(err, errNoBody):
		return r.NoContent(http.StatusOK)
	case err != nil || out.streaming:
		return err
	}
	a := cache.NewAnswer(mediaType, out.held.Bytes())
	if r.inRanges() {
		r.cache.Now().KeepRanged(r.Request().RequestURI, a)
	}
	return r.sendAnswer(a)
}

func (r *request) sendBytes(mediaType string, body []byte) error {
	return r.sendAnswer(cache.NewAnswer(mediaType, body))
}

func (r *request) sendAnswer(a *cache.Answer) error {
	header := r.Response().Header()
	header.Set(echo.HeaderContentType, a.MediaType)
	if header.Get("ETag") == "" && r.Request().Method != http.MethodPost {
		header.Set("ETag", a.ETag())
		header.Set(echo.HeaderCacheControl, "no-cache")
	}
	http.ServeContent(r.Response(), r.Request(), "", time.Time{}, bytes.NewReader(a.Body))
	return nil
}

// inRanges reports whether the client may go on to read the same result in ranges.
func (r *request) inRanges() bool {
	method := r.Request().Method
	return r.endpoint.result != nil && (method == http.MethodHead || method == http.MethodGet && r.Request().Header.Get("Range") != "")
}

// kept returns the answer to this request if that is being read in ranges, or else nil.
func (r *request) kept() *cache.Answer {
	if !r.inRanges() {
		return nil
	}
	return r.cache.Now().Ranged(r.Request().RequestURI)
}

// heldBytes is more than any plan, and far less than a province's roads.
const heldBytes = 16 << 20

var errNoBody = errors.New("a HEAD needs no more of the body")

// heldWriter holds an answer back until it is too large to hold, and from then on streams it.
type heldWriter struct {
	to        io.Writer
	headOnly  bool
	held      bytes.Buffer
	streaming bool
}

func (s *heldWriter) Write(data []byte) (int, error) {
	switch {
	case s.streaming:
	case s.held.Len()+len(data) <= heldBytes:
		return s.held.Write(data)
	case s.headOnly:
		return 0, errNoBody
	default:
		held := s.held.Bytes()
		s.held, s.streaming = bytes.Buffer{}, true
		if _, err := s.to.Write(held); err != nil {
			return 0, err
		}
	}
	return s.to.Write(data)
}
