// Package memo keeps the results of costly work, and lets callers that want
// the same result at the same time share one run.
package memo

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
)

// Memo keeps the results that were used last. A failure is not kept.
// It is safe for concurrent use.
type Memo[K comparable, V any] struct {
	// Keep is how many results to hold.
	Keep int
	// Finish lets a run go on after all who wanted it have left, for those who come later.
	Finish bool

	mu   sync.Mutex
	runs []*run[K, V] // the one used last comes last
}

type run[K comparable, V any] struct {
	key     K
	waiting int
	stop    context.CancelFunc
	done    chan struct{}
	value   V
	err     error
}

// Get returns the result for a key, which work makes if need be. It waits only until ctx ends.
func (m *Memo[K, V]) Get(ctx context.Context, key K, work func(context.Context) (V, error)) (V, error) {
	r := m.join(ctx, key, work)
	defer m.leave(r)
	select {
	case <-r.done:
		return r.value, r.err
	case <-ctx.Done():
		var none V
		return none, ctx.Err()
	}
}

func (m *Memo[K, V]) join(ctx context.Context, key K, work func(context.Context) (V, error)) *run[K, V] {
	m.mu.Lock()
	defer m.mu.Unlock()
	var r *run[K, V]
	if i := slices.IndexFunc(m.runs, func(r *run[K, V]) bool { return r.key == key }); i >= 0 {
		r = m.runs[i]
		m.drop(r)
	} else {
		r = &run[K, V]{key: key, done: make(chan struct{})}
		ctx, r.stop = context.WithCancel(context.WithoutCancel(ctx))
		go m.do(ctx, r, work)
	}
	r.waiting++
	m.runs = append(m.runs, r)
	if len(m.runs) > m.Keep {
		m.drop(m.runs[0])
	}
	return r
}

func (m *Memo[K, V]) do(ctx context.Context, r *run[K, V], work func(context.Context) (V, error)) {
	defer func() {
		if p := recover(); p != nil { // no caller's own recover reaches this goroutine
			r.err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
		m.mu.Lock()
		defer m.mu.Unlock()
		if r.err != nil {
			m.drop(r)
		}
		r.stop()
		close(r.done)
	}()
	r.value, r.err = work(ctx)
}

func (m *Memo[K, V]) leave(r *run[K, V]) {
	m.mu.Lock()
	defer m.mu.Unlock()
	r.waiting--
	select {
	case <-r.done:
	default:
		if r.waiting == 0 && !m.Finish {
			r.stop()
			m.drop(r)
		}
	}
}

func (m *Memo[K, V]) drop(r *run[K, V]) {
	m.runs = slices.DeleteFunc(m.runs, func(other *run[K, V]) bool { return other == r })
}
