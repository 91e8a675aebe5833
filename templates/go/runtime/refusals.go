package sdk

import (
	"errors"
	"net/http"
	"strings"
)

// messagePlaces are where servers put their message, the likeliest first.
var messagePlaces = []string{
	"message",
	"error.message",
	"detail",
	"detail.message",
	"detail.0.msg",
	"errors.0",
	"errors.0.message",
	"errors.0.detail",
	"error_description",
	"error",
	"title",
}

func serverMessage(body any) string {
	for _, place := range messagePlaces {
		found := body
		for _, step := range strings.Split(place, ".") {
			if items, _ := found.([]any); len(items) > 0 && step == "0" {
				found = items[0]
			} else {
				members, _ := found.(map[string]any)
				found = members[step]
			}
		}
		if text, _ := found.(string); text != "" {
			return text
		}
	}
	return ""
}

// IsNotFound reports whether the server answered with 404, declared or not.
func IsNotFound(err error) bool {
	var refusal *APIError
	return errors.As(err, &refusal) && refusal.Status == http.StatusNotFound
}
