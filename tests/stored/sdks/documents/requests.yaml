# Every parameter style, kind of body and kind of credential.
openapi: 3.1.0
info: { title: Requests, version: 1.0.0 }
security: []
x-value: &value
  oneOf:
    - { type: string }
    - { type: array, items: { type: string } }
    - { type: object, additionalProperties: { type: integer } }
paths:
  /path/{simple}/{simpleX}/a{label}/a{labelX}/{matrix}/{matrixX}:
    get:
      operationId: send.path
      parameters:
        - { name: matrixX, in: path, required: true, style: matrix, explode: true, schema: *value }
        - { name: simple, in: path, required: true, schema: *value }
        - { name: simpleX, in: path, required: true, explode: true, schema: *value }
        - { name: label, in: path, required: true, style: label, schema: *value }
        - { name: labelX, in: path, required: true, style: label, explode: true, schema: *value }
        - { name: matrix, in: path, required: true, style: matrix, schema: *value }
  /params:
    parameters:
      - { name: id, in: query, schema: { type: string } }
    get:
      operationId: send.params
      parameters:
        - { name: form, in: query, explode: false, schema: *value }
        - { name: formX, in: query, schema: *value }
        - { name: space, in: query, style: spaceDelimited, schema: *value }
        - { name: deep, in: query, style: deepObject, explode: true, schema: { type: object } }
        - { name: raw, in: query, allowReserved: true, schema: { type: string } }
        - { name: json, in: query, content: { application/json: { schema: { type: object } } } }
        - { name: flag, in: query, schema: { type: [boolean, 'null'] } }
        - { name: id, in: query, schema: { type: integer } }
        - { name: id, in: header, schema: { type: string } }
        - { name: request, in: query, schema: { type: string } }
        - { name: X-List, in: header, schema: *value }
        - { name: theme, in: cookie, schema: { type: string } }
        - { name: seen, in: cookie, schema: { type: string } }
  /form:
    post:
      operationId: send.form
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { properties: { text: { type: string }, list: *value, plain: *value, deep: *value } }
            encoding: { deep: { style: deepObject, explode: true } }
  /multipart:
    post:
      operationId: send.multipart
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/Message' }
            encoding: { file: { contentType: image/png } }
  /either:
    post:
      operationId: send.either
      requestBody:
        content:
          multipart/form-data: { schema: { $ref: '#/components/schemas/Message' } }
          application/json: { schema: { properties: { text: { type: string } } } }
  /bytes:
    put:
      operationId: send.bytes
      requestBody: { required: true, content: { image/*: {} } }
  /text?fixed=1#variant:
    put:
      operationId: send.text
      requestBody: { required: true, content: { text/csv: { schema: { type: string } } } }
  /guarded:
    get:
      operationId: send.guarded
      security:
        - { headerKey: [], queryKey: [] }
        - { cookieKey: [] }
        - { basic: [] }
        - { oauth: [read] }
components:
  securitySchemes:
    headerKey: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: key }
    cookieKey: { type: apiKey, in: cookie, name: sid }
    basic: { type: http, scheme: basic }
    oauth:
      type: oauth2
      flows: { clientCredentials: { tokenUrl: /token, scopes: { read: Read. } } }
  schemas:
    Message:
      properties:
        text: { type: string }
        meta: { type: object }
        file: { type: string, contentMediaType: image/png }
