package layer

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"
)

func TestStoppedDocumentLeavesNoFile(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dir := t.TempDir()
	for _, name := range []string{"a.geojson", "a.csv", "a.gpkg", "a.kml", "a.gpx"} {
		stopped := document(scattered(10)).Until(ctx)
		for _, d := range []Document{stopped, stopped.Transform(func(p orb.Point) orb.Point { return p })} {
			err := WriteFile(filepath.Join(dir, name), d)
			if files, _ := os.ReadDir(dir); !errors.Is(err, context.Canceled) || len(files) > 0 {
				t.Errorf("%s: got %v and %d files", name, err, len(files))
			}
		}
	}
}
