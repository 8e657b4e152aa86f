package web

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"
)

// lane bounds one kind of work: a few requests work at once, some more wait
// their turn, and the rest are refused.
type lane struct {
	name     string
	admitted chan struct{} // held from reading the body to the answer's last byte
	working  chan struct{} // held while computing
	patience time.Duration // the longest wait for a turn

	workTime  time.Duration
	timeLimit string // the name of workTime in limits
}

// lanes are apart so that a long study cannot hold up a dispatch, nor either of them the map.
type lanes struct{ solve, study, upkeep, lookup, tile *lane }

func newLanes(l limits) lanes {
	cores := runtime.GOMAXPROCS(0)
	solveTime, studyTime := secondsOf(l.SolveSeconds), secondsOf(l.StudySeconds)
	return lanes{
		// A dispatch keeps up to three cores busy, and a study all of them, so
		// more at once would only take more memory.
		solve: newLane("solve", max(cores, 2), 8*max(cores, 2), 2*solveTime, solveTime, "solve_seconds"),
		study: newLane("study", 2, 30, studyTime, studyTime, "study_seconds"),
		// What the server works out once and keeps belongs to no request.
		upkeep: newLane("upkeep", 1, 0, 6*studyTime, studyTime, "study_seconds"),
		lookup: newLane("lookup", 2*max(cores, 2), 64, 30*time.Second, solveTime, "solve_seconds"),
		// A few browsers each ask for a screenful of tiles at once.
		tile: newLane("tile", 4*max(cores, 2), 512, time.Minute, solveTime, "solve_seconds"),
	}
}

func secondsOf(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

func newLane(name string, working, waiting int, patience, workTime time.Duration, timeLimit string) *lane {
	return &lane{name, make(chan struct{}, working+waiting), make(chan struct{}, working), patience, workTime, timeLimit}
}

var errBusy = errors.New("the server is busy with other requests: try again in a few seconds")

// admit takes a place in the lane, or fails at once.
func (l *lane) admit() (leave func(), err error) {
	select {
	case l.admitted <- struct{}{}:
		return func() { <-l.admitted }, nil
	default:
		return nil, errBusy
	}
}

// inTurn waits for a turn in a lane, and then works within the lane's time limit.
func inTurn[T any](ctx context.Context, l *lane, work func(context.Context) (T, error)) (result T, err error) {
	patience := time.NewTimer(l.patience)
	defer patience.Stop()
	select {
	case l.working <- struct{}{}:
		defer func() { <-l.working }()
	case <-patience.C:
		return result, errBusy
	case <-ctx.Done():
		return result, ctx.Err()
	}

	overtime := &limitError{limit: l.timeLimit, detail: fmt.Sprintf("solving took longer than this server's limit of %v", l.workTime)}
	ctx, cancel := context.WithTimeoutCause(ctx, l.workTime, overtime)
	defer cancel()
	if result, err = work(ctx); err != nil && ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	return result, err
}
