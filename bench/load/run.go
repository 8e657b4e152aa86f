package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rescueroute/rescueroute/internal/table"
	"github.com/rescueroute/rescueroute/solver"
)

// question is a scenario, and how the server answered it when it had nothing else to do.
type question struct {
	body      []byte
	reference outcome
}

type outcome struct {
	status int // 0 if there was no whole answer
	digest [sha256.Size]byte
}

type sample struct {
	outcome
	took  time.Duration
	wrong bool
}

type client struct {
	config
	http *http.Client
}

func run(ctx context.Context, cfg config, out io.Writer) error {
	if err := cfg.check(); err != nil {
		return err
	}
	c := client{cfg, &http.Client{
		Timeout: 2 * time.Minute, Transport: &http.Transport{MaxIdleConnsPerHost: cfg.clients + 1},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
	defer c.http.CloseIdleConnections()
	questions, err := c.questions(ctx)
	if err != nil {
		return err
	}
	r := report{config: cfg}
	for i, q := range questions {
		s, _, err := c.dispatch(ctx, q.body)
		if err != nil {
			return fmt.Errorf("the reference answer for site %d: %w", i+1, err)
		}
		questions[i].reference, r.alone = s.outcome, append(r.alone, s)
	}

	timed, cancel := context.WithTimeout(ctx, cfg.duration)
	defer cancel()
	var watcher sync.WaitGroup
	watcher.Go(func() { r.memory = c.watchMemory(timed) })
	start := time.Now()
	r.loaded = c.load(ctx, timed.Done(), questions)
	r.took = time.Since(start)
	watcher.Wait()
	r.write(out)
	return errors.Join(ctx.Err(), r.verdict())
}

// questions fixes the date, so that no road opens or closes during the run.
func (c client) questions(ctx context.Context) (questions []question, err error) {
	sc, err := c.scenario(ctx)
	if err != nil {
		return nil, err
	}
	if sc.Date == "" {
		sc.Date = time.Now().Format("2006-01-02T15:04")
	}
	if c.sitesFile == "" {
		body, err := json.Marshal(sc)
		return []question{{body: body}}, err
	}
	t, err := table.Read(c.sitesFile, table.Options{})
	if err != nil {
		return nil, err
	}
	sites, err := table.Points(t)
	if err != nil {
		return nil, err
	}
	n := min(len(sites), c.mostSites)
	for i := range n {
		sc.Site, sc.SiteWay, sc.Depots = &sites[i*len(sites)/n].Location, 0, nil
		body, err := json.Marshal(sc)
		if err != nil {
			return nil, err
		}
		questions = append(questions, question{body: body})
	}
	return questions, nil
}

func (c client) scenario(ctx context.Context) (solver.Scenario, error) {
	if c.scenarioFile != "" {
		return solver.ReadScenario(c.scenarioFile)
	}
	_, body, err := c.send(ctx, http.MethodGet, "/v1/info", nil)
	if err != nil {
		return solver.Scenario{}, err
	}
	var info struct{ Scenario *json.RawMessage }
	if err := json.Unmarshal(body, &info); err != nil || info.Scenario == nil {
		return solver.Scenario{}, errors.New("the server gave no scenario of its own: name one with -scenario")
	}
	return solver.ParseScenario(*info.Scenario)
}

// load asks from every client until stop. Requests under way then run to their end.
func (c client) load(ctx context.Context, stop <-chan struct{}, questions []question) (samples []sample) {
	var mu sync.Mutex
	var next atomic.Int64
	var clients sync.WaitGroup
	for range c.clients {
		clients.Go(func() {
			for pause := time.Duration(0); waited(pause, stop); {
				q := questions[int(next.Add(1))%len(questions)]
				var s sample
				s, pause, _ = c.dispatch(ctx, q.body)
				s.wrong = s.outcome != q.reference && s.status != http.StatusServiceUnavailable
				mu.Lock()
				samples = append(samples, s)
				mu.Unlock()
			}
		})
	}
	clients.Wait()
	return samples
}

// waited waits for a time, and reports whether stop is still open.
func waited(pause time.Duration, stop <-chan struct{}) bool {
	select {
	case <-stop:
	case <-time.After(pause):
	}
	select {
	case <-stop:
		return false
	default:
		return true
	}
}

// dispatch also returns how long to wait before the next request. An answer
// that is neither a plan nor "no route" is an error.
func (c client) dispatch(ctx context.Context, scenario []byte) (s sample, pause time.Duration, err error) {
	start := time.Now()
	response, body, err := c.send(ctx, http.MethodPost, "/v1/dispatch", scenario)
	if s.took = time.Since(start); err != nil {
		return s, time.Second, err
	}
	s.outcome = outcome{response.StatusCode, sha256.Sum256(body)}
	if s.status == http.StatusOK || s.status == http.StatusUnprocessableEntity {
		return s, 0, nil
	}
	seconds, _ := strconv.Atoi(response.Header.Get("Retry-After"))
	return s, time.Duration(max(seconds, 1)) * time.Second, fmt.Errorf("%s: %.300s", response.Status, body)
}

func (c client) send(ctx context.Context, method, path string, body []byte) (*http.Response, []byte, error) {
	request, err := http.NewRequestWithContext(ctx, method, c.server+path, bytes.NewReader(body))
	if err != nil {
		return nil, nil, err
	}
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	response, err := c.http.Do(request)
	if err != nil {
		return nil, nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	return response, answer, err
}
