# What each entry of changes.yaml edits.
openapi: 3.1.0
info: { title: Shop, version: 1.2.3 }
servers: [{ url: https://a.example.com/v1 }]
security: [{ bearer: [] }]
x-plane: main
paths:
  /orders/{id}:
    post:
      operationId: orders.save
      x-idempotent: true
      parameters:
        - { name: id, in: path, required: true, schema: { $ref: '#/components/schemas/OrderId' } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
        - { name: limit, in: query, schema: { type: integer } }
      requestBody:
        content: { application/json: { schema: { $ref: '#/components/schemas/Draft' } } }
      responses:
        '200':
          description: Saved.
          headers: { ETag: { required: true, schema: { type: string } } }
          content: { application/json: { schema: { $ref: '#/components/schemas/Order' } } }
        '409':
          description: Refused.
          content: { application/json: { schema: { required: [_tag, by], properties: { _tag: { const: Locked }, by: { type: string } } } } }
  /orders:
    get:
      operationId: orders.list
      x-pagination: { cursor: after, items: rows, nextCursor: next }
      parameters: [{ name: after, in: query, schema: { type: string, default: first } }]
      responses:
        '200':
          description: A page.
          headers: { Next: { schema: { type: string } } }
          content: { application/json: { schema: { properties: { rows: { type: array }, next: { type: string } } } } }
  /old: { get: { operationId: orders.old, deprecated: true, x-sunset: 2020-01-31 } }
  /pings: { post: { operationId: pings.send, security: [], responses: { '204': { description: Heard. } } } }
webhooks:
  paid: { post: { requestBody: { content: { application/json: { schema: { required: [cents], properties: { cents: { type: integer } } } } } } } }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
    key: { type: apiKey, in: header, name: X-Key }
  schemas:
    OrderId: { type: string, x-brand: OrderId }
    Spare: { type: string }
    Draft:
      properties:
        note: { type: [string, 'null'], maxLength: 80 }
        speed: { enum: [slow, fast] }
        pay: { oneOf: [{ $ref: '#/components/schemas/Card' }, { $ref: '#/components/schemas/Cash' }] }
        parts: { type: array, items: { $ref: '#/components/schemas/Draft' } }
    Card: { required: [type], properties: { type: { const: card } } }
    Cash: { required: [type], properties: { type: { const: cash } } }
    Order:
      required: [total]
      properties:
        total: { type: integer, minimum: 0 }
        state: { enum: [open, done] }
        paid: { oneOf: [{ $ref: '#/components/schemas/Card' }, { type: string }] }
        box: { additionalProperties: false, properties: { size: { type: number } } }
