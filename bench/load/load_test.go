package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

// runAgainst loads a server that answers its fifth dispatch in some way.
func runAgainst(t *testing.T, status int, body string) (string, error) {
	var dispatches atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/v1/info":
			fmt.Fprint(w, `{"scenario": {"site": [1, 2]}}`)
		case r.URL.Path == "/metrics":
			fmt.Fprintln(w, "process_resident_memory_bytes 1.048576e+08")
		case dispatches.Add(1) == 5:
			w.WriteHeader(status)
			fmt.Fprint(w, body)
		default:
			fmt.Fprint(w, "the plan")
		}
	}))
	defer server.Close()
	var out strings.Builder
	err := run(t.Context(), config{server: server.URL, clients: 8, mostSites: 1, duration: 500 * time.Millisecond}, &out)
	return out.String(), err
}

func TestOnlyTheReferenceAnswerAndBusyPass(t *testing.T) {
	for _, c := range []struct {
		status int
		body   string
		passes bool
	}{{200, "the plan", true}, {503, "busy", true}, {200, "another plan", false}, {500, "the plan", false}} {
		if out, err := runAgainst(t, c.status, c.body); (err == nil) != c.passes || !strings.Contains(out, fmt.Sprint("HTTP ", c.status)) {
			t.Errorf("%+v: %v\n%s", c, err, out)
		}
	}
}

func TestOnlyLoopbackIsAccepted(t *testing.T) {
	for server, ok := range map[string]bool{"http://127.0.0.1:1": true, "http://[::1]:1/": true, "http://localhost": true, "http://example.org": false, "http://192.0.2.1": false} {
		c := config{server: server, clients: 1, mostSites: 1, duration: time.Second}
		if err := c.check(); (err == nil) != ok {
			t.Errorf("%s: %v", server, err)
		}
	}
}
