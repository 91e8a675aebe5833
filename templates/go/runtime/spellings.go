package sdk

import (
	"encoding/json"
	"math/big"
	"regexp"
	"strings"
	"time"
)

var (
	// The bounds keep the arithmetic on a hostile number short.
	shortNumber = regexp.MustCompile(`^-?\d{1,400}(\.\d{1,400})?([eE][+-]?\d{1,3})?$`)
	leapSecond  = regexp.MustCompile(`(T\d\d:\d\d):60(\.\d+)?`)
)

// plainNumber spells 3.0 and 1e3 as integers, exactly. Any other number stays as it is.
func plainNumber(number json.Number) string {
	text := string(number)
	if !strings.ContainsAny(text, ".eE") || !shortNumber.MatchString(text) {
		return text
	}
	if value, ok := new(big.Rat).SetString(text); ok && value.IsInt() && value.Num().BitLen() <= 64 {
		return value.Num().String()
	}
	return text
}

// parseTime reads RFC 3339. A time.Time has no leap second, so that is the last instant before it.
func parseTime(text string) (time.Time, error) {
	text = strings.ToUpper(strings.Replace(text, " ", "T", 1))
	if strings.Contains(text, ":60") {
		text = leapSecond.ReplaceAllString(text, "${1}:59.999999999")
	}
	return time.Parse(time.RFC3339, text)
}
