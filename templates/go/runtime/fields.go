package sdk

import (
	"net/url"
	"reflect"
	"strings"
	"sync"
)

// field is what a struct's tags say. The package has a codec of its own because encoding/json
// ignores case, requires no field, and cannot name every property.
type field struct {
	index      int
	name       string
	isOptional bool
	isNullable bool
	// What is sent in place of the zero value.
	constant string
}

type layout struct {
	fields []field
	names  map[string]int
	// The index of the map for other keys, or -1.
	extra int
}

var layouts sync.Map

func layoutOf(kind reflect.Type) *layout {
	if known, ok := layouts.Load(kind); ok {
		return known.(*layout)
	}
	found := &layout{names: map[string]int{}, extra: -1}
	for index := range kind.NumField() {
		tags := kind.Field(index).Tag
		tag, isEscaped := tags.Lookup("wire")
		if !isEscaped {
			tag = tags.Get("json")
		}
		name, options, _ := strings.Cut(tag, ",")
		switch {
		case options == "extra":
			found.extra = index
			continue
		case isEscaped:
			name, _ = url.PathUnescape(name)

		}
		constant, _ := url.PathUnescape(tags.Get("const"))
		found.names[name] = index
		found.fields = append(found.fields, field{index, name, options != "", tags.Get("nullable") != "", constant})
	}
	layouts.Store(kind, found)
	return found
}

// held gives what a value stands for, behind pointers and Optional. It is invalid for none.
func held(value reflect.Value) reflect.Value {
	for value.IsValid() {
		if value.Kind() == reflect.Pointer || value.Kind() == reflect.Interface {
			value = value.Elem()
		} else if inner, ok := value.Interface().(optional); ok {
			value = reflect.ValueOf(inner.pointer())
		} else {
			break
		}
	}
	return value
}
