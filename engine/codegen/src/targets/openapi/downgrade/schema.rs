//! One schema, in the dialect of OpenAPI 3.0.

use wireterms_model::schema::is_null;
use wireterms_model::text::is_listed;
use wireterms_model::{Json, Object};

use super::Downgrader;

/// All that 3.0 knows.
const KEYWORDS: &str = "$ref title description default deprecated readOnly writeOnly example externalDocs xml \
    discriminator nullable type format enum multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength \
    maxLength pattern items minItems maxItems uniqueItems properties required additionalProperties minProperties \
    maxProperties allOf anyOf oneOf not";

impl Downgrader<'_> {
    pub(super) fn schema(&mut self, schema: &mut Object) {
        respell_keywords(schema);
        exclusive_bounds(schema);
        drop_uint64_maximum(schema);
        // Without `patternProperties`, this would also apply to the keys that it matched.
        if schema.contains_key("patternProperties") {
            schema.shift_remove("additionalProperties");
        }
        self.prefix_items(schema);
        null_members(schema, "oneOf");
        null_members(schema, "anyOf");
        list_of_types(schema);
        self.leave_out_unknown(schema);
        if schema.text("type") == Some("array") {
            schema.entry("items".to_owned()).or_insert(true.into());
        }
        wrap_reference(schema);
        boolean_subschemas(schema);
    }

    fn leave_out_unknown(&mut self, schema: &mut Object) {
        let is_known = |key: &str| key.starts_with("x-") || is_listed(key, KEYWORDS);
        let unknown: Vec<_> = schema.keys().filter(|key| !is_known(key)).cloned().collect();
        for key in unknown {
            self.leave_out(schema, &key);
        }
    }

    /// A tuple becomes a list of any of its types.
    fn prefix_items(&mut self, schema: &mut Object) {
        if !schema.contains_key("prefixItems") {
            return;
        }
        self.warn(schema, "prefixItems", "any of its types is allowed at any position");
        let mut members = schema.shift_remove("prefixItems").unwrap_or_default().items().to_vec();
        let most = schema.at("maxItems").as_number();
        let may_have_more = most.is_none_or(|most| most.to_f64() > members.len() as f64);
        let rest = schema.get("items").cloned().unwrap_or(true.into());
        if may_have_more && rest != false.into() {
            members.push(rest);
        }
        members.dedup();
        if members.len() == 1 {
            schema.set("items", members.remove(0));
        } else {
            schema.set("items", Object::from_iter([("anyOf", members.into())]));
        }
    }
}

/// Replaces the keywords for which 3.0 has another word, and drops those that mean nothing to it.
fn respell_keywords(schema: &mut Object) {
    if let Some(only) = schema.shift_remove("const") {
        schema.set("enum", vec![only]);
    }
    if let Some(examples) = schema.shift_remove("examples")
        && let Some(first) = examples.items().first()
    {
        schema.entry("example".to_owned()).or_insert(first.clone());
    }
    schema.retain(|key, _| !is_listed(key, "$defs definitions $comment"));
    for (keyword, value, format) in [
        ("contentEncoding", "base64", "byte"),
        ("contentMediaType", "application/octet-stream", "binary"),
    ] {
        if schema.text(keyword) == Some(value) && !schema.contains_key("format") {
            schema.shift_remove(keyword);
            schema.set("format", format);
        }
    }
}

/// In 3.0, `exclusiveMinimum` is a flag on `minimum`. Where a schema has both, the tighter one stays.
fn exclusive_bounds(schema: &mut Object) {
    for (exclusive, inclusive) in [("exclusiveMinimum", "minimum"), ("exclusiveMaximum", "maximum")]
    {
        let Some(limit) = schema.at(exclusive).as_number().cloned() else { continue };
        let is_inclusive_tighter = match schema.at(inclusive).as_number() {
            Some(other) if inclusive == "minimum" => other.to_f64() > limit.to_f64(),
            Some(other) => other.to_f64() < limit.to_f64(),
            None => false,
        };
        if is_inclusive_tighter {
            schema.shift_remove(exclusive);
        } else {
            schema.set(inclusive, Json::Number(limit));
            schema.set(exclusive, true);
        }
    }
}

/// The format says as much, and tools that hold a bound in an `i64` would lose the type.
fn drop_uint64_maximum(schema: &mut Object) {
    if schema.text("format") == Some("uint64")
        && schema.at("maximum").to_string() == u64::MAX.to_string()
    {
        schema.shift_remove("maximum");
    }
}

/// A member of the union at `key` that is only null becomes `nullable`.
fn null_members(schema: &mut Object, key: &str) {
    let all = schema.at(key).items();

    let others: Vec<_> = all.iter().filter(|member| !is_null(member)).cloned().collect();
    if others.len() == all.len() || others.is_empty() {
        return;
    }
    let is_wrapper =
        others.len() == 1 && !schema.contains_key("allOf") && !schema.contains_key("discriminator");
    schema.shift_remove(key);
    schema.set(if is_wrapper { "allOf" } else { key }, others);
    if !schema.contains_key("type") {
        schema.set("nullable", true);
    }
}

/// 3.0 has one type for a schema, and `nullable` in place of the type null.
fn list_of_types(schema: &mut Object) {
    let declared = schema.at("type").clone();
    let mut kinds: Vec<_> = match declared.as_str() {
        Some(only) => vec![only],
        None => declared.items().iter().filter_map(Json::as_str).collect(),
    };
    let is_nullable = kinds.contains(&"null");
    kinds.retain(|kind| *kind != "null");
    match kinds[..] {
        [] if !is_nullable => {}
        [] => {
            schema.shift_remove("type");
            schema.set("enum", vec![Json::Null]);
        }
        [only] => schema.set("type", only),
        _ => {
            schema.shift_remove("type");
            let members =
                kinds.iter().map(|kind| Object::from_iter([("type", (*kind).into())]).into());
            require_any_of(schema, members.collect());
        }
    }
    if is_nullable {
        schema.set("nullable", true);
    }
}

/// Adds a union, beside any that the schema has.
fn require_any_of(schema: &mut Object, members: Vec<Json>) {
    if schema.contains_key("anyOf") {
        let mut all = schema.at("allOf").items().to_vec();
        all.push(Object::from_iter([("anyOf", members.into())]).into());
        schema.set("allOf", all);
    } else {
        schema.set("anyOf", members);
    }
}

/// 3.0 ignores the keywords beside a `$ref`, so the reference moves into an `allOf`.
fn wrap_reference(schema: &mut Object) {
    if schema.len() > 1
        && let Some(target) = schema.shift_remove("$ref")
    {
        let mut members: Vec<Json> = vec![Object::from_iter([("$ref", target)]).into()];
        members.extend_from_slice(schema.at("allOf").items());
        schema.set("allOf", members);
    }
}

fn boolean_subschemas(schema: &mut Object) {
    for (key, value) in schema.iter_mut() {
        match (key.as_str(), value) {
            ("items" | "not", inner) => as_object(inner),
            ("allOf" | "anyOf" | "oneOf", Json::Array(members)) => {
                for member in members {
                    as_object(member);
                }
            }
            ("properties", Json::Object(properties)) => {
                for property in properties.values_mut() {
                    as_object(property);
                }
            }
            _ => {}
        }
    }
}

/// 3.0 has no schemas `true` and `false`.
pub(super) fn as_object(schema: &mut Json) {
    match schema {
        Json::Bool(true) => *schema = Object::default().into(),
        Json::Bool(false) => {
            *schema = Object::from_iter([("not", Object::default().into())]).into()
        }
        _ => {}
    }
}
