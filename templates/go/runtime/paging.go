package sdk

import (
	"cmp"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	headerLink  = regexp.MustCompile(`<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)`)
	linkSetting = regexp.MustCompile(`;\s*([^\s;=]+)\s*=\s*("(?:\\.|[^"\\])*"|[^;]*)`)
)

type pagingKind int

const (
	byCursor pagingKind = iota
	byLastItem
	byOffset
	byPage
	byNextUrl
	byNextLink
)

// pagesSpec says how pages follow each other. Each list is a path of wire names.
type pagesSpec struct {
	kind  pagingKind
	items []string
	// Where the cursor or the number goes: a parameter's place, or "body".
	place string
	input []string
	// The cursor or the URL in the page, or the cursor in its last item.
	next      []string
	total     []string
	hasMore   []string
	firstPage int
}

// endsAtRepeat is true where the client works out the next page itself.
func (p pagesSpec) endsAtRepeat() bool {
	return p.kind == byLastItem || p.kind == byOffset || p.kind == byPage
}

// pageTurn aims one call at a page, and keeps what leads on from its answer. Other calls have nil.
type pageTurn struct {
	names pagesSpec
	// The page's cursor, number or URL. For the first page, aim fills it in.
	position any
	// The URL to use in place of the usual one.
	link   string
	call   string
	body   any
	header http.Header
}

func (t *pageTurn) aim(c *callSpec) {
	if t == nil {
		return
	}
	t.call = c.String()
	switch {
	case t.names.kind == byNextUrl || t.names.kind == byNextLink:
		t.aimURL(c)
	case t.names.place == "body":
		t.aimBody(c)
	default:
		t.aimParam(c)
	}
}

// A link has the whole query, and is fetched with a GET. Any fault is left for the call to report.
func (t *pageTurn) aimURL(c *callSpec) {
	if t.link, _ = t.position.(string); t.link == "" {
		base, _ := c.baseURL()
		target, _, _ := prepare(c.path, c.params)
		t.position = base + target
		return
	}
	c.method, c.body = http.MethodGet, nil
	c.params = slices.DeleteFunc(c.params, func(each param) bool { return each.place == "query" })
}

func (t *pageTurn) aimBody(c *callSpec) {
	body := *cmp.Or(c.body, &bodySpec{encoding: "json"})
	content, _ := marshal(body.value)
	fields, _ := parse(content)
	if t.position == nil {
		t.position = valueAt(fields, t.names.input)
		return
	}
	body.value = withValueAt(fields, t.names.input, t.position)
	c.body = &body
}

func (t *pageTurn) aimParam(c *callSpec) {
	for index, each := range c.params {
		switch {
		case each.place != t.names.place || each.name != t.names.input[0]:
		case t.position == nil:
			t.position, _ = encode(reflect.ValueOf(each.value))
		default:
			c.params[index].value = t.position
		}
	}
}

// address gives the link if there is one, with what that lacks of the usual query, such as a key.
func (t *pageTurn) address(usual string) (string, error) {
	if t == nil || t.link == "" {
		return usual, nil
	}
	link, badLink := url.Parse(t.link)
	own, badURL := url.Parse(usual)
	if badLink != nil || badURL != nil || link.User != nil || pageOrigin(link) != pageOrigin(own) {
		return "", errors.New("the next page's URL is not on the client's own origin")
	}
	isAmpersand := func(each rune) bool { return each == '&' }
	// net/url would send a space as it is.
	pairs := strings.FieldsFunc(strings.ReplaceAll(link.RawQuery, " ", "%20"), isAmpersand)
	given := map[string]bool{}
	for _, pair := range pairs {
		name, _, _ := strings.Cut(pair, "=")
		given[name] = true
	}
	for _, pair := range strings.FieldsFunc(own.RawQuery, isAmpersand) {
		if name, _, _ := strings.Cut(pair, "="); !given[name] {
			pairs = append(pairs, pair)
		}
	}
	link.RawQuery = strings.Join(pairs, "&")
	return link.String(), nil
}

func pageOrigin(address *url.URL) [3]string {
	usualPort := map[string]string{"http": "80", "https": "443"}[address.Scheme]
	return [3]string{address.Scheme, strings.ToLower(address.Hostname()), cmp.Or(address.Port(), usualPort)}
}

// record keeps the JSON as it came, since a typed field cannot tell a zero from a value that did not fit.
func (t *pageTurn) record(header http.Header, content []byte) {
	if t != nil {
		t.header = header
		t.body, _ = parse(content)
	}
}

// following gives the cursor, number or URL of the next page, or nil.
func (t *pageTurn) following(items []any, trail pageTrail) any {
	names := t.names
	hasMore := valueAt(t.body, names.hasMore)
	switch {
	case hasMore == false:
		return nil
	case names.kind == byCursor:
		return asPageCursor(valueAt(t.body, names.next))
	case names.kind == byNextUrl:
		link, _ := valueAt(t.body, names.next).(string)
		return t.resolved(link)
	case names.kind == byNextLink:
		return t.resolved(nextLink(strings.Join(t.header.Values("Link"), ",")))
	// A short page is not the end: a server may send fewer items than it was asked for.
	case len(items) == 0:
		return nil
	case names.kind == byLastItem:
		return asPageCursor(valueAt(items[len(items)-1], names.next))
	}

	sent, isGiven := pageCount(t.position)
	next, reached := sent+len(items), sent+len(items)
	if names.kind == byPage {
		if !isGiven {
			sent = names.firstPage
		}
		skipped := (sent - trail.depth - names.firstPage) * trail.firstSize
		next, reached = sent+1, skipped+trail.passed+len(items)
	}
	if total, isKnown := pageCount(valueAt(t.body, names.total)); hasMore != true && isKnown && reached >= total {
		return nil
	}
	return json.Number(strconv.Itoa(next))
}

func (t *pageTurn) resolved(link string) any {
	if link == "" {
		return nil
	}
	link, _, _ = strings.Cut(link, "#")
	if current, err := url.Parse(plainText(t.position)); err == nil {
		if whole, err := current.Parse(link); err == nil {
			return whole.String()
		}
	}
	return link
}

func asPageCursor(value any) any {
	if _, isFlag := value.(bool); isFlag || value == "" {
		return nil
	}
	return value
}

// pageCount takes a string too, as some APIs write a number.
func pageCount(value any) (int, bool) {
	count, err := strconv.Atoi(plainText(value))
	if err != nil || count < 0 {
		return 0, false
	}
	return count, true
}

func valueAt(tree any, path []string) any {
	for _, name := range path {
		members, _ := tree.(map[string]any)
		tree = members[name]
	}
	return tree
}

func withValueAt(tree any, path []string, value any) any {
	if len(path) == 0 {
		return value
	}
	members, _ := tree.(map[string]any)
	return added(members, path[0], withValueAt(members[path[0]], path[1:], value))
}

// nextLink reads a Link header, as in RFC 8288.
func nextLink(header string) string {
	for _, link := range headerLink.FindAllStringSubmatch(header, -1) {
		for _, setting := range linkSetting.FindAllStringSubmatch(strings.ToLower(link[2]), -1) {
			if setting[1] == "rel" && slices.Contains(strings.Fields(strings.Trim(setting[2], `"`)), "next") {
				return link[1]
			}
		}
	}
	return ""
}
