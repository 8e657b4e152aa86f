package web

import (
	"context"
	"time"
)

// keepPrepared works out in the background what the first requests would otherwise
// wait for. It does so again for a new region, and when other timed rules come into force.
func (s *Server) keepPrepared(ctx context.Context) {
	clock := time.NewTicker(time.Minute)
	defer clock.Stop()
	for {
		if err := s.region.Load().cache.Now().Prepare(ctx); err != nil && ctx.Err() == nil {
			s.log.Warn("preparing the coverage and the routing index failed", "error", err)
		}
		select {
		case <-s.swapped:
		case <-clock.C:
		case <-ctx.Done():
			return
		}
	}
}
