package sdk

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
)

// payload is an encoded body. A stream can be sent only once.
type payload struct {
	content     []byte
	stream      io.Reader
	contentType string
}

// A range such as image/*, or a list, cannot be sent as a Content-Type.
func exactType(mediaType string) string {
	if essence, _, _ := strings.Cut(mediaType, ";"); strings.ContainsAny(essence, "*,") {
		return ""
	}
	return mediaType
}

func (b *bodySpec) encode() (encoded payload, err error) {
	if b == nil {
		return encoded, nil
	}
	declared := exactType(b.mediaType)
	switch value := b.value.(type) {
	case *bytes.Buffer, *bytes.Reader, *strings.Reader:
		encoded.content, err = io.ReadAll(value.(io.Reader))
		encoded.contentType = cmp.Or(declared, "application/octet-stream")
		return encoded, err
	case io.Reader:
		return payload{stream: value, contentType: cmp.Or(declared, "application/octet-stream")}, nil
	}
	if b.encoding == "json" {
		encoded.content, err = marshal(b.value)
		encoded.contentType = cmp.Or(declared, "application/json")
		return encoded, err
	}
	tree, err := encode(reflect.ValueOf(b.value))
	if err != nil || tree == nil {
		return encoded, err
	}
	members, isObject := tree.(object)
	switch {
	case b.encoding == "raw":
		return encodeText(plainText(tree), cmp.Or(declared, "text/plain")), nil
	case !isObject:
		return encoded, errors.New("a form's body must be an object")
	case b.encoding == "multipart":
		return b.multipart(members)
	}
	var found []string
	for _, each := range members {
		part := b.parts[each.key]
		// Without a style of its own, an object is sent as JSON.
		_, isNested := each.value.(object)
		if part.spelling.style == "" && (isNested || strings.Contains(part.contentType, "json")) {
			part.spelling.style = "json"
		}
		found = append(found, pairs(each.key, each.value, part.spelling)...)
	}
	return payload{content: []byte(strings.Join(found, "&")), contentType: b.mediaType}, nil
}

var (
	quoting = strings.NewReplacer(`"`, "%22", "\r", "%0D", "\n", "%0A")
	oneLine = strings.NewReplacer("\r", " ", "\n", " ")
)

func (b *bodySpec) multipart(members object) (encoded payload, err error) {
	var out bytes.Buffer
	boundary := rand.Text()
	add := func(name, filename, contentType string, content io.Reader) {
		out.WriteString("--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + quoting.Replace(name) + `"`)
		if filename != "" {
			out.WriteString(`; filename="` + quoting.Replace(filename) + `"`)
		}
		if contentType != "" {
			out.WriteString("\r\nContent-Type: " + oneLine.Replace(contentType))
		}
		out.WriteString("\r\n\r\n")
		if content == nil {
			err = errors.New("the file " + name + " has no Content")
		} else if _, failure := out.ReadFrom(content); failure != nil {
			err = failure
		}
		out.WriteString("\r\n")
	}

	for _, each := range members {
		part, items := b.parts[each.key], itemsOf(each.value)
		declared := exactType(part.contentType)
		hasFile := slices.ContainsFunc(items, func(item any) bool { _, ok := item.(File); return ok })
		switch {
		case each.value == nil:
		case hasFile || (part.spelling.style == "" && !strings.Contains(declared, "json")):
			for _, item := range items {
				switch item := item.(type) {
				case File:
					contentType := cmp.Or(item.ContentType, declared, "application/octet-stream")
					add(each.key, cmp.Or(item.Name, ownName(item.Content), each.key), contentType, item.Content)
				case object:
					text, failure := marshalTree(item)
					err = cmp.Or(err, failure)
					add(each.key, "", cmp.Or(declared, "application/json"), bytes.NewReader(text))
				default:
					add(each.key, "", declared, strings.NewReader(plainText(item)))
				}
			}
		case part.spelling.style != "":
			for _, pair := range pairs(each.key, each.value, part.spelling) {
				key, text, _ := strings.Cut(pair, "=")
				add(percentDecode(key), "", "", strings.NewReader(percentDecode(text)))
			}
		default:
			add(each.key, "", declared, strings.NewReader(jsonText(each.value)))
		}
	}
	out.WriteString("--" + boundary + "--\r\n")
	essence, _, _ := strings.Cut(b.mediaType, ";")
	mediaType := cmp.Or(exactType(essence), "multipart/form-data")
	return payload{content: out.Bytes(), contentType: mediaType + "; boundary=" + boundary}, err
}

func ownName(content io.Reader) string {
	if file, ok := content.(interface{ Name() string }); ok {
		return filepath.Base(file.Name())
	}
	return ""
}
