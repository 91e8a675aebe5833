package sdk

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"
)

const webhookTolerance = 5 * time.Minute

// readWebhook follows the Standard Webhooks specification.
func readWebhook(body []byte, header http.Header, secret string, target any) error {
	key, err := fromBase64(strings.TrimPrefix(secret, "whsec_"))
	if err != nil || len(key) == 0 {
		return errors.New("a webhook secret is whsec_ and then base64")
	}
	for _, name := range []string{"webhook-id", "webhook-timestamp", "webhook-signature"} {
		if header.Get(name) == "" {
			return &WebhookError{"the header " + name + " is missing"}
		}
	}
	timestamp := header.Get("webhook-timestamp")
	seconds, err := strconv.ParseUint(timestamp, 10, 40)
	if err != nil || time.Since(time.Unix(int64(seconds), 0)).Abs() > webhookTolerance {
		return &WebhookError{"the timestamp is not within five minutes of now"}
	}

	mac := hmac.New(sha256.New, key)
	mac.Write([]byte(header.Get("webhook-id") + "." + timestamp + "."))
	mac.Write(body)
	wanted := []byte("v1," + base64.StdEncoding.EncodeToString(mac.Sum(nil)))
	signatures := strings.Fields(strings.Join(header.Values("webhook-signature"), " "))
	if !slices.ContainsFunc(signatures, func(each string) bool { return hmac.Equal([]byte(each), wanted) }) {
		return &WebhookError{"no signature matches"}
	}
	if fault := decodeJSON(body, target); fault != nil {
		return &WebhookError{"body" + fault.path + ": " + fault.problem}
	}
	return nil
}
