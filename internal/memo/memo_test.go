package memo

import (
	"context"
	"errors"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// slow takes a minute, and returns how many runs have started.
type slow struct{ started, stopped int }

func (s *slow) work(ctx context.Context) (int, error) {
	s.started++
	select {
	case <-time.After(time.Minute):
		return s.started, nil
	case <-ctx.Done():
		s.stopped++
		return 0, ctx.Err()
	}
}

func impatient(t *testing.T) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return ctx
}

func TestCallersShareOneRunThoughTheFirstLeaves(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, s := &Memo[string, int]{Keep: 1}, &slow{}
		var callers sync.WaitGroup
		callers.Go(func() { _, _ = m.Get(impatient(t), "a", s.work) })
		synctest.Wait()
		for range 5 {
			callers.Go(func() {
				if run, err := m.Get(t.Context(), "a", s.work); run != 1 || err != nil {
					t.Error(run, err)
				}
			})
		}
		callers.Wait()
	})
}

func TestARunThatNobodyWantsStopsUnlessItIsToFinish(t *testing.T) {
	for finish, want := range map[bool]slow{false: {2, 1}, true: {1, 0}} {
		synctest.Test(t, func(t *testing.T) {
			m, s := &Memo[string, int]{Keep: 1, Finish: finish}, &slow{}
			if _, err := m.Get(impatient(t), "a", s.work); !errors.Is(err, context.DeadlineExceeded) {
				t.Error(err)
			}
			synctest.Wait()
			if _, err := m.Get(t.Context(), "a", s.work); err != nil || *s != want {
				t.Errorf("finish %v: %+v %v", finish, *s, err)
			}
		})
	}
}

func TestTheResultUsedLongestAgoGoes(t *testing.T) {
	m, runs := &Memo[rune, int]{Keep: 2}, ""
	for _, key := range "abacab" {
		_, _ = m.Get(t.Context(), key, func(context.Context) (int, error) { runs += string(key); return 0, nil })
	}
	if runs != "abcb" {
		t.Error(runs)
	}
}

func TestAPanicIsAnErrorAndIsNotKept(t *testing.T) {
	m := &Memo[string, int]{Keep: 1}
	if _, err := m.Get(t.Context(), "a", func(context.Context) (int, error) { panic("broken") }); err == nil {
		t.Error("no error")
	}
	if v, err := m.Get(t.Context(), "a", func(context.Context) (int, error) { return 7, nil }); v != 7 || err != nil {
		t.Error(v, err)
	}
}
