// Package fault tells the user's mistakes from our own failures, so that every
// front end can answer each in its own way: exit status 2 or 1, HTTP 400 or 500.
package fault

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
)

// Input is an error in what the user supplied. It prints as
// "file: place: field: cause", leaving out the parts that are empty.
type Input struct {
	File  string // as the user named it
	Place string // "line 3", "row 7", "byte 1024"
	Field string // a JSON path, column, flag or query parameter
	Err   error
}

func (e *Input) Error() string {
	var b strings.Builder
	for _, part := range []string{e.File, e.Place, e.Field} {
		if part != "" {
			b.WriteString(part + ": ")
		}
	}
	return b.String() + e.Err.Error()
}

func (e *Input) Unwrap() error { return e.Err }

// Field reports a bad value in the named field.
func Field(field, format string, args ...any) error {
	return &Input{Field: field, Err: fmt.Errorf(format, args...)}
}

// File reports a problem at a place in a file, or with all of it if place is empty.
func File(file, place, format string, args ...any) error {
	return &Input{File: file, Place: place, Err: fmt.Errorf(format, args...)}
}

// InFile blames err on a file, keeping any place and field that err names.
// It returns nil for nil.
func InFile(file string, err error) error {
	if err == nil {
		return nil
	}
	if in, ok := errors.AsType[*Input](err); ok {
		if in.File != "" {
			return err
		}
		return &Input{File: file, Place: in.Place, Field: in.Field, Err: in.Err}
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err // the path would be printed twice
	}
	return &Input{File: file, Err: err}
}

// IsInput reports whether err is the user's to mend.
func IsInput(err error) bool {
	_, ok := errors.AsType[*Input](err)
	return ok
}
