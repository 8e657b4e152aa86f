package allocate

import "context"

// Approximate solves p as if the exact front were not affordable.
func Approximate(p Problem) (Front, bool) {
	limits, err := p.Limits(context.Background())
	if err != nil {
		return Front{}, false
	}
	return newSpace(context.Background(), &p, limits, weightCount).approximate()
}
