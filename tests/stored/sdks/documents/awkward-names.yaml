# Names that clash with TypeScript, the runtime or each other, and text that looks like code.
openapi: 3.1.0
info: { title: "Object", version: "v2 \"beta\"", description: "@ts-expect-error" }
paths:
  /a/{class}/{body}/{options}/{a-b}/{a_b}:
    put:
      operationId: then
      tags: [constructor]
      summary: "<script>alert(1)</script> | {{ banner }} ${1} `"
      x-agent-hint: "\" + leaked + \"\u2028*/"
      parameters:
        - { name: class, in: path, required: true, schema: { type: string } }
        - { name: body, in: path, required: true, schema: { type: string } }
        - { name: options, in: path, required: true, schema: { type: string } }
        - { name: a-b, in: path, required: true, schema: { type: string } }
        - { name: a_b, in: path, required: true, schema: { type: string } }
        - { name: toString, in: query, schema: { type: string } }
        - { name: "page[size]", in: query, required: true, schema: { type: integer } }
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Blob' } } }
      responses:
        '200':
          description: Saved.
          content: { application/json: { schema: { $ref: '#/components/schemas/Blob' } } }
        '409':
          description: Refused.
          content: { application/json: { schema: { $ref: '#/components/schemas/ApiError' } } }
  /b:
    get: { operationId: 一覧, tags: [../../index] }
    put: { operationId: get_item, tags: [Models] }
    post: { operationId: getItem, tags: [models] }
    delete: { operationId: '404', tags: [nul] }
components:
  schemas:
    Blob:
      description: "// @ts-ignore"
      properties:
        __proto__: { type: string }
        "": { type: string }
        "a\"b\n": { type: string, default: "*/" }
        list: { $ref: '#/components/schemas/Array' }
    Array: { type: array, items: { $ref: '#/components/schemas/Record' } }
    Record: { additionalProperties: { $ref: '#/components/schemas/Record' } }
    record: { enum: ["", " ", __proto__, "1", 1, -1, 9007199254740993] }
    Promise: { type: string, x-brand: Promise }
    ModelsClient: { type: boolean }
    名前: { type: string }
    ApiError:
      required: [_tag, status]
      properties:
        _tag: { const: Clash }
        status: { type: string }
        name: { type: string }
