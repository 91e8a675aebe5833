package sdk

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"iter"
	"strings"
)

// ServerEvent is one server-sent event, with its fields.
type ServerEvent[T any] struct {
	// Event is its name, which is "message" unless the server gave another.
	Event string
	// ID is the last one that the server gave.
	ID   string
	Data T
}

// EventStream gives server-sent events as they arrive. It can be read once, and does not
// reconnect. Leaving the loop closes it.
type EventStream[T any] struct {
	download *Download
	// "json", "text", or "whole" if T is of all the event's fields.
	form string
}

func asEvents[T any](target **EventStream[T], form string) reader {
	return reader{live: func(download *Download) { *target = &EventStream[T]{download, form} }}
}

// Close closes the connection.
func (s *EventStream[T]) Close() error {
	return s.download.Close()
}

// All gives each event's data. An error is the last thing that it gives.
func (s *EventStream[T]) All() iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for event, err := range s.Events() {
			if !yield(event.Data, err) {
				return
			}
		}
	}
}

// Events gives the same events, each with its name and ID.
func (s *EventStream[T]) Events() iter.Seq2[ServerEvent[T], error] {
	return func(yield func(ServerEvent[T], error) bool) {
		defer s.Close()
		frames := framer{source: bufio.NewReader(s.download)}
		for {
			raw, err := frames.next()
			// Many APIs end a stream with this, whatever their document says.
			if err == io.EOF || raw.Data == "[DONE]" {
				return
			}
			event := ServerEvent[T]{Event: raw.Event, ID: raw.ID}
			if err == nil {
				err = s.download.decode([]byte(raw.Data), func(d *decoder) *mismatch {
					return d.interpret(raw, s.form, &event.Data)
				})
			}
			if !yield(event, err) || err != nil {
				return
			}
		}
	}
}

func (d *decoder) interpret(raw ServerEvent[string], form string, target any) *mismatch {
	switch form {
	case "text":
		return d.decodeTree(raw.Data, target)
	case "json":
		return d.decodeJSON([]byte(raw.Data), target)
	}
	// Only the type knows whether this event's data is JSON or text.
	members := map[string]any{"event": raw.Event}
	if raw.ID != "" {
		members["id"] = raw.ID
	}
	readings := []any{raw.Data}
	if tree, fault := parse([]byte(raw.Data)); fault == nil {
		readings = []any{tree, raw.Data}
	}
	for _, data := range readings {
		members["data"] = data
		if (&decoder{addsNulls: true}).decodeTree(members, target) == nil {
			return nil
		}
	}
	members["data"] = readings[0]
	return d.decodeTree(members, target)
}

// framer reads events as the HTML standard frames them.
type framer struct {
	source      *bufio.Reader
	id          string
	hasStarted  bool
	afterReturn bool
}

func (f *framer) next() (ServerEvent[string], error) {
	var event string
	var data []string
	for {
		line, err := f.line()
		name, value, _ := strings.Cut(line, ":")
		value = strings.TrimPrefix(value, " ")
		switch {
		case err != nil:
			return ServerEvent[string]{}, err
		case line == "" && len(data) > 0:
			return ServerEvent[string]{cmp.Or(event, "message"), f.id, strings.Join(data, "\n")}, nil
		case line == "":
			event = ""
		case name == "data":
			data = append(data, value)
		case name == "event":
			event = value
		case name == "id" && !strings.Contains(value, "\x00"):
			f.id = value
		}
	}
}

func (f *framer) line() (string, error) {
	var line []byte
	for {
		next, err := f.source.ReadByte()
		if err != nil {
			return "", err
		}
		endsPair := f.afterReturn && next == '\n'
		f.afterReturn = next == '\r'
		if next != '\r' && next != '\n' {
			line = append(line, next)
		} else if !endsPair {
			break
		}
	}
	if !f.hasStarted {
		line, f.hasStarted = bytes.TrimPrefix(line, []byte("\uFEFF")), true
	}
	return strings.ToValidUTF8(string(line), "\uFFFD"), nil
}
