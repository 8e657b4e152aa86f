// Package testenv finds the real data and outside programs that some tests need.
// A test skips where one is missing, and fails instead when CI is set.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Data returns the path of a file in the folder that RESCUEROUTE_TESTDATA names,
// such as "osm/andorra.osm.pbf".
func Data(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("RESCUEROUTE_TESTDATA")
	if dir == "" {
		Missing(t, "RESCUEROUTE_TESTDATA is not set")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, err.Error())
	}
	return path
}

// Program returns the path of an outside program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, name+" is not installed")
	}
	return path
}

// Missing skips the test, or fails it in CI.
func Missing(t testing.TB, why string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}
