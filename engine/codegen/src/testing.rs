//! Small documents for unit tests.

use wireterms_model::{Document, SourceFile};

/// `rest` is all of a YAML document but its `openapi` and `info`.
pub fn document(rest: &str) -> Document {
    let text = format!("openapi: 3.1.0\ninfo: {{ title: Shop, version: 1.0.0 }}\n{rest}");
    Document::parse(&SourceFile::new("api.yaml", text), &mut Vec::new()).unwrap()
}

/// A document whose one operation, `orders.create`, requires a JSON body.
pub fn with_body(schema: &str, components: &str) -> Document {
    document(&format!(
        "
paths:
  /orders:
    post:
      operationId: create
      tags: [orders]
      requestBody: {{ required: true, content: {{ application/json: {{ schema: {schema} }} }} }}
      responses: {{ 204: {{ description: Done. }} }}
components: {{ schemas: {{ {components} }} }}
"
    ))
}
