package shape

import (
	"math"
	"math/rand/v2"
	"testing"
)

// pen draws a road from straights and arcs, with nodes that stray sideways.
type pen struct {
	line          Line
	heading       float64
	jitterM       float64
	strayX, stray float64
	random        *rand.Rand
}

func newPen(jitterM float64, seed uint64) *pen {
	return &pen{jitterM: jitterM, random: rand.New(rand.NewPCG(seed, 0))}
}

func (p *pen) step(metres float64) {
	sin, cos := math.Sincos(p.heading)
	off := p.jitterM * (2*p.random.Float64() - 1)
	x, y := -sin*off, cos*off
	p.line.Step(metres*cos+x-p.strayX, metres*sin+y-p.stray)
	p.strayX, p.stray = x, y
}

func (p *pen) straight(metres, spacing float64) {
	for range int(metres / spacing) {
		p.step(spacing)
	}
}

func (p *pen) arc(radius, degrees, degreesPerNode float64) {
	angle := degreesPerNode * math.Pi / 180
	for range int(degrees / math.Abs(degreesPerNode)) {
		p.heading += angle / 2
		p.step(2 * radius * math.Abs(math.Sin(angle/2)))
		p.heading += angle / 2
	}
}

func (p *pen) tightest() float64 {
	radius := math.Inf(1)
	for _, b := range new(BendFinder).Find(&p.line) {
		radius = min(radius, b.RadiusM)
	}
	return radius
}

func TestArcsComeBackWithinAQuarter(t *testing.T) {
	for _, radius := range []float64{10, 15, 30, 60, 125, 250, 500, 1000} {
		for _, degrees := range []float64{90, 180} {
			for _, perNode := range []float64{2, 5, -10, 15, 30} {
				for _, spacing := range []float64{10, 300} {
					for _, jitter := range []float64{0, 0.2} {
						if radius*degrees*math.Pi/180 < 2*shortestChordM {
							continue // too short to resolve
						}
						if jitter > radius*math.Abs(perNode)*math.Pi/180/5 {
							continue // nodes would be out of order
						}
						p := newPen(jitter, 1)
						p.straight(300, spacing)
						p.arc(radius, degrees, perNode)
						p.straight(300, spacing)
						if got := p.tightest(); math.Abs(got/radius-1) > 0.25 {
							t.Errorf("%v m through %v° at %v° a node, straights at %v m, jitter %v m: got %.1f m",
								radius, degrees, perNode, spacing, jitter, got)
						}
					}
				}
			}
		}
	}
}

func TestArcWithNoStraightsIsABend(t *testing.T) {
	for _, radius := range []float64{15, 20, 30} {
		p := newPen(0, 1)
		p.arc(radius, 90, 5)
		if got := p.tightest(); math.Abs(got/radius-1) > 0.25 {
			t.Errorf("%v m: got %.1f m", radius, got)
		}
	}
}

func TestJitterIsNoBend(t *testing.T) {
	for seed := range uint64(20) {
		for _, spacing := range []float64{2, 5, 10, 20, 50} {
			p := newPen(1.5, seed)
			p.straight(1000, spacing)
			if got := p.tightest(); !math.IsInf(got, 1) {
				t.Errorf("seed %d, nodes every %v m: found %+v", seed, spacing, new(BendFinder).Find(&p.line))
			}
		}
	}
}

func TestSparseCornersAreTight(t *testing.T) {
	for _, degrees := range []float64{90, 150, 179} {
		p := newPen(0, 0)
		p.step(200)
		p.heading += degrees * math.Pi / 180
		p.step(200)
		if got := p.tightest(); got > 15 {
			t.Errorf("a corner of %v°: got %.0f m", degrees, got)
		}
	}
}

func TestEachBendIsKept(t *testing.T) {
	p := newPen(0, 0)
	p.straight(200, 10)
	p.arc(15, 180, 10)
	p.straight(200, 10)
	p.arc(100, 60, -5)
	p.straight(200, 10)
	bends := new(BendFinder).Find(&p.line)
	if len(bends) != 2 || math.Abs(bends[0].TurnRad-math.Pi) > 0.3 || math.Abs(bends[1].RadiusM-100) > 25 {
		t.Errorf("got %+v", bends)
	}
}

func TestSmoothingKeepsAClimbAndDropsACliff(t *testing.T) {
	p := Profile{StepM: 30, Heights: make([]float32, 101)}
	for i := range p.Heights {
		p.Heights[i] = 0.06 * 30 * float32(i)
	}
	p.Heights[50] += 30
	out := make([]float32, len(p.Heights))
	p.Smooth(out)
	for i := 1; i < len(out); i++ {
		if grade := 100 * (out[i] - out[i-1]) / 30; grade < 4.8 || grade > 7.2 {
			t.Errorf("sample %d: grade %.1f %%, want about 6", i, grade)
		}
	}
}
