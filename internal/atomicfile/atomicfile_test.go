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

// A kill can come at any moment, so the old file must be whole at every one.
func TestOldFileIsWholeUntilTheEnd(t *testing.T) {
	path := filepath.Join(t.TempDir(), "region.rrg")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		if got, _ := os.ReadFile(path); string(got) != "old" {
			t.Errorf("half-way, the file has %d bytes", len(got))
		}
		return err
	})
	if got, _ := os.ReadFile(path); err != nil || len(got) != 1<<20 {
		t.Errorf("got %d bytes and %v", len(got), err)
	}
}
