package projection

import (
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/rescueroute/rescueroute/internal/testenv"
)

// The first and last zone of each system pin down those between.
func TestEPSGCodesAgreeWithGDAL(t *testing.T) {
	if testing.Short() {
		t.Skip("starting GDAL is slow")
	}
	codes := []int{3035}
	for _, s := range systems {
		codes = append(codes, s.firstCode, s.firstCode+s.lastZone-s.firstZone)
	}
	for _, code := range codes {
		t.Run(fmt.Sprint(code), func(t *testing.T) {
			t.Parallel()
			p, degrees := EPSG(code), orb.Point{-8.6, 41.2}
			if tm, ok := p.(TransverseMercator); ok {
				degrees = orb.Point{tm.meridianDeg + 2.9, 47.3}
			}
			// With a bare ellipsoid as the source, PROJ shifts no datum.
			cmd := exec.Command(testenv.Program(t, "gdaltransform"), "-s_srs", "+proj=longlat +ellps=GRS80", "-t_srs", fmt.Sprint("EPSG:", code))
			cmd.Stdin = strings.NewReader(fmt.Sprintln(degrees[0], degrees[1]))
			out, err := cmd.Output()
			if err != nil {
				t.Fatal(err)
			}
			var want orb.Point
			if _, err := fmt.Sscan(string(out), &want[0], &want[1]); err != nil {
				t.Fatal(err)
			}
			if got := p.Forward(degrees); !(planar.Distance(got, want) < 0.001) {
				t.Errorf("Forward(%v) = %v, want %v", degrees, got, want)
			}
			if got := p.Inverse(want); !(planar.Distance(got, degrees) < 1e-7) {
				t.Errorf("Inverse(%v) = %v, want %v", want, got, degrees)
			}
		})
	}
}

func TestInverseRefusesWhatIsOffTheMap(t *testing.T) {
	for _, code := range []int{4548, 3035} {
		if p := EPSG(code).Inverse(orb.Point{39_520_000, 3_400_000}); !math.IsNaN(p.Lat()) {
			t.Errorf("EPSG:%d gives %v", code, p)
		}
	}
}
