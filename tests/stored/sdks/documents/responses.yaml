# Composed schemas in 3.0's spelling, and each kind of response.
openapi: 3.0.3
info: { title: Responses, version: 1.0.0 }
paths:
  /owner:
    get:
      operationId: read.owner
      responses:
        '200':
          description: Found.
          content:
            application/xml: { schema: { $ref: '#/components/schemas/Owner' } }
            application/json: { schema: { $ref: '#/components/schemas/Owner' } }
        '404':
          description: Missing.
          content: { application/problem+json: { schema: { required: [title], properties: { title: { type: string } } } } }
        5XX:
          description: Broken.
          content: { text/plain: {} }
  /text:
    get:
      operationId: read.text
      responses: { '200': { description: Found., content: { text/plain: {} } } }
  /image:
    get:
      operationId: read.image
      responses: { '200': { description: Found., content: { image/png: {} } } }
  /events:
    get:
      operationId: read.events
      responses: { '200': { description: Found., content: { text/event-stream: {} } } }
components:
  schemas:
    Owner:
      required: [name]
      properties:
        name: { type: string, maxLength: 3 }
        size: { type: string, enum: [small, large], nullable: true }
        pets: { type: array, items: { $ref: '#/components/schemas/Pet' } }
        partner: { nullable: true, allOf: [{ $ref: '#/components/schemas/Owner' }] }
        rival: { anyOf: [{ $ref: '#/components/schemas/Owner' }, { nullable: true }] }
        count: { type: integer }
        weight: { type: number }
        key:
          oneOf:
            - { type: string }
            - { required: [serial], properties: { serial: { type: integer, format: int64 } } }
    Pet:
      required: [kind]
      properties: { kind: { type: string } }
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      discriminator: { propertyName: kind, mapping: { cat: Cat } }
    Cat:
      allOf:
        - { $ref: '#/components/schemas/Pet' }
        - { required: [lives], properties: { lives: { type: integer, format: int32 } } }
    Dog:
      required: [tricks]
      properties: { tricks: { type: array, items: { type: string } } }
