package sdk

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net/http"
	"net/url"
	"time"
)

const maxRedirects = 20

// exchange is what the attempts of one call share.
type exchange struct {
	*callSpec
	readers        []reader
	payload        payload
	idempotencyKey string
	// The OAuth token of the last attempt, if it had one.
	grant *grant
	// Whether the server has acted on a POST, and pointed to its result.
	wasActedOn bool
	// Ends the call's context. A stream takes this over.
	release func()
}

// send makes the call, and gives a success to the reader for its status.
func (c *callSpec) send(ctx context.Context, readers ...reader) (err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	e := &exchange{callSpec: c, readers: readers, release: func() { cancel(nil) }}
	defer func() { e.release() }()
	limit, started := c.settings.timeout, time.Now()
	if limit > 0 {
		defer time.AfterFunc(limit, func() { cancel(&TimeoutError{c.String(), limit}) }).Stop()
	}
	if err = c.addExtras(); err != nil {
		return c.cannotEncode(err)
	}
	c.settings.page.aim(c)
	if e.payload, err = c.body.encode(); err != nil {
		return c.cannotEncode(err)
	}
	if c.idempotent && c.mayRepeatEffect() {
		e.idempotencyKey = rand.Text()
	}

	hasRenewed := false
	for retries := 0; ; {
		if err = e.attempt(ctx); err == nil {
			return nil
		}
		canResend := e.payload.stream == nil && (c.idempotent || !e.wasActedOn)
		var refusal *APIError
		if errors.As(err, &refusal) && refusal.Status == 401 && e.grant != nil {
			e.grant.isSpent.Store(true)
			if hasRenewed || !canResend {
				return err
			}
			hasRenewed = true
			continue
		}
		delay, mayRetry := c.retryDelay(err, retries)
		isInTime := limit <= 0 || time.Since(started)+delay < limit
		if !mayRetry || !canResend || !isInTime || retries >= c.settings.maxRetries {
			return err
		}
		retries++
		select {
		case <-time.After(delay):
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}

func (e *exchange) attempt(ctx context.Context) error {
	e.grant = nil
	secrets, err := e.credentials(ctx)
	if err != nil {
		return err
	}
	request, err := e.request(ctx, secrets)
	if err != nil {
		return e.cannotEncode(err)
	}
	response, wasActedOn, err := e.follow(request)
	e.wasActedOn = wasActedOn
	if err != nil {
		return e.broken(ctx, err)
	}
	e.limitBody(response)
	return e.read(ctx, response)
}

func (e *exchange) request(ctx context.Context, secrets []param) (*http.Request, error) {
	var params []param
	for name, value := range map[string]string{"Accept": e.accept, "Content-Type": e.payload.contentType, "Idempotency-Key": e.idempotencyKey, "User-Agent": userAgent} {
		if value != "" {
			params = append(params, param{place: "header", name: name, value: value})
		}
	}
	for _, header := range e.settings.headers[:e.inherited] {
		params = append(params, header())
	}
	params = append(append(params, secrets...), e.params...)
	for _, header := range e.settings.headers[e.inherited:] {
		params = append(params, header())
	}
	base, err := e.baseURL()
	if err != nil {
		return nil, err
	}
	target, header, err := prepare(e.path, params)
	if err != nil {
		return nil, err
	}
	address, err := e.settings.page.address(base + target)
	if err != nil {
		return nil, err
	}
	var content io.Reader = bytes.NewReader(e.payload.content)
	if e.payload.stream != nil {
		// The stream stays the caller's to close.
		content = io.NopCloser(e.payload.stream)
	}
	request, err := http.NewRequestWithContext(ctx, e.method, address, content)
	if err != nil {
		return nil, withoutURL(err)
	}
	request.Header = header
	if e.payload.stream != nil {
		request.ContentLength, err = streamLength(e.payload.stream, header)
	}
	return request, err
}

func (c *callSpec) cannotEncode(err error) error {
	return &EncodeError{c.String(), err}
}

func (c *callSpec) broken(ctx context.Context, err error) error {
	if tooLarge, ok := err.(*DecodeError); ok {
		return tooLarge
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return &ConnectionError{c.String(), withoutURL(err)}
}

// The URL may have a key in its query.
func withoutURL(err error) error {
	if withURL, ok := err.(*url.Error); ok {
		return withURL.Err
	}
	return err
}
