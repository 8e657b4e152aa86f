//go:build unix

// Peers runs rescueroute beside Valhalla and Routino on one extract, and
// prints the times as Markdown. docs/internals/performance.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
)

// bench is one run.
type bench struct {
	binary, extract, dem   string
	depotsFile, sitesFile  string
	scenarioFile, valhalla string
	requests, trips        int

	dir    string // for what the routers build
	places places
}

// outcome is what one router took. A zero was not measured.
type outcome struct {
	name                 string
	build                usage
	manyToOneS, farRoute float64
	note                 string
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.binary, "binary", "bin/rescueroute", "our `PROGRAM`")
	flag.StringVar(&b.extract, "extract", "", "the .osm.pbf `FILE`")
	flag.StringVar(&b.dem, "dem", "", "its elevation `FILE` or folder")
	flag.StringVar(&b.depotsFile, "depots", "", "a table `FILE` of depots (default: 512 random ones)")
	flag.StringVar(&b.sitesFile, "sites", "", "a table `FILE` of sites (default: 200 random ones)")
	flag.StringVar(&b.scenarioFile, "scenario", "examples/envalira.json", "the scenario `FILE` whose demands are used")
	flag.StringVar(&b.valhalla, "valhalla", "", "the `DIR` in which @valhallajs/valhallajs is installed")
	flag.IntVar(&b.requests, "requests", 60, "how many sites to dispatch to")
	flag.IntVar(&b.trips, "trips", 0, "also compare the times of `N` random trips with Valhalla's")
	peers := flag.String("peers", "valhalla,routino", "the other routers to run")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.run(ctx, *peers)
	if stop(); err != nil {
		log.Fatal(err)
	}
}

func (b *bench) run(ctx context.Context, peers string) (err error) {
	if b.extract == "" {
		return errors.New("name an extract: make bench EXTRACT=region.osm.pbf")
	}
	if b.dir, err = os.MkdirTemp("", "rescueroute-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)

	fmt.Printf("# %s on %d cores\n\n", filepath.Base(b.extract), runtime.NumCPU())
	if _, err := exec.LookPath("osmium"); err == nil {
		yardstick, _, err := measure(exec.CommandContext(ctx, "osmium", "fileinfo", "-e", b.extract))
		if err != nil {
			return err
		}
		fmt.Printf("`osmium fileinfo -e` takes %.2f s.\n\n", yardstick.seconds)
	}
	ours, err := b.runOurs(ctx)
	if err != nil {
		return err
	}
	outcomes := []outcome{ours}
	for _, peer := range []struct {
		name string
		run  func(context.Context, *outcome) error
	}{{"Valhalla", b.runValhalla}, {"Routino", b.runRoutino}} {
		if strings.Contains(peers, strings.ToLower(peer.name)) {
			o := outcome{name: peer.name}
			if err := peer.run(ctx, &o); err != nil {
				o.note = err.Error()
			}
			outcomes = append(outcomes, o)
		}
	}
	printOutcomes(outcomes, len(b.places.depots))
	return ctx.Err()
}

func printOutcomes(outcomes []outcome, depots int) {
	fmt.Printf("\n| router | import | peak memory | %d depots to one site | one route across |\n|---|---|---|---|---|\n", depots)
	ours := outcomes[0]
	for _, o := range outcomes {
		cell := func(v, our float64, format string) string {
			switch {
			case v == 0:
				return "not measured"
			case o.name == ours.name:
				return fmt.Sprintf(format, v)
			}
			return fmt.Sprintf(format+" (%.1f×)", v, v/our)
		}
		fmt.Printf("| %s | %s | %s | %s | %s |\n", o.name,
			cell(o.build.seconds, ours.build.seconds, "%.1f s"), cell(o.build.peakGiB, ours.build.peakGiB, "%.2f GiB"),
			cell(o.manyToOneS, ours.manyToOneS, "%.2f s"), cell(o.farRoute, ours.farRoute, "%.2f s"))
	}
	for _, o := range outcomes {
		if o.note != "" {
			fmt.Printf("\n%s: %s\n", o.name, o.note)
		}
	}
}
