// Package schema describes Go types and layers in the JSON Schema of OpenAPI
// 3.0. Working from the types keeps the API's description true as they change.
package schema

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"
)

// Object is a schema, or any other JSON object.
type Object = map[string]any

// Of returns the schema of a primitive type, such as "string".
func Of(kind string) Object { return Object{"type": kind} }

// Enum returns the schema of one of some words.
func Enum(words ...string) Object { return Object{"type": "string", "enum": words} }

// List returns the schema of an array of any length.
func List(items Object) Object { return Object{"type": "array", "items": items} }

// Tuple returns the schema of an array of n items.
func Tuple(n int, items Object) Object {
	return With(List(items), Object{"minItems": n, "maxItems": n})
}

// With returns a copy of a schema that has more keywords.
func With(s, more Object) Object {
	s = maps.Clone(s)
	maps.Copy(s, more)
	return s
}

// Record returns the schema of an object that has all of some properties.
func Record(properties Object) Object {
	return Object{"type": "object", "properties": properties, "required": slices.Sorted(maps.Keys(properties))}
}

func nullable(s Object) Object {
	if _, isRef := s["$ref"]; isRef {
		s = Object{"type": "object", "allOf": []Object{s}} // a reference ignores its siblings
	}
	return With(s, Object{"nullable": true})
}

// Set makes schemas, and collects those of named structs for the others to refer to.
type Set struct {
	// Own has the schemas of the types that encode themselves.
	Own map[reflect.Type]Object
	// Components is for the document's components.schemas.
	Components Object

	names map[reflect.Type]string
}

// Request describes a value that clients send: no field is required and no
// other is allowed. A type stays as it was first described, so these come first.
func (s *Set) Request(v any) Object { return s.describe(reflect.TypeOf(v), true) }

// Body is Request for a struct type, which goes by the given name if it has none.
func (s *Set) Body(name string, t reflect.Type) Object {
	return s.component(cmp.Or(t.Name(), name), t, true)
}

// Response describes a value that the server sends.
func (s *Set) Response(v any) Object { return s.describe(reflect.TypeOf(v), false) }

func (s *Set) describe(t reflect.Type, request bool) Object {
	if own, ok := s.Own[t]; ok {
		return own
	}
	switch zero := reflect.Zero(t); {
	case t.Kind() == reflect.Pointer:
		return nullable(s.describe(t.Elem(), request))
	case t.Kind() == reflect.Struct:
		return s.named(t, request)
	case t.Kind() == reflect.Slice:
		return nullable(List(s.describe(t.Elem(), request)))
	case t.Kind() == reflect.Array:
		return Tuple(t.Len(), s.describe(t.Elem(), request))
	case t.Kind() == reflect.Map:
		return Object{"type": "object", "additionalProperties": s.describe(t.Elem(), request)}
	case t.Kind() == reflect.String:
		return Of("string")
	case t.Kind() == reflect.Bool:
		return Of("boolean")
	case zero.CanFloat():
		return Of("number")
	case zero.CanInt() || zero.CanUint():
		return Object{"type": "integer", "format": "int64"}
	}
	return Object{"nullable": true} // any value
}

func (s *Set) named(t reflect.Type, request bool) Object {
	if t.Name() == "" || strings.Contains(t.Name(), "[") {
		return s.fields(t, request)
	}
	return s.component(t.Name(), t, request)
}

func (s *Set) component(typeName string, t reflect.Type, request bool) Object {
	if s.names == nil {
		s.names, s.Components = map[reflect.Type]string{}, Object{}
	}
	name, ok := s.names[t]
	if !ok {
		for name = strings.ToUpper(typeName[:1]) + typeName[1:]; s.Components[name] != nil; {
			name += "_" // another package's type has the name
		}
		s.names[t], s.Components[name] = name, Object{}
		s.Components[name] = s.fields(t, request)
	}
	return Object{"$ref": "#/components/schemas/" + name}
}

func (s *Set) fields(t reflect.Type, request bool) Object {
	properties := Object{}
	var required []string
	for _, f := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		if properties[name] = s.describe(f.Type, request); !strings.Contains(options, "omit") {
			required = append(required, name)
		}
	}
	object := Object{"type": "object", "properties": properties}
	if request {
		object["additionalProperties"] = false
	} else if required != nil {
		object["required"] = required
	}
	return object
}
