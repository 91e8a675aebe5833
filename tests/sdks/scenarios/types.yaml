# Unions inside unions, subtypes, and names that every object has.
# The server echoes a request's body unless a scenario gives replies.

- { sdk: unions, call: api.saveSignal, body: &flash { medium: light, length: short, power: 1 }, requests: [{ json: *flash }], outcome: { ok: *flash } }
- { sdk: unions, call: api.saveSignal, body: &beam { medium: light, length: long, power: 1 }, requests: [{ json: *beam }], outcome: { ok: *beam } }
- { sdk: unions, call: api.saveSignal, body: &beep { medium: sound, length: short, power: 1 }, requests: [{ json: *beep }], outcome: { ok: *beep } }
- { sdk: unions, call: api.saveSignal, body: &horn { medium: sound, length: long, power: 1 }, requests: [{ json: *horn }], outcome: { ok: *horn } }

- name: both tags decide, though another member would fit
  sdk: unions
  call: api.saveSignal
  body: *beep
  replies: [{ json: { medium: sound, length: short, power: loud } }]
  outcome: { error: decode, path: .power }

- name: a new value of either tag is kept as it came
  sdk: unions
  call: api.saveSignal
  body: *beep
  replies: [{ json: &smoke { medium: smoke, length: short, power: 1 } }]
  outcome: { ok: *smoke }
- sdk: unions
  call: api.saveSignal
  body: *beep
  replies: [{ json: &steady { medium: sound, length: steady, power: 1 } }]
  outcome: { ok: *steady }

- name: an inner tag decides in a union without one
  sdk: unions
  call: api.saveNote
  body: &long { length: long, power: 1 }
  requests: [{ json: *long }]
  outcome: { ok: *long }

- name: what is left out is not sent, though every object inherits its name
  sdk: base-members
  call: api.save
  body: &bare { toString: a }
  requests: [{ line: PUT /car, json: *bare }]
  outcome: { ok: *bare }
- sdk: base-members
  call: api.save
  params: { toLocaleString: b }
  body: &car { toString: a, constructor: c, valueOf: [1], engine: { hasOwnProperty: constructor }, parts: { isPrototypeOf: true, valueOf: 2 } }
  requests: [{ line: "PUT /car?toLocaleString=b", json: *car }]
  outcome: { ok: *car }

- name: subtypes keep their fields at any depth
  sdk: subtypes
  call: api.saveWithSubtypes
  body: &drawing
    shapes: [{ type: Shape }, { type: Dot }, { type: Turned, inner: { type: Rounded, width: 2, radius: 1 } }]
    frame: { type: Rounded, width: 9, radius: 3 }
  requests: [{ json: *drawing }]
  outcome: { ok: *drawing }
- name: a subtype that the document lacks is kept as it came
  sdk: subtypes
  call: api.listWithSubtypes
  each: true
  replies:
    - json: { rows: [&wide { type: Rectangle, id: a, width: 2 }], next: b }
    - json: { rows: [&star { type: Star, points: 5 }] }
  outcome: { ok: [*wide, *star] }
- name: a subtype is held to its own fields
  sdk: subtypes
  call: api.listWithSubtypes
  replies: [{ json: { rows: [{ type: Rectangle }] } }]
  outcome: { error: decode, path: ".rows[0].width" }
