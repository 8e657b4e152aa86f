// Package parallel spreads a loop over all cores.
package parallel

import (
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Each calls do for 0 ≤ i < n, and stops at the first error or when ctx ends.
func Each(ctx context.Context, n int, do func(i int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < n && running.Err() == nil; i++ {
		group.Go(func() error { return do(i) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// Batches is Each for cheap steps: it calls do for ranges of up to size indexes.
func Batches(ctx context.Context, n, size int, do func(from, to int)) error {
	return Each(ctx, (n+size-1)/size, func(i int) error {
		do(i*size, min((i+1)*size, n))
		return nil
	})
}
