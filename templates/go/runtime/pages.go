package sdk

import (
	"iter"
	"reflect"
	"slices"
)

// pagesSpec has the wire names of the cursor in the query, and of the page's two fields.
type pagesSpec struct {
	cursor string
	items  string
	next   string
}

// allItems gives the items of each page, until a cursor is missing or repeats.
func allItems[Item any](names pagesSpec, first any, options []Option, fetch func([]Option) (any, error)) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		start, _ := encode(reflect.ValueOf(first))
		seen := map[string]bool{jsonText(start): true, "null": true, `""`: true}
		for current := options; ; {
			found, err := fetch(current)
			if err != nil {
				yield(*new(Item), err)
				return
			}
			page := held(reflect.ValueOf(found))
			places := layoutOf(page.Type()).names
			items := held(page.Field(places[names.items]))
			for index := 0; items.IsValid() && index < items.Len(); index++ {
				if item, _ := items.Index(index).Interface().(Item); !yield(item, nil) {
					return
				}
			}
			next := page.Field(places[names.next])
			tree, _ := encode(next)
			if seen[jsonText(tree)] {
				return
			}
			seen[jsonText(tree)] = true
			cursor := &param{place: "query", name: names.cursor, value: next.Interface()}
			current = append(slices.Clip(options), func(s *settings) { s.cursor = cursor })
		}
	}
}
