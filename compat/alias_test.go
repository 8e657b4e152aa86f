package compat

import (
	"errors"
	"io"
	"testing"

	"github.com/rescueroute/rescueroute/solver"
)

// solver.InputError is an alias of an internal type, whose fields and methods apidiff does not compare.
func TestInputErrorKeepsItsFieldsAndMethods(t *testing.T) {
	file, place, field, cause := "depots.csv", "row 7", "small", io.EOF
	err := &solver.InputError{File: file, Place: place, Field: field, Err: cause}
	if got, want := err.Error(), "depots.csv: row 7: small: EOF"; got != want {
		t.Errorf("it reads %q, want %q", got, want)
	}
	if !errors.Is(err.Unwrap(), cause) {
		t.Errorf("it wraps %v, want %v", err.Unwrap(), cause)
	}
	if *err == (solver.InputError{}) { // compiles only while the type is comparable
		t.Error("it equals the zero value")
	}
}
