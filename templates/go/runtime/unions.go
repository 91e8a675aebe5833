package sdk

import (
	"cmp"
	"encoding/json"
	"errors"
	"reflect"
	"slices"
)

// union is a struct with a pointer for each member, and then the field Unknown.
type union interface{ members() unionSpec }

type unionSpec struct {
	tag   string
	clues []clue
}

// clue says how to rank one member for a value.
type clue struct {
	// The properties that not every member has.
	keys  []string
	fixed fixed
	isMap bool
}

// fixed is what a property must be, as text. The empty name stands for the value itself.
type fixed map[string][]string

type candidate struct{ index, matches, keys int }

func (c clue) rank(tree any) (found candidate, ok bool) {
	if items, _ := tree.([]any); len(items) > 0 {
		tree = items[0]
	}
	members, isObject := tree.(map[string]any)
	if !isObject {
		members = map[string]any{"": tree}
	}
	for key, allowed := range c.fixed {
		switch value := members[key].(type) {
		case string, json.Number, bool:
			if !slices.Contains(allowed, plainText(value)) {
				return found, false
			}
			found.matches++
		}
	}
	for _, key := range c.keys {
		if _, has := members[key]; has {
			found.keys++
		}
	}
	if c.isMap {
		found.keys = len(members)
	}
	return found, true
}

func decodeUnion(tree any, spec unionSpec, target reflect.Value) *mismatch {
	members, isObject := tree.(map[string]any)
	if spec.tag != "" && !isObject {
		return expected("an object")
	}
	_, hasTag := members[spec.tag].(string)
	var candidates []candidate
	for index, each := range spec.clues {
		if found, ok := each.rank(tree); ok {
			found.index = index
			candidates = append(candidates, found)
		}
	}
	slices.SortStableFunc(candidates, func(left, right candidate) int {
		return cmp.Or(right.matches-left.matches, right.keys-left.keys)
	})
	for _, each := range candidates {
		fault := decodeTree(tree, target.Field(each.index).Addr().Interface())
		if fault == nil || (hasTag && spec.tag != "") {
			return fault
		}
	}
	target.Field(len(spec.clues)).SetBytes([]byte(jsonText(tree)))
	return nil
}

func encodeUnion(value reflect.Value) (any, error) {
	var chosen reflect.Value
	for index := range value.NumField() {
		if value.Field(index).IsNil() {
			continue
		}
		if chosen.IsValid() {
			return nil, errors.New(value.Type().Name() + " has more than one member set")
		}
		chosen = value.Field(index)
	}
	if !chosen.IsValid() {
		return nil, errors.New(value.Type().Name() + " has no member set")
	}
	return encode(chosen)
}
