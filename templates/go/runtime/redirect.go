package sdk

import (
	"errors"
	"net/http"
	"slices"
)

// asRefusal is for a redirect that is the endpoint's answer, where the result needs a body that a
// redirect does not have. It is not followed, and becomes an error.
func asRefusal() reader {
	return reader{}
}

// declaredRedirect gives the reader of a redirect that is the endpoint's answer.
func declaredRedirect(readers []reader, status int) (reader, bool) {
	index := slices.IndexFunc(readers, func(each reader) bool { return each.status == status })
	if status/100 != 3 || index < 0 {
		return reader{}, false
	}
	return readers[index], true
}

// methodAfter gives the method with which a redirect is followed, if it is.
func methodAfter(status int, method string) (string, bool) {
	switch status {
	case 307, 308:
		return method, true
	case 301, 302:
		// After a POST, these can mean "done" as well as "send it there".
		return method, method != "POST"
	case 303:
		if method == "POST" {
			return "GET", true
		}
		return method, method == "GET" || method == "HEAD"
	}
	return "", false
}

// follow sends a request and follows its redirects. net/http would make a GET of a DELETE, give a
// key in a header of the API's own to any host, and every credential to another port or a
// subdomain. wasActedOn reports that the server acted on a POST, and pointed to its result.
func (e *exchange) follow(request *http.Request) (response *http.Response, wasActedOn bool, err error) {
	client := *e.settings.http
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	var earlier []*http.Request
	for {
		// A cookie jar adds to the request that it is given.
		if response, err = client.Do(request.Clone(request.Context())); err != nil {
			return nil, wasActedOn, err
		}
		earlier = append(earlier, request)
		next := e.redirected(request, response)
		if next == nil || len(earlier) > maxRedirects {
			return response, wasActedOn, nil
		}
		wasActedOn = next.Method != e.method
		if own := e.settings.http.CheckRedirect; own != nil {
			err = own(next, earlier)
		}
		if errors.Is(err, http.ErrUseLastResponse) {
			return response, wasActedOn, nil
		}
		response.Body.Close()
		if err != nil {
			return nil, wasActedOn, err
		}
		request = next
	}
}

// redirected gives the request that follows a response, or nil if none does.
func (e *exchange) redirected(request *http.Request, response *http.Response) *http.Request {
	method, isFollowed := methodAfter(response.StatusCode, request.Method)
	_, isAnswer := declaredRedirect(e.readers, response.StatusCode)
	location := response.Header.Get("Location")
	if !isFollowed || isAnswer || location == "" {
		return nil
	}
	target, err := request.URL.Parse(location)
	if err != nil || (target.Scheme != "http" && target.Scheme != "https") {
		return nil
	}

	next := request.Clone(request.Context())
	next.Method, next.URL, next.Host, next.Response = method, target, "", response
	switch {
	case method != request.Method:
		next.Body, next.GetBody, next.ContentLength = nil, nil, 0
		next.Header.Del("Content-Type")
		next.Header.Del("Content-Length")
	case request.GetBody != nil:
		if next.Body, err = request.GetBody(); err != nil {
			return nil
		}
	case request.Body != nil:
		// A stream that has been read cannot be sent again.
		return nil
	}
	if target.Scheme != request.URL.Scheme || target.Host != request.URL.Host {
		next.Header.Del("Authorization")
		next.Header.Del("Cookie")
		for _, scheme := range e.plane.schemes {
			if scheme.place == "header" {
				next.Header.Del(scheme.name)
			}
		}
	}
	return next
}
