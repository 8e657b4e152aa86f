package strictjson

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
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

func names(fields map[string]reflect.Type) string {
	return strings.Join(slices.Sorted(maps.Keys(fields)), ", ")
}

// hint says what an unknown field may have been meant as.
func hint(root reflect.Type, siblings map[string]reflect.Type, name string) string {
	if homes := homesOf(root, name, "", 0); len(homes) > 0 {
		return "it belongs at " + strings.Join(homes, " or ")
	}
	return fmt.Sprintf("the fields here are %s", names(siblings))
}

// homesOf returns the paths at which a type has a field of some name.
func homesOf(t reflect.Type, name, path string, depth int) (homes []string) {
	const deepest = 6 // a type may contain itself
	switch t = indirect(t); {
	case depth > deepest || decodesItself(t):
	case t.Kind() == reflect.Slice:
		return homesOf(t.Elem(), name, path+"[]", depth+1)
	case t.Kind() == reflect.Struct:
		fields := fieldsOf(t)
		for _, field := range slices.Sorted(maps.Keys(fields)) {
			if field == name {
				homes = append(homes, join(path, name))
			}
			homes = append(homes, homesOf(fields[field], name, join(path, field), depth+1)...)
		}
	}
	return homes
}
