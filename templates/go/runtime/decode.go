package sdk

import (
	"bytes"
	"encoding"
	"encoding/json"
	"io"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"time"
)

// mismatch is a value that does not have its type.
type mismatch struct {
	path    string
	problem string
	// Whether the rest could be read without checking.
	isTolerable bool
}

func (m *mismatch) Error() string {
	return "value" + m.path + ": " + m.problem
}

func expected(what string) *mismatch {
	return &mismatch{problem: "expected " + what}
}

func (m *mismatch) under(step string) *mismatch {
	m.path = step + m.path
	return m
}

// parse keeps each number's digits.
func parse(data []byte) (tree any, fault *mismatch) {
	source := json.NewDecoder(bytes.NewReader(data))
	source.UseNumber()
	if source.Decode(&tree) != nil {
		return nil, expected("JSON")
	}
	if _, err := source.Token(); err != io.EOF {
		return nil, expected("JSON")
	}
	return tree, nil
}

func unmarshal(data []byte, target any) error {
	if fault := decodeJSON(data, target); fault != nil {
		return fault
	}
	return nil
}

func decodeJSON(data []byte, target any) *mismatch {
	return new(decoder).decodeJSON(data, target)
}

func (d *decoder) decodeJSON(data []byte, target any) *mismatch {
	tree, fault := parse(data)
	if fault != nil {
		return fault
	}
	return d.decodeTree(tree, target)
}

func decodeTree(tree any, target any) *mismatch {
	return new(decoder).decodeTree(tree, target)
}

// decodeTree leaves target as it is if it fails.
func (d *decoder) decodeTree(tree any, target any) *mismatch {
	place := reflect.ValueOf(target).Elem()
	fresh := reflect.New(place.Type()).Elem()
	fault := d.child(tree, fresh, "")
	if fault == nil {
		place.Set(fresh)
	}
	return fault
}

func (d *decoder) decode(tree any, target reflect.Value) *mismatch {
	text, isText := tree.(string)
	switch special := target.Addr().Interface().(type) {
	case settable:
		if inner := special.reset(tree == nil); tree != nil {
			return d.decode(tree, reflect.ValueOf(inner).Elem())
		}
		return nil
	case union:
		return d.decodeUnion(tree, special.members(), target)
	case tuple:
		return d.decodeItems(tree, target.NumField(), target.Field)
	case *time.Time:
		var err error
		*special, err = parseTime(text)
		return unless(err == nil, "a date and time with an offset")
	case *[]byte:
		var err error
		*special, err = fromBase64(text)
		return unless(isText && err == nil, "base64")
	case encoding.TextUnmarshaler:
		return unless(special.UnmarshalText([]byte(text)) == nil, "a date")
	}

	number, _ := tree.(json.Number)
	switch target.Kind() {
	case reflect.Interface:
		if tree != nil {
			target.Set(reflect.ValueOf(tree))
		}
		return nil
	case reflect.Pointer:
		target.Set(reflect.New(target.Type().Elem()))
		return d.decode(tree, target.Elem())
	case reflect.String:
		target.SetString(text)
		return unless(isText, "a string")
	case reflect.Bool:
		flag, ok := tree.(bool)
		target.SetBool(flag)
		return unless(ok, "a boolean")
	case reflect.Int, reflect.Int64:
		whole, err := strconv.ParseInt(plainNumber(number), 10, target.Type().Bits())
		target.SetInt(whole)
		return unless(err == nil, "an integer that fits "+target.Kind().String())
	case reflect.Uint64:
		whole, err := strconv.ParseUint(plainNumber(number), 10, 64)
		target.SetUint(whole)
		return unless(err == nil, "an integer that fits uint64")
	case reflect.Float64:
		float, err := number.Float64()
		target.SetFloat(float)
		return unless(err == nil, "a number")
	case reflect.Slice:
		items, _ := tree.([]any)
		target.Set(reflect.MakeSlice(target.Type(), len(items), len(items)))
		return d.decodeItems(tree, len(items), target.Index)
	case reflect.Array:
		return d.decodeItems(tree, target.Len(), target.Index)
	}
	members, ok := tree.(map[string]any)
	if !ok {
		return expected("an object")
	}
	if target.Kind() == reflect.Map {
		return d.decodeEntries(members, nil, target)
	}
	return d.decodeFields(members, target)
}

func unless(ok bool, what string) *mismatch {
	if ok {
		return nil
	}
	return expected(what)
}

func (d *decoder) decodeItems(tree any, count int, place func(int) reflect.Value) *mismatch {
	items, ok := tree.([]any)
	if !ok {
		return expected("an array")
	}
	if len(items) < count {
		return expected(strconv.Itoa(count) + " items")
	}
	for index := range count {
		if fault := d.child(items[index], place(index), "["+strconv.Itoa(index)+"]"); fault != nil {
			return fault
		}
	}
	return nil
}

func (d *decoder) decodeEntries(members map[string]any, declared map[string]int, target reflect.Value) *mismatch {
	target.Set(reflect.MakeMap(target.Type()))
	for _, key := range slices.Sorted(maps.Keys(members)) {
		if _, isDeclared := declared[key]; isDeclared {
			continue
		}
		item := reflect.New(target.Type().Elem()).Elem()
		if fault := d.child(members[key], item, "."+key); fault != nil {
			return fault
		}
		target.SetMapIndex(reflect.ValueOf(key), item)
	}
	return nil
}

func (d *decoder) decodeFields(members map[string]any, target reflect.Value) *mismatch {
	shape := layoutOf(target.Type())
	for _, each := range shape.fields {
		item, isPresent := members[each.name]
		place := target.Field(each.index)
		nullable, mayBeNull := place.Addr().Interface().(settable)
		var fault *mismatch
		switch {
		// Many servers write null for an optional field that their document does not make nullable.
		case each.isOptional && (!isPresent || (item == nil && !each.isNullable)):
		case isPresent:
			fault = d.child(item, place, "."+each.name)
		case mayBeNull && d.addsNulls:
			nullable.reset(true)
			d.hasAddedNull = true
		// Without a type, the name is often one that the document requires by mistake.
		case place.Kind() != reflect.Interface && each.constant == "":
			fault = d.fail(&mismatch{path: "." + each.name, problem: "this field is missing"})
		}
		if fault != nil {
			return fault
		}
	}
	if shape.extra < 0 {
		return nil
	}
	return d.decodeEntries(members, shape.names, target.Field(shape.extra))
}
