//go:build unix

package main

import (
	"context"
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/rescueroute/rescueroute/solver"
)

func (b *bench) matrixName() string {
	return fmt.Sprintf("matrix, %d by %d, one size", len(b.places.depots), len(b.places.sites))
}

// timeStudies times the studies as whole commands.
func (b *bench) timeStudies(ctx context.Context) error {
	for _, study := range []struct {
		name, file string
		args       []string
	}{
		{b.matrixName(), "matrix.csv", []string{"matrix", "--from", b.depots(), "--to", b.sites(), "--size", "medium"}},
		{"coverage, one size", "areas.geojson", []string{"coverage", "--depots", b.depots(), "--size", "medium"}},
	} {
		args := slices.Concat(study.args, []string{b.region(), "-o", filepath.Join(b.dir, study.file)})
		took, _, err := measure(exec.CommandContext(ctx, b.binary, args...))
		if err != nil {
			return err
		}
		row(study.name+", as a command", "%.2f s, %.2f GiB", took.seconds, took.peakGiB)
	}
	return nil
}

// timeFirstTile asks a server that has just started for the base map, and then for a tile with the coverage too.
func timeFirstTile(ctx context.Context, s *server) error {
	for _, tile := range []struct{ name, query string }{{"roads and places", "?layers=roads,places"}, {"all layers", ""}} {
		if _, _, err := s.ask(ctx, http.MethodGet, "/tiles/0/0/0.mvt"+tile.query, nil); err != nil {
			return err
		}
		row("start the server and draw a first tile with "+tile.name, "%.2f s", time.Since(s.started).Seconds())
	}
	return nil
}

// timeMatrices first asks for all three sizes, after which the server has no shortcuts left to prepare.
func (b *bench) timeMatrices(ctx context.Context, s *server) error {
	lists := object{"from": asPlaces(b.places.depots), "to": asPlaces(b.places.sites)}
	if _, _, err := s.post(ctx, "/v1/matrix", lists); err != nil {
		return err
	}
	var seconds [repeats]float64
	for i := range seconds {
		var err error
		if seconds[i], _, err = s.post(ctx, "/v1/matrix?size=medium", lists); err != nil {
			return err
		}
	}
	row(b.matrixName(), "median %.2f s", quantile(seconds[:], 0.5))
	return nil
}

func asPlaces(depots []solver.Depot) (places []solver.Place) {
	for _, d := range depots {
		places = append(places, solver.Place{ID: d.ID, Location: d.Location})
	}
	return places
}
