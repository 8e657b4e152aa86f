//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// usage is what a program took.
type usage struct{ seconds, peakGiB float64 }

// measure runs a program, and returns its standard output too.
func measure(cmd *exec.Cmd) (usage, []byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	start := time.Now()
	out, err := cmd.Output()
	if err != nil {
		return usage{}, nil, fmt.Errorf("%s: %w: %s", cmd.Args[0], err, stderr.Bytes()[max(stderr.Len()-400, 0):])
	}
	return usage{time.Since(start).Seconds(), peakGiB(cmd.ProcessState)}, out, nil
}

func peakGiB(p *os.ProcessState) float64 {
	peak := float64(p.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak / (1 << 30)
	}
	return peak / (1 << 20)
}

// quantile returns the least value that a share of them do not exceed.
func quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(values))[min(int(share*float64(len(values))), len(values)-1)]
}
