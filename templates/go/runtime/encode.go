package sdk

import (
	"bytes"
	"encoding"
	"encoding/base64"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
)

// object keeps its keys in order. An encoded value is nil, a bool, a string, a json.Number, a
// File, an []any or an object.
type object []entry

type entry struct {
	key   string
	value any
}

func marshal(value any) ([]byte, error) {
	tree, err := encode(reflect.ValueOf(value))
	if err != nil {
		return nil, err
	}
	return marshalTree(tree)
}

func marshalTree(tree any) ([]byte, error) {
	var out bytes.Buffer
	err := write(&out, tree)
	return out.Bytes(), err
}

func write(out *bytes.Buffer, tree any) (err error) {
	separate := func(index int) {
		if index > 0 {
			out.WriteByte(',')
		}
	}
	switch tree := tree.(type) {
	case File:
		return errors.New("a file can only be a field of a multipart body")
	case object:
		out.WriteByte('{')
		for index, each := range tree {
			separate(index)
			out.WriteString(jsonText(each.key) + ":")
			err = errors.Join(err, write(out, each.value))
		}
		out.WriteByte('}')
	case []any:
		out.WriteByte('[')
		for index, item := range tree {
			separate(index)
			err = errors.Join(err, write(out, item))
		}
		out.WriteByte(']')
	default:
		encoder := json.NewEncoder(out)
		encoder.SetEscapeHTML(false)
		if err = encoder.Encode(tree); err == nil {
			out.Truncate(out.Len() - len("\n"))
		}
	}
	return err
}

// jsonText spells a value that has been parsed or encoded, and so has JSON.
func jsonText(tree any) string {
	text, _ := marshalTree(tree)
	return string(text)
}

// plainText gives a string as it is, and anything else as JSON.
func plainText(tree any) string {
	if text, ok := tree.(string); ok {
		return text
	}
	if number, ok := tree.(json.Number); ok {
		return plainNumber(number)
	}
	return jsonText(tree)
}

func encode(value reflect.Value) (any, error) {
	if value = held(value); !value.IsValid() {
		return nil, nil
	}
	switch special := value.Interface().(type) {
	case File, json.Number, object:
		return special, nil
	case json.RawMessage:
		var tree any
		if err := unmarshal(special, &tree); err != nil {
			return nil, err
		}
		return encode(reflect.ValueOf(tree))
	case []byte:
		return base64.StdEncoding.EncodeToString(special), nil
	case union:
		return encodeUnion(value)
	case tuple:
		return encodeItems(value.NumField(), value.Field)
	case encoding.TextMarshaler:
		text, err := special.MarshalText()
		return string(text), err
	}
	switch value.Kind() {
	case reflect.String:
		return value.String(), nil
	case reflect.Bool:
		return value.Bool(), nil
	case reflect.Slice, reflect.Array:
		return encodeItems(value.Len(), value.Index)
	case reflect.Map:
		return encodeEntries(object{}, nil, value)
	case reflect.Struct:
		if value.Type().PkgPath() != reflect.TypeFor[File]().PkgPath() {
			return encodeForeign(value)
		}
		return encodeFields(value)
	}
	digits, err := json.Marshal(value.Interface())
	return json.Number(digits), err
}

func encodeItems(count int, item func(int) reflect.Value) (tree any, err error) {
	items := make([]any, count)
	for index := 0; index < count && err == nil; index++ {
		items[index], err = encode(item(index))
	}
	return items, err
}

// encodeForeign encodes a struct of the caller's own, in a place for any JSON, by its own rules.
func encodeForeign(value reflect.Value) (any, error) {
	raw, err := json.Marshal(value.Interface())
	if err != nil {
		return nil, err
	}
	return encode(reflect.ValueOf(json.RawMessage(raw)))
}

func encodeEntries(members object, declared map[string]int, value reflect.Value) (any, error) {
	if value.Type().Key().Kind() != reflect.String {
		return nil, errors.New("a map's keys must be strings")
	}
	keys := value.MapKeys()
	slices.SortFunc(keys, func(left, right reflect.Value) int {
		return strings.Compare(left.String(), right.String())
	})
	for _, key := range keys {
		if _, isDeclared := declared[key.String()]; isDeclared {
			continue
		}
		item, err := encode(value.MapIndex(key))
		if err != nil {
			return nil, err
		}
		members = append(members, entry{key.String(), item})
	}
	return members, nil
}

func encodeFields(value reflect.Value) (any, error) {
	shape, members := layoutOf(value.Type()), object{}
	for _, each := range shape.fields {
		place := value.Field(each.index)
		item, err := encode(place)
		if err != nil {
			return nil, err
		}
		switch {
		case each.constant != "" && place.IsZero():
			if item = each.constant; place.Kind() != reflect.String {
				item, _ = parse([]byte(each.constant))
			}
		case item == nil && each.isOptional && (place.IsZero() || !each.isNullable):
			continue
		}
		members = append(members, entry{each.name, item})
	}
	if shape.extra < 0 {
		return members, nil
	}
	return encodeEntries(members, shape.names, value.Field(shape.extra))
}
