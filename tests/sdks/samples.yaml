# Required inputs whose samples each language spells in a way of its own.
openapi: 3.1.0
info: { title: Samples, version: 1.0.0 }
paths:
  /days/{day}:
    put:
      operationId: nullable
      parameters:
        - { name: day, in: path, required: true, schema: { type: string, format: date } }
        - { name: open, in: query, required: true, schema: { type: [boolean, "null"] } }
      requestBody:
        required: true
        content:
          application/json: { schema: { type: [array, "null"], items: { type: string } } }
      responses: { 204: { description: Done. } }
  /routes:
    post:
      operationId: tuples
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Route" } }
      responses: { 204: { description: Done. } }
  /pets:
    post:
      operationId: tagged
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Pet" } }
      responses: { 204: { description: Done. } }
components:
  schemas:
    Route:
      type: object
      required: [leg, start, note]
      properties:
        leg:
          type: array
          prefixItems: [{ $ref: "#/components/schemas/Stop" }, { type: [integer, "null"] }]
          minItems: 2
          maxItems: 2
        start: { type: string, format: date-time }
        note: { type: [string, "null"] }
    Stop:
      type: object
      properties:
        detour: { $ref: "#/components/schemas/Route" }
    Pet:
      oneOf: [{ $ref: "#/components/schemas/Cat" }, { $ref: "#/components/schemas/Dog" }]
      discriminator: { propertyName: kind }
    Cat:
      type: object
      required: [lives]
      properties:
        lives: { type: integer }
    Dog:
      type: object
      properties:
        name: { type: string }
