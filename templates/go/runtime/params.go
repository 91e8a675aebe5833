package sdk

import (
	"cmp"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// OpenAPI's parameter styles. Each value is percent-encoded exactly once, before it is joined.

var (
	separators = map[string]string{"spaceDelimited": "%20", "pipeDelimited": "%7C", "tabDelimited": "%09"}
	// #, & and + stay encoded even so: they would end the value or change it.
	reserved = regexp.MustCompile(`%(2[147-9ACF]|3[ABDF]|40|5[BD]|25[\da-fA-F]{2})`)
)

func percentEncode(text string) string {
	return strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
}

func percentDecode(text string) string {
	decoded, _ := url.PathUnescape(text)
	return decoded
}

func keepReserved(text string) string {
	return reserved.ReplaceAllStringFunc(percentEncode(text), percentDecode)
}

func itemsOf(tree any) (present []any) {
	items, isList := tree.([]any)
	if !isList {
		items = []any{tree}
	}
	for _, item := range items {
		if item != nil {
			present = append(present, item)
		}
	}
	return present
}

func pieces(tree any, explode bool, escape func(string) string) (found []string) {
	members, isObject := tree.(object)
	if !isObject {
		for _, item := range itemsOf(tree) {
			found = append(found, escape(plainText(item)))
		}
	}
	for _, each := range members {
		key, text := escape(each.key), escape(plainText(each.value))
		switch {
		case each.value == nil:
		case explode:
			found = append(found, key+"="+text)
		default:
			found = append(found, key, text)
		}
	}
	return found
}

// spell gives a value in a path or a header.
func spell(name string, tree any, spelling spellingSpec, escape func(string) string) string {
	switch spelling.style {
	case "json":
		return escape(jsonText(tree))
	case "label":
		if spelling.explode {
			return "." + strings.Join(pieces(tree, true, escape), ".")
		}
		return "." + strings.Join(pieces(tree, false, escape), ",")
	case "matrix":
		var text strings.Builder
		for _, pair := range pairs(name, tree, spellingSpec{style: "form", explode: spelling.explode}) {
			text.WriteString(";" + strings.TrimSuffix(pair, "="))
		}
		return text.String()
	}
	return strings.Join(pieces(tree, spelling.explode, escape), ",")
}

// pairs gives the name=value pairs of a value in a query, a form or a cookie.
func pairs(name string, tree any, spelling spellingSpec) (found []string) {
	key, escape := percentEncode(name), percentEncode
	if spelling.allowReserved {
		escape = keepReserved
	}
	explode, isDeep := spelling.explode || spelling.style == "", spelling.style == "deepObject"
	members, isObject := tree.(object)
	items, isList := tree.([]any)
	switch {
	case tree == nil:
	case spelling.style == "json":
		found = append(found, key+"="+escape(jsonText(tree)))
	case isDeep && isList:
		for index, item := range items {
			found = append(found, pairs(name+"["+strconv.Itoa(index)+"]", item, spelling)...)
		}
	case isObject && (isDeep || explode):
		for _, each := range members {
			if isDeep {
				each.key = name + "[" + each.key + "]"
			}
			found = append(found, pairs(each.key, each.value, spelling)...)
		}
	case explode:
		for _, piece := range pieces(tree, false, escape) {
			found = append(found, key+"="+piece)
		}
	default:
		if all := pieces(tree, false, escape); len(all) > 0 {
			found = append(found, key+"="+strings.Join(all, cmp.Or(separators[spelling.style], ",")))
		}
	}
	return found
}
