package sdk

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"reflect"
	"regexp"
)

var eventsOrUnstated = regexp.MustCompile(`(?i)^(text/event-stream\s*([;,]|$)|$)`)

// reader makes a result of a success. It has one of the two functions.
type reader struct {
	// A status, or a range such as any4XX.
	status int
	whole  func(d *decoder, content []byte) *mismatch
	live   func(*Download)
	// Whether whole wants UTF-8, and not the bytes that came.
	isText bool
	// Whether live takes any bytes, and not only events.
	isBytes bool
}

func (r reader) on(status int) reader {
	r.status = status
	return r
}

func asNothing() reader {
	return reader{whole: func(*decoder, []byte) *mismatch { return nil }}
}

func asBytes(target *[]byte) reader {
	return reader{whole: func(_ *decoder, content []byte) *mismatch { *target = content; return nil }}
}

func asText(target *string) reader {
	return reader{isText: true, whole: func(_ *decoder, content []byte) *mismatch { *target = string(content); return nil }}
}

func asJSON(target any) reader {
	_, isUntyped := target.(*any)
	return reader{isText: true, whole: func(d *decoder, content []byte) *mismatch {
		if len(content) == 0 && (isUntyped || d.isTolerant) {
			return d.decodeTree(nil, target)
		}
		return d.decodeJSON(content, target)
	}}
}

func asDownload(target **Download) reader {
	return reader{isBytes: true, live: func(download *Download) { *target = download }}
}

// Download is a body that is read as it arrives. Close it.
type Download struct {
	Header  http.Header
	body    io.ReadCloser
	release func()
	broken  func(error) error
	decode  func(content []byte, read func(*decoder) *mismatch) error
}

// Read implements io.Reader.
func (d *Download) Read(buffer []byte) (int, error) {
	count, err := d.body.Read(buffer)
	if err != nil && err != io.EOF {
		err = d.broken(err)
	}
	return count, err
}

// Close closes the connection.
func (d *Download) Close() error {
	defer d.release()
	return d.body.Close()
}

// readerFor gives a reader with neither function for an error, and for a status that is not declared.
func (e *exchange) readerFor(status int) reader {
	index := forStatus(len(e.readers), func(index int) int { return e.readers[index].status }, status)
	if index >= 0 && status/100 == 2 {
		return e.readers[index]
	}
	redirect, _ := declaredRedirect(e.readers, status)
	return redirect
}

func (e *exchange) read(ctx context.Context, response *http.Response) error {
	status, mediaType := response.StatusCode, response.Header.Get("Content-Type")
	broken := func(err error) error { return e.broken(ctx, err) }
	decode := func(content []byte, read func(*decoder) *mismatch) error {
		return e.decodeAnswer(response, content, read)
	}
	chosen := e.readerFor(status)
	if target := e.settings.rawResponse; target != nil && (status/100 == 2 || chosen.whole != nil) {
		chosen = asRaw(target, response)
	}
	lacksEvents := chosen.live != nil && !chosen.isBytes && status != 204 && !eventsOrUnstated.MatchString(mediaType)

	if chosen.live != nil && !lacksEvents {
		chosen.live(&Download{response.Header, response.Body, e.release, broken, decode})
		e.release = func() {}
	} else {
		defer response.Body.Close()
		content, err := io.ReadAll(response.Body)
		switch {
		case err != nil:
			return broken(err)
		case lacksEvents:
			return newAPIError(response, fmt.Sprintf("%v: expected an event stream, not %s", e.callSpec, mediaType), content)
		case chosen.whole == nil && status/100 != 2:
			return e.refusal(response, content)
		case chosen.whole == nil:
			return e.decodeError(&mismatch{problem: fmt.Sprintf("the status %d is not declared", status)}, response, content)
		case chosen.isText:
			content = asUTF8(content, mediaType)
		}
		e.settings.page.record(response.Header, content)
		if e.settings.rawBody != nil {
			*e.settings.rawBody = content
		}
		if err := decode(content, func(d *decoder) *mismatch { return chosen.whole(d, content) }); err != nil {
			return err
		}
	}
	e.status = status
	if e.settings.info != nil {
		*e.settings.info = ResponseInfo{status, response.Header}
	}
	return nil
}

func newAPIError(response *http.Response, message string, content []byte) *APIError {
	id := cmp.Or(response.Header.Get("X-Request-Id"), response.Header.Get("Request-Id"))
	return &APIError{"Unknown", response.StatusCode, message, response.Header, id, content}
}

func (c *callSpec) refusal(response *http.Response, content []byte) error {
	text := asUTF8(content, response.Header.Get("Content-Type"))
	tree, _ := parse(text)
	members, _ := tree.(map[string]any)
	base := newAPIError(response, cmp.Or(serverMessage(tree), fmt.Sprintf("%v failed", c)), content)

	all := append(c.errors[:len(c.errors):len(c.errors)], c.plane.errors...)
	var candidates []errorSpec
	for _, each := range all {
		if each.status == byTag && each.tag == members["_tag"] {
			candidates = append(candidates, each)
			members["message"] = cmp.Or(members["message"], any(base.Message))
		}
	}
	if index := forStatus(len(all), func(index int) int { return all[index].status }, base.Status); index >= 0 {
		candidates = append(candidates, all[index])
	}
	for _, each := range candidates {
		body := reflect.New(each.body).Elem()
		if each.body == reflect.TypeFor[rawText]() {
			body = reflect.ValueOf(string(text))
		} else if (&decoder{addsNulls: true}).decode(tree, body) != nil {
			// The body is not this error's, but the status is still worth more than a decode error.
			continue
		}
		base.Tag = each.tag
		return each.wrap(base, body.Interface())
	}
	return base
}
