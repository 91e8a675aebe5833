package sdk

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"reflect"
	"regexp"
	"strings"
)

var (
	variable   = regexp.MustCompile(`\{[^}]*\}`)
	endsInHost = regexp.MustCompile(`//[^/]*$`)
	dotSegment = regexp.MustCompile(`(?i)(^|/)(\.|%2e){1,2}(/|$)`)
	headerName = regexp.MustCompile("^[\\w!#-'*+.^`|~-]+$")
	headerText = regexp.MustCompile(`^[\t -~]*$`)
	// Servers rarely decode a cookie, so what one may hold, such as base64's =, stays as it is.
	cookieSafe = regexp.MustCompile(`%(2[13-46-9ABF]|3[AC-F]|40)`)
	// With one of these in it, net/url would encode the whole path afresh, and lose each %2F.
	notInPath = regexp.MustCompile(`[^\w\-.~!$&'()*+,;=:@/%\[\]]+`)
)

func (c *callSpec) baseURL() (string, error) {
	base, err := c.settings.baseURL, error(nil)
	if base == "" {
		base, err = c.serverURL()
	}
	if err != nil {
		return "", err
	}
	parsed, err := url.Parse(base)
	if err != nil || (parsed.Scheme != "http" && parsed.Scheme != "https") || parsed.User != nil {
		return "", errors.New("WithBaseURL must give an http or https URL, with no credentials in it")
	}
	return strings.TrimRight(base, "/"), nil
}

func (c *callSpec) serverURL() (filled string, err error) {
	if c.server == nil {
		return "", errors.New("the API names no server; use WithBaseURL")
	}
	filled = variable.ReplaceAllStringFunc(c.server.url, func(mark string) string {
		name := mark[1 : len(mark)-1]
		usual, hasDefault := c.server.defaults[name]
		value, isGiven := c.settings.variables[name]
		before, _, _ := strings.Cut(c.server.url, mark)
		switch {
		case !isGiven && !hasDefault:
			err = fmt.Errorf("use WithServerVariable for %s, or WithBaseURL", name)
		case !isGiven:
			value = usual
		// Otherwise a tenant's name could send the request, with its credentials, to another host.
		case value != usual && endsInHost.MatchString(before) && strings.ContainsAny(value, `/\?#@`):
			err = fmt.Errorf("the server variable %s cannot be part of a host name", name)
		}
		return value
	})
	return filled, err
}

// prepare gives the path with its query, and the headers. Later ones replace earlier ones.
func prepare(template string, params []param) (target string, header http.Header, err error) {
	var query, cookies []string
	header, inPath := http.Header{}, map[string]string{}
	for _, each := range params {
		tree, err := encode(reflect.ValueOf(each.value))
		switch {
		case err != nil:
			return "", nil, fmt.Errorf("%s: %w", each.name, err)
		case tree == nil:
		case each.place == "path":
			inPath["{"+each.name+"}"] = spell(each.name, tree, each.spelling, percentEncode)
		case each.place == "query":
			query = append(query, pairs(each.name, tree, each.spelling)...)
		case each.place == "cookie":
			cookies = append(cookies, pairs(each.name, tree, each.spelling)...)
		default:
			text := strings.TrimSpace(spell(each.name, tree, each.spelling, strings.Clone))
			if each.spelling.style == "json" {
				text = asciiJSON(text)
			}
			if !headerName.MatchString(each.name) || !headerText.MatchString(text) {
				return "", nil, fmt.Errorf("the header %q has a character that cannot be sent", each.name)
			}
			header.Set(each.name, text)
		}
	}
	if len(cookies) > 0 {
		own := cookieSafe.ReplaceAllStringFunc(strings.Join(cookies, "; "), percentDecode)
		header.Set("Cookie", strings.Join(append(header.Values("Cookie"), own), "; "))
	}

	fill := func(text string) string {
		return variable.ReplaceAllStringFunc(text, func(mark string) string {
			if inPath[mark] == "" {
				err = fmt.Errorf("the path parameter %s is empty", mark)
			}
			return inPath[mark]
		})
	}
	path, fixedQuery, _ := strings.Cut(template, "?")
	target = notInPath.ReplaceAllStringFunc(fill(path), percentEncode)
	if dotSegment.MatchString(target) {
		err = errors.New(`a path parameter cannot be "." or "..", which would name another path`)
	}
	if fixedQuery != "" {
		query = append([]string{fill(fixedQuery)}, query...)
	}
	if len(query) > 0 {
		target += "?" + strings.Join(query, "&")
	}
	return target, header, err
}
