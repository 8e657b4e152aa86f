package web

import (
	"net/http"
	"time"
)

const (
	bodyTime = time.Minute
	// stallTime bounds each write and not the whole answer, which may be a province's roads.
	stallTime = 30 * time.Second
)

// withDeadlines drops a client that stops sending or reading, and so would keep its place in a queue.
// The errors of setting a deadline are ignored: they mean a writer with no connection to guard.
func withDeadlines(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		control := http.NewResponseController(w)
		if r.ContentLength != 0 {
			_ = control.SetReadDeadline(time.Now().Add(bodyTime)) // net/http lifts it at the body's end
		}
		next.ServeHTTP(stallGuard{w, control}, r)
		_ = control.SetWriteDeadline(time.Now().Add(stallTime)) // for what is still buffered
	})
}

type stallGuard struct {
	http.ResponseWriter
	control *http.ResponseController
}

func (g stallGuard) Write(data []byte) (written int, err error) {
	const chunk = 256 << 10
	for more := true; more && err == nil; more = written < len(data) {
		_ = g.control.SetWriteDeadline(time.Now().Add(stallTime))
		var n int
		n, err = g.ResponseWriter.Write(data[written:min(written+chunk, len(data))])
		written += n
	}
	return written, err
}

func (g stallGuard) Unwrap() http.ResponseWriter { return g.ResponseWriter }
