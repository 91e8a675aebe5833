package sdk

import (
	"context"
	"fmt"
	"net/http"
	"time"
)

// APIError is an error that the server answered with. Each declared error wraps one, so
// errors.As finds either.
type APIError struct {
	// Tag names the declared error that this is, or is "Unknown".
	Tag     string
	Status  int
	Message string
	Header  http.Header
	// RequestID is what the server knows the request by, if it says.
	RequestID string
	RawBody   []byte
}

func (e *APIError) Error() string {
	return fmt.Sprintf("%s (%s, status %d)", e.Message, e.Tag, e.Status)
}

// ConnectionError says that no answer arrived, or that it broke off.
type ConnectionError struct {
	Call string
	Err  error
}

func (e *ConnectionError) Error() string {
	return fmt.Sprintf("%s: the connection failed: %v", e.Call, e.Err)
}

func (e *ConnectionError) Unwrap() error {
	return e.Err
}

// TimeoutError says that a call took longer than its time-out. It wraps context.DeadlineExceeded.
type TimeoutError struct {
	Call  string
	Limit time.Duration
}

func (e *TimeoutError) Error() string {
	return fmt.Sprintf("%s took longer than %v", e.Call, e.Limit)
}

func (e *TimeoutError) Unwrap() error {
	return context.DeadlineExceeded
}

// EncodeError says that the arguments cannot be made into a request. Nothing was sent.
type EncodeError struct {
	Call string
	Err  error
}

func (e *EncodeError) Error() string {
	return fmt.Sprintf("%s: %v", e.Call, e.Err)
}

func (e *EncodeError) Unwrap() error {
	return e.Err
}

// DecodeError says that the server reported success, with a body that is not what the contract says.
type DecodeError struct {
	Call   string
	Status int
	// Path leads to the fault, as in ".items[0].id".
	Path    string
	Problem string
}

func (e *DecodeError) Error() string {
	return fmt.Sprintf("%s: body%s: %s%s", e.Call, e.Path, e.Problem, e.evidence().advice)
}

// WebhookError says that a request is not a genuine, recent and well-formed webhook.
type WebhookError struct {
	Problem string
}

func (e *WebhookError) Error() string {
	return "webhook: " + e.Problem
}
