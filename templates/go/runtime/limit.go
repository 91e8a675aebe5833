package sdk

import (
	"fmt"
	"io"
	"net/http"
	"strconv"
)

// The limit is kept with the server's variables, none of which can have a brace in its name.
const limitKey = "{maxResponseBytes}"

// WithMaxResponseBytes sets the most bytes that a response's body may have, once decompressed.
// By default there is no limit.
func WithMaxResponseBytes(limit int64) Option {
	return WithServerVariable(limitKey, strconv.FormatInt(limit, 10))
}

// limitBody makes the body of a success fail with a *DecodeError past the limit, and cuts any other.
func (c *callSpec) limitBody(response *http.Response) {
	limit, err := strconv.ParseInt(c.settings.variables[limitKey], 10, 64)
	if err != nil {
		return
	}
	body := &limitedBody{ReadCloser: response.Body, left: max(limit, 0), excess: io.EOF}
	if response.StatusCode/100 == 2 {
		body.excess = c.decodeError(&mismatch{problem: fmt.Sprintf("it is larger than %d bytes", limit)}, response, nil)
	}
	response.Body = body
}

type limitedBody struct {
	io.ReadCloser
	left   int64
	excess error
}

func (b *limitedBody) Read(buffer []byte) (int, error) {
	if b.left < 0 {
		return 0, b.excess
	}
	count, err := b.ReadCloser.Read(buffer)
	if b.left -= int64(count); b.left < 0 {
		return count + int(b.left), b.excess
	}
	return count, err
}
