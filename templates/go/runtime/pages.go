package sdk

import (
	"context"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"sync"
)

// A server may rightly send some pages with nothing new, but not without end.
const mostIdlePages = 1000

// PageOf is one page of a list.
type PageOf[Body, Item any] struct {
	// Body is the response's whole body.
	Body  Body
	Items []Item
	next  func(context.Context) (*PageOf[Body, Item], error)
}

// HasNextPage says whether there is a page to ask for. It may turn out to be empty.
func (p *PageOf[Body, Item]) HasNextPage() bool {
	return p.next != nil
}

// NextPage fetches the page after this one. After the last, it gives nil and no error.
func (p *PageOf[Body, Item]) NextPage(ctx context.Context) (*PageOf[Body, Item], error) {
	if p.next == nil {
		return nil, nil
	}
	return p.next(ctx)
}

// pageTrail is what the earlier pages leave for a later one.
type pageTrail struct {
	// The depth of the page that each cursor, number or URL first led to.
	seen *sync.Map
	// The pages and items so far, from the page that the caller asked for, and that page's size.
	depth, passed, firstSize int
	idle                     int
	// The JSON of the items of the first page, and of the latest.
	prints [2]string
}

type pageSource[Body, Item any] struct {
	names   pagesSpec
	options []Option
	fetch   func(context.Context, []Option) (any, error)
}

func fetchFirstPage[Body, Item any](ctx context.Context, names pagesSpec, options []Option, fetch func(context.Context, []Option) (any, error)) (*PageOf[Body, Item], error) {
	return pageSource[Body, Item]{names, options, fetch}.page(ctx, nil, pageTrail{seen: &sync.Map{}})
}

// allItems gives the items of each page. Its fetch has the caller's context.
func allItems[Item any](names pagesSpec, options []Option, fetch func([]Option) (any, error)) iter.Seq2[Item, error] {
	return func(yield func(Item, error) bool) {
		unused := context.Background()
		page, err := fetchFirstPage[any, Item](unused, names, options, func(_ context.Context, options []Option) (any, error) {
			return fetch(options)
		})
		for ; page != nil; page, err = page.NextPage(unused) {
			for _, item := range page.Items {
				if !yield(item, nil) {
					return
				}
			}
		}
		if err != nil {
			yield(*new(Item), err)
		}
	}
}

// page fetches the page at a cursor, number or URL, or with none the one that the caller asked for.
func (s pageSource[Body, Item]) page(ctx context.Context, position any, trail pageTrail) (*PageOf[Body, Item], error) {
	turn := &pageTurn{names: s.names, position: position}
	found, err := s.fetch(ctx, append(slices.Clip(s.options), func(own *settings) { own.page = turn }))
	if err != nil {
		return nil, err
	}
	page := &PageOf[Body, Item]{Items: typedItems[Item](found, s.names.items)}
	page.Body, _ = found.(Body)
	items, _ := valueAt(turn.body, s.names.items).([]any)
	printed := jsonText(items)
	isRepeat := slices.Contains(trail.prints[:], printed)
	if isRepeat && s.names.endsAtRepeat() {
		page.Items, items = nil, nil
	}
	if trail.depth == 0 {
		trail.firstSize, trail.prints[0] = len(items), printed
	}

	following := turn.following(items, trail)
	if following == nil {
		return page, nil
	}
	trail.seen.LoadOrStore(plainText(turn.position), trail.depth)
	trail.depth++
	if first, _ := trail.seen.LoadOrStore(plainText(following), trail.depth); first != trail.depth {
		return page, nil
	}
	trail.passed += len(items)
	trail.prints[1] = printed
	if trail.idle++; !isRepeat && len(items) > 0 {
		trail.idle = 0
	}
	page.next = func(ctx context.Context) (*PageOf[Body, Item], error) {
		if trail.idle >= mostIdlePages {
			return nil, &EncodeError{turn.call, fmt.Errorf("%d pages in a row had nothing new", trail.idle)}
		}
		return s.page(ctx, following, trail)
	}
	return page, nil
}

func typedItems[Item any](body any, path []string) (items []Item) {
	list := held(reflect.ValueOf(body))
	for _, name := range path {
		if list.Kind() != reflect.Struct {
			return nil
		}
		list = held(list.Field(layoutOf(list.Type()).names[name]))
	}
	for index := 0; list.Kind() == reflect.Slice && index < list.Len(); index++ {
		item, _ := list.Index(index).Interface().(Item)
		items = append(items, item)
	}
	return items
}
