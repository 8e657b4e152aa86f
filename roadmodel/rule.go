package roadmodel

// Rule is one thing that a way or a node imposes on the vehicles that pass.
// All the rules that apply hold together, so the strictest decides.
type Rule struct {
	Effect Effect  `json:"effect"`
	Value  float64 `json:"value,omitempty"` // in the unit that Effect names

	// Exempt frees one Direction of travel along a way from the rule.
	Exempt [2]bool `json:"exempt,omitzero"`
	Scope

	// Tag is the rule's source as users should see it, such as "barrier=bollard".
	Tag string `json:"tag,omitempty"`
}

// Scope narrows a rule or a turn ban to some vehicles and some times.
// The zero Scope is every vehicle, always.
type Scope struct {
	Weight WeightClass `json:"weight,omitempty"`
	// When and Unless are in OpenStreetMap's opening_hours syntax.
	When   string `json:"when,omitempty"`
	Unless string `json:"unless,omitempty"`
	// A vehicle must exceed every figure of Above, and none of UpTo.
	Above Dimensions `json:"above,omitzero"`
	UpTo  Dimensions `json:"up_to,omitzero"`
}

// Dimensions has a figure for each effect from [MaxHeight] to [MaxAxleLoad], in
// that order and in those units. A 0 is no figure.
type Dimensions [MaxAxleLoad - MaxHeight + 1]float64

// WeightClass divides vehicles at 3.5 t, as the hgv tags do.
type WeightClass uint8

// The weight classes.
const (
	AnyWeight WeightClass = iota
	Light                 // up to 3.5 t
	Heavy
)

// Effect is what a rule does.
type Effect uint8

// The effects. Region files store their numbers, so new ones go at the end.
const (
	Closed       Effect = iota // nothing passes
	OneWay                     // closed, except for the last stretch to a site in a tunnel
	Restricted                 // rescue vehicles are exempt, at a small cost; flagged on the route
	Caution                    // flagged on the route, and costs Value seconds
	Delay                      // costs Value seconds
	MaxSpeed                   // km/h
	MaxHeight                  // m
	MaxWidth                   // m
	MaxLength                  // m
	MaxWeight                  // t
	MaxAxleLoad                // t
	TurningPlace               // a node at which a vehicle may turn round; the diameter in m
)

// Direction is a direction of travel along a way or a section.
type Direction uint8

// The directions.
const (
	Forward Direction = iota // in the order of the way's nodes
	Backward
)

// Binds reports whether a rule or a ban with this scope applies to the driver.
//
// It is low-level: only a routing algorithm needs it.
func (d *Driver) Binds(s Scope) bool {
	return (s.Weight == AnyWeight || s.Weight == d.vehicle.weightClass()) &&
		(s.When == "" || d.inForce[s.When]) && (s.Unless == "" || !d.inForce[s.Unless]) && d.vehicle.between(s.Above, s.UpTo)
}

func (v *Vehicle) between(above, upTo Dimensions) bool {
	for i := range above {
		figure, _ := v.limited(MaxHeight + Effect(i))
		if above[i] != 0 && !exceeds(figure, above[i]) || upTo[i] != 0 && exceeds(figure, upTo[i]) {
			return false
		}
	}
	return true
}
