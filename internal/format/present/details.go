package present

import (
	"math"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/notice"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

type details struct {
	Warnings []roadmodel.Notice `json:"warnings"`
	Profile  profile            `json:"profile"`
	Steps    []solver.Step      `json:"steps"`
}

// profile samples a route at even steps.
type profile struct {
	Km       []float64  `json:"km"`
	HeightM  []*float64 `json:"height_m"`
	SpeedKmh []float64  `json:"speed_kmh"` // the mean around each sample
}

const (
	profileSteps  = 200
	shortestStepM = 10
)

// DriveDetails returns the member "details": for each route, in the order of the
// features, its warnings with their places, its height and speed profile, and its steps.
func DriveDetails(words notice.Wording, drives ...Drive) layer.Member {
	all := make([]details, len(drives))
	for i, d := range drives {
		all[i] = details{Notices(words, d.Warnings), profileOf(d.Route), wordedSteps(words, d.Steps)}
	}
	return layer.Member{Name: "details", Value: all}
}

func profileOf(r *solver.Route) (p profile) {
	lengthM := r.Line[len(r.Line)-1].AlongM
	steps := max(min(int(lengthM/shortestStepM), profileSteps), 1)
	stepM := lengthM / float64(steps)
	line, spans := r.Line, r.Spans
	for i := range steps + 1 {
		at := float64(i) * stepM
		for len(line) > 2 && line[1].AlongM < at {
			line = line[1:]
		}
		for len(spans) > 0 && spans[0].ToM <= at-stepM/2 {
			spans = spans[1:]
		}
		p.Km = append(p.Km, rounded(at/1000, 3))
		p.HeightM = append(p.HeightM, heightBetween(line[0], line[1], at))
		p.SpeedKmh = append(p.SpeedKmh, meanKmh(spans, at-stepM/2, at+stepM/2))
	}
	return p
}

func heightBetween(a, b roadmodel.Vertex, alongM float64) *float64 {
	h := a.HeightM + (b.HeightM-a.HeightM)*(alongM-a.AlongM)/max(b.AlongM-a.AlongM, 1e-9)
	if math.IsNaN(h) {
		return nil
	}
	return new(rounded(h, 1))
}

func meanKmh(spans []roadmodel.Span, fromM, toM float64) float64 {
	var metres, seconds float64
	for _, s := range spans {
		if s.FromM >= toM {
			break
		}
		covered := min(s.ToM, toM) - max(s.FromM, fromM)
		metres += covered
		seconds += s.Seconds * covered / (s.ToM - s.FromM)
	}
	return rounded(3.6*metres/max(seconds, 1e-9), 1)
}
