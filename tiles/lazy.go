package tiles

import (
	"context"
	"sync"
)

// lazy is a value that is built when it is first needed, once for all callers.
type lazy[T any] struct {
	mu      sync.Mutex
	attempt *attempt[T]
}

type attempt[T any] struct {
	done  chan struct{}
	value T
	err   error
}

// get waits for the value until ctx ends. The building goes on even then, since
// a map that is being dragged gives up on most of its requests. If it fails,
// the next caller tries again.
func (l *lazy[T]) get(ctx context.Context, build func(context.Context) (T, error)) (T, error) {
	l.mu.Lock()
	a := l.attempt
	if a == nil {
		a = &attempt[T]{done: make(chan struct{})}
		l.attempt = a
		go func() {
			defer close(a.done)
			if a.value, a.err = build(context.WithoutCancel(ctx)); a.err != nil {
				l.mu.Lock()
				defer l.mu.Unlock()
				l.attempt = nil
			}
		}()
	}
	l.mu.Unlock()

	select {
	case <-a.done:
		return a.value, a.err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
