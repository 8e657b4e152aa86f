package job

import (
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func TestTripsThatArePickedAlikeAreListedOnce(t *testing.T) {
	trip := solver.Trip{Route: &solver.Route{Size: roadmodel.Large}, Stage: 1, Depot: solver.Depot{ID: "west"}}
	underWay := trip
	underWay.UnderWay = true
	if got := tripChoices([]solver.Trip{underWay, trip}).String(); strings.Count(got, "west") != 1 {
		t.Errorf("got %q", got)
	}
}
