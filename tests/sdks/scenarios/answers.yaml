# Answers that stray from their document.

- name: a valid answer, which `mutations.rs` starts from
  sdk: strays
  call: flocks.get
  client: &off { checkResponses: false }
  replies:
    - json: &flock
        name: Hill
        count: 3
        weight: 1.5
        isShorn: true
        countedAt: "2030-01-31T10:00:00Z"
        soldOn: "2030-02-01"
        breed: texel
        note: calm
        leader: &ada { name: Ada, age: 4, bell: brass }
        sheep: [*ada, { name: Bo, age: 2, bell: tin, lamb: { name: Cy, age: 1, bell: tiny } }]
        pens: { north: *ada }
        spot: [ridge, 7]
        marks: { paint: red, left: 1, right: 2 }
        guard: { kind: dog, name: Rex, barks: true, collar: blue }
  outcome: { ok: *flock }
  mismatches: []
- name: an absent field that may be null is null, also in a union
  sdk: strays
  call: flocks.get
  replies: [{ json: { <<: *flock, leader: &bare { name: Ada, age: 4 }, guard: { kind: dog, name: Rex, barks: true }, owner: { name: Al } } }]
  outcome:
    ok: { <<: *flock, leader: &filled { name: Ada, age: 4, bell: null }, guard: { kind: dog, name: Rex, barks: true, collar: null }, owner: { name: Al, licence: null } }
- name: a member that fits as it is wins over one that lacks such a field
  sdk: strays
  call: flocks.get
  replies: [{ json: &coded { <<: *flock, owner: { code: 1 } } }]
  outcome: { ok: *coded }
- name: a declared error may lack one too
  sdk: strays
  call: flocks.get
  replies: [{ status: 400, json: *bare }]
  outcome: { error: api, tag: ClientError }
- name: a webhook may not, so it fits no member and stays as it came
  sdk: strays
  webhook: { body: '{"kind":"dog","name":"Rex","barks":true}' }
  outcome: { ok: { kind: dog, name: Rex, barks: true } }
- { sdk: strays, webhook: { body: '{"kind":"dog","name":"Rex","barks":true,"collar":null}' }, outcome: { has: { name: Rex } } }
- name: a decode error has the response, and names the switch
  sdk: strays
  call: flocks.list
  replies: [{ headers: { x-trace: t1 }, text: &wrong '{"rows": [{"name": "Ada", "age": "old"}], "total": 1}' }]
  outcome: { error: decode, status: 200, path: ".rows[0].age", trace: t1, body: *wrong, namesSwitch: true }
- name: what is not JSON stays an error, with its body
  sdk: strays
  call: flocks.get
  client: *off
  replies: [{ headers: { x-trace: t2 }, text: <html> }]
  outcome: { error: decode, status: 200, trace: t2, body: <html>, namesSwitch: false }
- name: so does a status that is not declared
  sdk: several-success-codes
  call: prints.orderPrint
  replies: [{ status: 206, text: part }]
  outcome: { error: decode, status: 206, body: part, namesSwitch: false }
- name: with checking off the rest is kept, and the hook hears of each mismatch
  sdk: strays
  call: flocks.get
  client: *off
  replies: &strayed
    - json: { <<: *flock, count: many, countedAt: 5, note: 5, leader: { age: 4 }, sheep: [7, *ada], guard: { kind: dog, name: Rex, barks: 1 } }
  outcome: &kept { has: { name: Hill, leader: { age: 4 }, guard: { name: Rex } } }
  mismatches: &heard [.count, .countedAt, .guard.barks, .leader.name, .note, ".sheep[0]"]
- { name: for one call, sdk: strays, call: flocks.get, options: *off, replies: *strayed, outcome: *kept, mismatches: *heard }
- { name: a call wins over its client, sdk: strays, call: flocks.get, client: *off, options: &on { checkResponses: true }, replies: *strayed, outcome: { error: decode }, mismatches: [] }
- name: what does not fit stays as it came, or else is unset or empty
  sdk: strays
  call: flocks.get
  client: *off
  replies: [{ json: &odd { <<: *flock, count: 1.5, weight: heavy, note: 5, leader: 7, spot: [1, 2], marks: { paint: [], left: x } } }]
  outcome: { ok: *odd }
  inGoAndRust:
    has: { count: 0, weight: null, note: null, leader: { name: "", age: 0, bell: null }, spot: ["", 2], marks: { paint: "", left: 0 } }
- name: no integer is rounded silently
  sdk: strays
  call: flocks.list
  client: *off
  replies: [{ text: '{"rows": [{"name": "A", "age": 1.5}, {"name": "B", "age": 3.00000000000000000001}, {"name": "C", "age": 2e1}], "total": 3}' }]
  outcome: { has: { total: 3, rows: [{ name: A }, { name: B }, { name: C, age: 20 }] } }
  mismatches: [".rows[0].age", ".rows[1].age"]
- name: nor one that is too large
  sdk: strays
  call: flocks.list
  client: *off
  replies: [{ text: '{"rows": [{"name": "A", "age": 18446744073709551615.0}], "total": "x"}' }]
  outcome: { has: { rows: [{ age: 18446744073709551615 }] } }
  inGoAndRust: { has: { rows: [{ age: 0 }] } }
- name: a body of another kind is one mismatch
  sdk: strays
  call: flocks.list
  client: *off
  replies: [{ json: 5 }]
  outcome: {}
  mismatches: [""]
- name: pages
  sdk: strays
  call: flocks.list
  client: *off
  each: true
  replies: [{ json: { rows: [{ name: Bo, age: old }], next: a } }, { json: { rows: [*bare], total: 2 } }]
  outcome: { has: [{ name: Bo }, *filled] }
  mismatches: [".rows[0].age", .total]
- name: events
  sdk: strays
  call: flocks.watch
  client: *off
  each: true
  replies: &births
    - headers: { content-type: text/event-stream, x-trace: t3 }
      text: "data: {\"name\":\"Ada\",\"age\":4}\n\ndata: {\"name\":\"Bo\"}\n\n"
  outcome: { has: [*filled, { name: Bo }] }
  mismatches: [.age]
- name: an event's decode error has its data
  sdk: strays
  call: flocks.watch
  each: true
  replies: *births
  outcome: { error: decode, path: .age, trace: t3, body: '{"name":"Bo"}', namesSwitch: true }
- name: wireterms.toml sets the default
  sdk: response-several-media-types
  call: tallies.get
  replies: &many [{ json: { sheep: many } }]
  outcome: {}
  mismatches: [.sheep]
- { sdk: response-several-media-types, call: tallies.get, client: *on, replies: *many, outcome: { error: decode, path: .sheep } }

- &refused
  name: an error's text is the server's message
  sdk: strays
  call: flocks.list
  replies: [{ status: 400, json: { message: No grass., error: Bad Request } }]
  outcome: { error: api, message: No grass., isNotFound: false }
- { <<: *refused, replies: [{ status: 400, json: { message: "", error: { message: No grass. } } }] }
- { <<: *refused, replies: [{ status: 400, json: { error: null, title: Bad, detail: No grass. } }] }
- { <<: *refused, replies: [{ status: 422, json: { detail: [{ loc: [body], msg: No grass. }] } }] }
- { <<: *refused, replies: [{ status: 400, json: { detail: [], errors: [No grass., No hay.] } }] }
- { <<: *refused, replies: [{ status: 400, json: { errors: [{ message: No grass. }] } }] }
- { <<: *refused, replies: [{ status: 400, json: { error: No grass. } }] }
- { name: a 404 that is not declared, sdk: strays, call: flocks.list, replies: [{ status: 404 }], outcome: { tag: Unknown, isNotFound: true } }
- { name: a declared 404, sdk: strays, call: flocks.save, body: *ada, replies: [{ status: 404 }], outcome: { tag: NotFound, isNotFound: true } }
- { name: a 404 in a declared range, sdk: strays, call: flocks.get, replies: [{ status: 404, json: *ada }], outcome: { tag: ClientError, isNotFound: true } }
