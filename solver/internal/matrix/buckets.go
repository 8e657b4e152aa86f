package matrix

import (
	"context"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

// worthBuckets reports whether a matrix is large enough to pay for all the shortcuts of the region.
func worthBuckets(roads *network.Roads, origins, goals []end) bool {
	const leastSearches = 8
	return roads.Customized() || min(len(origins), len(goals)) >= leastSearches && roads.Metric() != nil
}

// fillFromBuckets puts the longer list in buckets, and searches from the other. A goal for
// which one-ways are lifted is always searched from, since its roads differ from the others'.
func (t *Table) fillFromBuckets(ctx context.Context, roads *network.Roads, origins, goals []end, step string, progress roadmodel.Progress) error {
	if err := roads.Customize(ctx, progress); err != nil {
		return err
	}
	type batch struct{ roots, targets []end }
	batches, searches := []batch{{goals, origins}}, len(goals)
	if plain, lifted := splitLifted(roads, goals); len(origins) < len(plain) {
		batches, searches = []batch{{origins, plain}, {lifted, origins}}, len(origins)+len(lifted)
	}
	var done atomic.Int64
	for _, b := range batches {
		if len(b.roots) == 0 {
			continue
		}
		buckets, err := search.NewBuckets(ctx, roads, b.roots[0].walker.Direction(), positionsOf(b.targets))
		if err != nil {
			return err
		}
		err = parallel.Each(ctx, len(b.roots), func(i int) error {
			root := b.roots[i]
			for j, trip := range buckets.From(ctx, root.walker, root.at) {
				if trip.Time != roadmodel.Never {
					t.set(root, b.targets[j], trip)
				}
			}
			progress.Tell(step, done.Add(1), int64(searches))
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}
