# Methods under the names that x-sdk-name gives them.

- sdk: named
  call: chat.completions.save
  usesSdkName: true
  path: [a]
  params: { limit: 2 }
  body: {}
  requests: [{ line: "PUT /v1/completions/a?%24top=2", json: {} }]
  replies: [{ json: &liked { "+1": 3 } }]
  outcome: { ok: *liked }
- name: an alias, on the client itself
  sdk: named
  call: save
  usesSdkName: true
  path: [a]
  body: {}
  requests: [{ line: PUT /v1/completions/a }]
  outcome: { ok: {} }
- name: under groups that have no methods
  sdk: named
  call: chat.completions.messages.parts.count
  requests: [{ line: GET /v1/parts }]
  replies: [{ json: { n: 1 } }]
  outcome: { ok: { n: 1 } }
