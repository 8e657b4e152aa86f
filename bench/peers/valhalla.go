//go:build unix

package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	"github.com/paulmach/orb"
)

//go:embed valhalla.cjs
var valhallaScript []byte

type object = map[string]any

type valhallaAnswer struct {
	Seconds  float64 `json:"seconds"`
	TimeS    float64 `json:"time_s"`
	LengthKm float64 `json:"length_km"`
	Reached  int     `json:"reached"`
	Error    string  `json:"error"`
}

func (b *bench) valhallaPackage() string {
	return filepath.Join(b.valhalla, "node_modules", "@valhallajs", "valhallajs")
}

func locations(points ...orb.Point) (list []object) {
	for _, p := range points {
		list = append(list, object{"lon": p.Lon(), "lat": p.Lat()})
	}
	return list
}

func valhallaRoute(costing string, ends [2]orb.Point) object {
	return object{"action": "route", "query": object{"costing": costing, "locations": locations(ends[:]...), "directions_type": "none"}}
}

// runValhalla uses its truck profile, with its limits on distance raised to fit a province.
func (b *bench) runValhalla(ctx context.Context, o *outcome) error {
	if _, err := os.Stat(b.valhallaPackage()); err != nil {
		return errors.New("not installed; its npm package is @valhallajs/valhallajs")
	}
	configFile := filepath.Join(b.dir, "valhalla.json")
	_, config, err := measure(exec.CommandContext(ctx, "python3", filepath.Join(b.valhallaPackage(), "valhalla_build_config"),
		"--mjolnir-tile-dir", filepath.Join(b.dir, "tiles"), "--mjolnir-tile-extract", filepath.Join(b.dir, "none.tar"),
		"--service-limits-truck-max-matrix-distance", "5000000"))
	if err := cmp.Or(err, os.WriteFile(configFile, config, 0o666)); err != nil {
		return err
	}
	arch := map[string]string{"amd64": "x64", "arm64": "arm64"}[runtime.GOARCH]
	build := exec.CommandContext(ctx, filepath.Join(b.valhallaPackage(), runtime.GOOS, arch, "valhalla_build_tiles"), "-c", configFile, b.extract)
	if o.build, _, err = measure(build); err != nil {
		return err
	}

	var depots []orb.Point
	for _, d := range b.places.depots {
		depots = append(depots, d.Location)
	}
	var questions []object
	for i := range repeats {
		site := *b.places.site(i)
		questions = append(questions, valhallaRoute("truck", b.places.across),
			object{"action": "matrix", "query": object{"costing": "truck", "sources": locations(depots...), "targets": locations(site)}})
	}
	answers, err := b.askValhalla(ctx, questions)
	if err != nil {
		return err
	}
	var far, many []float64
	for i := 0; i < len(answers); i += 2 {
		far, many = append(far, answers[i].Seconds), append(many, answers[i+1].Seconds)
	}
	o.farRoute, o.manyToOneS = quantile(far, 0.5), quantile(many, 0.5)
	o.note = fmt.Sprintf("its first matrix reached %d of the depots. %s %s", answers[1].Reached, answers[1].Error, answers[0].Error)
	return b.compareTrips(ctx)
}

func (b *bench) askValhalla(ctx context.Context, questions []object) (answers []valhallaAnswer, err error) {
	script, in, out := filepath.Join(b.dir, "valhalla.cjs"), filepath.Join(b.dir, "questions.json"), filepath.Join(b.dir, "answers.json")
	text, err := json.Marshal(questions)
	if err := cmp.Or(err, os.WriteFile(script, valhallaScript, 0o666), os.WriteFile(in, text, 0o666)); err != nil {
		return nil, err
	}
	if _, _, err := measure(exec.CommandContext(ctx, "node", script, b.valhallaPackage(), filepath.Join(b.dir, "valhalla.json"), in, out)); err != nil {
		return nil, err
	}
	if text, err = os.ReadFile(out); err != nil {
		return nil, err
	}
	return answers, json.Unmarshal(text, &answers)
}
