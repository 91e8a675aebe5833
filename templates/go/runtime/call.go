package sdk

import (
	"reflect"
)

type serverSpec struct {
	url      string
	defaults map[string]string
}

type schemeSpec struct {
	key string
	// "token", "basic", or where a key goes.
	place string
	// A key's name, or the word before a token.
	name     string
	tokenURL string
}

type planeSpec struct {
	server   *serverSpec
	schemes  []schemeSpec
	security [][]int
	errors   []errorSpec
	// Whether WithCheckResponses is off by default.
	skipsChecks bool
}

// byTag stands in place of a status for an error that its body's _tag selects.
const byTag = -1

type errorSpec struct {
	// A status, or a range such as any4XX.
	status int
	tag    string
	body   reflect.Type
	wrap   func(base *APIError, body any) error
}

// rawText is the body of an error that is not JSON.
type rawText string

func declared[Body any](status int, tag string, wrap func(*APIError, any) error) errorSpec {
	return errorSpec{status, tag, reflect.TypeFor[Body](), wrap}
}

type spellingSpec struct {
	style         string
	explode       bool
	allowReserved bool
}

type param struct {
	place    string
	name     string
	value    any
	spelling spellingSpec
}

type partSpec struct {
	contentType string
	spelling    spellingSpec
}

type bodySpec struct {
	// "json", "form", "multipart" or "raw".
	encoding  string
	mediaType string
	value     any
	parts     map[string]partSpec
}

// transport is what a client's services share.
type transport struct {
	plane    *planeSpec
	settings settings
}

// callSpec is one call, which a generated method fills in.
type callSpec struct {
	plane    *planeSpec
	settings settings
	// How many of the headers are the client's, over which parameters win.
	inherited  int
	method     string
	path       string
	params     []param
	body       *bodySpec
	accept     string
	errors     []errorSpec
	idempotent bool
	server     *serverSpec
	security   [][]int
	// The status of the success.
	status int
}

func (t *transport) newCall(method, path string, options []Option) *callSpec {
	return &callSpec{
		plane:     t.plane,
		settings:  t.settings.with(options),
		inherited: len(t.settings.headers),
		method:    method,
		path:      path,
		server:    t.plane.server,
		security:  t.plane.security,
	}
}

func (c *callSpec) String() string {
	return c.method + " " + c.path
}

func (c *callSpec) add(place, name string, value any) {
	c.addSpelled(place, name, value, spellingSpec{})
}

func (c *callSpec) addSpelled(place, name string, value any, spelling spellingSpec) {
	c.params = append(c.params, param{place, name, value, spelling})
}

// forStatus gives the index of the code that fits a status best, or -1.
func forStatus(count int, code func(int) int, status int) int {
	for _, wanted := range []int{status, status / 100, anyStatus} {
		for index := range count {
			if code(index) == wanted {
				return index
			}
		}
	}
	return -1
}
