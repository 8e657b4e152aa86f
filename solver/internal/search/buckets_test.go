package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/network"
)

func TestBucketsEqualThePlainSearch(t *testing.T) {
	var routes, otherLength int
	for seed := range uint64(8) {
		r := rand.New(rand.NewPCG(seed, 4))
		g := testmap.RandomTown(r, 12+4*int(seed)).Graph(t)
		roads, direction := randomRoads(r, g), network.Direction(seed%2)
		var targets []network.Position
		for range 150 {
			targets = append(targets, randomPosition(r, g))
		}
		buckets, err := NewBuckets(t.Context(), roads, direction, targets)
		if err != nil {
			t.Fatal(err)
		}
		for _, root := range append([]network.Position{randomPosition(r, g), randomPosition(r, g)}, targets[:20]...) {
			lifted := roads.With(func(c network.Changes) {
				for range 10 {
					c.Allow(roadmodel.Arc(r.IntN(2*g.Sections())), roadmodel.Contraflow)
				}
			}).Walk(direction)
			plain := New(lifted, root, targets)
			for _, more := plain.Next(t.Context(), Unlimited); more; _, more = plain.Next(t.Context(), Unlimited) {
				routes++
			}
			for i, trip := range buckets.From(t.Context(), lifted.WithShortcuts(), root) {
				if trip.Time != plain.Time(i) {
					t.Fatalf("seed %d, from %v to %v: got %d ms, want %d", seed, root, targets[i], trip.Time, plain.Time(i))
				}
				if trip.Time != roadmodel.Never && math.Abs(trip.LengthM-plain.LengthM(i)) > 1e-6 {
					otherLength++
				}
			}
			plain.Close()
		}
	}
	// Two routes can take the same time to the millisecond.
	if routes < 5000 || otherLength > routes/1000 {
		t.Errorf("%d of %d routes have another length", otherLength, routes)
	}
}
