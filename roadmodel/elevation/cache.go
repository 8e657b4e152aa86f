package elevation

import (
	"sync"
	"sync/atomic"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/raster"
)

// cacheBytes holds twenty 1-second SRTM tiles, or 180 of 3 seconds.
const cacheBytes = 512 << 20

// slot is where one block stays while it is in memory.
type slot struct {
	block   atomic.Pointer[raster.Block]
	used    atomic.Bool // since the cache last considered dropping it
	loading sync.Mutex
	empty   bool // or unreadable; guarded by loading
}

// peek returns the block if it is in memory. It takes no lock and seldom
// writes, so goroutines that share a block do not slow each other.
func (s *slot) peek() *raster.Block {
	if !s.used.Load() {
		s.used.Store(true)
	}
	return s.block.Load()
}

// cache bounds the memory of the blocks, dropping the unused ones first.
type cache struct {
	limitBytes int

	mu    sync.Mutex
	held  []*slot // oldest first
	bytes int
	err   error
}

// load fills a slot, once however many goroutines ask. It returns nil if read
// fails or finds no data.
func (c *cache) load(s *slot, file string, read func() (*raster.Block, error)) *raster.Block {
	s.loading.Lock()
	defer s.loading.Unlock()
	if b := s.block.Load(); b != nil || s.empty {
		return b
	}
	b, err := read()

	c.mu.Lock()
	defer c.mu.Unlock()
	if err != nil || b == nil {
		s.empty = true
		if c.err == nil {
			c.err = fault.InFile(file, err)
		}
		return nil
	}
	c.bytes += b.Bytes()
	c.trim()
	c.held = append(c.held, s)
	s.block.Store(b)
	return b
}

// trim drops the oldest blocks, but gives a second chance to those in use.
func (c *cache) trim() {
	for chances := len(c.held); c.bytes > c.limitBytes && len(c.held) > 0; chances-- {
		s := c.held[0]
		c.held = c.held[1:]
		if s.used.Swap(false) && chances > 0 {
			c.held = append(c.held, s)
			continue
		}
		c.bytes -= s.block.Swap(nil).Bytes()
	}
}

func (c *cache) failure() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.err
}

func (c *cache) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, s := range c.held {
		s.block.Store(nil)
	}
	c.held, c.bytes = nil, 0
}
