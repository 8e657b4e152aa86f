// Load puts a running server on this machine under a bounded load of
// dispatches, checks every answer, and reports the latency and the server's
// memory. docs/internals/performance.md says how to run it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net/netip"
	"net/url"
	"os"
	"os/signal"
	"strings"
	"time"
)

type config struct {
	server       string
	token        string
	scenarioFile string
	sitesFile    string
	mostSites    int
	clients      int
	duration     time.Duration
}

func main() {
	c := config{token: os.Getenv("RESCUEROUTE_TOKEN")}
	flag.StringVar(&c.server, "server", "http://127.0.0.1:8080", "the `URL` of a server on loopback")
	flag.StringVar(&c.scenarioFile, "scenario", "", "the scenario `FILE` to solve (default: the server's own)")
	flag.StringVar(&c.sitesFile, "sites", "", "a table `FILE` of sites to solve it at, with the server's depots (default: its own site and depots)")
	flag.IntVar(&c.mostSites, "most-sites", 200, "use at most `N` of the sites, evenly spread")
	flag.IntVar(&c.clients, "clients", 32, "how many ask at once")
	flag.DurationVar(&c.duration, "duration", 2*time.Minute, "how long they go on asking")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, c, os.Stdout)
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, "load:", err)
		os.Exit(1)
	}
}

func (c *config) check() error {
	c.server = strings.TrimRight(c.server, "/")
	u, err := url.Parse(c.server)
	if err != nil {
		return err
	}
	if ip, _ := netip.ParseAddr(u.Hostname()); !ip.IsLoopback() && u.Hostname() != "localhost" {
		return fmt.Errorf("-server %s is not on loopback: this program loads only its own machine", c.server)
	}
	if c.clients < 1 || c.clients > 1000 || c.duration <= 0 || c.duration > time.Hour || c.mostSites < 1 {
		return errors.New("-clients must be from 1 to 1000, -duration above 0 and at most 1h, and -most-sites at least 1")
	}
	return nil
}
