# Keywords, names that differ only in case or punctuation, and operations with no name at all.
openapi: 3.1.0
info: { title: Clashes, version: 1.0.0 }
paths:
  /vouchers/{code}:
    put:
      operationId: import
      parameters:
        - { name: code, in: path, required: true, schema: { type: string } }
        - { name: code, in: query, schema: { type: integer } }
        - { name: from, in: query, schema: { type: string } }
      requestBody:
        required: true
        content: { application/json: { schema: { required: [code], properties: { code: { type: string } } } } }
      responses:
        "200": { description: Saved., content: { application/json: { schema: { $ref: "#/components/schemas/Crate" } } } }
  /seed-trays:
    get: { responses: &done { "204": { description: Done. } } }
    post: { responses: *done }
  /seed/trays:
    get: { responses: *done }
components:
  schemas:
    Crate:
      properties:
        shelf_code: { type: string }
        shelfCode: { type: integer }
        ShelfCode: { type: boolean }
        _shelf_code: { type: number }
        class: { $ref: "#/components/schemas/503" }
        self: { $ref: "#/components/schemas/3dShape" }
        crate: { $ref: "#/components/schemas/door.trim-v2" }
        func: { properties: { from: { type: string }, async: { type: boolean } } }
    "503": { required: [id], properties: { id: { type: integer, readOnly: true }, key: { type: string, writeOnly: true } } }
    3dShape: { type: integer, enum: [-1, 0, 1] }
    door.trim-v2: { type: string, enum: [B, B+, B-, "*", "**", "?", ±] }
