// Package fault tells the user's mistakes from our own failures, so that every
// front end can answer each in its own way: exit status 2 or 1, HTTP 400 or 500.
package fault

import (
	"errors"
	"io/fs"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Input is an error in what the user supplied. It prints as
// "file: place: field: cause", leaving out the parts that are empty.
type Input struct {
	File  string // as the user named it
	Place string // in English: "line 3", "row 7", "byte 1024"
	Field string // a JSON path, column, flag or query parameter
	Err   error

	place notice.Message // Place, for any language
}

// Message returns the whole error, for any language.
func (e *Input) Message() notice.Message {
	place := e.place
	if place.Kind() == "" {
		place = named(e.Place)
	}
	return notice.Join(notice.Colon, named(e.File), place, named(e.Field), notice.Cause(e.Err))
}

func named(name string) notice.Message {
	if name == "" {
		return notice.Message{}
	}
	return notice.Verbatim(name)
}

func (e *Input) Error() string { return e.Message().String() }

func (e *Input) Unwrap() error { return e.Err }

// InField blames a cause on the named field.
func InField(field string, cause error) error { return &Input{Field: field, Err: cause} }

// At blames a cause on a place in a file, and on a field there. Any of the three may be empty.
func At(file string, place notice.Message, field string, cause error) error {
	return &Input{File: file, Place: place.String(), Field: field, Err: cause, place: place}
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
		blamed := *in
		blamed.File = file
		return &blamed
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
