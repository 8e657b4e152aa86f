package web

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"sync"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
)

func (r *request) sendLayer(l layer.Layer) error {
	return r.sendDocument(present.Credited(r.graph, layer.Document{Layers: []layer.Layer{l}}))
}

// sendDocument answers with a result, in the format and system that were asked for.
func (r *request) sendDocument(d layer.Document) error {
	r.offerAsFile()
	d = r.outputCRS.Document(d).Until(r.Request().Context())
	return r.send(r.format.MediaType(), func(w io.Writer) error { return layer.Write(w, r.format, d) })
}

// offerAsFile has a browser save a format that it cannot show.
func (r *request) offerAsFile() {
	if r.format != layer.GeoJSON && r.query.has("format") {
		name := path.Base(r.endpoint.path) + r.format.Extension()
		r.Response().Header().Set(echo.HeaderContentDisposition, fmt.Sprintf("attachment; filename=%q", name))
	}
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
	if r.query.err != nil {
		return r.query.err
	}
	r.Response().Header().Set(echo.HeaderContentType, mediaType)
	out := &spill{to: r.Response(), headOnly: r.Request().Method == http.MethodHead}
	switch err := write(out); {
	case errors.Is(err, errNoBody):
		return r.NoContent(http.StatusOK)
	case err != nil || out.streaming:
		return err
	}
	a := newAnswer(mediaType, out.held.Bytes())
	if r.inRanges() {
		r.now().lastRanged.Store(&ranged{r.Request().RequestURI, a})
	}
	return r.sendAnswer(a)
}

// answer is a whole body, which may be sent any number of times.
type answer struct {
	mediaType string
	body      []byte
	tag       func() string
}

func newAnswer(mediaType string, body []byte) *answer {
	return &answer{mediaType, body, sync.OnceValue(func() string {
		sum := sha256.Sum256(body)
		return fmt.Sprintf(`W/"%x"`, sum[:12]) // weak, since it also stands for the compressed bytes
	})}
}

func (r *request) sendBytes(mediaType string, body []byte) error {
	return r.sendAnswer(newAnswer(mediaType, body))
}

func (r *request) sendAnswer(a *answer) error {
	header := r.Response().Header()
	header.Set(echo.HeaderContentType, a.mediaType)
	if header.Get("ETag") == "" && r.Request().Method != http.MethodPost {
		header.Set("ETag", a.tag())
		header.Set(echo.HeaderCacheControl, "no-cache")
	}
	http.ServeContent(r.Response(), r.Request(), "", time.Time{}, bytes.NewReader(a.body))
	return nil
}

// ranged is a result that is kept while a client reads it in ranges. GDAL's
// /vsicurl/ sends a HEAD and then many small GETs, and each would be solved anew.
type ranged struct {
	uri    string
	answer *answer
}

func (r *request) inRanges() bool {
	method := r.Request().Method
	return r.endpoint.result != nil && (method == http.MethodHead || method == http.MethodGet && r.Request().Header.Get("Range") != "")
}

// kept returns the answer to this request if that is being read in ranges, or else nil.
func (r *request) kept() *answer {
	if !r.inRanges() {
		return nil
	}
	if last := r.now().lastRanged.Load(); last != nil && last.uri == r.Request().RequestURI {
		return last.answer
	}
	return nil
}

// heldBytes is more than any plan, and far less than a province's roads.
const heldBytes = 16 << 20

var errNoBody = errors.New("a HEAD needs no more of the body")

// spill holds an answer back until it is too large to hold, and from then on streams it.
type spill struct {
	to        io.Writer
	headOnly  bool
	held      bytes.Buffer
	streaming bool
}

func (s *spill) Write(data []byte) (int, error) {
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
