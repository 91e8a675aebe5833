# Each entry replaces text in base.yaml, and lists every rule that must then be reported.

- { old: "/orders:", new: "/list:", rules: [endpoint-removed, endpoint-added] }
- { old: "operationId: orders.list", new: "operationId: orders.list\n      x-plane: admin", rules: [endpoint-plane-changed, type-removed] }
- { old: "x-plane: main", new: "x-plane: public", rules: [plane-renamed] }
- { old: "orders.list", new: "orders.all", rules: [operation-renamed] }
- { old: "x-idempotent: true", new: "x-idempotent: true\n      deprecated: true", rules: [endpoint-deprecated] }
- { old: "x-idempotent: true", new: "x-other: 1", rules: [idempotency-removed] }
- { old: "x-pagination:", new: "x-other:", rules: [pagination-removed] }
- { old: "com/v1", new: "com/v2", rules: [server-changed] }
- { old: "a.example", new: "b.example", rules: [host-changed] }
- { old: "[{ bearer: [] }]", new: "[{ key: [] }]", rules: [auth-changed, request-widened] }
- { old: "[{ bearer: [] }]", new: "[{ bearer: [write] }]", rules: [auth-changed] }
- { old: "[{ bearer: [] }]", new: "[{ key: [] }, { bearer: [] }]", rules: [request-widened] }

- { old: "name: limit,", new: "name: limit, required: true,", rules: [parameter-required] }
- { old: "name: limit,", new: "name: most,", rules: [parameter-renamed, parameter-removed, parameter-added] }
- { old: "name: tags,", new: "name: tags, explode: false,", rules: [parameter-style-changed] }
- { old: "name: limit,", new: "name: limit, explode: false,", rules: [] }
- { old: "query, schema: { type: integer }", new: "query, schema: { type: string }", rules: [] }
- { old: "query, schema: { type: integer }", new: "query, schema: { type: boolean }", rules: [request-type-changed] }
- { old: "query, schema: { type: integer }", new: "query, schema: { type: integer, format: int64 }", rules: [] }
- { old: "query, schema: { type: integer }", new: "query, schema: { type: integer, format: int32 }", rules: [request-rule-tightened] }
- { old: "default: first", new: "default: last", rules: [default-changed] }
- { old: "[slow, fast]", new: "[slow, fast], default: slow", rules: [default-added] }
- { old: "x-brand: OrderId", new: "description: Plain.", rules: [brand-changed] }

- { old: "      requestBody:\n", new: "      requestBody:\n        required: true\n", rules: [request-body-required] }
- { old: "      requestBody:\n", new: "      x-body:\n", rules: [request-body-removed] }
- { old: "json: { schema: { $ref: '#/components/schemas/Draft'", new: "x+json: { schema: { $ref: '#/components/schemas/Draft'", rules: [request-media-type-removed, request-widened] }
- { old: "[string, 'null']", new: "string", rules: [request-null-refused] }
- { old: "maxLength: 80", new: "maxLength: 79", rules: [request-rule-tightened] }
- { old: "maxLength: 80", new: "maxLength: 81", rules: [request-widened] }
- { old: "maxLength: 80", new: "maxLength: 80, not: { type: string, pattern: a }", rules: [request-unproven] }
- { old: "[slow, fast]", new: "[slow]", rules: [request-enum-value-removed] }
- { old: "{ enum: [slow, fast] }", new: "{ anyOf: [{ const: fast }, { allOf: [{ type: string }, { const: slow }] }] }", rules: [] }
- { old: ", { $ref: '#/components/schemas/Cash' }", new: ", { type: boolean }", rules: [request-variant-removed, member-removed] }
- { old: "    Draft:\n", new: "    Draft:\n      required: [note]\n", rules: [request-property-required] }
- { old: "    Draft:\n", new: "    Draft:\n      additionalProperties: false\n", rules: [request-property-refused] }
- { old: "        note:", new: "        memo:", rules: [property-renamed, property-removed, property-added] }

- { old: "'200':\n          description: Saved", new: "'201':\n          description: Saved", rules: [response-status-changed, response-added] }
- { old: "json: { schema: { $ref: '#/components/schemas/Order'", new: "xml: { schema: { $ref: '#/components/schemas/Order'", rules: [response-media-type-removed, response-added] }
- { old: "ETag: { required: true,", new: "etag: {", rules: [response-header-optional] }
- { old: "{ Next: { schema: { type: string } } }", new: "{}", rules: [response-header-removed] }
- { old: "Next:", new: "After:", rules: [response-header-renamed, response-header-removed, response-added] }
- { old: "Next: { schema: { type: string } }", new: "Next: { content: { application/json: { schema: { type: string } } } }", rules: [response-header-style-changed] }
- { old: "integer, minimum: 0", new: "string", rules: [response-type-changed] }
- { old: "integer, minimum: 0", new: "[integer, 'null'], minimum: 0", rules: [response-null-added] }
- { old: "minimum: 0", new: "minimum: -1", rules: [response-rule-loosened] }
- { old: "minimum: 0", new: "exclusiveMinimum: -1", rules: [] }
- { old: "minimum: 0", new: "minimum: 1", rules: [response-narrowed] }
- { old: "[open, done]", new: "[open, done, lost]", rules: [response-enum-value-added] }
- { old: "[open, done]", new: "[open, done2, done]", rules: [response-enum-value-added] }
- { old: "{ type: string }] }", new: "{ type: string }, { $ref: '#/components/schemas/Cash' }] }", rules: [response-variant-added] }
- { old: "required: [total]", new: "required: []", rules: [response-property-optional] }
- { old: "{ size: {", new: "{ added: {}, size: {", rules: [response-property-unexpected, property-added] }
- { old: "{ cents: { type: integer } } } } } } } }", new: "{ cents: { type: integer } } } } }, required: true } } }", rules: [response-unproven] }
- { old: "required: [cents], ", new: "", rules: [response-property-optional] }
- { old: "  paid: { post", new: "  settled: { post", rules: [webhook-removed, webhook-added] }

- { old: "'409'", new: "'423'", rules: [error-status-changed] }
- { old: "const: Locked", new: "const: Frozen", rules: [error-tag-replaced, error-added] }
- { old: "        '409':", new: "        x-409:", rules: [error-removed] }
- { old: "[_tag, by]", new: "[_tag]", rules: [response-property-optional] }

- { old: "Draft", new: "NewOrder", rules: [type-renamed] }
- { old: "Spare:", new: "Extra:", rules: [type-removed] }
- { old: "[open, done]", new: "[open, done], x-enum-varnames: [Open, Closed]", rules: [member-removed] }
