# Raw responses, and what a caller adds to a request beyond its document.

- name: a declared media type that the method does not return
  sdk: response-several-media-types
  call: tallies.get
  params: { as: csv }
  client: { headers: { Accept: text/html } }
  options: { accept: text/csv }
  raw: true
  replies: [{ headers: { content-type: text/csv }, text: &csv "sheep\n3\n" }]
  requests: [{ line: "GET /tally?as=csv", headers: { accept: text/csv } }]
  outcome: { ok: { status: 200, text: *csv } }
- name: a vendor's JSON is JSON
  sdk: response-several-media-types
  call: tallies.get
  replies: [{ headers: { content-type: &vendor application/vnd.tally.v2+json }, json: { sheep: 3 } }]
  requests: [{ headers: { accept: *vendor } }]
  outcome: { ok: { sheep: 3 } }
- name: a raw call is retried, and its errors are typed
  sdk: response-several-media-types
  call: tallies.get
  raw: true
  replies: [{ status: 503, headers: { retry-after: "0" } }, { status: 404, json: { title: No tally. } }]
  requests: [{}, {}]
  outcome: { error: api, tag: NotFound, message: No tally. }
- name: the raw response of a call without a result, with a status that is not declared
  sdk: strays
  call: flocks.save
  body: &ada { name: Ada, age: 4, bell: brass }
  raw: true
  replies: &odd [{ status: 202, text: odd }]
  outcome: &unread { ok: { status: 202, text: odd } }
- { name: of a page, sdk: strays, call: flocks.list, raw: true, replies: *odd, outcome: *unread }
- { name: of events, sdk: strays, call: flocks.watch, raw: true, replies: *odd, outcome: *unread }
- name: the limit on its size holds
  notInBrowser: a browser hides why a body failed
  sdk: strays
  call: flocks.list
  client: { maxResponseBytes: 2 }
  raw: true
  replies: *odd
  outcome: { error: decode, status: 202 }
- name: unknown fields, which Go and Rust give in the raw JSON
  sdk: response-several-media-types
  call: tallies.get
  withRawBody: true
  replies: [{ json: &goats { sheep: 3, goats: 2 } }]
  outcome: { ok: *goats }

- name: extra fields and parameters
  sdk: strays
  call: flocks.save
  body: *ada
  options: { extraBody: { age: old, wool: { grade: [1, null] }, horns: null }, extraQuery: { dry run: true, pen: [1, 2] } }
  requests:
    - route: [PUT /flock, dry%20run=true, pen=1, pen=2]
      json: { name: Ada, age: old, bell: brass, wool: { grade: [1, null] }, horns: null }
  replies: [{ status: 204 }]
  outcome: {}
- name: an extra parameter replaces an argument
  sdk: strays
  call: flocks.list
  params: { after: a }
  options: { extraQuery: { after: 7 } }
  replies: [{ json: &last { rows: [], total: 0 } }]
  requests: [{ line: "GET /sheep?after=7" }]
  outcome: {}
- name: it goes with every page
  sdk: strays
  call: flocks.list
  options: { extraQuery: { pen: north } }
  each: true
  replies: [{ json: { <<: *last, next: a } }, { json: *last }]
  requests: [{ line: "GET /sheep?pen=north" }, { route: [GET /sheep, after=a, pen=north] }]
  outcome: { ok: [] }
- name: extra fields of a form
  sdk: requests
  call: send.form
  body: { text: a }
  options: { extraBody: { text: b, more: 1 } }
  requests: [{ text: text=b&more=1 }]
  outcome: {}
- name: of a multipart body
  sdk: requests
  call: send.multipart
  body: { meta: { a: 1 }, file: { file: true } }
  options: &more { extraBody: { more: 1 } }
  requests:
    - text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{\"a\":1}\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"file\"; filename=\"file\"\r\n\
        Content-Type: image/png\r\n\r\n\0\xFF\r\n\n\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"more\"\r\n\r\n1\r\n--BOUNDARY--\r\n"
  outcome: {}
- { name: they are never dropped, sdk: strays, call: flocks.list, options: *more, requests: [], outcome: { error: encode } }
- { sdk: requests, call: send.text, body: a, options: *more, requests: [], outcome: { error: encode } }
