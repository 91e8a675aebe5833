package sdk

import "fmt"

// Optional is absent, null or a value. Its zero value is absent.
//
// A required field that is absent is sent as null. A field that the API does not allow to be null
// is left out instead.
type Optional[T any] struct {
	// With a pointer inside, == would compare addresses.
	_      [0]func()
	value  *T
	isNull bool
}

// Some is an [Optional] with a value.
func Some[T any](value T) Optional[T] {
	return Optional[T]{value: &value}
}

// Null is an [Optional] that is sent as null.
func Null[T any]() Optional[T] {
	return Optional[T]{isNull: true}
}

// Ptr gives a pointer to a copy of value, for a member of a union or an optional body.
func Ptr[T any](value T) *T {
	return &value
}

// Get gives the value, and whether there is one.
func (o Optional[T]) Get() (value T, ok bool) {
	if o.value == nil {
		return value, false
	}
	return *o.value, true
}

// Or gives the value, or else fallback.
func (o Optional[T]) Or(fallback T) T {
	if o.value == nil {
		return fallback
	}
	return *o.value
}

// IsNull reports whether it is null, as opposed to absent or a value.
func (o Optional[T]) IsNull() bool {
	return o.isNull
}

// IsZero reports whether it is absent.
func (o Optional[T]) IsZero() bool {
	return o.value == nil && !o.isNull
}

// String shows the value, "null" or "absent".
func (o Optional[T]) String() string {
	switch {
	case o.value != nil:
		return fmt.Sprint(*o.value)
	case o.isNull:
		return "null"
	}
	return "absent"
}

// MarshalJSON implements json.Marshaler.
func (o Optional[T]) MarshalJSON() ([]byte, error) {
	return marshal(o.value)
}

// UnmarshalJSON implements json.Unmarshaler.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	return unmarshal(data, o)
}

// optional lets the codec see into an Optional of any type.
type optional interface {
	pointer() any
	IsNull() bool
}

type settable interface {
	// reset makes it null, or else gives a pointer to a new value.
	reset(isNull bool) any
}

func (o Optional[T]) pointer() any {
	return o.value
}

func (o *Optional[T]) reset(isNull bool) any {
	o.value, o.isNull = nil, isNull
	if !isNull {
		o.value = new(T)
	}
	return o.value
}
