openapi: 3.1.0
info: { title: Echo, version: '1' }
security: [{ key: [] }]
paths:
  /echo/{name}:
    post:
      operationId: echo.send
      x-idempotent: true
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
        - { name: 'tags[]', in: query, explode: false, schema: { type: array, items: { type: string } } }
        - { name: X-Note, in: header, schema: { type: string } }
        - { name: Host, in: header, schema: { type: string } }
        - { name: key, in: query, schema: { type: string } }
      requestBody: { content: { multipart/form-data: { schema: { properties: { file: { type: string, format: binary } } } } } }
      responses: { '200': { description: The request., content: { text/plain: {} } } }
  /answers/{kind}:
    get:
      operationId: answers.get
      parameters: [{ name: kind, in: path, required: true, schema: { type: string } }]
      responses: { '200': { description: It varies., content: { application/json: { schema: { type: array, items: { type: integer } } } } } }
    post:
      operationId: answers.make
      parameters: [{ name: kind, in: path, required: true, schema: { type: string } }]
      responses: { '200': { description: It varies., content: { application/json: { schema: { type: array, items: { type: integer } } } } } }
components: { securitySchemes: { key: { type: apiKey, in: query, name: key } } }
