package sdk

import (
	"context"
	"maps"
	"net/http"
	"slices"
	"time"
)

// Option is a setting for a client, or for one call, where it wins over the client's.
type Option func(*settings)

// ResponseInfo is what a success says beside its body.
type ResponseInfo struct {
	Status int
	Header http.Header
}

// A function, so that no way of printing a client shows the credential.
type secret func(context.Context) (string, error)

type settings struct {
	baseURL    string
	variables  map[string]string
	timeout    time.Duration
	maxRetries int
	headers    []func() param
	http       *http.Client
	secrets    map[string]secret
	oauth      *tokenSource
	tokenURL   string
	info       *ResponseInfo
	// Set on a call that fetches a page.
	page *pageTurn

	// Nil leaves it to the plane.
	checkResponses *bool
	onMismatch     func(*DecodeError)

	extraQuery  []entry
	extraBody   []entry
	rawResponse **http.Response
	rawBody     *[]byte
}

func newSettings(options []Option) settings {
	usual := settings{timeout: time.Minute, maxRetries: 2, http: http.DefaultClient}
	return usual.with(options)
}

func (s settings) with(options []Option) settings {
	for _, option := range options {
		option(&s)
	}
	return s
}

// added leaves the old map as it is, since other calls share it.
func added[V any](old map[string]V, key string, value V) map[string]V {
	fresh := make(map[string]V, len(old)+1)
	maps.Copy(fresh, old)
	fresh[key] = value
	return fresh
}

// WithBaseURL replaces the API's own address.
func WithBaseURL(url string) Option {
	return func(s *settings) { s.baseURL = url }
}

// WithServerVariable fills in a variable of the server's URL, such as {tenant}.
func WithServerVariable(name, value string) Option {
	return func(s *settings) { s.variables = added(s.variables, name, value) }
}

// WithTimeout sets how long a call may take, with its retries. The default is a minute, and zero
// is no limit. Only the context limits the reading of a stream.
func WithTimeout(limit time.Duration) Option {
	return func(s *settings) { s.timeout = limit }
}

// WithMaxRetries sets how often a call is made again after a passing failure, where that is safe.
// The default is 2.
func WithMaxRetries(count int) Option {
	return func(s *settings) { s.maxRetries = count }
}

// WithHeader sends a header.
func WithHeader(name, value string) Option {
	header := func() param { return param{place: "header", name: name, value: value} }
	return func(s *settings) { s.headers = append(slices.Clip(s.headers), header) }
}

// WithHTTPClient sends requests with your own client.
func WithHTTPClient(client *http.Client) Option {
	return func(s *settings) { s.http = client }
}

// WithResponseInfo stores the status and headers of a call's success in info.
func WithResponseInfo(info *ResponseInfo) Option {
	return func(s *settings) { s.info = info }
}

func withSecret(key string, source secret) Option {
	return func(s *settings) { s.secrets = added(s.secrets, key, source) }
}

// An empty credential is none, as when it comes from a variable that is not set.
func fixedSecret(value string) secret {
	if value == "" {
		return nil
	}
	return func(context.Context) (string, error) { return value, nil }
}
