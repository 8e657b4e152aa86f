//go:build unix

package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"time"
)

// server is a running `rescueroute serve`.
type server struct {
	cmd     *exec.Cmd
	url     string
	started time.Time
}

func startServer(ctx context.Context, binary string, args ...string) (*server, error) {
	cmd := exec.CommandContext(ctx, binary, append([]string{"serve", "--listen", "127.0.0.1:0"}, args...)...)
	started := time.Now()
	stderr, err := cmd.StderrPipe()
	if err := cmp.Or(err, cmd.Start()); err != nil {
		return nil, err
	}
	var said []string
	for lines := bufio.NewScanner(stderr); lines.Scan(); said = append(said, lines.Text()) {
		if _, url, ok := strings.Cut(lines.Text(), "listening on "); ok {
			go func() { _, _ = io.Copy(io.Discard, stderr) }()
			return &server{cmd, url, started}, nil
		}
	}
	return nil, errors.Join(fmt.Errorf("the server did not start: %s", said), cmd.Wait())
}

// stop returns the most memory that the server held.
func (s *server) stop() float64 {
	if s.cmd.ProcessState == nil {
		_ = s.cmd.Process.Signal(os.Interrupt)
		_ = s.cmd.Wait()
	}
	return peakGiB(s.cmd.ProcessState)
}

// post returns the seconds until the whole answer has come.
func (s *server) post(ctx context.Context, path string, body any) (seconds float64, answer []byte, err error) {
	text, err := json.Marshal(body)
	if err != nil {
		return 0, nil, err
	}
	return s.ask(ctx, http.MethodPost, path, text)
}

func (s *server) ask(ctx context.Context, method, path string, body []byte) (seconds float64, answer []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, method, s.url+path, bytes.NewReader(body))
	if err != nil {
		return 0, nil, err
	}
	start := time.Now()
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	if answer, err = io.ReadAll(response.Body); err == nil && response.StatusCode >= http.StatusMultipleChoices {
		err = fmt.Errorf("%s: %s: %s", path, response.Status, answer)
	}
	return time.Since(start).Seconds(), answer, err
}
