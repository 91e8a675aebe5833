//! OpenAPI 3.0, for tools that refuse 3.1. What 3.0 cannot say is left out with a warning, always
//! so that the schema allows more.
//!
//! The openapiv3 crate must be able to read the result. It does not write it, since it would round
//! large integers and drop what it has no field for without a word.

mod schema;

use wireterms_model::{Diagnostic, Failure, FailureKind, Json, Object, Outcome, Part};

use self::schema::as_object;

struct Downgrader<'w> {
    warnings: &'w mut Vec<Diagnostic>,
}

pub fn to_3_0(root: &Object, warnings: &mut Vec<Diagnostic>) -> Outcome<Object> {
    let mut root = root.clone();
    let mut downgrader = Downgrader { warnings };
    wireterms_model::edit_parts(&mut root, &mut |part, object| downgrader.part(part, object))?;
    let read = serde_json::from_str::<openapiv3::OpenAPI>(&root.to_pretty_string());
    read.map_err(|error| {
        Failure::new(
            FailureKind::Document,
            format!("this document cannot be written as OpenAPI 3.0: {error}"),
        )
    })?;
    Ok(root)
}

impl Downgrader<'_> {
    fn warn(&mut self, holder: &Object, key: &str, outcome: &str) {
        self.warnings.push(
            holder.diagnostic_at(key, format!("OpenAPI 3.0 cannot say this `{key}`; {outcome}")),
        );
    }

    fn leave_out(&mut self, holder: &mut Object, key: &str) {
        if holder.contains_key(key) {
            self.warn(holder, key, "it is left out");
            holder.shift_remove(key);
        }
    }

    fn part(&mut self, part: Part, holder: &mut Object) {
        match part {
            Part::Document => self.document(holder),
            Part::Schema => self.schema(holder),
            _ if holder.contains_key("$ref") => holder.retain(|key, _| key == "$ref"),
            Part::Operation if holder.at("responses").entries().next().is_none() => {
                let response = Object::from_iter([("description", "".into())]);
                holder.set("responses", Object::from_iter([("default", response.into())]));
            }
            _ => {
                if let Some(schema) = holder.get_mut("schema") {
                    as_object(schema);
                }
            }
        }
    }

    fn document(&mut self, root: &mut Object) {
        root.set("openapi", "3.0.3");
        root.shift_remove("jsonSchemaDialect");
        root.entry("paths".to_owned()).or_insert_with(|| Object::default().into());
        self.leave_out(root, "webhooks");
        if let Some(Json::Object(info)) = root.get_mut("info") {
            self.leave_out(info, "summary");
            if let Some(Json::Object(licence)) = info.get_mut("license") {
                // The name beside it usually says the same.
                licence.retain(|key, _| key != "identifier");
            }
        }
        let Some(Json::Object(components)) = root.get_mut("components") else { return };
        components.shift_remove("pathItems");
        if let Some(Json::Object(schemas)) = components.get_mut("schemas") {
            for schema in schemas.values_mut() {
                as_object(schema);
            }
        }
        if let Some(Json::Object(schemes)) = components.get_mut("securitySchemes") {
            let certificates = schemes
                .iter()
                .filter(|(_, scheme)| scheme.at("type").as_str() == Some("mutualTLS"));
            for name in certificates.map(|(name, _)| name.clone()).collect::<Vec<_>>() {
                self.leave_out(schemes, &name);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;
    use crate::testing::document;

    /// The schema in 3.0, and how many warnings it cost.
    fn downgraded(schema: &Value) -> (Value, usize) {
        let document = document(&format!(
            "components: {{ schemas: {{ A: {schema}, B: {{ type: string }} }} }}"
        ));
        let mut warnings = Vec::new();
        let root = to_3_0(document.root(), &mut warnings).unwrap();
        (root.at("components").at("schemas").at("A").to_value(), warnings.len())
    }

    #[test]
    fn what_3_0_says_in_other_words_costs_no_warning() {
        let b = json!({ "$ref": "#/components/schemas/B" });
        for (current, earlier) in [
            (json!({ "const": 1 }), json!({ "enum": [1] })),
            (json!({ "examples": [1, 2] }), json!({ "example": 1 })),
            (json!({ "type": ["string", "null"] }), json!({ "type": "string", "nullable": true })),
            (json!({ "type": "null" }), json!({ "enum": [null], "nullable": true })),
            (
                json!({ "type": ["string", "integer"] }),
                json!({ "anyOf": [{ "type": "string" }, { "type": "integer" }] }),
            ),
            (
                json!({ "anyOf": [b, { "type": "null" }] }),
                json!({ "allOf": [b], "nullable": true }),
            ),
            (json!({ "$ref": b["$ref"], "title": "A" }), json!({ "allOf": [b], "title": "A" })),
            (json!({ "exclusiveMinimum": 0 }), json!({ "minimum": 0, "exclusiveMinimum": true })),
            (json!({ "exclusiveMaximum": 9, "maximum": 5 }), json!({ "maximum": 5 })),
            (json!({ "type": "array" }), json!({ "type": "array", "items": {} })),
            (
                json!({ "properties": { "a": false } }),
                json!({ "properties": { "a": { "not": {} } } }),
            ),
        ] {
            assert_eq!(downgraded(&current), (earlier, 0), "{current}");
        }
    }

    #[test]
    fn what_3_0_cannot_say_is_a_warning_and_allows_more() {
        for (current, earlier) in [
            (
                json!({ "patternProperties": { "^a": {} }, "additionalProperties": false }),
                json!({}),
            ),
            (
                json!({ "prefixItems": [{ "type": "string" }, { "type": "integer" }], "maxItems": 2 }),
                json!({ "items": { "anyOf": [{ "type": "string" }, { "type": "integer" }] }, "maxItems": 2 }),
            ),
        ] {
            assert_eq!(downgraded(&current), (earlier, 1), "{current}");
        }
    }
}
