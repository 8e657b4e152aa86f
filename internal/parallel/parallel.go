// Package parallel spreads work over all cores. A panic in the work is raised
// again in the caller, where a server can keep it to one request.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each calls do for 0 ≤ i < n, and stops at the first error or when ctx ends.
func Each(ctx context.Context, n int, do func(i int) error) error {
	return run(ctx, n, runtime.GOMAXPROCS(0), do)
}

// Batches is Each for cheap steps: it calls do for ranges of up to size indexes.
func Batches(ctx context.Context, n, size int, do func(from, to int)) error {
	return Each(ctx, (n+size-1)/size, func(i int) error {
		do(i*size, min((i+1)*size, n))
		return nil
	})
}

// All calls do for a few 0 ≤ i < n, all at once however few the cores.
func All(n int, do func(i int)) {
	_ = run(context.Background(), n, n, func(i int) error {
		do(i)
		return nil
	})
}

func run(ctx context.Context, n, atOnce int, do func(i int) error) error {
	var panicked atomic.Value
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(atOnce)
	for i := 0; i < n && running.Err() == nil; i++ {
		group.Go(func() (err error) {
			defer func() {
				if p := recover(); p != nil {
					err = fmt.Errorf("%v\n%s", p, debug.Stack())
					panicked.Store(err)
				}
			}()
			return do(i)
		})
	}
	err := group.Wait()
	if p := panicked.Load(); p != nil {
		panic(p)
	}
	if err != nil {
		return err
	}
	return ctx.Err()
}
