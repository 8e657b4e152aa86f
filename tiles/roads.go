package tiles

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"github.com/rescueroute/rescueroute/internal/parallel"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
	"github.com/rescueroute/rescueroute/tiles/internal/mercator"
)

var (
	passFields  = roadmodel.BySize[string]{"pass_small", "pass_medium", "pass_large"}
	speedFields = roadmodel.BySize[string]{"speed_small_kmh", "speed_medium_kmh", "speed_large_kmh"}
)

// roads draws the layer of roads. At the highest zoom, each section is a feature.
// At lower zooms, the sections of one appearance are merged into one feature, and
// the tiers of minor roads drop out one by one.
type roads struct {
	g      *roadmodel.Graph
	speeds *solver.Speeds

	shown   lazy[[maxZoom + 1]int]
	merged  [len(tiers)]lazy[[]mercator.Feature]
	indexes [overviewZoom + 1]lazy[*mercator.Index]
}

func roadLayer(g *roadmodel.Graph, speeds *solver.Speeds) layer {
	fields := map[string]string{
		"osm_way": "String", "highway": "String", "name": "String",
		"tunnel": "Boolean", "bridge": "Boolean", "construction": "Boolean",
		"radius_m": "Number", "grade_pct": "Number", "width_m": "Number",
	}
	for _, size := range roadmodel.Sizes() {
		fields[passFields[size]], fields[speedFields[size]] = "Boolean", "Number"
	}
	return layer{"roads", fields, (&roads{g: g, speeds: speeds}).draw}
}

func (r *roads) draw(ctx context.Context, t maptile.Tile) ([]*geojson.Feature, error) {
	if t.Z == maxZoom {
		return mercator.Draw(t, r.inDetail(t)), nil
	}
	shown, err := r.shown.get(ctx, func(context.Context) ([maxZoom + 1]int, error) { return tiersByZoom(r.g), nil })
	if err != nil {
		return nil, err
	}
	if t.Z > overviewZoom {
		return mercator.Draw(t, r.inOutline(t, shown[t.Z])), nil
	}
	index, err := r.indexes[t.Z].get(ctx, func(ctx context.Context) (*mercator.Index, error) { return r.overview(ctx, t.Z, shown[t.Z]) })
	if err != nil {
		return nil, err
	}
	return mercator.Draw(t, index.Near(t)), nil
}

// sectionsIn returns the sections of the first few tiers near a tile, with the main roads last, to lie on top.
func (r *roads) sectionsIn(t maptile.Tile, shown int) (sections []roadmodel.Section) {
	for s := range r.g.SectionsIn(mercator.Bound(t)) {
		if tierOf[r.g.Road(s).Class] < shown {
			sections = append(sections, s)
		}
	}
	slices.SortFunc(sections, func(a, b roadmodel.Section) int {
		return cmp.Or(cmp.Compare(r.g.Road(b).Class, r.g.Road(a).Class), cmp.Compare(a, b))
	})
	return sections
}

func (r *roads) inDetail(t maptile.Tile) (features []mercator.Feature) {
	for _, s := range r.sectionsIn(t, len(tiers)) {
		forward := s.Arc(roadmodel.Forward)
		p := r.appearanceOf(s, true).properties(true)
		p["osm_way"] = strconv.FormatInt(r.g.WayID(s), 10) // QGIS 3.22 cuts integers to 32 bits
		p["width_m"] = rounded(float64(r.g.Road(s).WidthM), 100)
		if radius, ok := r.g.RadiusM(s); ok {
			p["radius_m"] = rounded(radius, 10)
		}
		if grade, ok := r.g.GradePct(s); ok {
			p["grade_pct"] = rounded(grade, 10)
		}
		for _, size := range roadmodel.Sizes() {
			speed := r.speeds.Factors(forward, size).SpeedKmh
			if speed > 0 {
				speed = max(rounded(speed, 10), 0.1) // only "cannot pass" is 0
			}
			p[speedFields[size]] = speed
		}
		features = append(features, mercator.Feature{Lines: orb.MultiLineString{lineAlong(r.g, forward)}, Properties: p, AlwaysShown: true})
	}
	return features
}

// rounded rounds to a number of steps per unit, and never to minus zero.
func rounded(v, steps float64) float64 { return math.Round(v*steps)/steps + 0 }

func (r *roads) inOutline(t maptile.Tile, shown int) []mercator.Feature {
	sections := r.sectionsIn(t, shown)
	appearances := make([]appearance, len(sections))
	for i, s := range sections {
		appearances[i] = r.appearanceOf(s, true)
	}
	return simplified(merge(r.g, sections, appearances, true), t.Z)
}

// overview cuts up the first few tiers of the whole region for a zoom.
func (r *roads) overview(ctx context.Context, z maptile.Zoom, shown int) (*mercator.Index, error) {
	var features []mercator.Feature
	for tier := shown - 1; tier >= 0; tier-- {
		merged, err := r.merged[tier].get(ctx, func(ctx context.Context) ([]mercator.Feature, error) { return r.mergeTier(ctx, tier) })
		if err != nil {
			return nil, err
		}
		features = append(features, merged...)
	}
	return mercator.NewIndex(z, simplified(features, z)), nil
}

func (r *roads) mergeTier(ctx context.Context, tier int) ([]mercator.Feature, error) {
	var sections []roadmodel.Section
	for s := range roadmodel.Section(r.g.Sections()) {
		if tierOf[r.g.Road(s).Class] == tier {
			sections = append(sections, s)
		}
	}
	appearances := make([]appearance, len(sections))
	err := parallel.Batches(ctx, len(sections), 4096, func(from, to int) {
		for i := from; i < to; i++ {
			appearances[i] = r.appearanceOf(sections[i], false)
		}
	})
	return simplified(merge(r.g, sections, appearances, false), overviewZoom+1), err
}

func simplified(features []mercator.Feature, z maptile.Zoom) []mercator.Feature {
	out := make([]mercator.Feature, len(features))
	for i, f := range features {
		out[i] = f.Simplified(z)
	}
	return out
}

// appearance holds the properties that a section keeps below the highest zoom.
type appearance struct {
	highway, name                string
	tunnel, bridge, construction bool
	pass                         roadmodel.BySize[bool] // in either direction
}

// appearanceOf includes the name and the bridge only in a near view, since they
// would break long lines into many features.
func (r *roads) appearanceOf(s roadmodel.Section, near bool) appearance {
	road := r.g.Road(s)
	l := appearance{highway: road.Highway(), tunnel: road.Tunnel, construction: road.Construction}
	if near {
		l.name, l.bridge = r.g.Name(s), road.Bridge
	}
	for _, size := range roadmodel.Sizes() {
		l.pass[size] = r.speeds.Factors(s.Arc(roadmodel.Forward), size).SpeedKmh > 0 ||
			r.speeds.Factors(s.Arc(roadmodel.Backward), size).SpeedKmh > 0
	}
	return l
}

func (l appearance) properties(near bool) geojson.Properties {
	p := geojson.Properties{"highway": l.highway, "tunnel": l.tunnel, "construction": l.construction}
	for size, pass := range l.pass {
		p[passFields[size]] = pass
	}
	if near {
		p["bridge"] = l.bridge
	}
	if l.name != "" {
		p["name"] = l.name
	}
	return p
}
