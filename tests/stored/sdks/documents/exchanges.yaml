openapi: 3.1.0
info: { title: Exchanges, version: "1" }
security: [{ oauth: [] }, { key: [] }]
paths:
  /item:
    get:
      operationId: api.read
      responses: &done { "204": { description: Done. } }
    post:
      operationId: api.create
      responses: *done
    patch:
      operationId: api.charge
      x-idempotent: true
      responses: *done
  /items:
    get:
      operationId: api.list
      x-pagination: { cursor: after, items: rows, nextCursor: next }
      parameters:
        - { name: after, in: query, schema: { type: string } }
        - { name: colour, in: query, schema: { type: string } }
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                required: [rows]
                properties:
                  rows: { type: array, items: { type: integer } }
                  next: { type: [string, "null"] }
  /unpaged:
    get:
      operationId: api.unpaged
      x-pagination: { cursor: after, items: rows, nextCursor: next }
      responses: *done
  /ticks:
    get:
      operationId: api.ticks
      responses:
        "200":
          description: The schema is of each event's data.
          content:
            text/event-stream:
              schema: { required: [word], properties: { word: { type: string } } }
  /notices:
    get:
      operationId: api.notices
      responses:
        "200":
          description: The schema is of whole events.
          content:
            text/event-stream:
              schema:
                oneOf:
                  - required: [event, data]
                    properties: { event: { const: count }, data: { type: integer } }
                  - required: [event, data]
                    properties: { event: { const: text }, data: { type: string } }
  /bytes:
    put:
      operationId: api.echo
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses: { "200": { description: The same., content: { application/octet-stream: {} } } }
webhooks:
  paid:
    post:
      requestBody:
        content:
          application/json:
            schema: { required: [cents], properties: { cents: { type: integer } } }
components:
  securitySchemes:
    oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: token, scopes: {} } } }
    key: { type: apiKey, in: header, name: X-Key }
