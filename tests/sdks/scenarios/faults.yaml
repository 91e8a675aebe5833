# Retries, time-outs, redirects and tokens.

- name: two retries, then a success
  sdk: exchanges
  call: api.read
  replies: [{ status: 503 }, { status: 408 }, { status: 204 }]
  requests: [&read { line: GET /item, headers: { idempotency-key: null } }, *read, *read]
  waitsAtLeastMs: 750
  outcome: { ok: null }
- name: no third retry, and a proxy's page is an API error
  sdk: exchanges
  call: api.read
  replies:
    - &busy { status: 500, headers: { retry-after: "0" } }
    - *busy
    - { status: 502, text: <html>Bad gateway</html>, headers: { content-type: text/html, x-request-id: r1 } }
  requests: [*read, *read, *read]
  outcome: { error: api, status: 502, tag: Unknown, requestId: r1 }
- name: a call's own number of retries
  sdk: exchanges
  call: api.read
  client: { maxRetries: 5 }
  options: { maxRetries: 0 }
  replies: [*busy]
  requests: [*read]
  outcome: { error: api, status: 500 }
- name: no retry of a client's error
  sdk: exchanges
  call: api.read
  replies: [{ status: 400 }]
  requests: [*read]
  outcome: { error: api, status: 400 }
- name: Retry-After in seconds, which also makes a POST safe
  sdk: exchanges
  call: api.create
  replies: [{ status: 429, headers: { retry-after: "1" } }]
  requests: [&create { line: POST /item, headers: { idempotency-key: null } }, *create]
  waitsAtLeastMs: 1000
  outcome: { ok: null }
- name: Retry-After as a date
  sdk: exchanges
  call: api.read
  replies: [{ status: 429, headers: { retry-after: "{inTwoSeconds}" } }]
  requests: [*read, *read]
  waitsAtLeastMs: 900
  outcome: { ok: null }
- name: Retry-After beyond the cap
  sdk: exchanges
  call: api.read
  client: { timeoutMs: 900000 }
  replies: [{ status: 429, headers: { retry-after: "61" } }]
  requests: [*read]
  outcome: { error: api, status: 429 }
- name: Retry-After beyond the time-out
  sdk: exchanges
  call: api.read
  options: { timeoutMs: 20000 }
  replies: [{ status: 429, headers: { retry-after: "30" } }]
  requests: [*read]
  outcome: { error: api, status: 429 }
- name: a POST that may have been processed is not repeated after a 500
  sdk: exchanges
  call: api.create
  replies: [*busy]
  requests: [*create]
  outcome: { error: api, status: 500 }
- name: nor after a dropped connection
  sdk: exchanges
  call: api.create
  replies: [{ fault: drop }]
  requests: [*create]
  outcome: { error: connection }
  notInBrowser: it may repeat a request by itself
- name: an idempotent endpoint is repeated with one key, and the next call has another
  sdk: exchanges
  call: api.charge
  repeat: 2
  replies: [{ fault: cut, text: a }, *busy]
  requests: [&first { headers: { idempotency-key: KEY1 } }, *first, *first, { headers: { idempotency-key: KEY2 } }]
  outcome: { ok: null }
- name: a dropped connection is retried
  sdk: exchanges
  call: api.read
  replies: [{ fault: drop }]
  requests: [*read, *read]
  outcome: { ok: null }
- name: a POST that never connected is retried, and its error shows no key
  sdk: requests
  call: send.guarded
  client: { baseUrl: "{closed}", queryKey: SECRET, headerKey: SECRET, maxRetries: 1 }
  waitsAtLeastMs: 250
  outcome: { error: connection }
  notInBrowser: there is no page to call from
- name: a slow body
  sdk: exchanges
  call: api.list
  options: { timeoutMs: 300 }
  replies: [{ fault: stall, text: '{"rows":' }]
  outcome: { error: timeout }
  mayNotArrive: true
- name: a body that trickles
  sdk: exchanges
  call: api.list
  client: { timeoutMs: 300 }
  replies: [{ fault: trickle }]
  outcome: { error: timeout }
  mayNotArrive: true
- name: cancellation
  sdk: exchanges
  call: api.list
  cancelAfterMs: 100
  replies: [{ fault: stall, text: '{"rows":' }]
  outcome: { error: cancelled }
  mayNotArrive: true
- name: broken JSON is not retried
  sdk: exchanges
  call: api.list
  replies: [{ text: '{"rows":[1' }]
  requests: [{}]
  outcome: { error: decode, status: 200, path: "" }

- name: credentials follow a redirect within the origin, and no further
  sdk: requests
  call: send.guarded
  client: { headerKey: SECRET, queryKey: SECRET }
  replies:
    - { status: 307, headers: { location: "/moved?key=SECRET" } }
    - { status: 302, headers: { location: "{other}/away" } }
  requests:
    - { line: "GET /guarded?key=SECRET", headers: { x-key: SECRET } }
    - { line: "GET /moved?key=SECRET", headers: { x-key: SECRET } }
    - { line: GET /away, headers: { x-key: null, referer: null } }
  outcome: {}
  notInBrowser: it does not say where a redirect leads
- name: nor does a token, and a POST becomes a GET
  sdk: exchanges
  call: api.create
  client: { token: SECRET }
  replies: [{ status: 303, headers: { location: "{other}/away" } }]
  requests:
    - { headers: { authorization: Bearer SECRET } }
    - { line: GET /away, headers: { authorization: null } }
  outcome: { ok: null }
  notInBrowser: the other origin would need CORS
- name: a credential that cannot be sent is not shown
  sdk: exchanges
  call: api.read
  client: { token: "SECRET\nSECRET" }
  requests: []
  outcome: { error: encode }
- name: a token callback is asked before each attempt
  sdk: exchanges
  call: api.read
  client: { countTokens: true }
  replies: [*busy]
  requests: [{ headers: { authorization: Bearer t1 } }, { headers: { authorization: Bearer t2 } }]
  outcome: { ok: null }
- name: an OAuth token is kept, and renewed once after a 401
  sdk: exchanges
  call: api.read
  repeat: 2
  client: &oauth { baseUrl: "{url}/v1", oauth: { id: a b, secret: SECRET, scopes: [read, write] } }
  replies:
    - { json: { access_token: one, expires_in: 3600 } }
    - { status: 204 }
    - { status: 401 }
    - { json: { access_token: two } }
    - { status: 401 }
  requests:
    - &token
      line: POST /v1/token
      headers: { authorization: Basic YSUyMGI6U0VDUkVU }
      text: grant_type=client_credentials&scope=read+write
    - &one { line: GET /v1/item, headers: { authorization: Bearer one } }
    - *one
    - *token
    - &two { headers: { authorization: Bearer two } }
  outcome: { error: api, status: 401 }
- name: an OAuth token that has expired is renewed
  sdk: exchanges
  call: api.read
  client: *oauth
  replies:
    - { json: { access_token: one, expires_in: 0.2 } }
    - { status: 503 }
    - { json: { access_token: two } }
  requests: [*token, *one, *token, *two]
  outcome: { ok: null }
- name: a refused client's secret is not shown
  sdk: exchanges
  call: api.read
  client: *oauth
  replies: [{ status: 400, json: { error: invalid_client, error_description: SECRET is wrong } }]
  requests: [*token]
  outcome: { error: api, status: 400, tag: Unknown }
- name: the caller's own HTTP client, and headers for the client and the call
  sdk: exchanges
  call: api.charge
  client: { ownHttp: true, apiKey: SECRET, headers: { x-a: client, x-b: client } }
  options: { headers: { X-B: call, Idempotency-Key: mine } }
  requests: [{ headers: { x-own: "1", x-key: SECRET, x-a: client, x-b: call, idempotency-key: mine } }]
  outcome: { ok: null }
- { name: a POST without a body has a length, sdk: exchanges, call: api.create, requests: [{ length: "0" }], outcome: { ok: null } }
- { name: and so has an empty text, sdk: wire, call: notes.write, body: "", requests: [{ length: "0" }], outcome: { ok: null } }
- name: the SDK names itself, also to get a token
  sdk: exchanges
  call: api.read
  client: *oauth
  replies: [{ json: { access_token: one } }]
  requests: [&named { agent: exchanges/1.0.0 }, *named]
  outcome: { ok: null }
  notInBrowser: it keeps its own User-Agent
- name: and through the caller's own HTTP client
  sdk: exchanges
  call: api.read
  client: { ownHttp: true }
  requests: [*named]
  outcome: { ok: null }
  notInBrowser: it keeps its own User-Agent
- name: unless the caller names another
  sdk: exchanges
  call: api.read
  client: { headers: { User-Agent: mine/2 } }
  requests: [{ agent: mine/2 }]
  outcome: { ok: null }
  notInBrowser: it keeps its own User-Agent
