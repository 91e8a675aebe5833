# What the first line of each file in tests/cases says. tests/e2e/sdks/scenario.rs has the format.
# The server echoes a request's body unless a scenario gives replies.

- sdk: additional-properties-with-properties
  call: tally.saveTally
  body: &tally { heading: Birds, wrens: 2 }
  requests: [{ json: *tally }]
  outcome: { ok: *tally }
- sdk: additional-properties-with-properties
  call: tally.saveTally
  body: *tally
  replies: [{ json: { heading: Birds, wrens: two } }]
  outcome: { error: decode, path: .wrens }

- { sdk: anyof-both-match, call: contacts.save, body: &both { radio: 16, flag: blue }, requests: [{ json: *both }], outcome: { ok: null } }
- { sdk: anyof-both-match, call: contacts.get, replies: [{ json: *both }], outcome: { ok: *both } }
- { sdk: anyof-both-match, call: contacts.get, replies: [{ json: &flag { flag: blue } }], outcome: { ok: *flag } }

- sdk: comment-terminator-in-description
  call: rule.getRule
  replies: [{ json: { schedule: "*/10" } }]
  outcome: { ok: { schedule: "*/10" } }

- { sdk: discriminator-many-to-one, call: mail.saveMail, body: &letter { form: letter }, outcome: { ok: *letter } }
- { sdk: discriminator-many-to-one, call: mail.saveMail, body: &card { form: postcard }, outcome: { ok: *card } }
- { sdk: discriminator-many-to-one, call: mail.saveMail, body: &box { form: parcel, grams: 3 }, outcome: { ok: *box } }
- sdk: discriminator-many-to-one
  call: mail.saveMail
  body: *letter
  replies: [{ json: { form: parcel } }]
  outcome: { error: decode, path: .grams }

- sdk: discriminator-on-parent
  call: vessels.getWithSubtypes
  replies: [{ json: &barge { kind: barge, name: Ada, tonnage: 40 } }]
  outcome: { ok: *barge }
- { sdk: discriminator-on-parent, call: vessels.saveWithSubtypes, body: *barge, requests: [{ json: *barge }], outcome: { ok: null } }
- { sdk: discriminator-on-parent, call: vessels.get, replies: [{ json: *barge }], outcome: { has: { kind: barge, name: Ada } } }

- { sdk: enum-symbol-values, call: grade.saveGrade, body: "B", outcome: { ok: "B" } }
- { sdk: enum-symbol-values, call: grade.saveGrade, body: "B+", outcome: { ok: "B+" } }
- { sdk: enum-symbol-values, call: grade.saveGrade, body: "**", outcome: { ok: "**" } }
- { sdk: enum-symbol-values, call: grade.saveGrade, body: "±", outcome: { ok: "±" } }

- sdk: external-ref
  call: unit.getUnit
  replies: [{ json: &unit { empty: { unit: tonne }, laden: { amount: 1.5, unit: tonne } } }]
  outcome: { ok: *unit }

- sdk: form-nested-values
  call: crates.pack
  body: { owner: { name: A b, vip: true }, lines: [{ sku: a }, { sku: b }], tags: [c, d], sizes: [1, 2], spare: { sku: e } }
  requests:
    - headers: { content-type: application/x-www-form-urlencoded }
      text: "owner%5Bname%5D=A%20b&owner%5Bvip%5D=true&lines%5B0%5D%5Bsku%5D=a&lines%5B1%5D%5Bsku%5D=b\
        &tags=c&tags=d&sizes=1,2&spare=%7B%22sku%22%3A%22e%22%7D"
  outcome: { ok: null }

- sdk: int64-precision
  call: meter.saveMeter
  body: &odd { ticks: 9007199254740993 }
  requests: [{ text: '{"ticks":9007199254740993}' }]
  outcome: { ok: *odd }
- { sdk: int64-precision, call: meter.saveMeter, body: &most { ticks: 9223372036854775807 }, outcome: { ok: *most } }
- { sdk: int64-precision, call: meter.saveMeter, body: &least { ticks: -9223372036854775808 }, outcome: { ok: *least } }

- sdk: media-type-with-quoted-parameter
  call: ledger.saveLedger
  body: { total: 3 }
  requests: [{ headers: { content-type: 'application/vnd.ledger+json; layout="two columns"' }, text: '{"total":3}' }]
  outcome: { ok: null }

- { sdk: missing-operation-id, call: seedTrays.getSeedTrays, requests: [{ line: GET /seed-trays }], outcome: { ok: null } }
- { sdk: missing-operation-id, call: seedTrays.postSeedTrays, requests: [{ line: POST /seed-trays }], outcome: { ok: null } }
- { sdk: missing-operation-id, call: seed.getSeedTrays2, requests: [{ line: GET /seed/trays }], outcome: { ok: null } }

- sdk: multipart-file-array
  call: scans.addScans
  body: { album: May, scans: [{ file: true }, { file: true, name: b.png, contentType: image/png }] }
  requests:
    - headers: { content-type: multipart/form-data; boundary=BOUNDARY }
      text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"album\"\r\n\r\nMay\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"scans\"; filename=\"scans\"\r\n\
        Content-Type: application/octet-stream\r\n\r\n\0\xFF\r\n\n\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"scans\"; filename=\"b.png\"\r\n\
        Content-Type: image/png\r\n\r\n\0\xFF\r\n\n\r\n--BOUNDARY--\r\n"
  outcome: { ok: null }
- sdk: multipart-file-array
  call: scans.addScans
  body: { album: May, scans: [{ file: true }, { file: true }] }
  requests:
    - text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"album\"\r\n\r\nMay\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"scans\"; filename=\"scans\"\r\n\
        Content-Type: application/octet-stream\r\n\r\n\0\xFF\r\n\n\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"scans\"; filename=\"scans\"\r\n\
        Content-Type: application/octet-stream\r\n\r\n\0\xFF\r\n\n\r\n--BOUNDARY--\r\n"
  outcome: { ok: null }

- sdk: multipart-json-part
  call: prints.add
  body: { caption: dusk, inks: [a, b], frame: { width: 2 } }
  requests:
    - text: "--BOUNDARY\r\nContent-Disposition: form-data; name=\"caption\"\r\nContent-Type: application/json\r\n\r\n\"dusk\"\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"inks\"\r\nContent-Type: application/json\r\n\r\n[\"a\",\"b\"]\r\n\
        --BOUNDARY\r\nContent-Disposition: form-data; name=\"frame\"\r\nContent-Type: application/json\r\n\r\n{\"width\":2}\r\n\
        --BOUNDARY--\r\n"
  outcome: { ok: null }

- { sdk: no-content-response, call: lantern.removeLantern, replies: [{ status: 204 }], outcome: { ok: null } }
- sdk: no-content-response
  call: lantern.removeLantern
  replies: [{ status: 403 }]
  outcome: { error: api, status: 403, tag: Forbidden }

- sdk: nullable-vs-optional
  call: locker.saveLocker
  body: &absent { size: 1, holder: null }
  requests: [{ json: *absent }]
  outcome: { ok: *absent }
- sdk: nullable-vs-optional
  call: locker.saveLocker
  body: &cleared { size: 1, holder: null, note: null }
  requests: [{ json: *cleared }]
  outcome: { ok: *cleared }
- sdk: nullable-vs-optional
  call: locker.saveLocker
  body: &set { size: 1, holder: a, colour: red, note: b }
  requests: [{ json: *set }]
  outcome: { ok: *set }
- sdk: nullable-vs-optional
  call: locker.saveLocker
  body: *absent
  replies: [{ json: { size: 1, holder: null, colour: null } }]
  outcome: { ok: *absent }
- sdk: nullable-vs-optional
  call: locker.saveLocker
  body: *absent
  replies: [{ json: { size: 1 } }]
  outcome: { ok: *absent }

- sdk: parameter-body-name-clash
  call: vouchers.renameVoucher
  path: [path]
  body: { code: body }
  params: { code: 7 }
  requests: [{ line: "PUT /vouchers/path?code=7", json: { code: body } }]
  outcome: { ok: null }

- sdk: path-value-escaping
  client: { baseUrl: "{url}/a%20b/" }
  call: drawers.lockDrawer
  path: ["a/b c?d#e%"]
  requests: [{ line: POST /a%20b/drawers/a%2Fb%20c%3Fd%23e%25/lock }]
  outcome: { ok: null }
- { sdk: path-value-escaping, call: drawers.lockDrawer, path: [".."], requests: [], outcome: { error: encode } }
- { sdk: path-value-escaping, call: drawers.lockDrawer, path: [""], requests: [], outcome: { error: encode } }

- { sdk: pattern-unicode-classes, call: batch.saveBatch, body: &mark { mark: Öl7 }, outcome: { ok: *mark } }

- sdk: property-case-collision
  call: crate.saveCrate
  body: &crate { shelf_code: a, shelfCode: 1, ShelfCode: true, _shelf_code: 0.5 }
  requests: [{ json: *crate }]
  outcome: { ok: *crate }

- sdk: query-allow-reserved
  call: shelves.find
  params: { raw: &reserved "a/b:c@d,e f&g#h", safe: *reserved }
  requests: [{ line: "GET /shelves?raw=a/b:c@d,e%20f%26g%23h&safe=a%2Fb%3Ac%40d%2Ce%20f%26g%23h" }]
  outcome: { ok: null }

- sdk: query-array-explode
  call: tiles.findTiles
  params: { tint: [a, b], bay: [a, b], lane: [a, b] }
  requests: [{ line: "GET /tiles?tint=a,b&bay=a&bay=b&lane=a%7Cb" }]
  outcome: { ok: null }

- sdk: read-only-write-only
  call: safe.saveSafe
  body: &new { label: l, pin: "1" }
  replies: [{ json: &saved { serial: s, label: l } }]
  requests: [{ json: *new }]
  outcome: { ok: *saved }
- { sdk: read-only-write-only, call: safe.saveSafe, body: *new, outcome: { error: decode, path: .serial } }

- sdk: recursive-schemas
  call: task.saveTask
  body: &task { blockedBy: { stages: [{ followUp: { blockedBy: {} } }] } }
  outcome: { ok: *task }

- { sdk: ref-with-siblings, call: sign.saveSign, body: &sign { long: abc, short: ab }, outcome: { ok: *sign } }

- sdk: reserved-words
  call: ferries.import
  params: { from: a, type: b }
  replies: [{ json: &ferry { class: a, self: b, crate: c, func: d, leg: { from: e, async: true } } }]
  requests: [{ line: "GET /ferries?from=a&type=b" }]
  outcome: { ok: *ferry }

- sdk: schema-name-not-an-identifier
  call: panel.getPanel
  replies: [{ json: &panel { busy: { wait: 1 }, shape: { faces: 6 }, trim: { width: 0.5 } } }]
  outcome: { ok: *panel }
- sdk: schema-name-not-an-identifier
  call: panel.getPanel
  replies: [{ json: { shape: { faces: "6" } } }]
  outcome: { error: decode, path: .shape.faces }

- sdk: several-success-codes
  call: prints.orderPrint
  replies: [{ json: { pages: 2 } }]
  outcome: { ok: { status: 200, body: { pages: 2 } } }
- sdk: several-success-codes
  call: prints.orderPrint
  replies: [{ status: 202, json: { place: 5 } }]
  outcome: { ok: { status: 202, body: { place: 5 } } }
- { sdk: several-success-codes, call: prints.orderPrint, outcome: { ok: { status: 204, body: null } } }
- { sdk: several-success-codes, call: prints.orderPrint, replies: [{ status: 201 }], outcome: { error: decode } }

- sdk: yaml-boolean-words
  call: switch.saveSwitch
  body: &switch { position: "off", region: "NO", confirmed: "y" }
  requests: [{ json: *switch }]
  outcome: { ok: *switch }
