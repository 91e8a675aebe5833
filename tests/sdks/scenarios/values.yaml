# How values are spelled, and what is tolerated from a newer contract.

- name: each style of path parameter, with a list
  sdk: requests
  call: send.path
  path: [&list [a, b c], *list, *list, *list, *list, *list]
  requests: [{ line: "GET /path/a,b%20c/a,b%20c/a.a,b%20c/a.a.b%20c/;matrix=a,b%20c/;matrixX=a;matrixX=b%20c" }]
  outcome: {}
- name: and with an object
  sdk: requests
  call: send.path
  path: [&map { x: 1, "y": 2 }, *map, *map, *map, *map, *map]
  requests: [{ line: "GET /path/x,1,y,2/x=1,y=2/a.x,1,y,2/a.x=1.y=2/;matrix=x,1,y,2/;x=1;y=2" }]
  outcome: {}
- name: each style of query, header and cookie parameter
  sdk: requests
  call: send.params
  params:
    form: *map
    formX: *map
    space: *list
    deep: { a: { b: [1] }, c: d }
    raw: "a/b:c&d%20e%"
    json: { a: "é" }
    flag: false
    X-List: *list
    theme: "a=b c"
    seen: "1"
  requests:
    - line: "GET /params?form=x,1,y,2&x=1&y=2&space=a%20b%20c&deep%5Ba%5D%5Bb%5D%5B0%5D=1&deep%5Bc%5D=d\
        &raw=a/b:c%26d%20e%25&json=%7B%22a%22%3A%22%C3%A9%22%7D&flag=false"
      headers: { x-list: "a,b c", cookie: "theme=a=b%20c; seen=1" }
  outcome: {}
  notInBrowser: a page cannot set cookies on a request
- name: objects in cookies
  sdk: requests
  call: send.params
  params: { jar: *map, jarX: *map }
  requests: [{ headers: { cookie: "jar=x,1,y,2; x=1; y=2" } }]
  outcome: {}
  notInBrowser: a page cannot set cookies on a request
- name: a form
  sdk: requests
  call: send.form
  body: { text: "a&b", list: *list, plain: *map, deep: *map }
  requests:
    - headers: { content-type: application/x-www-form-urlencoded }
      text: "text=a%26b&list=a&list=b%20c&plain=%7B%22x%22%3A1%2C%22y%22%3A2%7D&deep%5Bx%5D=1&deep%5By%5D=2"
  outcome: {}
- name: a multipart body with an object and a declared type
  sdk: requests
  call: send.multipart
  body: { meta: { a: 1 }, file: { file: true, name: 'a"b' } }
  requests:
    - text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{\"a\":1}\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a%22b\"\r\n\
        Content-Type: image/png\r\n\r\n\0\xFF\r\n\n\r\n--BOUNDARY--\r\n"
  outcome: {}
- name: the same with a file that has no name
  sdk: requests
  call: send.multipart
  body: { meta: { a: 1 }, file: { file: true } }
  requests:
    - text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"meta\"\r\nContent-Type: application/json\r\n\r\n{\"a\":1}\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"file\"; filename=\"file\"\r\n\
        Content-Type: image/png\r\n\r\n\0\xFF\r\n\n\r\n--BOUNDARY--\r\n"
  outcome: {}
- { name: no optional body, sdk: requests, call: send.either, requests: [{ text: "", headers: { content-type: null } }], outcome: {} }
- name: text, to a path with a query of its own
  sdk: requests
  call: send.text
  body: "a,b"
  requests: [{ line: "PUT /text?fixed=1", headers: { content-type: text/csv }, text: "a,b" }]
  outcome: {}
- name: basic credentials, when no set before them is whole
  sdk: requests
  call: send.guarded
  client: { headerKey: SECRET, basicAuth: { username: é, password: SECRET } }
  requests: [{ headers: { authorization: Basic w6k6U0VDUkVU, x-key: null } }]
  outcome: {}
- name: no credentials for an open endpoint
  sdk: requests
  call: send.either
  client: { token: SECRET }
  requests: [{ headers: { authorization: null } }]
  outcome: {}

- name: server variables, dates, bytes, tuples and any JSON
  sdk: values
  call: api.save
  client: { baseUrl: null, serverVariables: { port: "{port}", tenant: acme } }
  params: { since: "2030-01-31T12:00:00Z", ratio: 2 }
  body: &sample
    at: "2030-01-31T12:00:00Z"
    day: "2030-01-31"
    blob: AP8+
    pair: [a, 1]
    anything: { big: 9007199254740993, none: null }
    level: 2
    tree: [a, [b, []]]
  requests: [{ line: "PUT /acme/sample?since=2030-01-31T12%3A00%3A00Z&ratio=2", json: *sample }]
  outcome: { ok: *sample }
- name: a server variable cannot change the host
  sdk: values
  call: api.save
  client: { baseUrl: null, serverVariables: { port: "1@127.0.0.1:{port}" } }
  requests: []
  outcome: { error: encode }
- name: each value of a union keeps all that it has
  sdk: values
  call: api.save
  body: &picks
    picks: [1, 1.5, auto, newer, { name: a }, { name: a, size: 1 }, { code: 2, two: b }, { code: 1, one: b }, [true]]
  requests: [{ json: *picks }]
  outcome: { ok: *picks }

- name: new fields, enum values and variants, and a value past its limit
  sdk: responses
  call: read.owner
  replies:
    - json: { name: too long, size: huge, added: 1, pets: [{ kind: cat, lives: 9, added: 1 }, { kind: fish, fins: 2 }] }
  outcome: { has: { name: too long, size: huge, pets: [{ kind: cat, lives: 9 }, { kind: fish, fins: 2 }] } }
- name: a wrong shape, with its path
  sdk: responses
  call: read.owner
  replies: [{ json: { name: a, partner: { name: b, pets: [{ kind: Dog, tricks: [a, 1] }] } } }]
  outcome: { error: decode, path: ".partner.pets[0].tricks[1]" }
- name: an error declared by its status
  sdk: responses
  call: read.owner
  replies: [{ status: 404, json: { title: Gone }, headers: { request-id: r2 } }]
  outcome: { error: api, status: 404, tag: NotFound, requestId: r2 }
- name: the same status with another body
  sdk: responses
  call: read.owner
  replies: [{ status: 404, text: nginx }]
  outcome: { error: api, status: 404, tag: Unknown }
- name: an error declared by its class
  sdk: responses
  call: read.owner
  client: { maxRetries: 0 }
  replies: [{ status: 503, text: later }]
  outcome: { error: api, status: 503, tag: ServerError }
- { name: text, sdk: responses, call: read.text, replies: [{ text: "é" }], outcome: { ok: "é" } }
- name: a tagged error without its message
  sdk: management
  call: tasks.delete
  path: [task_1]
  replies: [{ status: 409, json: { _tag: TaskBusy, runId: run_1, added: 1 } }]
  outcome: { error: api, status: 409, tag: TaskBusy }
- name: a new error tag
  sdk: management
  call: tasks.delete
  path: [task_1]
  replies: [{ status: 409, json: { _tag: TaskFrozen, message: Frozen. } }]
  outcome: { error: api, status: 409, tag: Unknown }

- { name: a webhook, sdk: management, webhook: {}, outcome: { has: { type: deployment.live, data: { status: live } } } }
- { name: a new kind of webhook, sdk: management, webhook: { body: '{"type":"new"}' }, outcome: { ok: { type: new } } }
- { name: a webhook of the wrong shape, sdk: management, webhook: { body: '{"type":"deployment.live"}' }, outcome: &refused { error: webhook } }
- { name: a changed webhook, sdk: management, webhook: { isChanged: true }, outcome: *refused }
- { name: an old webhook, sdk: management, webhook: { ageSeconds: 400 }, outcome: *refused }
