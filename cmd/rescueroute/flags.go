package main

import (
	"fmt"

	"github.com/paulmach/orb"
	"github.com/spf13/pflag"

	"github.com/rescueroute/rescueroute/internal/format/input"
	"github.com/rescueroute/rescueroute/roadmodel"
)

// parsedFlag is a flag whose text a function turns into a value.
type parsedFlag[T any] struct {
	text, kind string
	value      *T
	parse      func(string) (T, error)
}

func (f *parsedFlag[T]) String() string { return f.text }
func (f *parsedFlag[T]) Type() string   { return f.kind }

func (f *parsedFlag[T]) Set(text string) (err error) {
	f.text = text
	*f.value, err = f.parse(text)
	return err
}

// parsedVar adds a flag. Kind stands for its value in the help, such as "LON,LAT".
func parsedVar[T any](flags *pflag.FlagSet, value *T, name, kind, usage string, parse func(string) (T, error)) {
	flags.Var(&parsedFlag[T]{kind: kind, value: value, parse: parse}, name, usage)
}

func pointVar(flags *pflag.FlagSet, p *orb.Point, name, usage string) {
	parsedVar(flags, p, name, "LON,LAT", usage, input.Point)
}

func sizeVar(flags *pflag.FlagSet, size *roadmodel.Size) {
	parsedVar(flags, size, "size", "SIZE", "the vehicle: small, medium or large (default small)", roadmodel.ParseSize)
}

// checkFileFlags refuses an empty file name, as a script's unset variable gives:
// --scenario "" would otherwise route through every closure.
func checkFileFlags(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(f *pflag.Flag) {
		if kind, _ := pflag.UnquoteUsage(f); kind == "FILE" && f.Value.String() == "" {
			err = fmt.Errorf("--%s: the file name is empty", f.Name)
		}
	})
	return err
}
