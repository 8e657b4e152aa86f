package population

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/testenv"
)

var (
	region = orb.Bound{Min: orb.Point{1.4513, 42.4511}, Max: orb.Point{1.7013, 42.6511}}
	wide   = orb.Bound{Min: orb.Point{-100, -50}, Max: orb.Point{120, 70}}
)

// answer is what GDAL finds inside a bound: the populated cells, their people, and the people's mean position.
type answer struct {
	Cells           int
	Total, Lon, Lat float64
}

type rasters struct {
	dir     string
	answers map[string]answer
}

func (r rasters) path(name string) string { return filepath.Join(r.dir, name+".tif") }

func openFile(t *testing.T, path string) (*Raster, error) {
	t.Helper()
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { f.Close() })
	return Open(f)
}

func readFile(ctx context.Context, t *testing.T, path string, bound orb.Bound, mostCells int) (*Counts, error) {
	t.Helper()
	raster, err := openFile(t, path)
	if err != nil {
		return nil, err
	}
	return raster.Read(ctx, bound, mostCells)
}

func (r rasters) read(t *testing.T, name string, bound orb.Bound, mostCells int) *Counts {
	t.Helper()
	counts, err := readFile(t.Context(), t, r.path(name), bound, mostCells)
	if err != nil {
		t.Fatal(err)
	}
	return counts
}

// The checks share one run of GDAL, which is slow to start.
func TestRastersWrittenByGDAL(t *testing.T) {
	r := rasters{dir: t.TempDir()}
	edges := strings.Fields(fmt.Sprintln(region.Left(), region.Bottom(), region.Right(), region.Top()))
	cmd := exec.Command(testenv.Program(t, "/usr/bin/python3"), append([]string{"testdata/rasters.py", r.dir}, edges...)...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		testenv.Missing(t, "python3-gdal does not answer: "+err.Error())
	}
	if err := json.Unmarshal(out, &r.answers); err != nil {
		t.Fatal(err)
	}
	t.Run("totals and centres agree, merged or not", r.checkTotals)
	t.Run("extent is reported", r.checkExtent)
	t.Run("only touched blocks are read", r.checkBlocks)
	t.Run("what is not counts is refused", r.checkRefusals)
	t.Run("advice keeps the total", r.checkAdvice)
}

func (r rasters) checkTotals(t *testing.T) {
	for name, bound := range map[string]orb.Bound{
		"worldpop": region, "ghsl": region, "ghsl-sidecar": region, "ghsl-degrees": region,
		"from-greenwich": region, "utm": region, "world": wide,
	} {
		want := r.answers[name]
		for _, most := range []int{0, 1, 10, 100, want.Cells} {
			counts := r.read(t, name, bound, most)
			got := answer{Cells: len(counts.Cells), Total: counts.Total}
			for _, c := range counts.Cells {
				got.Lon += c.Centre.Lon() * c.People / counts.Total
				got.Lat += c.Centre.Lat() * c.People / counts.Total
			}
			most = cmp.Or(most, want.Cells)
			enough := got.Cells == want.Cells || most < want.Cells && got.Cells >= most/4
			if got.Cells > most || !enough || math.Abs(got.Total/want.Total-1) > 1e-12 || math.Hypot(got.Lon-want.Lon, got.Lat-want.Lat) > 1e-7 {
				t.Errorf("%s in at most %d cells: got %+v, want %+v", name, most, got, want)
			}
		}
	}
}

func (r rasters) checkExtent(t *testing.T) {
	for _, name := range []string{"worldpop", "ghsl", "from-greenwich"} {
		raster, err := openFile(t, r.path(name))
		if err != nil {
			t.Fatal(err)
		}
		if !raster.ReachesBeyond(region) || !raster.Covers(region) {
			t.Errorf("%s is not around the region", name)
		}
		if raster.ReachesBeyond(wide) || raster.Covers(wide) {
			t.Errorf("%s is not inside the wide bound", name)
		}
	}
}

func (r rasters) checkBlocks(t *testing.T) {
	data, err := os.ReadFile(r.path("ghsl-degrees"))
	if err != nil {
		t.Fatal(err)
	}
	data[len(data)-2] ^= 1 // in the checksum of a corner's block
	if err := os.WriteFile(r.path("damaged"), data, 0o666); err != nil {
		t.Fatal(err)
	}
	r.read(t, "damaged", region, 0)
	if _, err := readFile(t.Context(), t, r.path("damaged"), wide, 0); !fault.IsInput(err) {
		t.Errorf("the damaged block gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := readFile(ctx, t, r.path("ghsl"), region, 0); !errors.Is(err, context.Canceled) || fault.IsInput(err) {
		t.Errorf("cancelling gave %v", err)
	}
}

func (r rasters) checkRefusals(t *testing.T) {
	for path, cause := range map[string]string{
		r.path("colours"): "colours", r.path("ages"): "one band", r.path("terrain"): "heights",
		r.path("and_pd_2020_1km"): "densities", r.path("undeclared"): "-99999 is not a count",
		"testdata/rasters.py": "not a GeoTIFF",
	} {
		_, err := readFile(t.Context(), t, path, region, 0)
		if !fault.IsInput(err) || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s and %q", err, path, cause)
		}
	}
	if _, err := readFile(t.Context(), t, r.path("ghsl"), orb.Point{117, 31}.Bound().Pad(1), 0); !fault.IsInput(err) {
		t.Errorf("a raster of another country gave %v", err)
	}
}

func (r rasters) checkAdvice(t *testing.T) {
	testenv.Program(t, "gdalwarp")
	for _, c := range []struct {
		broken, fixed, like string
		bound               orb.Bound
	}{{"web", "web-fixed", "web", wide}, {"undeclared", "undeclared", "worldpop", region}} {
		_, err := readFile(t.Context(), t, r.path(c.broken), c.bound, 0)
		_, command, _ := strings.Cut(fmt.Sprint(err), " with: ")
		if out, err := exec.Command("sh", "-c", command).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", command, err, out)
		}
		if got, want := r.read(t, c.fixed, c.bound, 0).Total, r.answers[c.like].Total; math.Abs(got/want-1) > 0.005 {
			t.Errorf("after %s there are %v people, not %v", command, got, want)
		}
	}
}
