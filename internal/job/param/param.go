// Package param describes the parameters of jobs. From one description the
// command makes a flag, and the server makes a query parameter and its OpenAPI.
package param

import (
	"cmp"
	"errors"
	"strings"

	"github.com/rescueroute/rescueroute/internal/fault"
)

// Spec is what a front end needs to know about a parameter.
type Spec struct {
	// Name is the query parameter's, such as "min_length_m".
	Name string
	// Flag is the flag's name, if that is not Name with dashes.
	Flag string
	// Opposite says that giving the flag makes the value false, as --no-critical does.
	Opposite bool
	// Help is a phrase that starts in lower case. A word in `backquotes` stands for the value.
	Help     string
	Required bool
	// CommandOnly keeps the parameter from the server, which reads no file that a request names.
	CommandOnly bool
	// Field is the path that the solver's errors give for this value, if that is not Name.
	Field string

	Syntax // comes from the parameter's [Type]
}

// Param is a parameter of any type.
type Param interface{ Describe() *Spec }

// Describe makes a Spec, and whatever embeds one, a [Param].
func (s *Spec) Describe() *Spec { return s }

// FlagName returns the flag's name, without its leading dashes.
func (s *Spec) FlagName() string { return cmp.Or(s.Flag, strings.ReplaceAll(s.Name, "_", "-")) }

// Of is a parameter whose values have type T.
type Of[T any] struct {
	*Spec
	otherwise T
}

// New returns a parameter.
func New[T any](t Type[T], spec Spec) Of[T] {
	spec.Syntax = t.Syntax
	spec.parse = func(text string) (any, error) { return t.Parse(text) }
	return Of[T]{Spec: &spec}
}

// WithDefault returns the parameter with another default than the zero T.
func (p Of[T]) WithDefault(value T) Of[T] {
	p.otherwise = value
	return p
}

// Lookup returns the parameter's value or its default, and whether it was given.
func (p Of[T]) Lookup(values Values) (value T, given bool) {
	if value, given = values[p.Name].(T); given {
		return value, true
	}
	return p.otherwise, false
}

// In returns the parameter's value or its default.
func (p Of[T]) In(values Values) T {
	value, _ := p.Lookup(values)
	return value
}

// Values holds the parameters that were given, by name.
type Values map[string]any

// Set reads a parameter's value from text. The error gives only the cause, since
// the front end knows what the user calls the parameter.
func (v Values) Set(p Param, text string) error {
	value, err := p.Describe().parse(text)
	if in, ok := errors.AsType[*fault.Input](err); ok {
		return in.Err
	} else if err != nil {
		return err
	}
	v[p.Describe().Name] = value
	return nil
}

// Has reports whether a parameter was given.
func (v Values) Has(p Param) bool {
	_, given := v[p.Describe().Name]
	return given
}
