package fault

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInFileKeepsTheField(t *testing.T) {
	err := InFile("plan.json", InField("rescue.demand", errors.New("is -1")))
	if got, want := err.Error(), "plan.json: rescue.demand: is -1"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMissingFileIsNamedOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent.pbf")
	_, err := os.Open(path)
	err = InFile(path, err)
	if strings.Count(err.Error(), "absent.pbf") != 1 || !errors.Is(err, fs.ErrNotExist) || !IsInput(err) {
		t.Errorf("got %v", err)
	}
}
