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

// run has so many workers take the indexes in rising order.
func run(ctx context.Context, n, workers int, do func(i int) error) error {
	var panicked atomic.Value
	var taken atomic.Int64
	group, running := errgroup.WithContext(ctx)
	for range min(workers, n) {
		group.Go(func() (err error) {
			defer func() {
				if p := recover(); p != nil {
					err = fmt.Errorf("%v\n%s", p, debug.Stack())
					panicked.Store(err)
				}
			}()
			for i := int(taken.Add(1)); i <= n && err == nil && running.Err() == nil; i = int(taken.Add(1)) {
				err = do(i - 1)
			}
			return err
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
