//! Rewrites one schema object in JSON Schema 2020-12.

use super::{Upgrader, Version};
use crate::json::{Json, Number, Object};
use crate::read::json_number;
use crate::schema::Role;

const TYPES: [&str; 7] = ["null", "boolean", "object", "array", "number", "string", "integer"];

/// Whether a keyword is about the place where a schema is used, and leaves its type alone.
fn is_about_use(keyword: &str) -> bool {
    !matches!(Role::of(keyword), Role::Rule | Role::Brand)
}

impl Upgrader<'_> {
    pub(super) fn schema(&mut self, schema: &mut Object) {
        if schema.text("$id").is_some() && schema.contains_key("$defs") {
            self.warn(
                schema,
                "$id",
                "`$id` only names a schema here; references inside it stay relative to their file",
            );
        }
        // References are now relative to the document, so nothing may move their base.
        for key in ["$id", "$schema", "$anchor", "$dynamicAnchor"] {
            schema.take(key);
        }
        let is_nullable = self.take_nullable(schema);
        if self.version < Version::OpenApi31 {
            if schema.contains_key("$ref") {
                // Before 3.1 the keywords beside a reference had no effect.
                schema.retain(|key, _| key == "$ref" || is_about_use(key));
            }
            if let Some(example) = schema.take("example") {
                schema.push("examples", example);
            }
        }
        self.types(schema);
        self.default(schema);
        self.required(schema);
        self.lists(schema);
        exclusive_bounds(schema);
        if let Some(name) = schema.text("discriminator") {
            let discriminator = Object::default().with("propertyName", name);
            schema.set("discriminator", discriminator);
        }
        if schema.at("discriminator").at("propertyName").as_str().is_none() {
            self.set_aside(schema, "discriminator", "has no `propertyName`");
        }
        self.keep_only(schema, "discriminator", &["propertyName", "mapping"]);
        self.keep_only(schema, "xml", &["name", "namespace", "prefix", "attribute", "wrapped"]);
        if is_nullable {
            allow_null(schema);
        }
    }

    fn take_nullable(&mut self, schema: &mut Object) -> bool {
        if self.version == Version::OpenApi31 && schema.at("nullable").is_true() {
            self.warn(
                schema,
                "nullable",
                "3.1 has no `nullable`; it is read as adding \"null\" to `type`",
            );
        }
        let take = |schema: &mut Object| {
            ["nullable", "x-nullable"]
                .map(|key| schema.take(key).is_some_and(|flag| flag.is_true()))
                .contains(&true)
        };
        let mut is_nullable = take(schema);
        // A member that says only `nullable: true` stands for null, which 3.0 has no type for.
        for key in ["allOf", "anyOf", "oneOf"] {
            for member in schema.children_mut(key) {
                if member.keys().all(|key| key == "nullable" || is_about_use(key)) && take(member) {
                    if key == "allOf" { is_nullable = true } else { member.set("type", "null") }
                }
            }
        }
        is_nullable
    }

    fn types(&mut self, schema: &mut Object) {
        let Some(given) = schema.get("type") else { return };
        if given.as_str().is_some_and(|name| TYPES.contains(&name)) {
            return self.text_enum(schema);
        }
        if given.as_str() == Some("file") {
            schema.set("type", "string");
            return schema.set("format", "binary");
        }
        let listed = if let Json::Array(items) = given {
            items.as_slice()
        } else {
            std::slice::from_ref(given)
        };
        let mut names = Vec::new();
        for name in listed.iter().map(obvious_type) {
            let Some(name) = name else {
                return self.set_aside(schema, "type", "is not a JSON type");
            };
            if !names.contains(&Json::from(name)) {
                names.push(Json::from(name));
            }
        }
        if names.is_empty() {
            return self.set_aside(schema, "type", "is empty");
        }
        if names != listed {
            let reading = if names.len() == 1 { names.remove(0) } else { names.into() };
            // An unquoted `null` is how YAML is usually written, so it earns no warning.
            if !listed.contains(&Json::Null) {
                self.warn(schema, "type", format!("the type {given} is read as {reading}"));
            }
            schema.set("type", reading);
        }
    }

    /// YAML turns the unquoted `1` and `true` of a string enum into other types.
    fn text_enum(&mut self, schema: &mut Object) {
        let is_mistyped = |value: &Json| matches!(value, Json::Number(_) | Json::Bool(_));
        if schema.text("type") == Some("string")
            && schema.at("enum").items().iter().any(is_mistyped)
        {
            self.warn(
                schema,
                "enum",
                "this string enum has values that are not strings; they are read as text",
            );
            let as_text =
                |value: &Json| value.scalar_text().map_or_else(|| value.clone(), Json::from);
            let values: Vec<_> = schema.at("enum").items().iter().map(as_text).collect();
            schema.set("enum", values);
        }
    }

    /// Null is left alone: generators write it for "no default".
    fn default(&mut self, schema: &mut Object) {
        let (given, kinds) = (schema.at("default"), schema.at("type"));
        let mut kinds = TYPES.into_iter().filter(|kind| {
            *kind != "null"
                && kinds.items().iter().chain([kinds]).any(|other| other.as_str() == Some(kind))
        });
        let (Some(kind), None, false) = (kinds.next(), kinds.next(), given.is_null()) else {
            return;
        };
        let is_of = |value: &Json| match value {
            Json::Bool(_) => kind == "boolean",
            Json::Number(number) => kind == "number" || (kind == "integer" && number.is_integer()),
            Json::String(_) => kind == "string",
            Json::Array(_) => kind == "array",
            _ => kind == "object",
        };
        if is_of(given) {
            return;
        }
        let reading =
            given.scalar_text().and_then(|text| match (kind, text.to_lowercase().as_str()) {
                ("string", _) => Some(text.into()),
                ("boolean", word @ ("true" | "false")) => Some((word == "true").into()),
                ("array", "[]") => Some(Vec::new().into()),
                ("array", _) if text.is_empty() || text.contains(['[', ',']) => None,
                ("array", _) => Some(vec![given.clone()].into()),
                _ => json_number(text)
                    .map(|digits| Json::Number(Number(digits.into())))
                    .filter(is_of),
            });
        match reading {
            Some(reading) => {
                self.warn(
                    schema,
                    "default",
                    format!(
                        "the default {given} is not of the type {kind}; it is read as {reading}"
                    ),
                );
                schema.set("default", reading);
            }
            None => self.set_aside(schema, "default", &format!("is not of the type {kind}")),
        }
    }

    fn required(&mut self, schema: &mut Object) {
        let mut names = Vec::new();
        let mut add = |name: &str| {
            if !names.iter().any(|other: &Json| other.as_str() == Some(name)) {
                names.push(name.into());
            }
        };
        let listed = schema.at("required");
        for name in listed.items().iter().filter_map(Json::scalar_text).chain(listed.as_str()) {
            add(name);
        }
        for (name, property) in schema.at("properties").entries() {
            if let Some(property) =
                property.as_object().filter(|property| property.at("required").is_true())
            {
                self.warn(
                    property,
                    "required",
                    "`required: true` belongs in the parent's `required` list; it is read so",
                );
                add(name);
            }
        }
        if names.is_empty() {
            schema.take("required");
        } else {
            schema.set("required", names);
        }
    }

    fn lists(&mut self, schema: &mut Object) {
        if let Json::Array(items) = schema.at("items") {
            // A list of one is nearly always a slip for "every item is this".
            let is_slip = items.len() <= 1 && !schema.contains_key("additionalItems");
            let items = schema.take("items").unwrap_or_default();
            let rest = if is_slip {
                items.items().first().cloned()
            } else {
                schema.take("additionalItems")
            };
            if !is_slip {
                schema.set("prefixItems", items);
            }
            schema.extend(rest.map(|rest| ("items".to_owned(), rest)));
        }
        for key in ["allOf", "anyOf", "oneOf", "prefixItems"] {
            match schema.get_mut(key) {
                Some(Json::Array(members)) if members.is_empty() => drop(schema.take(key)),
                Some(member @ Json::Object(_)) => *member = vec![std::mem::take(member)].into(),
                _ => {}
            }
        }
        for key in ["enum", "examples"] {
            if !matches!(schema.at(key), Json::Array(_) | Json::Null) {
                self.set_aside(schema, key, "should be a list");
            }
        }
    }
}

fn obvious_type(given: &Json) -> Option<&'static str> {
    let name = if given.is_null() { "null".to_owned() } else { given.as_str()?.to_lowercase() };
    match name.as_str() {
        "int" | "int32" | "int64" | "long" => Some("integer"),
        "float" | "double" | "decimal" => Some("number"),
        "bool" => Some("boolean"),
        "str" | "text" | "date" | "datetime" | "date-time" | "uuid" => Some("string"),
        "list" => Some("array"),
        "dict" | "map" => Some("object"),
        _ => TYPES.into_iter().find(|known| *known == name),
    }
}

fn exclusive_bounds(schema: &mut Object) {
    for (flag, bound) in [("exclusiveMinimum", "minimum"), ("exclusiveMaximum", "maximum")] {
        if let Json::Bool(is_exclusive) = *schema.at(flag) {
            schema.take(flag);
            let limit = if is_exclusive { schema.take(bound) } else { None };
            schema.extend(limit.map(|limit| (flag.to_owned(), limit)));
        }
    }
}

fn allow_null(schema: &mut Object) {
    let null = || Object::default().with("type", "null");
    let unions: Vec<_> =
        ["oneOf", "anyOf"].into_iter().filter(|key| schema.contains_key(*key)).collect();
    // A member that is nullable itself would make null match twice, which `oneOf` refuses.
    let is_composed =
        ["$ref", "allOf", "const", "not", "oneOf"].iter().any(|key| schema.contains_key(*key));
    if is_composed {
        let inner = schema.split_off_keys(|key| !is_about_use(key));
        return schema.set("anyOf", vec![inner.into(), null().into()]);
    }
    if !unions.is_empty() {
        schema.push("anyOf", null());
    }
    if schema.contains_key("enum") && !schema.at("enum").items().contains(&Json::Null) {
        schema.push("enum", Json::Null);
    }
    let mut names = match schema.at("type") {
        Json::Null => return,
        Json::Array(names) => names.clone(),
        name => vec![name.clone()],
    };
    if !names.contains(&"null".into()) {
        names.push("null".into());
        schema.set("type", names);
    }
}
