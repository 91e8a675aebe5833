# Each lint has something to find here.
openapi: 3.1.0
info: { title: Shop, version: 1.1.0 }
paths:
  /orders:
    get:
      operationId: orders.list
      summary: List the orders.
      parameters: [{ name: password, in: query, schema: { type: string } }]
      responses:
        "200":
          description: All of them.
          content: { application/json: { schema: { type: array, items: { $ref: "#/components/schemas/Order" } } } }
  /carts/{cartId}:
    delete:
      operationId: carts.remove
      parameters: [{ name: cartId, in: path, required: true, schema: { type: string } }]
      responses: { "204": { description: Done. } }
components:
  securitySchemes:
    key: { type: apiKey, in: query, name: key }
  schemas:
    Order:
      required: [buyerId, total, state]
      properties:
        buyerId: { type: string }
        total: { $ref: "../../common/cents.yaml" }
        state: { type: string, enum: [open, paid] }
