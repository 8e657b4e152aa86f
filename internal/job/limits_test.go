package job

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/solver"
)

func TestARefusalQuotesTheNumberThatWasAskedFor(t *testing.T) {
	for want, sc := range map[string]solver.Scenario{
		"900000000":   {Rescue: &solver.Rescue{Demand: solver.Counts{Small: 900_000_000}}},
		"50000000000": {Reconstruction: &solver.Reconstruction{Population: 5_000_000, Generations: 10_000}},
	} {
		err := ServerLimits(0, 0).checkStages(sc)
		if got := strings.ReplaceAll(fmt.Sprint(err), ",", ""); !strings.Contains(got, want) {
			t.Errorf("got %v, want %s in it", err, want)
		}
	}
}
