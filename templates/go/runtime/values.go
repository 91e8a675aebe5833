package sdk

import (
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"
)

// Date is a day without a time or a zone.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// String gives the form 2030-01-31.
func (d Date) String() string {
	return fmt.Sprintf("%04d-%02d-%02d", d.Year, d.Month, d.Day)
}

// MarshalText implements encoding.TextMarshaler.
func (d Date) MarshalText() ([]byte, error) {
	return []byte(d.String()), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Date) UnmarshalText(text []byte) error {
	parsed, err := time.Parse(time.DateOnly, string(text))
	if err != nil {
		return errors.New("expected a date")
	}
	d.Year, d.Month, d.Day = parsed.Date()
	return nil
}

// File is a part of a multipart body. Only Content is needed.
type File struct {
	Content     io.Reader
	Name        string
	ContentType string
}

// Tuple2 is an array of two values of different types.
type Tuple2[A, B any] struct {
	First  A
	Second B
}

// Tuple3 is an array of three values of different types.
type Tuple3[A, B, C any] struct {
	First  A
	Second B
	Third  C
}

// Tuple4 is an array of four values of different types.
type Tuple4[A, B, C, D any] struct {
	First  A
	Second B
	Third  C
	Fourth D
}

type tuple interface{ isTuple() }

func (Tuple2[A, B]) isTuple()       {}
func (Tuple3[A, B, C]) isTuple()    {}
func (Tuple4[A, B, C, D]) isTuple() {}

// MarshalJSON implements json.Marshaler.
func (t Tuple2[A, B]) MarshalJSON() ([]byte, error) {
	return marshal(t)
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Tuple2[A, B]) UnmarshalJSON(data []byte) error {
	return unmarshal(data, t)
}

// MarshalJSON implements json.Marshaler.
func (t Tuple3[A, B, C]) MarshalJSON() ([]byte, error) {
	return marshal(t)
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Tuple3[A, B, C]) UnmarshalJSON(data []byte) error {
	return unmarshal(data, t)
}

// MarshalJSON implements json.Marshaler.
func (t Tuple4[A, B, C, D]) MarshalJSON() ([]byte, error) {
	return marshal(t)
}

// UnmarshalJSON implements json.Unmarshaler.
func (t *Tuple4[A, B, C, D]) UnmarshalJSON(data []byte) error {
	return unmarshal(data, t)
}

// Servers differ in alphabet, padding and line breaks.
func fromBase64(text string) ([]byte, error) {
	return base64.RawStdEncoding.DecodeString(usualBase64.Replace(text))
}

var usualBase64 = strings.NewReplacer("-", "+", "_", "/", "=", "", " ", "")
