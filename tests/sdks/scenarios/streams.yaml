# Pages, events and bytes.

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
      text: "\uFEFFdata: {\"word\":\r\ndata: \"é😀\"}\r\n\r\n: note\n\nid: 1\revent: x\rdata:{\"word\":\"b\"}\r\rdata: {\"word\":\"unended\"}\n"
  requests: [{ headers: { accept: text/event-stream } }]
  outcome: { ok: [{ word: "é😀" }, { word: b }] }
- name: events end at [DONE]
  sdk: exchanges
  call: api.ticks
  each: true
  replies: [{ fault: stall, text: "data: {\"word\":\"a\"}\n\ndata: [DONE]\n\n" }]
  outcome: { ok: [{ word: a }] }
- name: a stream may outlast the time-out
  sdk: exchanges
  call: api.ticks
  each: true
  client: { timeoutMs: 1500 }
  replies: [{ fault: pause, text: "data: {\"word\":\"a\"}\n\n" }]
  outcome: { ok: [{ word: a }] }
- name: an event of the wrong shape
  sdk: exchanges
  call: api.ticks
  each: true
  replies: [{ text: "data: {\"word\":1}\n\n" }]
  outcome: { error: decode, path: .word }
- name: a stream that breaks off
  sdk: exchanges
  call: api.ticks
  each: true
  client: { maxRetries: 0 }
  replies: [{ fault: cut, text: "data: {\"word\":\"a\"}\n\n" }]
  outcome: { error: connection }
- name: whole events, whose data is JSON or text
  sdk: exchanges
  call: api.notices
  each: true
  replies: [{ text: "event: count\ndata: 1\n\nevent: text\ndata: 1\n\nevent: new\ndata: x\n\n" }]
  outcome: { ok: [{ event: count, data: 1 }, { event: text, data: "1" }, { event: new, data: x }] }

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
