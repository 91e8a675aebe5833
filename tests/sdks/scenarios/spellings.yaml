# Each valid way to write a value is read, and each value is written in a valid way.

- name: integers are sent in plain digits, and read in any spelling
  sdk: number-spelling
  call: scales.get
  params: { load: { grams: 1000000000000000 }, ratio: 5 }
  replies: [{ text: '{"grams":1e3,"drift":0.30000000000000004,"grade":2.0}' }]
  requests: [{ route: [GET /scales, load%5Bgrams%5D=1000000000000000, ratio=5] }]
  outcome: { ok: { grams: 1000, drift: 0.30000000000000004, grade: 2 } }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":-3.0,"grade":10E-1}' }], outcome: { ok: { grams: -3, grade: 1 } } }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":-0.0}' }], outcome: {} }
- name: a large one stays exact
  sdk: number-spelling
  call: scales.get
  replies: [{ text: '{"grams":9007199254740993.0}' }]
  outcome: { ok: { grams: 9007199254740993 } }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":1.234567890123456789e18}' }], outcome: { ok: { grams: 1234567890123456789 } } }
- { name: a fraction is never dropped, sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":3.5}' }], outcome: &inexact { error: decode, path: .grams } }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":3.0000000000000000001}' }], outcome: *inexact }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":1e-400}' }], outcome: *inexact }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":1e300}' }], outcome: *inexact }
- { sdk: number-spelling, call: scales.get, replies: [{ text: '{"grams":03.0}' }], outcome: { error: decode } }
- name: in a union too, and a string keeps its text
  sdk: values
  call: api.save
  replies: [{ text: '{"level":1.0,"picks":[{"code":2.0,"two":"\" 1.0"}]}' }]
  outcome: { ok: { level: 1, picks: [{ code: 2, two: '" 1.0' }] } }

- name: dates and bytes in a query, and nine digits of a second
  sdk: date-time-forms
  call: tides.get
  params: { since: "2030-01-31T12:00:00Z", day: "2030-01-31", mark: AP8+ }
  replies: [{ json: { at: "2030-01-31T12:00:00.123456789Z", clock: "23:59:60Z", span: P1DT2H, rise: "1.50" } }]
  requests: [{ route: [GET /tides, day=2030-01-31, mark=AP8%2B, since=2030-01-31T12%3A00%3A00Z] }]
  outcome: { has: { clock: "23:59:60Z", span: P1DT2H, rise: "1.50" }, at: "2030-01-31T12:00:00.123Z" }
- { name: an offset, sdk: date-time-forms, call: tides.get, replies: [{ json: { at: "2030-01-31T17:30:00+05:30" } }], outcome: &noon { has: {}, at: "2030-01-31T12:00:00Z" } }
- { name: an unknown offset, sdk: date-time-forms, call: tides.get, replies: [{ json: { at: "2030-01-31T12:00:00-00:00" } }], outcome: *noon }
- { name: lower case, sdk: date-time-forms, call: tides.get, replies: [{ json: { at: "2030-01-31t12:00:00z" } }], outcome: *noon }
- name: a leap second
  sdk: date-time-forms
  call: tides.get
  replies: [{ json: { at: "2016-12-31T15:59:60-08:00" } }]
  outcome: { has: {}, at: "2017-01-01T00:00:00Z" }

- name: text in ISO-8859-1
  sdk: responses
  call: read.text
  replies: [{ bytes: "caf\xE9", headers: { content-type: text/plain; charset=ISO-8859-1 } }]
  outcome: { ok: café }
- name: in windows-1252
  sdk: responses
  call: read.text
  replies: [{ bytes: "\x80\x9F", headers: { content-type: 'text/plain;Charset="windows-1252"' } }]
  outcome: { ok: €Ÿ }
- name: in UTF-16
  sdk: responses
  call: read.text
  replies: [{ bytes: "\xFF\xFE\xE9\0\x3D\xD8\0\xDE", headers: { content-type: text/plain; charset=utf-16 } }]
  outcome: { ok: é😀 }
- name: in a charset that nobody knows
  sdk: responses
  call: read.text
  replies: [{ text: é, headers: { content-type: text/plain; charset=unheard-of } }]
  outcome: { ok: é }
- name: JSON in its declared charset
  sdk: wire
  call: notes.read
  replies: [{ bytes: "\"\xE9\"", headers: &latin { content-type: application/json; charset=iso-8859-1 } }]
  outcome: { ok: é }
- { name: JSON that is UTF-8 in spite of its label, sdk: wire, call: notes.read, replies: [{ json: é, headers: *latin }], outcome: { ok: é } }
- name: an error in its declared charset
  sdk: responses
  call: read.owner
  replies: [{ status: 404, bytes: "{\"title\":\"\xE9\"}", headers: *latin }]
  outcome: { error: api, tag: NotFound }
- name: a body is sent in its declared charset
  sdk: wire
  call: notes.write
  body: café
  requests: [{ headers: { content-type: text/plain; charset=iso-8859-1 }, text: "caf\xE9" }]
  outcome: { ok: null }
- name: or else says that it is UTF-8
  sdk: wire
  call: notes.write
  body: 日
  requests: [{ headers: { content-type: text/plain; charset=utf-8 }, text: "\xE6\x97\xA5" }]
  outcome: { ok: null }
- name: JSON in a header is ASCII
  sdk: wire
  call: notes.read
  params: { X-Filter: { é: 日😀 } }
  replies: [{ json: a }]
  requests: [{ headers: { x-filter: '{"\u00e9":"\u65e5\ud83d\ude00"}' } }]
  outcome: { ok: a }

- { sdk: falsy-body, call: valves.open, body: false, requests: [{ text: "false", headers: &json { content-type: application/json } }], outcome: {} }
- { sdk: falsy-body, call: valves.turns, body: 0, requests: [{ text: "0", headers: *json }], outcome: {} }
- { sdk: falsy-body, call: valves.label, body: "", requests: [{ text: '""', headers: *json }], outcome: {} }
- { sdk: falsy-body, call: valves.keepers, body: [], requests: [{ text: "[]", headers: *json }], outcome: {} }
- { sdk: falsy-body, call: valves.limit, body: null, requests: [{ text: "null", headers: *json }], outcome: {} }
- { sdk: falsy-body, call: valves.tune, body: {}, requests: [{ text: "{}", headers: *json }], outcome: {} }
- { sdk: falsy-body, call: valves.tune, body: { gain: 0 }, requests: [{ json: { gain: 0 } }], outcome: {} }
- { sdk: falsy-body, call: valves.tune, requests: [{ text: "", length: "0", headers: { content-type: null } }], outcome: {} }
