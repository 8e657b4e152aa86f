package roadmodel

// Vehicle is what the roads and the plans need to know of a vehicle.
type Vehicle struct {
	LengthM   float64 `json:"length_m"`
	WidthM    float64 `json:"width_m"`
	HeightM   float64 `json:"height_m"`
	WeightT   float64 `json:"weight_t"`
	AxleLoadT float64 `json:"axle_t"`
	// WheelbaseM decides how far the rear cuts inside the front in a bend. For a
	// combination it is the root of the summed squares of its wheelbases.
	// If it is 0, it follows from the length.
	WheelbaseM  float64 `json:"wheelbase_m"`
	PowerKW     float64 `json:"power_kw"`
	TopSpeedKmh float64 `json:"top_speed_kmh"`

	CapacityM3 float64 `json:"capacity_m3"`
	CostPerKm  float64 `json:"cost_per_km"`
}

// DefaultVehicle returns a typical vehicle of a size. Capacity, cost and top
// speed are the paper's; the large one has the 120 kg/kW of a design truck.
func DefaultVehicle(s Size) Vehicle {
	return [...]Vehicle{
		Small:  {LengthM: 5.5, WidthM: 2.1, HeightM: 2.7, WeightT: 3.5, AxleLoadT: 2.3, PowerKW: 120, TopSpeedKmh: 135, CapacityM3: 8, CostPerKm: 100},
		Medium: {LengthM: 10, WidthM: 2.5, HeightM: 3.6, WeightT: 26, AxleLoadT: 11.5, PowerKW: 260, TopSpeedKmh: 135, CapacityM3: 25, CostPerKm: 200},
		Large:  {LengthM: 17, WidthM: 3, HeightM: 4, WeightT: 49, AxleLoadT: 11.5, PowerKW: 410, TopSpeedKmh: 95, CapacityM3: 57, CostPerKm: 300},
	}[s]
}

func (v *Vehicle) weightClass() WeightClass {
	if v.WeightT > 3.5 {
		return Heavy
	}
	return Light
}

// wheelbaseM includes the front overhang. A rigid vehicle's is three quarters
// of its length; past about 11 m vehicles are jointed, which brings it down to half.
func (v *Vehicle) wheelbaseM() float64 {
	if v.WheelbaseM > 0 {
		return v.WheelbaseM
	}
	return max(min(0.75*v.LengthM, 8.5), 0.5*v.LengthM)
}

// limited returns the figure that a limit applies to.
func (v *Vehicle) limited(e Effect) (figure float64, isLimit bool) {
	switch e {
	case MaxHeight:
		return v.HeightM, true
	case MaxWidth:
		return v.WidthM, true
	case MaxLength:
		return v.LengthM, true
	case MaxWeight:
		return v.WeightT, true
	case MaxAxleLoad:
		return v.AxleLoadT, true
	}
	return 0, false
}

// exceeds lets a figure that is exactly at its limit pass, whatever the rounding.
func exceeds(figure, limit float64) bool { return figure > limit+1e-4 }
