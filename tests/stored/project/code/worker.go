package worker

import "net/http"

type Order struct {
	BuyerID string `json:"buyerId"`
	Total   int64  `json:"total"`
}

func poll(base string) {
	http.Get(base + "/orders")
}
