package sdk

// These stand in place of a status, for a response that the API declares for a range of them.
// A class is its first digit.
const (
	anyStatus = 0
	any2XX    = 2
	any3XX    = 3
	any4XX    = 4
	any5XX    = 5
)
