# Names, shapes and text that trip a compiler or a linter of Python, Go or Rust.
openapi: 3.1.0
info:
  title: Time
  version: 1.0.0-beta.2
  description: "A heading\n\nAnother one\n\n# Marked\n  - item\n\n    code()\n```\npanic!()\n```\n[a]: https://example.com\n+build x\n''q'' \"\"\" \\N{x} \u202E <b>"
paths:
  /{type}/{self}/{ctx}/{call}/{list}:
    post:
      operationId: type.list
      deprecated: true
      parameters:
        - { name: type, in: path, required: true, schema: { type: string } }
        - { name: self, in: path, required: true, schema: { type: string, format: date } }
        - { name: ctx, in: path, required: true, schema: { $ref: '#/components/schemas/Self' } }
        - { name: call, in: path, required: true, schema: { type: array, items: { type: integer } } }
        - { name: list, in: path, required: true, schema: { const: 1.5 } }
        - { name: timeout, in: query, schema: { $ref: '#/components/schemas/Maybe' } }
        - { name: is_set, in: query, required: true, schema: { type: [boolean, "null"] } }
        - { name: str, in: header, schema: { $ref: '#/components/schemas/Lists' } }
        - { name: body, in: cookie, schema: { type: string, format: byte } }
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Option' } } }
      responses:
        "200": { description: Text., content: { text/plain: {} } }
        "201": { description: Bytes., content: { image/png: {} } }
        "202": { description: Events., content: { text/event-stream: {} } }
        2XX: { description: Null., content: { application/json: { schema: { $ref: '#/components/schemas/Maybe' } } } }
        "404": { description: Untagged. }
        "409":
          description: Tagged.
          content:
            application/json:
              schema:
                oneOf:
                  - { required: [_tag], properties: { _tag: { const: NotFound }, args: { type: string } } }
                  - { required: [_tag], properties: { _tag: { const: Unknown } } }
                  - { required: [_tag, again], properties: { _tag: { const: API }, again: { $ref: '#/components/schemas/Loop' }, list: { type: array } } }
        default: { description: Text., content: { text/plain: {} } }
  /other:
    get: { operationId: client.seek, responses: { "200": { description: Any., content: { application/json: {} } } } }
    put:
      operationId: builder.new
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Maybe' } } } }
    post:
      operationId: close.clone
      requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/Loop' } } } }
    patch:
      operationId: linux.test
      requestBody: { content: { application/pdf: {} } }
webhooks:
  one: { post: { requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Option' } } } } } }
  two: { post: { requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Deep' } } } } } }
components:
  schemas:
    Option:
      required: [kind, nothing, anything]
      properties:
        kind: { const: 'a"b' }
        nothing: { type: "null" }
        anything: {}
        str: { type: array, items: { type: string } }
        bytes: { type: string, format: byte }
        json: { type: object, additionalProperties: false }
        model_config: { type: [string, "null"] }
        marshalJSON: { enum: [1.5, 2] }
        additionalProperties: { enum: [self, unrecognized, name] }
        "-": { $ref: '#/components/schemas/Maybe' }
        "a,b": { type: array, items: { $ref: '#/components/schemas/Maybe' } }
        l: { type: array, prefixItems: [{ type: number }, { type: number }], items: false }
    Self: { type: integer, x-brand: Self }
    None: { type: string, enum: [name, value, mro, None, i] }
    File: { properties: { list: { type: array } }, additionalProperties: { type: [integer, "null"] } }
    Client: { const: true }
    Time: { type: string, format: date-time }
    Maybe: { type: [string, "null"] }
    Lists: { type: array, items: { $ref: '#/components/schemas/Lists' } }
    Loop: { required: [next], properties: { next: { $ref: '#/components/schemas/Around' } } }
    Around: { $ref: '#/components/schemas/Loop' }
    Chain: { type: [array, "null"], prefixItems: [{ type: string }, { $ref: '#/components/schemas/Chain' }], items: false }
    Deep:
      oneOf:
        - { type: "null" }
        - { type: object, additionalProperties: { $ref: '#/components/schemas/Deep' } }
        - { $ref: '#/components/schemas/Unknown' }
        - { $ref: '#/components/schemas/Result' }
    Unknown: { required: [deep], properties: { deep: { $ref: '#/components/schemas/Deep' } } }
    Result: { oneOf: [{ const: a }, { type: boolean }, { $ref: '#/components/schemas/Self' }] }
