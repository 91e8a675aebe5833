//! OpenAPI 3.0, for tools that refuse 3.1. What 3.0 cannot say is left out with a warning, always
//! so that the schema allows more.
//!
//! The openapiv3 crate must be able to read the result. It does not write it, since it would round
//! large integers and drop what it has no field for without a word.

use wireterms_model::text::is_listed;
use wireterms_model::{Diagnostic, Failure, FailureKind, Json, Object, Outcome};

const KEYWORDS: &str = "$ref title description default deprecated readOnly writeOnly example externalDocs xml \
    discriminator nullable type format enum multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength \
    maxLength pattern items minItems maxItems uniqueItems properties required additionalProperties minProperties \
    maxProperties allOf anyOf oneOf not";

struct Downgrader<'w>(&'w mut Vec<Diagnostic>);

pub fn to_3_0(root: &Object, warnings: &mut Vec<Diagnostic>) -> Outcome<Object> {
    let (mut root, mut downgrader) = (root.clone(), Downgrader(warnings));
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
        self.0.push(
            holder.diagnostic_at(key, format!("OpenAPI 3.0 cannot say this `{key}`; {outcome}")),
        );
    }

    fn leave_out(&mut self, holder: &mut Object, key: &str) {
        if holder.contains_key(key) {
            self.warn(holder, key, "it is left out");
            holder.shift_remove(key);
        }
    }

    fn part(&mut self, part: wireterms_model::Part, holder: &mut Object) {
        use wireterms_model::Part;
        match part {
            Part::Document => self.document(holder),
            Part::Schema => self.schema(holder),
            _ if holder.contains_key("$ref") => holder.retain(|key, _| key == "$ref"),
            Part::Operation if holder.at("responses").entries().next().is_none() => {
                holder.set(
                    "responses",
                    Object::from_iter([(
                        "default",
                        Object::from_iter([("description", "".into())]).into(),
                    )]),
                );
            }
            _ => holder.get_mut("schema").into_iter().for_each(as_object),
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
            schemas.values_mut().for_each(as_object);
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

    fn schema(&mut self, schema: &mut Object) {
        if let Some(only) = schema.shift_remove("const") {
            schema.set("enum", vec![only]);
        }
        if let Some(first) =
            schema.shift_remove("examples").and_then(|all| all.items().first().cloned())
        {
            schema.entry("example".to_owned()).or_insert(first);
        }
        schema.retain(|key, _| !is_listed(key, "$defs definitions $comment"));
        if schema.text("contentEncoding") == Some("base64") && !schema.contains_key("format") {
            schema.shift_remove("contentEncoding");
            schema.set("format", "byte");
        }
        if schema.text("contentMediaType") == Some("application/octet-stream")
            && !schema.contains_key("format")
        {
            schema.shift_remove("contentMediaType");
            schema.set("format", "binary");
        }
        bounds(schema);
        self.positions(schema);
        nulls(schema);
        let unknown: Vec<_> = schema
            .keys()
            .filter(|key| !key.starts_with("x-") && !is_listed(key, KEYWORDS))
            .cloned()
            .collect();
        unknown.iter().for_each(|key| self.leave_out(schema, key));
        if schema.text("type") == Some("array") {
            schema.entry("items".to_owned()).or_insert(true.into());
        }
        // Keywords beside a reference would be ignored.
        if schema.len() > 1
            && let Some(target) = schema.shift_remove("$ref")
        {
            let members = [Object::from_iter([("$ref", target)]).into()]
                .into_iter()
                .chain(schema.at("allOf").items().iter().cloned());
            schema.set("allOf", members.collect::<Vec<_>>());
        }
        for (key, value) in schema.iter_mut() {
            match (key.as_str(), value) {
                ("items" | "not", inner) => as_object(inner),
                ("allOf" | "anyOf" | "oneOf", Json::Array(members)) => {
                    members.iter_mut().for_each(as_object)
                }
                ("properties", Json::Object(all)) => all.values_mut().for_each(as_object),
                _ => {}
            }
        }
    }

    /// Without the keywords that say what goes where, the rest must apply to less.
    fn positions(&mut self, schema: &mut Object) {
        if schema.contains_key("patternProperties") {
            schema.shift_remove("additionalProperties");
        }
        if !schema.contains_key("prefixItems") {
            return;
        }
        self.warn(schema, "prefixItems", "any of its types is allowed at any position");
        let first = schema.shift_remove("prefixItems").unwrap_or_default();
        let has_more = schema
            .at("maxItems")
            .as_number()
            .is_none_or(|most| most.to_f64() > first.items().len() as f64);
        let rest = Some(schema.get("items").cloned().unwrap_or(true.into()))
            .filter(|rest| has_more && *rest != false.into());
        let mut members: Vec<_> = first.items().iter().cloned().chain(rest).collect();
        members.dedup();
        schema.set(
            "items",
            if members.len() == 1 {
                members.remove(0)
            } else {
                Object::from_iter([("anyOf", members.into())]).into()
            },
        );
    }
}

fn as_object(schema: &mut Json) {
    if let Json::Bool(allows) = *schema {
        *schema = if allows {
            Object::default()
        } else {
            Object::from_iter([("not", Object::default().into())])
        }
        .into();
    }
}

fn bounds(schema: &mut Object) {
    for (exclusive, inclusive, inward) in
        [("exclusiveMinimum", "minimum", 1.0), ("exclusiveMaximum", "maximum", -1.0)]
    {
        let Some(limit) = schema.at(exclusive).as_number().cloned() else { continue };
        if schema
            .at(inclusive)
            .as_number()
            .is_some_and(|other| (other.to_f64() - limit.to_f64()) * inward > 0.0)
        {
            schema.shift_remove(exclusive);
        } else {
            schema.set(inclusive, Json::Number(limit));
            schema.set(exclusive, true);
        }
    }
    // The format says as much, and tools that hold a bound in an `i64` would lose the type.
    if schema.text("format") == Some("uint64")
        && schema.at("maximum").to_string() == u64::MAX.to_string()
    {
        schema.shift_remove("maximum");
    }
}

/// 3.0 has one type for a schema, and `nullable` in place of the type null.
fn nulls(schema: &mut Object) {
    for key in ["oneOf", "anyOf"] {
        let is_null = |member: &Json| member.at("type").as_str() == Some("null");
        let mut members = schema.at(key).items().to_vec();
        members.retain(|member| !is_null(member));
        if members.len() < schema.at(key).items().len() && !members.is_empty() {
            let is_wrapper = members.len() == 1
                && !schema.contains_key("allOf")
                && !schema.contains_key("discriminator");
            schema.shift_remove(key);
            schema.set(if is_wrapper { "allOf" } else { key }, members);
            if !schema.contains_key("type") {
                schema.set("nullable", true);
            }
        }
    }
    let given = schema.at("type").clone();
    let (nulls, mut kinds): (Vec<_>, Vec<_>) = given
        .items()
        .iter()
        .chain([&given])
        .filter_map(Json::as_str)
        .partition(|kind| *kind == "null");
    match (kinds.pop(), &kinds[..]) {
        (None, _) if nulls.is_empty() => return,
        (None, _) => {
            schema.shift_remove("type");
            schema.set("enum", vec![Json::Null]);
        }
        (Some(only), []) => schema.set("type", only),
        (Some(last), others) => {
            schema.shift_remove("type");
            let members: Vec<Json> = others
                .iter()
                .chain([&last])
                .map(|kind| Object::from_iter([("type", (*kind).into())]).into())
                .collect();
            let either = Object::from_iter([("anyOf", members.into())]);
            if schema.contains_key("anyOf") {
                let all = schema.at("allOf").items().iter().cloned().chain([either.into()]);
                schema.set("allOf", all.collect::<Vec<_>>());
            } else {
                schema.set("anyOf", either.at("anyOf").clone());
            }
        }
    }
    if !nulls.is_empty() {
        schema.set("nullable", true);
    }
}
