package layer

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestStoppedDocumentLeavesNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	for _, name := range []string{"a.geojson", "a.csv", "a.gpkg", "a.kml", "a.gpx"} {
		err := WriteFile(filepath.Join(dir, name), document(scattered(10)).Until(ctx))
		if files, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(files) > 0 {
			t.Errorf("%s: got %v and %d files", name, err, len(files))
		}
	}
}
