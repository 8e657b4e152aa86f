// Package cache keeps what a server works out about its region: coverage, tiles and
// collections. Each is worked out when it is first asked for, by a request or by [Results.Prepare].
package cache

import (
	"sync"
	"time"

	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/web/internal/queue"
)

// Cache is for one region under the server's own scenario. It is safe for concurrent use.
type Cache struct {
	solver   *solver.Solver
	scenario solver.Scenario
	upkeep   *queue.Queue

	mu      sync.Mutex
	results *Results
}

// New returns an empty cache, whose work takes its turns in a queue.
func New(s *solver.Solver, sc solver.Scenario, upkeep *queue.Queue) *Cache {
	return &Cache{solver: s, scenario: sc, upkeep: upkeep}
}

// Now returns the results under the timed and seasonal rules that are in force, and lets go of any others.
func (c *Cache) Now() *Results {
	c.mu.Lock()
	defer c.mu.Unlock()
	rules := c.solver.InForce(c.scenario, time.Now())
	if c.results == nil || c.results.rules != rules {
		c.results = c.newResults(rules)
	}
	return c.results
}
