//go:build unix

package main

import (
	"os"
	"syscall"
	"testing"
)

func TestANamedPipeIsReadOnceOrRefused(t *testing.T) {
	s := newWorkspace(t)
	if err := syscall.Mkfifo("pipe", 0o600); err != nil {
		t.Fatal(err)
	}
	_, complaint := s.run(exitBadInput, "info map.osm --dem pipe")
	s.contains(complaint, "is a pipe")

	written := make(chan error)
	go func() { written <- os.WriteFile("pipe", []byte(s.read("map.osm")), 0o600) }()
	got, _ := s.run(0, "roads pipe")
	if want, _ := s.run(0, "roads map.rrg"); <-written != nil || got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
