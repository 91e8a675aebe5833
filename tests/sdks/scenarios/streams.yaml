# Pages, events, bytes, and the limit on their size.

- name: every page's items, until a cursor repeats
  sdk: exchanges
  call: api.list
  params: { colour: red }
  each: true
  replies:
    - { json: { rows: [1, 2], next: a } }
    - { json: { rows: [], next: b } }
    - { json: { rows: [3], next: a } }
  requests:
    - { line: "GET /items?colour=red" }
    - { route: [GET /items, after=a, colour=red] }
    - { route: [GET /items, after=b, colour=red] }
  outcome: { ok: [1, 2, 3] }
- name: the first cursor counts as seen
  sdk: exchanges
  call: api.list
  params: { after: a }
  each: true
  replies: [{ json: { rows: [1], next: a } }]
  requests: [{}]
  outcome: { ok: [1] }
- name: one page alone
  sdk: exchanges
  call: api.list
  replies: [{ json: &page { rows: [1], next: a } }]
  requests: [{}]
  outcome: { ok: *page }
- name: a later page's error ends the items
  sdk: exchanges
  call: api.list
  each: true
  replies: [{ json: *page }, { status: 404 }]
  outcome: { error: api, status: 404 }

- name: events, split at every byte, with every kind of line end
  sdk: exchanges
  call: api.ticks
  each: true
  replies:
    - fault: split
      headers: &events { content-type: text/event-stream; charset=utf-8 }
      text: "\uFEFFdata: {\"word\":\r\ndata: \"é😀\"}\r\n\r\n: note\n\nid: 1\revent: x\rdata:{\"word\":\"b\"}\r\rdata: {\"word\":\"unended\"}\n"
  requests: [{ headers: { accept: text/event-stream } }]
  outcome: { ok: [{ word: "é😀" }, { word: b }] }
- name: events end at [DONE]
  sdk: exchanges
  call: api.ticks
  each: true
  replies: [{ fault: stall, headers: *events, text: "data: {\"word\":\"a\"}\n\ndata: [DONE]\n\n" }]
  outcome: { ok: [{ word: a }] }
- name: a stream may outlast the time-out
  sdk: exchanges
  call: api.ticks
  each: true
  client: { timeoutMs: 1500 }
  replies: [{ fault: pause, headers: *events, text: "data: {\"word\":\"a\"}\n\n" }]
  outcome: { ok: [{ word: a }] }
- name: an event of the wrong shape
  sdk: exchanges
  call: api.ticks
  each: true
  replies: [{ headers: *events, text: "data: {\"word\":1}\n\n" }]
  outcome: { error: decode, path: .word }
- name: a stream that breaks off
  sdk: exchanges
  call: api.ticks
  each: true
  client: { maxRetries: 0 }
  replies: [{ fault: cut, headers: *events, text: "data: {\"word\":\"a\"}\n\n" }]
  outcome: { error: connection }
- name: whole events, whose data is JSON or text
  sdk: exchanges
  call: api.notices
  each: true
  replies: [{ headers: *events, text: "event: count\ndata: 1\n\nevent: text\ndata: 1\n\nevent: new\ndata: x\n\n" }]
  outcome: { ok: [{ event: count, data: 1 }, { event: text, data: "1" }, { event: new, data: x }] }
- name: a page in place of events is an error that keeps it
  sdk: exchanges
  call: api.ticks
  each: true
  replies: [{ headers: { content-type: text/html }, text: <p>Sign in }]
  requests: [{}]
  outcome: { error: api, status: 200, tag: Unknown, body: <p>Sign in }
- { name: a 204 is a stream of no events, sdk: exchanges, call: api.ticks, each: true, replies: [{ status: 204 }], outcome: { ok: [] } }

- name: bytes are sent again, and come back untouched
  sdk: exchanges
  call: api.echo
  body: { file: true }
  replies: [{ status: 503, headers: { retry-after: "0" } }]
  requests: [&bytes { headers: { content-type: application/octet-stream }, text: "\0\xFF\r\n\n" }, *bytes]
  outcome: { ok: [0, 255, 13, 10, 10] }
- name: a streamed body is sent once
  sdk: exchanges
  call: api.echo
  body: { stream: true }
  replies: [{ status: 503, headers: { retry-after: "0" } }]
  requests: [*bytes]
  outcome: { error: api, status: 503 }
  notInBrowser: it streams a body only over HTTP/2
- name: a file on disk has the length of what is left in it
  sdk: exchanges
  call: api.echo
  body: { file: true, onDisk: true }
  requests: [{ length: "5", text: "\0\xFF\r\n\n" }]
  outcome: { ok: [0, 255, 13, 10, 10] }
- name: a stream has the length that its caller states
  sdk: exchanges
  call: api.echo
  body: { stream: true }
  options: { headers: { Content-Length: "5" } }
  requests: [{ length: "5", text: "\0\xFF\r\n\n" }]
  outcome: { ok: [0, 255, 13, 10, 10] }
  notInBrowser: it streams a body only over HTTP/2

- name: a body as large as the limit
  sdk: wire
  call: notes.read
  client: { maxResponseBytes: 5 }
  replies: [{ json: abc, fault: split }]
  outcome: { ok: abc }
- name: a byte more, which is not retried
  sdk: wire
  call: notes.read
  client: { maxResponseBytes: 5 }
  replies: [{ json: abcd, fault: split }]
  requests: [{}]
  outcome: &large { error: decode, status: 200 }
- name: a call's own limit
  sdk: wire
  call: notes.read
  client: { maxResponseBytes: 5 }
  options: { maxResponseBytes: 6 }
  replies: [{ json: abcd }]
  outcome: { ok: abcd }
- name: the limit counts what has been decompressed
  sdk: wire
  call: notes.read
  options: { maxResponseBytes: 50 }
  replies: [&packed { json: &long aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa, gzip: true }]
  outcome: *large
- { name: and lets that through, sdk: wire, call: notes.read, options: { maxResponseBytes: 99 }, replies: [*packed], outcome: { ok: *long } }
- { name: no body is within any limit, sdk: exchanges, call: api.read, options: { maxResponseBytes: 0 }, outcome: { ok: null } }
- name: a body without end stops at the limit
  sdk: exchanges
  call: api.list
  options: { maxResponseBytes: 3 }
  replies: [{ fault: trickle }]
  outcome: *large
- name: an error is cut there, and keeps its status
  sdk: exchanges
  call: api.list
  options: { maxResponseBytes: 3 }
  replies: [{ status: 404, text: abcdef, fault: stall }]
  outcome: { error: api, status: 404, body: abc }
- { name: a download has the limit, sdk: exchanges, call: api.echo, body: { file: true }, client: { maxResponseBytes: 4 }, outcome: *large }
- name: and so have events
  sdk: exchanges
  call: api.ticks
  each: true
  client: { maxResponseBytes: 25 }
  replies: [{ headers: *events, text: "data: {\"word\":\"a\"}\n\ndata: {\"word\":\"b\"}\n\n" }]
  outcome: *large
