# A redirect never makes a success of another request. Those about credentials are in faults.yaml.

- name: a DELETE stays a DELETE
  sdk: wire
  call: notes.remove
  replies: [&moved { status: 301, headers: { location: /a } }, &found { status: 302, headers: { location: "/b#part" } }]
  requests: [{ line: DELETE /note }, { line: DELETE /a }, { line: DELETE /b }]
  outcome: { ok: null }
  notInBrowser: &hidden it does not say how or where it was redirected
- name: a PUT keeps its body
  sdk: wire
  call: notes.write
  body: a
  replies: [*found, { status: 308, headers: { location: /c } }]
  requests: [{ line: PUT /note }, { line: PUT /b, text: a, length: "1" }, { line: PUT /c, text: a }]
  outcome: { ok: null }
  notInBrowser: *hidden
- name: and so does a PATCH
  sdk: wire
  call: notes.append
  body: a
  replies: [*moved]
  requests: [{ line: PATCH /note }, { line: PATCH /a, text: a }]
  outcome: { ok: null }
  notInBrowser: *hidden
- name: a DELETE is not made a GET by a 303
  sdk: wire
  call: notes.remove
  replies: [&other { status: 303, headers: { location: /result } }]
  requests: [{ line: DELETE /note }]
  outcome: { error: api }
- { name: nor is a PUT, sdk: wire, call: notes.write, body: a, replies: [*other], requests: [{}], outcome: { error: api } }
- { name: nor a PATCH, sdk: wire, call: notes.append, body: a, replies: [*other], requests: [{}], outcome: { error: api } }
- { name: nor a POST by a 301, sdk: exchanges, call: api.create, replies: [*moved], requests: [{}], outcome: { error: api } }
- name: or by a 302, whose status the error has
  sdk: exchanges
  call: api.create
  replies: [*found]
  requests: [{}]
  outcome: { error: api, status: 302 }
  notInBrowser: *hidden
- name: a GET is followed
  sdk: wire
  call: notes.read
  replies: [*other, { json: a }]
  requests: [{ line: GET /note }, { line: GET /result }]
  outcome: { ok: a }
- name: a streamed body is not sent on
  sdk: exchanges
  call: api.echo
  body: { stream: true }
  replies: [{ status: 307, headers: { location: /a } }]
  requests: [{}]
  outcome: { error: api, status: 307 }
  notInBrowser: it streams a body only over HTTP/2

- name: a POST that was acted on is not repeated when its result is busy
  sdk: exchanges
  call: api.create
  replies: [*other, { status: 429, headers: { retry-after: "0" } }]
  requests: [{ line: POST /item }, { line: GET /result, length: null }]
  outcome: { error: api, status: 429 }
  notInBrowser: *hidden
- name: or cannot be reached
  sdk: exchanges
  call: api.create
  replies: [{ status: 303, headers: { location: "{closed}/result" } }]
  requests: [{ line: POST /item }]
  outcome: { error: connection }
  notInBrowser: *hidden
- name: or refuses the OAuth token
  sdk: exchanges
  call: api.create
  client: { baseUrl: "{url}/v1", oauth: { id: a, secret: SECRET, scopes: [] } }
  replies: [{ json: { access_token: one } }, *other, { status: 401 }]
  requests: [{ line: POST /v1/token }, { line: POST /v1/item }, { line: GET /result }]
  outcome: { error: api, status: 401 }
  notInBrowser: *hidden
- name: a token does not come back from another origin
  sdk: wire
  call: notes.remove
  client: { token: SECRET }
  replies:
    - { status: 302, headers: { location: "{other}/away" } }
    - { status: 307, headers: { location: "{url}/back" } }
  requests:
    - { headers: { authorization: Bearer SECRET } }
    - { line: DELETE /away, headers: { authorization: null } }
    - { line: DELETE /back, headers: { authorization: null } }
  outcome: { ok: null }
  notInBrowser: *hidden

- name: the declared answer is given, with its Location
  sdk: redirect-as-success
  call: visits.begin
  withResponse: true
  replies: [*other]
  requests: [{ line: POST /visits }]
  outcome: { ok: { status: 303, location: /result } }
  notInBrowser: *hidden
- name: another redirect on the way to it is followed
  sdk: redirect-as-success
  call: visits.begin
  withResponse: true
  replies: [{ status: 307, headers: { location: /a } }, *other]
  requests: [{ line: POST /visits }, { line: POST /a }]
  outcome: { ok: { status: 303, location: /result } }
  notInBrowser: *hidden
- name: where the result needs a body, it is the declared error
  sdk: wire
  call: notes.login
  replies: [*found]
  requests: [{}]
  outcome: { error: api, status: 302, tag: Found }
  notInBrowser: *hidden
- name: a declared 304 has a type, and is not retried
  sdk: redirect-as-success
  call: visits.roster
  replies: [{ status: 304 }]
  requests: [{}]
  outcome: { error: api, status: 304, tag: NotModified }
