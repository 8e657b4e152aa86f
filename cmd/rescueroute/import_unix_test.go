//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// TestMain lets a test run this binary as the program, with room for only a
// part of a region file. The write then fails as on a full disk.
func TestMain(m *testing.M) {
	line := os.Getenv("RESCUEROUTE_TEST_CRAMPED")
	if line == "" {
		os.Exit(m.Run())
	}
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 700, Max: 700}); err != nil {
		panic(err)
	}
	os.Exit(run(context.Background(), strings.Fields(line), os.Stdout, os.Stderr))
}

func TestImportThatRunsOutOfRoomKeepsTheOldRegion(t *testing.T) {
	s := newWorkspace(t)
	old := s.read("map.rrg")
	s.write("map.osm", strings.Replace(s.read("map.osm"), "Valley", "Mountain", 1))
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(program)
	cmd.Env = append(cmd.Environ(), "RESCUEROUTE_TEST_CRAMPED=import map.osm -o map.rrg")
	complaint, _ := cmd.CombinedOutput()
	s.contains(string(complaint), "cannot write map.rrg")
	if left, _ := filepath.Glob(".*"); cmd.ProcessState.ExitCode() != exitFailed || s.read("map.rrg") != old || len(left) > 0 {
		t.Errorf("exit status %d, temporary files %v", cmd.ProcessState.ExitCode(), left)
	}
}
