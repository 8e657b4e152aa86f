package main

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testmap"
	"github.com/rescueroute/rescueroute/solver"
)

func TestCalibrateWritesAFileThatRoutesObey(t *testing.T) {
	s := newWorkspace(t)
	from, to := testmap.At(0, 0), testmap.At(900, 0)
	log := "from_lon,from_lat,to_lon,to_lat,start,seconds\n"
	for day := 1; day <= 21; day++ {
		log += fmt.Sprintf("%f,%f,%f,%f,2027-01-%02d 08:00,%d\n", from[0], from[1], to[0], to[1], day, 109+day)
	}
	s.write("log.csv", log+"11,46,11.1,46,2027-01-01 08:00,100\n")
	s.write("c.json", `{"version": 1, "large": {"bends": 1.5, "climbs": 1, "descents": 1}}`)

	out, summary := s.run(0, "calibrate map.rrg log.csv --size small --calibration c.json -o c.json --svg fit.svg --json")
	s.contains(summary, "logged trips 21", "1  trips with an end over 250 m", "whole days", "too few trips")
	s.contains(s.read("fit.svg"), "<svg", "after calibration")
	var report solver.CalibrationReport
	if err := json.Unmarshal([]byte(out), &report); err != nil || !report.Applied || report.Calibration.Large.Bends != 1.5 {
		t.Fatalf("got %s, %v", out, err)
	}

	var result struct {
		Features []struct{ Properties map[string]any }
	}
	out, _ = s.run(0, fmt.Sprintf("route map.rrg --from %f,%f --to %f,%f --calibration c.json", from[0], from[1], to[0], to[1]))
	if err := json.Unmarshal([]byte(out), &result); err != nil {
		t.Fatal(err)
	}
	if got := result.Features[0].Properties["time_min"].(float64); got < 1.9 || got > 2.1 {
		t.Errorf("trips of about 2 min are now predicted to take %v", got)
	}

	_, summary = s.run(0, "calibrate map.rrg log.csv --size small -o zh.json --lang zh")
	s.contains(summary, "行程太少", "校准后")
	for line, want := range map[string]string{
		"--size small -o c.json":                            "DRIVES",
		"log.csv -o c.json":                                 "size",
		"log.csv --size small -o other.gpx":                 "no name for a calibration",
		"log.csv --size large -o c.json":                    "no route for this size: 21",
		"log.csv --size small -o c.json --time-zone Narnia": "--time-zone",
	} {
		if _, text := s.run(exitBadInput, "calibrate map.rrg "+line); !strings.Contains(text, want) {
			t.Errorf("%s: got %s, want %s", line, text, want)
		}
	}
}
