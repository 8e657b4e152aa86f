package solver

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver/internal/search"
)

func TestStoppingEarlyChangesNoPlan(t *testing.T) {
	t.Run("generated", func(t *testing.T) {
		compareEarlyWithWhole(t, testmap.RandomTown(rand.New(rand.NewPCG(1, 1)), 40).Graph(t), 6)
	})
	t.Run("Andorra", func(t *testing.T) { compareEarlyWithWhole(t, testmap.Andorra(t), 15) })
}

// compareEarlyWithWhole plans for random sites twice: with searches that stop as
// soon as they may, and with searches that cover the region.
func compareEarlyWithWhole(t *testing.T, g *roadmodel.Graph, sites int) {
	r := rand.New(rand.NewPCG(9, 9))
	somewhere := func() orb.Point {
		for {
			if s := roadmodel.Section(r.IntN(g.Sections())); g.Road(s).Class <= roadmodel.Residential {
				return g.At(s.Arc(roadmodel.Forward), g.LengthM(s)/2).Location
			}
		}
	}
	early, whole := New(g), New(g)
	early.shortSearch, whole.shortSearch = 0, search.Unlimited
	var earlyRows, wholeRows int
	for range sites {
		sc := Scenario{
			Site:           new(somewhere()),
			Rescue:         &Rescue{Demand: Counts{r.IntN(6), r.IntN(4), r.IntN(3)}},
			Reconstruction: &Reconstruction{Demand: Counts{r.IntN(3), r.IntN(3), r.IntN(3)}, SuppliesM3: float64(r.IntN(400)), MaxPlans: new(0)},
		}
		for i := range 80 {
			sc.Depots = append(sc.Depots, Depot{
				ID: strconv.Itoa(i), Location: somewhere(), Vehicles: Counts{r.IntN(4), r.IntN(3), r.IntN(2)}, TurnoutMin: 3 * r.Float64(),
			})
		}
		got, err := early.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		want, err := whole.Dispatch(t.Context(), sc)
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(got.Plan.Rescue, want.Plan.Rescue) || !reflect.DeepEqual(got.Plan.Reconstruction, want.Plan.Reconstruction) {
			t.Errorf("site %v: the plans differ, with fronts of %d and %d", sc.Site, got.Plan.Reconstruction.FrontSize, want.Plan.Reconstruction.FrontSize)
		}
		for _, row := range got.Plan.Travel {
			i := slices.IndexFunc(want.Plan.Travel, func(w Travel) bool { return w.Depot == row.Depot && w.Size == row.Size })
			if w := want.Plan.Travel[i]; !reflect.DeepEqual(row.TimeMin, w.TimeMin) || row.Obstacle != nil && row.Obstacle.Kind == "disconnected" {
				t.Errorf("site %v: got %+v, want %+v", sc.Site, row, w)
			}
		}
		earlyRows, wholeRows = earlyRows+len(got.Plan.Travel), wholeRows+len(want.Plan.Travel)
	}
	if earlyRows > wholeRows*2/3 {
		t.Errorf("stopping early still reached %d of %d depots", earlyRows, wholeRows)
	}
}
