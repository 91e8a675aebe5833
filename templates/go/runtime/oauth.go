package sdk

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// OAuth 2 client credentials (RFC 6749, section 4.4).

const maxTokenMargin = 30 * time.Second

type grant struct {
	token   string
	renewAt time.Time
	// Set when the API refuses the token.
	isSpent atomic.Bool
}

type tokenSource struct {
	authorization string
	form          url.Values
	// Calls that need a new token at the same time share one request.
	turn   chan struct{}
	grants map[string]*grant
}

func withOAuth(id, secret string, scopes []string) Option {
	source := &tokenSource{
		authorization: basic(percentEncode(id), percentEncode(secret)),
		form:          url.Values{"grant_type": {"client_credentials"}},
		turn:          make(chan struct{}, 1),
		grants:        map[string]*grant{},
	}
	if len(scopes) > 0 {
		source.form.Set("scope", strings.Join(scopes, " "))
	}
	return func(s *settings) { s.oauth = source }
}

func (e *exchange) oauthToken(ctx context.Context, declared string) (string, error) {
	address, err := e.tokenAddress(cmp.Or(e.settings.tokenURL, declared))
	if err != nil {
		return "", e.cannotEncode(err)
	}
	source := e.settings.oauth
	select {
	case source.turn <- struct{}{}:
		defer func() { <-source.turn }()
	case <-ctx.Done():
		return "", context.Cause(ctx)
	}
	current := source.grants[address]
	if current == nil || current.isSpent.Load() || !time.Now().Before(current.renewAt) {
		if current, err = e.requestToken(ctx, address); err != nil {
			return "", err
		}
		source.grants[address] = current
	}
	e.grant = current
	return current.token, nil
}

func (e *exchange) tokenAddress(text string) (string, error) {
	address, err := url.Parse(text)
	if err != nil || address.IsAbs() {
		return text, err
	}
	base, err := e.baseURL()
	if err != nil {
		return "", err
	}
	parsed, err := url.Parse(base + "/")
	if err != nil {
		return "", err
	}
	return parsed.ResolveReference(address).String(), nil
}

func (e *exchange) requestToken(ctx context.Context, address string) (*grant, error) {
	source := e.settings.oauth
	request, err := http.NewRequestWithContext(ctx, "POST", address, strings.NewReader(source.form.Encode()))
	if err != nil {
		return nil, e.cannotEncode(err)
	}
	request.Header.Set("Accept", "application/json")
	request.Header.Set("Authorization", source.authorization)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.Header.Set("User-Agent", userAgent)
	client := *e.settings.http
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	response, err := client.Do(request)
	if err != nil {
		return nil, e.broken(ctx, err)
	}
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	if err != nil {
		return nil, e.broken(ctx, err)
	}

	tree, _ := parse(content)
	members, _ := tree.(map[string]any)
	if response.StatusCode/100 != 2 {
		// The code alone, because some servers repeat the request in their description.
		message := fmt.Sprintf("the token request failed with status %d", response.StatusCode)
		return nil, newAPIError(response, message, []byte(jsonText(object{{"error", members["error"]}})))
	}
	token, _ := members["access_token"].(string)
	if token == "" {
		return nil, &DecodeError{"the token request", response.StatusCode, ".access_token", "this field is missing"}
	}
	const forever = 1e9
	seconds, _ := strconv.ParseFloat(plainText(members["expires_in"]), 64)
	lifetime := time.Duration(min(cmp.Or(seconds, forever), forever) * float64(time.Second))
	return &grant{token: token, renewAt: time.Now().Add(lifetime - min(lifetime/2, maxTokenMargin))}, nil
}
