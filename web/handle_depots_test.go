package web

import (
	"strings"
	"testing"
)

func TestEveryDepotHasALabel(t *testing.T) {
	f := startValley(t, Options{})
	if got := f.features("/v1/depots", "")[0].Properties["label"]; got != "Østby Station" {
		t.Errorf("a named depot's label is %v", got)
	}
	unnamed := f.features("/v1/depots?name=mine.csv", "lon,lat\n"+east)[0].Properties
	if label := unnamed.MustString("label", ""); strings.TrimSpace(label) == "" {
		t.Errorf("an unnamed depot has no label: %v", unnamed)
	}
}
