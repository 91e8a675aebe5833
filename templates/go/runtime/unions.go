package sdk

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"reflect"
	"slices"
)

// union is a struct with a pointer for each member, and then the field Unknown.
type union interface{ members() unionSpec }

// overlapping is a union of which a value may be several members.
type overlapping interface{ canOverlap() bool }

// tagging is a union that sends each member with the tags that select it.
type tagging interface{ memberTags() []map[string]string }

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

func (d *decoder) decodeUnion(tree any, spec unionSpec, target reflect.Value) *mismatch {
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
	choose := func(position int, member reflect.Value) {
		target.Field(candidates[position].index).Set(member)
		if _, ok := target.Interface().(overlapping); ok {
			decodeRest(members, spec, candidates[position+1:], target)
		}
	}
	// A member that fits as it is wins over one that lacks a field which may be null.
	var withNulls reflect.Value
	var positionWithNulls int
	for position, each := range candidates {
		member := reflect.New(target.Field(each.index).Type()).Elem()
		if hasTag && spec.tag != "" {
			fault := d.decode(tree, member)
			choose(position, member)
			return fault
		}
		trial := decoder{addsNulls: d.addsNulls}
		switch {
		case trial.decode(tree, member) != nil:
		case !trial.hasAddedNull:
			choose(position, member)
			return nil
		case !withNulls.IsValid():
			withNulls, positionWithNulls = member, position
		}
	}
	if withNulls.IsValid() {
		d.hasAddedNull = true
		choose(positionWithNulls, withNulls)
		return nil
	}
	target.Field(len(spec.clues)).SetBytes([]byte(jsonText(tree)))
	return nil
}

// decodeRest also sets each member that fits, and has a property that would otherwise be lost.
func decodeRest(members map[string]any, spec unionSpec, rest []candidate, target reflect.Value) {
	for _, each := range rest {
		if each.keys == 0 || spec.clues[each.index].isMap {
			continue
		}
		tree, _ := encodeUnion(target)
		held, _ := tree.(object)
		isLost := func(key string) bool { return members[key] != nil && held.index(key) < 0 }
		if slices.ContainsFunc(spec.clues[each.index].keys, isLost) {
			decodeTree(members, target.Field(each.index).Addr().Interface())
		}
	}
}

func encodeUnion(value reflect.Value) (any, error) {
	var trees []any
	for index := range value.NumField() {
		if value.Field(index).IsNil() {
			continue
		}
		tree, err := encode(value.Field(index))
		if err != nil {
			return nil, err
		}
		trees = append(trees, withTags(tree, value, index))
	}
	switch len(trees) {
	case 0:
		return nil, errors.New(value.Type().Name() + " has no member set")
	case 1:
		return trees[0], nil
	}
	_, canOverlap := value.Interface().(overlapping)
	merged := object{}
	for _, tree := range trees {
		members, isObject := tree.(object)
		if !isObject || !canOverlap {
			return nil, errors.New(value.Type().Name() + " has more than one member set")
		}
		for _, each := range members {
			if merged.index(each.key) < 0 {
				merged = append(merged, each)
			}
		}
	}
	return merged, nil
}

// withTags fills in the tags of the union's member that the caller left out or empty.
func withTags(tree any, union reflect.Value, member int) any {
	members, isObject := tree.(object)
	tagged, isTagged := union.Interface().(tagging)
	isUnknown := member == union.NumField()-1
	if !isObject || !isTagged || isUnknown {
		return tree
	}
	tags := tagged.memberTags()[member]
	for _, name := range slices.Sorted(maps.Keys(tags)) {
		if position := members.index(name); position < 0 {
			members = append(members, entry{name, tags[name]})
		} else if members[position].value == "" {
			members[position].value = tags[name]
		}
	}
	return members
}

func (o object) index(key string) int {
	return slices.IndexFunc(o, func(each entry) bool { return each.key == key })
}
