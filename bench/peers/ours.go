//go:build unix

package main

import (
	"bytes"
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

func lonLat(p orb.Point) string { return fmt.Sprintf("%.7f,%.7f", p.Lon(), p.Lat()) }

func row(job, format string, args ...any) {
	fmt.Printf("| %s | %s |\n", job, fmt.Sprintf(format, args...))
}

// runOurs prints the table of our own jobs as it goes.
func (b *bench) runOurs(ctx context.Context) (o outcome, err error) {
	o.name = "rescueroute"
	depots := filepath.Join(b.dir, "depots.geojson")
	if o.build, err = b.importOurs(ctx, depots); err != nil {
		return o, err
	}
	sc, err := solver.ReadScenario(b.scenarioFile)
	if err != nil {
		return o, err
	}
	sc.Depots = nil

	if err := b.timeColdStarts(ctx, depots, sc); err != nil {
		return o, err
	}
	s, err := startServer(ctx, b.binary, b.region(), "--depots", depots)
	if err != nil {
		return o, err
	}
	defer s.stop()
	for _, job := range b.dispatchJobs(sc) {
		if err := b.timeDispatches(ctx, s, job); err != nil {
			return o, err
		}
	}
	if o.manyToOneS, o.farRoute, err = b.timeRoutes(ctx, s); err != nil {
		return o, err
	}
	row("server's peak memory, up to 8 dispatches at once", "%.2f GiB", s.stop())
	return o, nil
}

// timeColdStarts times new processes, which have to open the region file.
func (b *bench) timeColdStarts(ctx context.Context, depots string, sc solver.Scenario) error {
	var first, across [5]float64
	for i := range first {
		start := time.Now()
		s, err := startServer(ctx, b.binary, b.region(), "--depots", depots)
		if err != nil {
			return err
		}
		_, _, err = s.post(ctx, "/v1/dispatch", solver.Scenario{Site: &b.places.sites[i%len(b.places.sites)], Rescue: sc.Rescue})
		first[i] = time.Since(start).Seconds()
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

func (b *bench) importOurs(ctx context.Context, depots string) (usage, error) {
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
	return build, layer.WriteFile(depots, layer.Document{Layers: []layer.Layer{present.DepotLayer(b.places.depots)}})
}

// dispatchJob is one kind of request, made once for each site.
type dispatchJob struct {
	name     string
	atOnce   int
	scenario func(site int) solver.Scenario
}

func (b *bench) dispatchJobs(both solver.Scenario) []dispatchJob {
	rescue := solver.Scenario{Rescue: both.Rescue}
	changed := func(site int, lighterT float64) solver.Scenario {
		sc := both
		sc.Closures = b.places.closures[site]
		for _, size := range roadmodel.Sizes() {
			v := roadmodel.DefaultVehicle(size)
			v.HeightM, v.WeightT = v.HeightM+0.2, v.WeightT-lighterT
			sc.Vehicles.Set(size, &v)
		}
		return sc
	}
	return []dispatchJob{
		{"stage 1", 1, func(int) solver.Scenario { return rescue }},
		{"both stages", 1, func(int) solver.Scenario { return both }},
		{"both stages, 20 closures and changed dimensions", 1, func(site int) solver.Scenario { return changed(site, 0.5) }},
		{"the same, with dimensions never seen before each time", 1, func(site int) solver.Scenario { return changed(site, float64(site+1)/1e4) }},
		{"both stages, 8 at once", 8, func(int) solver.Scenario { return both }},
	}
}

func (b *bench) timeDispatches(ctx context.Context, s *server, job dispatchJob) error {
	seconds, exact := make([]float64, len(b.places.sites)), make([]string, len(b.places.sites))
	var group errgroup.Group
	group.SetLimit(job.atOnce)
	for i := range seconds {
		group.Go(func() (err error) {
			sc := job.scenario(i)
			sc.Site = &b.places.sites[i]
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
	var from []solver.Place
	for _, d := range b.places.depots {
		from = append(from, solver.Place{ID: d.ID, Location: d.Location})
	}
	var many, far [repeats]float64
	for i := range repeats {
		site := b.places.sites[i%len(b.places.sites)]
		if many[i], _, err = s.post(ctx, "/v1/matrix?size=medium&to="+lonLat(site), map[string]any{"from": from}); err != nil {
			return 0, 0, err
		}
		path := "/v1/route?size=medium&from=" + lonLat(b.places.across[0]) + "&to=" + lonLat(b.places.across[1])
		if far[i], _, err = s.post(ctx, path, struct{}{}); err != nil {
			return 0, 0, err
		}
	}
	return quantile(many[:], 0.5), quantile(far[:], 0.5), nil
}
