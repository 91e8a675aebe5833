# What real documents do that a contract's own types never would. Importing it must change nothing on the wire.
openapi: 3.1.0
info: { title: 'Awkward "API"', version: '2024-01', contact: { name: Support } }
servers: [{ url: 'https://{region}.example.com', variables: { region: { default: eu, enum: [eu, us] } } }, { url: /local }]
security: [{ token: [] }]
tags: [{ name: Pet Shop, description: Pets. }]
paths:
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      operationId: getPet
      tags: [Pet Shop]
      description: "A fence:\n```\nnot rust\n```\n*/ \u202e \r"
      parameters:
        - { name: ids, in: query, explode: false, schema: { type: array, items: { type: integer } } }
        - { name: pipes, in: query, style: pipeDelimited, schema: { type: array, items: { type: string, maxLength: 3 } } }
        - { name: filter, in: query, style: deepObject, explode: true, schema: { properties: { a: { type: string } } } }
        - { name: spread, in: query, schema: { properties: { b: { type: boolean } } } }
        - { name: json, in: query, content: { application/json: { schema: { $ref: '#/components/schemas/Node' } } } }
        - { name: anything, in: query, allowReserved: true, schema: {} }
        - { name: sort, in: query, schema: { enum: [+name, -name, ''], default: +name } }
        - { name: size, in: query, schema: { type: integer, maximum: 5, default: 9, examples: [99] } }
        - { name: X-Trace, in: header, required: true, schema: { type: string, pattern: '^(?!x).+$' } }
        - { name: session, in: cookie, schema: { type: string } }
      responses:
        '101': { description: Switching. }
        '200':
          description: The pet.
          headers: { ETag: { required: true, schema: { type: string } } }
          content:
            application/vnd.pet+json: { schema: { $ref: '#/components/schemas/Pet' }, example: { kind: cat } }
            application/xml: { schema: { $ref: '#/components/schemas/Pet' } }
            text/plain: { schema: { type: string } }
        '304': { description: Unchanged. }
        4XX: { $ref: '#/components/responses/Problem' }
        default: { description: Other., content: { text/html: {} } }
    trace: { responses: { '200': { description: Echo. } } }
  /pets/{pet_id}:
    put:
      operationId: pets.put
      security: [{ oauth: [write] }, { token: [], key: [] }]
      parameters: [{ name: pet_id, in: path, required: true, schema: { type: string } }]
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } } }
      callbacks:
        done:
          '{$request.body#/url}':
            post:
              requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Value' } } } }
              responses: { '204': { description: Heard. } }
      responses:
        '200': { description: Changed., content: { application/json: { schema: { $ref: '#/components/schemas/Account' } } } }
        '201': { description: Made., headers: { Location: { schema: { type: string, format: uri } } } }
        '404': { $ref: '#/components/responses/Problem' }
  /files/{file-name}.{ext}:
    post:
      tags: [type]
      security: []
      parameters:
        - { name: file-name, in: path, required: true, style: label, schema: { oneOf: [{ type: integer }, { type: string }] } }
        - { name: ext, in: path, required: true, schema: { enum: [json, yaml] } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { required: [file], properties: { file: { type: string, format: binary }, self: { type: integer } } }
            encoding: { file: { contentType: image/png } }
      responses: { 2XX: { description: Stored., content: { image/png: { schema: { type: string, format: binary } } } } }
  /login:
    post:
      requestBody:
        required: true
        content: { application/x-www-form-urlencoded: { schema: { properties: { user: { type: string } } } } }
      responses: { '302': { description: On. } }
  /vessels/{name}:
    put:
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
        - { name: flag, in: query, allowEmptyValue: true, schema: { type: string } }
        - { name: draft, in: query, schema: { type: boolean, default: false } }
        - { name: unit, in: query, schema: { $ref: '#/components/schemas/Unit' } }
      requestBody: { content: { application/json: { schema: { $ref: '#/components/schemas/Vessel' } } } }
      responses: { '200': { description: Saved., content: { application/json: { schema: { $ref: '#/components/schemas/Vessel' } } } } }
  /login#again:
    get:
      requestBody: { content: { text/plain: { schema: { type: string } } } }
      responses: { '200': { description: Null., content: { application/json: { schema: { type: 'null' } } } } }
webhooks:
  adopted:
    parameters: [{ name: Signature, in: header, required: true, schema: { type: string } }]
    post:
      requestBody: { content: { application/json: { schema: { properties: { pet_id: { type: string } } } } } }
components:
  securitySchemes:
    token: { type: http, scheme: Bearer, bearerFormat: JWT }
    key: { type: apiKey, in: query, name: key }
    oauth: { type: oauth2, flows: { implicit: { authorizationUrl: /authorize, scopes: { write: Write. } } } }
  responses:
    Problem:
      description: A problem.
      headers: { Retry-After: { schema: { type: integer, default: 1 } } }
      content: { application/problem+json: { schema: { properties: { title: { type: string } } } } }
  schemas:
    Pet:
      oneOf: [{ $ref: '#/components/schemas/cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator:
        propertyName: kind
        mapping: { cat: '#/components/schemas/cat', kitten: '#/components/schemas/cat', dog: '#/components/schemas/Dog' }
    Base: { type: object, required: [kind], properties: { kind: { type: string }, id: { type: string } } }
    cat: { allOf: [{ $ref: '#/components/schemas/Base' }, { properties: { lives: { type: integer, minimum: 0, exclusiveMaximum: 10 } } }] }
    Dog: { allOf: [{ $ref: '#/components/schemas/Base' }], required: [id], properties: { kind: { const: dog } } }
    Vessel:
      required: [kind]
      properties: { kind: { type: string }, unit: { $ref: '#/components/schemas/Unit', maxLength: 2 } }
      discriminator: { propertyName: kind, mapping: { barge: '#/components/schemas/Barge' } }
    Barge: { allOf: [{ $ref: '#/components/schemas/Vessel' }, { required: [tons], properties: { tons: { type: integer } } }] }
    Yawl: { allOf: [{ $ref: '#/components/schemas/Vessel' }, { properties: { sails: { type: integer, default: 2 } } }] }
    Unit: { type: string, default: m }
    Node:
      type: [object, 'null']
      properties:
        next: { $ref: '#/components/schemas/Node' }
        narrower: { allOf: [{ $ref: '#/components/schemas/Node' }, { required: [next] }] }
    Spare: { properties: { base: { $ref: '#/components/schemas/Base' } } }
    Value: { type: [string, number, array], maxLength: 4, items: { $ref: '#/components/schemas/Value' } }
    Account:
      required: [id, note, undeclared, password]
      additionalProperties: { type: integer, format: uint32 }
      minProperties: 1
      properties:
        id: { type: string, format: uuid, readOnly: true }
        pet_id: { type: string }
        password: { type: string, writeOnly: true }
        note: { type: [string, 'null'], examples: [null, a] }
        maybe: { anyOf: [{ $ref: '#/components/schemas/Base' }, { type: 'null' }], default: null }
        '+1': { type: integer, format: unix-time }
        '-1': { type: integer, minimum: 0, maximum: 18446744073709551615 }
        type: { enum: [1, 2, null] }
        Type: { type: boolean, minLength: 1 }
        名前: { type: string, format: date, maxLength: 10 }
        pair: { prefixItems: [{ type: number }, { type: string, format: email }], minItems: 2, maxItems: 2 }
        labels: { patternProperties: { '^x-': { $ref: '#/components/schemas/Node' } }, additionalProperties: false }
        never: false
        either: { properties: { a: { type: string }, b: { type: string } }, oneOf: [{ required: [a] }, { required: [b] }] }
        impossible: { type: integer, minimum: 2, maximum: 1 }
