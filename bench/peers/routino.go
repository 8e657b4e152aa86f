//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
)

// runRoutino uses its lorry profile. It has no search from many points to one.
func (b *bench) runRoutino(ctx context.Context, o *outcome) (err error) {
	if _, err := exec.LookPath("planetsplitter"); err != nil {
		return errors.New("not installed; Debian's package is routino")
	}
	dir := "--dir=" + b.dir
	o.build, _, err = measure(exec.CommandContext(ctx, "planetsplitter", dir, "--tagging=/usr/share/routino/tagging-drive.xml", "--loggable", b.extract))
	if err != nil {
		return err
	}
	var seconds [repeats]float64
	for i := range seconds {
		cmd := exec.CommandContext(ctx, "routino-router", dir, "--profile=hgv", "--quickest", "--output-none", "--quiet")
		for n, p := range b.places.across {
			cmd.Args = append(cmd.Args, fmt.Sprintf("--lon%d=%f", n+1, p.Lon()), fmt.Sprintf("--lat%d=%f", n+1, p.Lat()))
		}
		route, _, err := measure(cmd)
		if err != nil {
			return err
		}
		seconds[i] = route.seconds
	}
	o.farRoute = quantile(seconds[:], 0.5)
	return nil
}
