package allocate_test

import (
	"testing"

	"github.com/rescueroute/rescueroute/solver/internal/allocate"
	"github.com/rescueroute/rescueroute/solver/internal/allocate/allocatetest"
	"github.com/rescueroute/rescueroute/solver/internal/bysize"
)

func BenchmarkSolve(b *testing.B) {
	uncapped := func(p allocate.Problem) allocate.Problem {
		p.MaxSurplusL = -1
		return p
	}
	for _, c := range []struct {
		name    string
		problem allocate.Problem
	}{
		{"valley", allocatetest.Valley(2)},
		{"valley without a cap", uncapped(allocatetest.Valley(2))},
		{"province", allocatetest.Province(1, 512)},
		{"province without a cap", uncapped(allocatetest.Province(1, 512))},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			var f allocate.Front
			for b.Loop() {
				f = solve(b, c.problem)
			}
			b.ReportMetric(float64(len(f.Plans)), "plans")
		})
	}
}

func BenchmarkWanted(b *testing.B) {
	found, unseen := reach(allocatetest.Province(1, 512), bysize.Of[int]{120, 120, 120})
	for b.Loop() {
		new(allocate.StopRule).Wanted(found, unseen)
	}
}
