// Package queue bounds the work that a server takes on, so that one kind of request cannot hold up the others.
package queue

import (
	"context"
	"runtime"
	"time"

	"github.com/rescueroute/rescueroute/internal/job"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// Queue bounds one kind of work: a few requests work at once, some more wait
// their turn, and the rest are refused.
type Queue struct {
	Name string

	admitted    chan struct{} // held from reading the body to the answer's last byte
	working     chan struct{} // held while computing
	longestWait time.Duration
	limit       timeLimit
}

// timeLimit is how long a turn may last, and its JSON name in [job.Limits].
type timeLimit struct {
	name    string
	seconds float64
}

func (l timeLimit) duration() time.Duration { return time.Duration(l.seconds * float64(time.Second)) }

// Set is a server's queues. They are apart so that a long study cannot hold up a dispatch, nor either of them the map.
type Set struct{ Solve, Study, Upkeep, Lookup, Tile *Queue }

// NewSet returns queues that suit this machine.
func NewSet(l job.Limits) Set {
	cores := max(runtime.GOMAXPROCS(0), 2)
	solve, study := timeLimit{"solve_seconds", l.SolveSeconds}, timeLimit{"study_seconds", l.StudySeconds}
	return Set{
		// A dispatch keeps up to three cores busy, and a study all of them, so
		// more at once would only take more memory.
		Solve: newQueue("solve", cores, 8*cores, 2*solve.duration(), solve),
		Study: newQueue("study", 2, 30, study.duration(), study),
		// What the server works out once and keeps belongs to no request.
		Upkeep: newQueue("upkeep", 1, 0, 6*study.duration(), study),
		Lookup: newQueue("lookup", 2*cores, 64, 30*time.Second, solve),
		// A few browsers each ask for a screenful of tiles at once.
		Tile: newQueue("tile", 4*cores, 512, time.Minute, solve),
	}
}

func newQueue(name string, working, waiting int, longestWait time.Duration, limit timeLimit) *Queue {
	return &Queue{name, make(chan struct{}, working+waiting), make(chan struct{}, working), longestWait, limit}
}

// All lists the queues.
func (s Set) All() []*Queue { return []*Queue{s.Solve, s.Study, s.Upkeep, s.Lookup, s.Tile} }

// Of returns the queue that a job asks for.
func (s Set) Of(j *job.Job) *Queue {
	return [...]*Queue{job.Solve: s.Solve, job.Study: s.Study, job.Lookup: s.Lookup}[j.Queue]
}

// Admitted returns how many requests are waiting, computing or being answered, and how many may be.
func (q *Queue) Admitted() (n, most int) { return len(q.admitted), cap(q.admitted) }

// Working returns how many requests are computing, and how many may be.
func (q *Queue) Working() (n, most int) { return len(q.working), cap(q.working) }

// ErrBusy is the refusal of a queue that is full, or in which the wait is too long.
var ErrBusy error = notice.ServerBusy()

// Admit takes a place in the queue, or fails at once.
func (q *Queue) Admit() (leave func(), err error) {
	select {
	case q.admitted <- struct{}{}:
		return func() { <-q.admitted }, nil
	default:
		return nil, ErrBusy
	}
}

// Wait waits for a turn to compute.
func (q *Queue) Wait(ctx context.Context) (done func(), err error) {
	tooLong := time.NewTimer(q.longestWait)
	defer tooLong.Stop()
	select {
	case q.working <- struct{}{}:
		return func() { <-q.working }, nil
	case <-tooLong.C:
		return nil, ErrBusy
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// InTurn waits for a turn, and then works within the queue's time limit.
func InTurn[T any](ctx context.Context, q *Queue, work func(context.Context) (T, error)) (result T, err error) {
	done, err := q.Wait(ctx)
	if err != nil {
		return result, err
	}
	defer done()

	overtime := &job.LimitError{Limit: q.limit.name, Cause: notice.OverTimeLimit(q.limit.duration())}
	ctx, cancel := context.WithTimeoutCause(ctx, q.limit.duration(), overtime)
	defer cancel()
	result, err = work(ctx)
	if err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return result, err
}
