package sdk

import (
	"errors"
	"math/rand/v2"
	"net"
	"net/http"
	"regexp"
	"strconv"
	"time"
)

const (
	firstDelay = 500 * time.Millisecond
	maxBackoff = 8 * time.Second
	// A server that asks for more patience than this gets no further attempt.
	maxRetryAfter = time.Minute
)

var decimal = regexp.MustCompile(`^\d+(\.\d+)?$`)

// mayRepeatEffect reports whether HTTP allows a second such request to have a second effect.
func (c *callSpec) mayRepeatEffect() bool {
	return c.method == "POST" || c.method == "PATCH"
}

// retryDelay gives the time to wait before another attempt, and whether there may be one.
func (c *callSpec) retryDelay(err error, retries int) (time.Duration, bool) {
	isSafe := c.idempotent || !c.mayRepeatEffect()
	backoff := min(firstDelay<<min(retries, 16), maxBackoff)
	delay := backoff/2 + rand.N(backoff/2)

	var (
		connection *ConnectionError
		network    *net.OpError
		refusal    *APIError
	)
	if errors.As(err, &connection) {
		return delay, isSafe || (errors.As(err, &network) && network.Op == "dial")
	}
	if !errors.As(err, &refusal) {
		return 0, false
	}
	asked := refusal.Header.Get("Retry-After")
	if decimal.MatchString(asked) {
		seconds, _ := strconv.ParseFloat(asked, 64)
		delay = time.Duration(min(seconds, 1e6) * float64(time.Second))
	} else if date, err := http.ParseTime(asked); err == nil {
		delay = max(time.Until(date), 0)
	}
	wasTurnedAway := refusal.Status == 408 || refusal.Status == 429
	return delay, delay <= maxRetryAfter && (wasTurnedAway || (isSafe && refusal.Status >= 500))
}
