//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"golang.org/x/sync/errgroup"

	"github.com/rescueroute/rescueroute/internal/format/layer"
	"github.com/rescueroute/rescueroute/internal/format/present"
	"github.com/rescueroute/rescueroute/roadmodel"
	"github.com/rescueroute/rescueroute/solver"
)

func (b *bench) region() string { return filepath.Join(b.dir, "region.rrg") }
func (b *bench) depots() string { return filepath.Join(b.dir, "depots.geojson") }
func (b *bench) sites() string  { return filepath.Join(b.dir, "sites.geojson") }

func lonLat(p orb.Point) string { return fmt.Sprintf("%.7f,%.7f", p.Lon(), p.Lat()) }

func row(job, format string, args ...any) {
	fmt.Printf("| %s | %s |\n", job, fmt.Sprintf(format, args...))
}

// runOurs prints the table of our own jobs as it goes.
func (b *bench) runOurs(ctx context.Context) (o outcome, err error) {
	o.name = "rescueroute"
	if o.build, err = b.importOurs(ctx); err != nil {
		return o, err
	}
	sc, err := solver.ReadScenario(b.scenarioFile)
	if err != nil {
		return o, err
	}
	sc.Depots = nil

	if err := cmp.Or(b.timeColdStarts(ctx, sc), b.timeStudies(ctx)); err != nil {
		return o, err
	}
	s, err := startServer(ctx, b.binary, b.region(), "--depots", b.depots())
	if err != nil {
		return o, err
	}
	defer s.stop()
	if err := cmp.Or(timeFirstTile(ctx, s), b.timeMatrices(ctx, s)); err != nil {
		return o, err
	}
	if o.manyToOneS, o.farRoute, err = b.timeRoutes(ctx, s); err != nil {
		return o, err
	}
	for _, job := range b.dispatchJobs(sc) {
		if err := b.timeDispatches(ctx, s, job); err != nil {
			return o, err
		}
	}
	row("server's peak memory, up to 8 dispatches at once", "%.2f GiB", s.stop())
	return o, nil
}

// timeColdStarts times new processes, which have to open the region file.
func (b *bench) timeColdStarts(ctx context.Context, sc solver.Scenario) error {
	var first, across [5]float64
	for i := range first {
		s, err := startServer(ctx, b.binary, b.region(), "--depots", b.depots())
		if err != nil {
			return err
		}
		_, _, err = s.post(ctx, "/v1/dispatch", solver.Scenario{Site: b.places.site(i), Rescue: sc.Rescue})
		first[i] = time.Since(s.started).Seconds()
		if s.stop(); err != nil {
			return err
		}
		route, _, err := measure(exec.CommandContext(ctx, b.binary, "route", b.region(), "--size", "medium",
			"--from", lonLat(b.places.across[0]), "--to", lonLat(b.places.across[1])))
		if across[i] = route.seconds; err != nil {
			return err
		}
	}
	row("start the server and answer a first stage 1", "median %.2f s, worst %.2f s", quantile(first[:], 0.5), quantile(first[:], 1))
	row("one route across from the command line", "median %.2f s, worst %.2f s", quantile(across[:], 0.5), quantile(across[:], 1))
	return nil
}

func (b *bench) importOurs(ctx context.Context) (usage, error) {
	cmd := exec.CommandContext(ctx, b.binary, "import", b.extract, "-o", b.region())
	if b.dem != "" {
		cmd.Args = append(cmd.Args, "--dem", b.dem)
	}
	build, _, err := measure(cmd)
	if err != nil {
		return build, err
	}
	g, err := roadmodel.Open(b.region())
	if err != nil {
		return build, err
	}
	file, err := os.Stat(b.region())
	if err != nil {
		return build, err
	}
	fmt.Print("| job | rescueroute |\n|---|---|\n")
	row("import", "%.2f s, %.2f GiB; %d junctions in %d MB", build.seconds, build.peakGiB, g.Junctions(), file.Size()/1e6)
	if b.places, err = b.choosePlaces(solver.New(g)); err != nil {
		return build, err
	}
	write := func(file string, points []solver.Depot) error {
		return layer.WriteFile(file, layer.Document{Layers: []layer.Layer{present.DepotLayer(points)}})
	}
	return build, cmp.Or(write(b.depots(), b.places.depots), write(b.sites(), b.places.sites))
}

// dispatchJob is one kind of request, made once for each site.
type dispatchJob struct {
	name     string
	atOnce   int
	scenario func(site int) solver.Scenario
}

func (b *bench) dispatchJobs(both solver.Scenario) []dispatchJob {
	rescue := solver.Scenario{Rescue: both.Rescue}
	closed := func(site int) solver.Scenario {
		sc := both
		sc.Closures = b.places.closures[site]
		return sc
	}
	resized := func(site int) solver.Scenario {
		sc := closed(site)
		for _, size := range roadmodel.Sizes() {
			v := roadmodel.DefaultVehicle(size)
			v.HeightM, v.WeightT = v.HeightM+0.2, v.WeightT-float64(site+1)/1e4
			sc.Vehicles.Set(size, &v)
		}
		return sc
	}
	return []dispatchJob{
		{"stage 1", 1, func(int) solver.Scenario { return rescue }},
		{"both stages", 1, func(int) solver.Scenario { return both }},
		{"both stages, 20 closures", 1, closed},
		{"both stages, 8 at once", 8, func(int) solver.Scenario { return both }},
		{"both stages, 20 closures and dimensions never seen before", 1, resized},
	}
}

func (b *bench) timeDispatches(ctx context.Context, s *server, job dispatchJob) error {
	seconds, exact := make([]float64, len(b.places.closures)), make([]string, len(b.places.closures))
	var group errgroup.Group
	group.SetLimit(job.atOnce)
	for i := range seconds {
		group.Go(func() (err error) {
			sc := job.scenario(i)
			sc.Site = b.places.site(i)
			var answer []byte
			if seconds[i], answer, err = s.post(ctx, "/v1/dispatch", sc); bytes.Contains(answer, []byte(`"exact":true`)) {
				exact[i] = "x"
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	var fronts string
	if job.scenario(0).Reconstruction != nil {
		fronts = fmt.Sprintf("; %d of %d fronts exact", len(strings.Join(exact, "")), len(exact))
	}
	row(job.name, "median %.0f ms, 95 %% in %.0f ms%s", 1000*quantile(seconds, 0.5), 1000*quantile(seconds, 0.95), fronts)
	return nil
}

// repeats is how often each router answers each of the two questions that all are asked.
const repeats = 3

func (b *bench) timeRoutes(ctx context.Context, s *server) (manyToOneS, farRouteS float64, err error) {
	var many, far [repeats]float64
	for i := range repeats {
		if many[i], _, err = s.post(ctx, "/v1/matrix?size=medium&to="+lonLat(*b.places.site(i)), object{"from": asPlaces(b.places.depots)}); err != nil {
			return 0, 0, err
		}
		path := "/v1/route?size=medium&from=" + lonLat(b.places.across[0]) + "&to=" + lonLat(b.places.across[1])
		if far[i], _, err = s.post(ctx, path, struct{}{}); err != nil {
			return 0, 0, err
		}
	}
	return quantile(many[:], 0.5), quantile(far[:], 0.5), nil
}
