package sdk

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
)

// WithAccept sets the media type to ask for. Read one that the method does not return with
// [WithRawResponse].
func WithAccept(mediaType string) Option {
	return WithHeader("Accept", mediaType)
}

// WithExtraQuery sends a query parameter that the API's document lacks. It replaces any of the
// same name.
func WithExtraQuery(name string, value any) Option {
	return func(s *settings) { s.extraQuery = append(slices.Clip(s.extraQuery), entry{name, value}) }
}

// WithExtraBody sends a field of the body that the API's document lacks. It replaces any of the
// same name.
func WithExtraBody(name string, value any) Option {
	return func(s *settings) { s.extraBody = append(slices.Clip(s.extraBody), entry{name, value}) }
}

// WithRawResponse stores a call's success in response, unread, whatever its media type. The
// method's own result is then empty. Close the body.
func WithRawResponse(response **http.Response) Option {
	return func(s *settings) { s.rawResponse = response }
}

// WithRawBody also stores the bytes that a call's result was read from in body. They have the
// fields that its type lacks. A stream has none.
func WithRawBody(body *[]byte) Option {
	return func(s *settings) { s.rawBody = body }
}

func (c *callSpec) addExtras() error {
	for _, each := range c.settings.extraQuery {
		text, err := json.Marshal(each.value)
		if err != nil {
			return fmt.Errorf("%s: %w", each.key, err)
		}
		isReplaced := func(other param) bool { return other.place == "query" && other.name == each.key }
		c.params = slices.DeleteFunc(c.params, isReplaced)
		c.add("query", each.key, json.RawMessage(text))
	}
	if len(c.settings.extraBody) == 0 {
		return nil
	}
	var tree any
	var err error
	if c.body != nil && c.body.encoding != "raw" {
		if tree, err = encode(reflect.ValueOf(c.body.value)); err != nil {
			return err
		}
	}
	members, isObject := tree.(object)
	if !isObject {
		return errors.New("extra body fields need a body that is an object")
	}
	for _, each := range c.settings.extraBody {
		text, err := json.Marshal(each.value)
		if err == nil {
			each.value, err = encode(reflect.ValueOf(json.RawMessage(text)))
		}
		if err != nil {
			return fmt.Errorf("%s: %w", each.key, err)
		}
		if position := members.index(each.key); position >= 0 {
			members[position] = each
		} else {
			members = append(members, each)
		}
	}
	c.body.value = members
	return nil
}

// asRaw takes the place of a success's own reader.
func asRaw(target **http.Response, response *http.Response) reader {
	return reader{isBytes: true, live: func(download *Download) {
		raw := *response
		raw.Body = download
		*target = &raw
	}}
}
