package sdk

import (
	"net/http"
	"reflect"
	"runtime"
	"sync"
	"weak"
)

// WithCheckResponses sets whether an answer of the wrong shape is a *DecodeError. If not, a field
// that does not fit is left unset, or empty where it cannot be unset, and the rest is kept. Do not
// write such a value back.
func WithCheckResponses(check bool) Option {
	return func(s *settings) { s.checkResponses = &check }
}

// WithOnMismatch hears of each fault in an answer, while [WithCheckResponses] is off.
func WithOnMismatch(hook func(*DecodeError)) Option {
	return func(s *settings) { s.onMismatch = hook }
}

// decoder reads one value. Its zero value is strict.
type decoder struct {
	// Whether a required field that may be null can be absent, as in an API's answer.
	addsNulls    bool
	hasAddedNull bool
	// Whether a fault is put in kept, instead of ending the reading.
	isTolerant bool
	kept       []*mismatch
}

// child decodes a part of a value, which step leads to.
func (d *decoder) child(tree any, place reflect.Value, step string) *mismatch {
	earlier := len(d.kept)
	fault := d.decode(tree, place)
	for _, each := range d.kept[earlier:] {
		each.under(step)
	}
	if fault == nil {
		return nil
	}
	place.SetZero()
	return d.fail(fault.under(step))
}

func (d *decoder) fail(fault *mismatch) *mismatch {
	fault.isTolerable = true
	if !d.isTolerant {
		return fault
	}
	d.kept = append(d.kept, fault)
	return nil
}

// decodeAnswer runs read as the settings say. content is what the server sent.
func (c *callSpec) decodeAnswer(response *http.Response, content []byte, read func(*decoder) *mismatch) error {
	d := &decoder{addsNulls: true, isTolerant: c.plane.skipsChecks}
	if check := c.settings.checkResponses; check != nil {
		d.isTolerant = !*check
	}
	if fault := read(d); fault != nil {
		return c.decodeError(fault, response, content)
	}
	if hook := c.settings.onMismatch; hook != nil {
		for _, each := range d.kept {
			hook(c.decodeError(&mismatch{path: each.path, problem: each.problem}, response, content))
		}
	}
	return nil
}

// evidence is what a DecodeError has beside its fields. Programs build and compare that struct, so
// it cannot gain any.
type evidence struct {
	owner  weak.Pointer[DecodeError]
	header http.Header
	body   []byte
	advice string
}

// evidences has an entry, by address, for as long as its error is in use.
var evidences sync.Map

func (c *callSpec) decodeError(fault *mismatch, response *http.Response, content []byte) *DecodeError {
	err := &DecodeError{c.String(), response.StatusCode, fault.path, fault.problem}
	found := &evidence{owner: weak.Make(err), header: response.Header, body: content}
	if fault.isTolerable {
		found.advice = "; to read the rest of such an answer, use WithCheckResponses(false)"
	}
	address := reflect.ValueOf(err).Pointer()
	evidences.Store(address, found)
	runtime.AddCleanup(err, func(found *evidence) { evidences.CompareAndDelete(address, found) }, found)
	return err
}

func (e *DecodeError) evidence() evidence {
	stored, _ := evidences.Load(reflect.ValueOf(e).Pointer())
	// An address can be used again before its entry is gone.
	if found, ok := stored.(*evidence); ok && found.owner.Value() == e {
		return *found
	}
	return evidence{}
}

// Header gives the response's headers.
func (e *DecodeError) Header() http.Header {
	return e.evidence().header
}

// RawBody gives the response's body, or the event's data. It is empty if it was too large, or may
// hold a token.
func (e *DecodeError) RawBody() []byte {
	return e.evidence().body
}
