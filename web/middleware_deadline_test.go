package web

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"net/http"
	"testing"
	"testing/synctest"
	"time"
)

// pipeListener hands out connections in memory, which obey the clock of a synctest bubble.
type pipeListener chan net.Conn

func (l pipeListener) Accept() (net.Conn, error) {
	if conn, ok := <-l; ok {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (l pipeListener) Close() error   { close(l); return nil }
func (l pipeListener) Addr() net.Addr { return &net.UnixAddr{} }

func TestStalledClientsLoseTheirPlaceAndPatientOnesKeepIt(t *testing.T) {
	g := valley(t, "ref=L1")
	synctest.Test(t, func(t *testing.T) {
		s, listener := must(New(g, Options{SolveTime: time.Hour})), make(pipeListener)
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		go func() { _ = s.Serve(ctx, listener) }()
		post := func(path, body string, length int) net.Conn {
			client, server := net.Pipe()
			t.Cleanup(func() { client.Close() })
			listener <- server
			fmt.Fprintf(client, "POST %s HTTP/1.1\r\nHost: test\r\nContent-Length: %d\r\n\r\n%s", path, length, body)
			synctest.Wait()
			return client
		}

		post("/v1/route?"+across, "{", 2)                     // never finishes its body
		post("/v1/dispatch?details=true&site="+east, "{}", 2) // never reads its answer
		if n := admitted(s.queues.Solve); n != 2 {
			t.Fatal(n, "are admitted")
		}
		if time.Sleep(bodyTime + 2*stallTime); admitted(s.queues.Solve) > 0 {
			t.Error("a stalled client still holds its place")
		}

		free := occupy(s.queues.Solve)
		patient := post("/v1/route?"+across, "{}", 2)
		time.Sleep(10 * bodyTime)
		free()
		if r := must(http.ReadResponse(bufio.NewReader(patient), nil)); r.StatusCode != http.StatusOK {
			t.Error("after a long wait:", r.Status)
		}
		patient.Close()
	})
}
