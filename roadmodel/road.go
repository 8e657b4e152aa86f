package roadmodel

// Road is what a way is like, apart from its name and shape. Many ways share
// one Road. A zero number means "not known".
type Road struct {
	Class Class `json:"class"`
	Link  bool  `json:"link,omitempty"` // a slip road of its class

	Tunnel       bool `json:"tunnel,omitempty"` // underground; not a gallery or a passage through a building
	Bridge       bool `json:"bridge,omitempty"`
	Roundabout   bool `json:"roundabout,omitempty"`
	Construction bool `json:"construction,omitempty"` // not yet open; Class is what it will become
	// Covered is set for a road under a roof or through a building, which is no Tunnel.
	Covered bool `json:"covered,omitempty"`
	// FullHeight is set where a roof is known to clear ordinary lorries.
	FullHeight bool `json:"full_height,omitempty"`
	// Layer orders roads that cross, lowest first. It is 0 where it is not mapped, even for a bridge or a tunnel.
	Layer int8 `json:"layer,omitempty"`

	// DesignKmh is the posted speed, or else the usual one of the class, by
	// Direction. For a ferry it is the length over the crossing time.
	DesignKmh [2]float32 `json:"design_kmh"`
	// SurfaceKmh is the most that the worst of surface, smoothness and
	// tracktype allows; Surface is that tag.
	SurfaceKmh float32 `json:"surface_kmh,omitempty"`
	Surface    string  `json:"surface,omitempty"`
	// Wheels may slip on a Loose surface, and heavy ones sink into a Soft one, which is Loose too.
	Loose bool `json:"loose,omitempty"`
	Soft  bool `json:"soft,omitempty"`

	WidthM      float32     `json:"width_m"` // of the carriageway; always set
	WidthSource WidthSource `json:"width_source"`

	// GradePct, along the way, and RadiusM replace what the terrain and the shape suggest.
	GradePct *float32 `json:"grade_pct,omitempty"`
	RadiusM  float32  `json:"radius_m,omitempty"`

	FlowPcuH      float32 `json:"flow_pcu_h,omitempty"` // per lane
	LargeSharePct float32 `json:"large_share_pct,omitempty"`
	PCI           float32 `json:"pci,omitempty"` // pavement condition index, up to 100

	Rules []Rule `json:"rules,omitempty"`
}

// Class is the kind of a road, most important first.
type Class uint8

// The classes. Region files store their numbers, so new ones go at the end.
const (
	Motorway Class = iota
	Trunk
	Primary
	Secondary
	Tertiary
	Unclassified
	Residential
	LivingStreet
	Service
	Busway
	Track
	Pedestrian
	Path // a footway, cycleway or path that is open to rescue vehicles
	Ferry
)

var classNames = [...]string{
	"motorway", "trunk", "primary", "secondary", "tertiary", "unclassified", "residential",
	"living_street", "service", "busway", "track", "pedestrian", "path", "ferry",
}

// String gives the class's value of the highway tag, or "ferry".
func (c Class) String() string { return nameOf(classNames[:], c) }

// Highway gives the road's value of the highway tag, or "ferry".
func (r *Road) Highway() string {
	switch {
	case r.Construction:
		return "construction"
	case r.Link:
		return r.Class.String() + "_link"
	}
	return r.Class.String()
}

// builtForLorries reports whether the road is sure to widen at its bends and corners.
func (r *Road) builtForLorries() bool { return r.Class <= Tertiary || r.Roundabout || r.Class == Ferry }

// WidthSource says where a road's width came from.
type WidthSource uint8

// The sources of a width, least certain first.
const (
	WidthFromClass WidthSource = iota
	WidthFromLanes
	WidthEstimated
	WidthMapped
	WidthSurveyed
)

var widthSourceNames = [...]string{"class", "lanes", "est_width", "width", "survey"}

func (s WidthSource) String() string { return nameOf(widthSourceNames[:], s) }

// Measured reports whether the width is sure enough to close a road to a vehicle.
func (s WidthSource) Measured() bool { return s >= WidthMapped }
