package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestOnlySuccessReplacesTheOldFile(t *testing.T) {
	for want, failure := range map[string]error{"new": nil, "old": syscall.ENOSPC} {
		dir := t.TempDir()
		path := filepath.Join(dir, "plan.geojson")
		if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		err := Write(path, func(w io.Writer) error {
			_, _ = io.WriteString(w, "new")
			return failure
		})
		got, _ := os.ReadFile(path)
		files, _ := os.ReadDir(dir)
		if (err == nil) != (failure == nil) || string(got) != want || len(files) != 1 {
			t.Errorf("got %q among %d files, error %v; want %q alone", got, len(files), err, want)
		}
	}
}

func TestErrorNamesTheTarget(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent", "plan.geojson")
	err := Write(path, func(io.Writer) error { return nil })
	if err == nil || !strings.Contains(err.Error(), path+":") {
		t.Errorf("got %v", err)
	}
}
