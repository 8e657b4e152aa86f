package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"time"
)

type report struct {
	config
	alone, loaded []sample
	took          time.Duration
	memory        []float64 // the server's resident MiB, at even steps
}

var residentBytes = regexp.MustCompile(`(?m)^process_resident_memory_bytes (\S+)$`)

func (c client) watchMemory(ctx context.Context) (mebibytes []float64) {
	step := min(c.duration/20, 500*time.Millisecond)
	for ok := true; ok; ok = waited(step, ctx.Done()) {
		_, metrics, _ := c.send(ctx, http.MethodGet, "/metrics", nil) // a failure is a missing sample
		if match := residentBytes.FindSubmatch(metrics); match != nil {
			bytes, _ := strconv.ParseFloat(string(match[1]), 64)
			mebibytes = append(mebibytes, bytes/(1<<20))
		}
	}
	return mebibytes
}

func (r report) counts() (byStatus map[int]int, wrong int) {
	byStatus = map[int]int{}
	for _, s := range r.loaded {
		if byStatus[s.status]++; s.wrong {
			wrong++
		}
	}
	return byStatus, wrong
}

func (r report) write(w io.Writer) {
	byStatus, wrong := r.counts()
	fmt.Fprintf(w, "alone     %d sites; %s\n", len(r.alone), latencies(r.alone))
	fmt.Fprintf(w, "loaded    %d clients for %v; %s\n", r.clients, r.took.Round(100*time.Millisecond), latencies(r.loaded))
	fmt.Fprintf(w, "plans     %.1f a second\n", float64(byStatus[http.StatusOK])/r.took.Seconds())
	for _, status := range slices.Sorted(maps.Keys(byStatus)) {
		if status == 0 {
			fmt.Fprintf(w, "no answer %d\n", byStatus[status])
		} else {
			fmt.Fprintf(w, "HTTP %d  %d\n", status, byStatus[status])
		}
	}
	fmt.Fprintf(w, "wrong     %d\n", wrong)
	if n := len(r.memory); n < 4 {
		fmt.Fprintln(w, "memory    /metrics gave too few readings")
	} else {
		peak := func(quarter int) float64 { return slices.Max(r.memory[quarter*n/4 : (quarter+1)*n/4]) }
		fmt.Fprintf(w, "memory    %.0f MiB resident at the start; at most %.0f, %.0f, %.0f and %.0f in each quarter\n",
			r.memory[0], peak(0), peak(1), peak(2), peak(3))
	}
}

// latencies gives percentiles, by nearest rank, of the requests that got a plan.
func latencies(samples []sample) string {
	var times []time.Duration
	for _, s := range samples {
		if s.status == http.StatusOK {
			times = append(times, s.took)
		}
	}
	if times == nil {
		return "no plan"
	}
	slices.Sort(times)
	ms := func(share float64) int64 { return times[int(math.Ceil(share*float64(len(times))))-1].Milliseconds() }
	return fmt.Sprintf("median %d ms, 95 %% in %d, 99 %% in %d, all in %d", ms(0.5), ms(0.95), ms(0.99), ms(1))
}

func (r report) verdict() error {
	switch byStatus, wrong := r.counts(); {
	case wrong > 0:
		return fmt.Errorf("%d requests got neither their reference answer nor a 503", wrong)
	case byStatus[http.StatusOK] == 0:
		return errors.New("no request got a plan")
	}
	return nil
}
