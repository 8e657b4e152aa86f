package solver

import (
	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/solver/internal/tunnel"
)

// Tunnel is one road tunnel, however many ways and bores it is mapped as.
type Tunnel struct {
	ID   string // "way/" and the lowest of Ways
	Name string // the tunnel's, or else its road's, or ""
	// LengthM is from portal to portal; twin bores count once.
	LengthM      float64
	Construction bool // at least in part
	// Location is the middle of the longest bore that is no service gallery, or of
	// the longest under construction. It lies on Way: give both as a scenario's Site and SiteWay.
	Location orb.Point
	Way      int64
	Ways     []int64 // in order
	// Minor says that it is an underpass, a ramp or a gallery, and not a real tunnel.
	Minor bool
}

// Tunnels returns the region's road tunnels, those under construction too, in
// the order of their lowest way. The result is shared and must not be modified.
func (s *Solver) Tunnels() []Tunnel { return s.tunnelList() }

func tunnelsOf(index *tunnel.Index) []Tunnel {
	tunnels := make([]Tunnel, len(index.List))
	for i, t := range index.List {
		tunnels[i] = Tunnel(t)
	}
	return tunnels
}
