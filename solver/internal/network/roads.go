// Package network is the road network as one vehicle finds it in one request:
// what a scenario has closed or opened, which moves are allowed and what they
// cost, and where on the roads a point lies.
package network

import (
	"maps"
	"slices"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// Cut is a closed or slowed part of a section, in metres forwards.
// One of no length is a blockage at a point.
type Cut struct {
	FromM, ToM float64
	Slowdown   float64 // what the time is multiplied by; 0 blocks
	Name       string  // such as "closures[2]"
	// Firm says that relaxed roads do not pass the cut either, so it is never named as an obstacle.
	Firm bool
}

func (c Cut) noticeAt(way int64, at orb.Point) roadmodel.Notice {
	n := roadmodel.Notice{Way: way, Location: at}
	if c.Slowdown > 0 {
		n.Kind, n.Cause, n.Message = "slowdown", notice.SlowdownCause(), notice.SlowdownOnWay(way, c.Name)
	} else {
		n.Kind, n.Cause, n.Message = "closure", notice.ClosureCause(), notice.ClosureOnWay(way, c.Name)
		n.Blocks = true
	}
	n.Text = n.Message.String()
	return n
}

// Change is what a request does to one section.
type Change struct {
	Cuts   []Cut
	Leeway [2]roadmodel.Leeway // by direction
}

// Changes is all that a request does to the roads.
type Changes map[roadmodel.Section]Change

// Cut adds a cut.
func (c Changes) Cut(s roadmodel.Section, cut Cut) {
	change := c[s]
	change.Cuts = append(slices.Clip(change.Cuts), cut)
	c[s] = change
}

// Allow adds leeway.
func (c Changes) Allow(a roadmodel.Arc, leeway roadmodel.Leeway) {
	change := c[a.Section()]
	change.Leeway[a.Direction()] |= leeway
	c[a.Section()] = change
}

// Roads joins a driver with a request's changes. It is read-only.
type Roads struct {
	Graph   *roadmodel.Graph
	Driver  *roadmodel.Driver
	region  *Region
	changes Sparse[Change]
	relaxed bool
}

// New returns the roads under some changes, which must not be modified afterwards.
func New(driver *roadmodel.Driver, region *Region, changes Changes) *Roads {
	return &Roads{Graph: driver.Graph(), Driver: driver, region: region, changes: NewSparse(changes)}
}

// With returns the roads after some more changes.
func (r *Roads) With(change func(Changes)) *Roads {
	changes := Changes{}
	maps.Copy(changes, r.changes.values)
	change(changes)
	return New(r.Driver, r.region, changes)
}

// Leeway returns the leeway on an arc.
func (r *Roads) Leeway(a roadmodel.Arc) roadmodel.Leeway {
	return r.changes.Get(a.Section()).Leeway[a.Direction()]
}

// ArcTime returns the time for a whole arc, or Never.
func (r *Roads) ArcTime(a roadmodel.Arc) roadmodel.Millis {
	t := r.Driver.ArcTime(a)
	if r.changes.MayHave(a.Section()) && r.changed(a.Section()) || r.relaxed && t == roadmodel.Never {
		t = r.time(r.Graph.Whole(a))
		if t == roadmodel.Never && r.relaxed && !r.firmlyCut(r.Graph.Whole(a)) {
			return blockedTime(r.Graph.Whole(a)) // the penalty is paid on turning in
		}
	}
	return t
}

func (r *Roads) changed(s roadmodel.Section) bool {
	_, ok := r.changes.values[s]
	return ok
}

// Time returns the time for a stretch, or Never.
func (r *Roads) Time(s roadmodel.Stretch) roadmodel.Millis {
	t := r.time(s)
	if t == roadmodel.Never && r.relaxed && !r.firmlyCut(s) {
		return r.blockOn(s).penalty.Plus(blockedTime(s))
	}
	return t
}

func (r *Roads) firmlyCut(s roadmodel.Stretch) bool {
	return slices.ContainsFunc(r.changes.Get(s.Arc.Section()).Cuts, func(cut Cut) bool {
		_, ok := r.overlap(s, cut)
		return ok && cut.Firm
	})
}

func (r *Roads) time(s roadmodel.Stretch) roadmodel.Millis {
	change := r.changes.Get(s.Arc.Section())
	leeway := change.Leeway[s.Arc.Direction()]
	t := r.Driver.Time(s, leeway)
	for _, cut := range change.Cuts {
		part, ok := r.overlap(s, cut)
		if !ok || t == roadmodel.Never {
			continue
		}
		extra := roadmodel.Never
		if cut.Slowdown > 0 {
			extra = roadmodel.MillisOf((cut.Slowdown - 1) * float64(r.Driver.Time(part, leeway)) / 1000)
		}
		t = t.Plus(extra)
	}
	return t
}

// overlap returns the part of a stretch that a cut affects. A vehicle may
// drive right up to a cut.
func (r *Roads) overlap(s roadmodel.Stretch, cut Cut) (roadmodel.Stretch, bool) {
	const slackM = 0.01
	from, to := cut.FromM, cut.ToM
	if s.Arc.Direction() == roadmodel.Backward {
		length := r.Graph.LengthM(s.Arc.Section())
		from, to = length-to, length-from
	}
	// A section that is shorter than the slack can still be closed.
	covered := from <= s.FromM && s.ToM <= to && (from < to || r.Graph.LengthM(s.Arc.Section()) < 4*slackM)
	return roadmodel.Stretch{Arc: s.Arc, FromM: max(from, s.FromM), ToM: min(to, s.ToM)},
		covered || s.FromM+slackM < to && from < s.ToM-slackM
}

// Notices returns what there is to know about a stretch. One of them blocks
// if, and only if, the vehicle cannot drive the stretch.
func (r *Roads) Notices(s roadmodel.Stretch) []roadmodel.Notice {
	notices := r.Driver.Notices(s, r.Leeway(s.Arc))
	way := r.Graph.WayID(s.Arc.Section())
	for _, cut := range r.changes.Get(s.Arc.Section()).Cuts {
		if part, ok := r.overlap(s, cut); ok {
			at := roadmodel.PointAt(r.Graph.At(s.Arc, part.FromM).Location).Degrees()
			notices = append(notices, cut.noticeAt(way, at))
		}
	}
	return notices
}

// AppendSpans appends the spans of a stretch that can be driven, slowdowns included.
func (r *Roads) AppendSpans(spans []roadmodel.Span, s roadmodel.Stretch) []roadmodel.Span {
	first := len(spans)
	spans = r.Driver.AppendSpans(spans, s, r.Leeway(s.Arc))
	for i := first; i < len(spans) && len(r.changes.Get(s.Arc.Section()).Cuts) > 0; i++ {
		spans[i].Seconds = float64(r.Time(roadmodel.Stretch{Arc: s.Arc, FromM: spans[i].FromM, ToM: spans[i].ToM})) / 1000
	}
	return spans
}

// Factors explains the speed of through traffic on an arc. Cuts count towards passage.
func (r *Roads) Factors(a roadmodel.Arc) roadmodel.Factors {
	f := r.Driver.Factors(a, r.Leeway(a))
	if f.SpeedKmh > 0 && len(r.changes.Get(a.Section()).Cuts) > 0 {
		var share float64
		if t := r.ArcTime(a); t != roadmodel.Never {
			share = float64(r.Driver.Time(r.Graph.Whole(a), r.Leeway(a))) / float64(t)
		}
		f.Passage, f.SpeedKmh = f.Passage*share, f.SpeedKmh*share
	}
	return f
}
