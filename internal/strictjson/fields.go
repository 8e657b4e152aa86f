package strictjson

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/rescueroute/rescueroute/internal/notice"
)

func indirect(t reflect.Type) reflect.Type {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t
}

func join(path, name string) string { return strings.TrimPrefix(path+"."+name, ".") }

// fieldsOf returns the types of a struct's fields by their JSON names.
func fieldsOf(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	for _, f := range reflect.VisibleFields(t) {
		if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "" && name != "-" {
			fields[name] = f.Type
		}
	}
	return fields
}

func names(fields map[string]reflect.Type) []string { return slices.Sorted(maps.Keys(fields)) }

// unknownField says where a field of that name belongs, or else which fields may stand in its place.
func unknownField(root reflect.Type, siblings map[string]reflect.Type, name string) notice.Message {
	if paths := pathsTo(root, name, "", 0); len(paths) > 0 {
		return notice.JSONMisplacedField(paths)
	}
	return notice.JSONUnknownField(names(siblings))
}

// pathsTo returns the paths at which a type has a field of some name.
func pathsTo(t reflect.Type, name, path string, depth int) (paths []string) {
	const deepest = 6 // a type may contain itself
	t = indirect(t)
	switch {
	case depth > deepest || decodesItself(t):
	case t.Kind() == reflect.Slice:
		return pathsTo(t.Elem(), name, path+"[]", depth+1)
	case t.Kind() == reflect.Struct:
		fields := fieldsOf(t)
		for _, field := range names(fields) {
			if field == name {
				paths = append(paths, join(path, name))
			}
			paths = append(paths, pathsTo(fields[field], name, join(path, field), depth+1)...)
		}
	}
	return paths
}
