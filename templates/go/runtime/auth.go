package sdk

import (
	"context"
	"encoding/base64"
	"fmt"
	"slices"
)

func basic(username, password string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(username+":"+password))
}

// schemes gives the first set that the caller has in full, or else in part: a proxy may add the rest.
func (c *callSpec) schemes() (partial []schemeSpec) {
	for _, set := range c.security {
		var given []schemeSpec
		for _, index := range set {
			scheme := c.plane.schemes[index]
			if c.settings.secrets[scheme.key] != nil || (c.settings.oauth != nil && scheme.tokenURL != "") {
				given = append(given, scheme)
			}
		}
		if len(given) == len(set) {
			return given
		}
		if partial == nil {
			partial = slices.Clip(given)
		}
	}
	return partial
}

func (e *exchange) credentials(ctx context.Context) (params []param, err error) {
	for _, scheme := range e.schemes() {
		var value string
		if source := e.settings.secrets[scheme.key]; source == nil {
			value, err = e.oauthToken(ctx, scheme.tokenURL)
		} else if value, err = source(ctx); err != nil {
			err = fmt.Errorf("%v: no credential: %w", e.callSpec, err)
		}
		switch {
		case err != nil:
			return nil, err
		case scheme.place == "token":
			params = append(params, param{place: "header", name: "Authorization", value: scheme.name + " " + value})
		case scheme.place == "basic":
			params = append(params, param{place: "header", name: "Authorization", value: value})
		default:
			params = append(params, param{place: scheme.place, name: scheme.name, value: value})
		}
	}
	return params, nil
}
