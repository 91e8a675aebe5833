//! Merges a schema and all that it builds on into one object that allows the same values.

use std::borrow::Cow;
use std::collections::HashMap;

pub use wireterms_model::schema::component_name as referenced;
use wireterms_model::schema::{
    Conjunction, Role, is_null, limits_values, says_nothing, type_names,
};
use wireterms_model::{Json, Object};

use crate::convert::object;

/// Their meaning depends on the keywords beside them, so they cannot move.
const CONTEXTUAL: [&str; 8] = [
    "patternProperties",
    "unevaluatedProperties",
    "unevaluatedItems",
    "prefixItems",
    "if",
    "then",
    "else",
    "contains",
];

pub fn is_binary(flat: &Object) -> bool {
    Conjunction::of_merged(flat).is_binary()
}

/// Its JSON types, as given or as its keywords imply them.
pub fn kinds(flat: &Object) -> Option<Vec<&str>> {
    Conjunction::of_merged(flat).types()
}

/// Whether a keyword needs no Rust type or rule, because `notes` or a field's options carry it as
/// it is.
pub fn is_note(keyword: &str) -> bool {
    Role::of(keyword) != Role::Rule
}

fn type_of<'n>(names: impl IntoIterator<Item = &'n str>) -> Json {
    let mut all: Vec<_> = names.into_iter().map(Json::from).collect();
    if all.len() == 1 { all.remove(0) } else { all.into() }
}

/// An `allOf` that only puts annotations on one schema is that schema.
pub fn unwrapped(schema: &Json) -> Cow<'_, Json> {
    let (members, annotations): (Vec<_>, Vec<_>) =
        schema.at("allOf").items().iter().partition(|each| !says_nothing(each));
    let [Json::Object(only)] = members[..] else { return Cow::Borrowed(schema) };
    if schema.entries().any(|(key, _)| key != "allOf" && limits_values(key)) {
        return Cow::Borrowed(schema);
    }
    let mut inner = only.clone();
    for (key, value) in annotations.into_iter().chain([schema]).flat_map(Json::entries) {
        if key != "allOf" {
            inner.insert(key.to_owned(), value.clone());
        }
    }
    Cow::Owned(unwrapped(&Json::Object(inner)).into_owned())
}

/// The schema for every value but null, and whether null is allowed too. Where other keywords
/// could have a say in that, the schema is left as it is.
pub fn without_null(flat: &Object) -> (Object, bool) {
    const LISTS: [&str; 4] = ["type", "enum", "oneOf", "anyOf"];
    let mut unions = ["oneOf", "anyOf"].into_iter().filter_map(|key| flat.get(key));
    let lacks_null_member = unions.any(|members| !members.items().iter().any(is_null));
    let mut rest = flat.clone();
    if lacks_null_member || flat.contains_key("not") || flat.contains_key("if") {
        return (rest, false);
    }
    let mut is_nullable = LISTS.iter().any(|key| flat.contains_key(*key));
    for (key, value) in rest.iter_mut() {
        match (key.as_str(), &mut *value) {
            ("type", _) => {
                is_nullable &= type_names(value).any(|name| name == "null");
                *value = type_of(type_names(value).filter(|name| *name != "null"));
            }
            ("enum", Json::Array(values)) => {
                is_nullable &= values.contains(&Json::Null);
                values.retain(|each| !each.is_null());
            }
            ("oneOf" | "anyOf", Json::Array(members)) => members.retain(|each| !is_null(each)),
            _ => {}
        }
    }
    // An empty `type` stands for null alone, which becomes `()`.
    let empty = Json::Array(Vec::new());
    if is_nullable && LISTS.iter().any(|key| *rest.at(key) == empty) {
        rest.retain(|key, _| is_note(key));
        rest.insert("type".to_owned(), empty);
        return (rest, false);
    }
    (rest, is_nullable)
}

pub struct Merger<'d> {
    components: &'d Json,
    merged: HashMap<String, Option<Object>>,
}

impl<'d> Merger<'d> {
    pub fn new(components: &'d Json) -> Self {
        Self { components, merged: HashMap::new() }
    }

    /// Without what describes the component itself. Lowering has refused any cycle.
    pub fn component(&mut self, name: &str) -> Option<Cow<'_, Object>> {
        if !self.merged.contains_key(name) {
            self.merged.insert(name.to_owned(), None);
            let mut flat = self.flat(self.components.at(name));
            if let Some(flat) = &mut flat {
                let is_union = flat.contains_key("oneOf") || flat.contains_key("anyOf");
                flat.retain(|key, _| {
                    let is_inherited = Role::of(key).is_on_the_wire() || key == "default";
                    is_inherited && (is_union || key != "discriminator")
                });
            }
            self.merged.insert(name.to_owned(), flat);
        }
        self.merged.get(name)?.as_ref().map(Cow::Borrowed)
    }

    /// `None` if its parts contradict each other, or cannot be said in one object.
    pub fn flat(&mut self, schema: &Json) -> Option<Object> {
        let Some(own) = schema.as_object() else {
            return if *schema == Json::Bool(false) { None } else { Some(Object::default()) };
        };
        let mut rest = own.clone();
        rest.retain(|key, _| !matches!(key.as_str(), "$ref" | "allOf" | "$defs" | "definitions"));
        if let Some(only) = rest.shift_remove("const") {
            and(&mut rest, object([("enum", vec![only].into())]).as_object()?)?;
        }
        if referenced(schema).is_none() && !own.contains_key("allOf") {
            return Some(rest);
        }
        // A cleared copy keeps the schema's place, for warnings.
        let mut all = rest.clone();
        all.clear();
        if let Some(name) = referenced(schema) {
            and(&mut all, &*self.component(name)?)?;
        }
        for member in own.at("allOf").items() {
            and(&mut all, &self.flat(member)?)?;
        }
        and(&mut all, &rest)?;
        Some(all)
    }

    /// Whether `flat`, which has no null, allows just what the component does.
    pub fn adds_nothing(&mut self, flat: &Object, name: &str) -> bool {
        let Some(base) = self.component(name).map(|base| without_null(&base).0) else {
            return false;
        };
        let rules =
            |schema: &Object| schema.keys().filter(|key| !is_note(key) && *key != "type").count();
        kinds(flat) == kinds(&base)
            && rules(flat) == rules(&base)
            && flat
                .iter()
                .all(|(key, value)| is_note(key) || key == "type" || base.at(key) == value)
    }
}

/// A schema that demands what both do.
pub fn both(first: &Json, second: &Json) -> Json {
    let mut members: Vec<Json> = Vec::new();
    for schema in [first, second] {
        let is_list = schema.entries().count() == 1 && !schema.at("allOf").items().is_empty();
        let own = if is_list { schema.at("allOf").items() } else { std::slice::from_ref(schema) };
        let added: Vec<_> = own.iter().filter(|each| !members.contains(each)).cloned().collect();
        members.extend(added);
    }
    // A cleared copy keeps the schema's place, for warnings.
    let mut holder = first.as_object().cloned().unwrap_or_default();
    holder.clear();
    holder.insert("allOf".to_owned(), members.into());
    holder.into()
}

/// Whether putting `other`'s keywords beside `schema`'s would change what those mean.
fn is_disturbed_by(schema: &Object, other: &Object) -> bool {
    let limits_other_keys =
        schema.get("additionalProperties").is_some_and(|others| !says_nothing(others));
    let adds_names = other
        .at("properties")
        .entries()
        .any(|(name, _)| schema.at("properties").at(name).is_null());
    let is_contextual = CONTEXTUAL.iter().any(|key| schema.contains_key(*key));
    let adds_context = other.keys().any(|key| !is_note(key) && key != "type" && key != "required");
    (limits_other_keys && adds_names) || (is_contextual && adds_context)
}

/// Merges `part` into `all`. `None` if one object cannot say both.
fn and(all: &mut Object, part: &Object) -> Option<()> {
    if is_disturbed_by(all, part) || is_disturbed_by(part, all) {
        return None;
    }
    for (key, value) in part.iter() {
        let merged = match all.get(key) {
            Some(own) if own != value && limits_values(key) => merged_keyword(key, own, value)?,
            _ => value.clone(),
        };
        all.insert(key.clone(), merged);
    }
    Some(())
}

/// One value for `key` that demands what two different ones do.
fn merged_keyword(key: &str, first: &Json, second: &Json) -> Option<Json> {
    match key {
        "type" => shared_types(first, second),
        "enum" => {
            let mut shared = first.items().to_vec();
            shared.retain(|value| second.items().iter().any(|other| value.equals(other)));
            if shared.is_empty() { None } else { Some(shared.into()) }
        }
        "required" => {
            let added = second.items().iter().filter(|name| !first.items().contains(name));
            Some(first.items().iter().chain(added).cloned().collect::<Vec<_>>().into())
        }
        "properties" => {
            let mut all = first.as_object()?.clone();
            for (name, schema) in second.entries() {
                let merged = match all.get(name) {
                    Some(own) if own != schema => both(own, schema),
                    _ => schema.clone(),
                };
                all.insert(name.to_owned(), merged);
            }
            Some(all.into())
        }
        "items" | "additionalProperties" | "propertyNames" => Some(both(first, second)),
        "uniqueItems" => Some(true.into()),
        _ => tighter_bound(key, first, second).cloned(),
    }
}

fn shared_types(first: &Json, second: &Json) -> Option<Json> {
    let allows = |given, name| {
        type_names(given).any(|other| other == name || (other == "number" && name == "integer"))
    };
    let mut shared = Vec::new();
    for name in type_names(first).chain(type_names(second)) {
        if allows(first, name) && allows(second, name) && !shared.contains(&name) {
            shared.push(name);
        }
    }
    if shared.is_empty() { None } else { Some(type_of(shared)) }
}

/// `None` if `key` is not a bound.
fn tighter_bound<'j>(key: &str, first: &'j Json, second: &'j Json) -> Option<&'j Json> {
    let is_first_greater = first.as_number()?.to_f64() > second.as_number()?.to_f64();
    let (lesser, greater) = if is_first_greater { (second, first) } else { (first, second) };
    if key.starts_with("min") || key == "exclusiveMinimum" {
        Some(greater)
    } else if key.starts_with("max") || key == "exclusiveMaximum" {
        Some(lesser)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::convert::testing::json;

    fn merged(members: &str) -> Option<Json> {
        let schema = json(&format!("{{ allOf: [{members}] }}"));
        Merger::new(&Json::Null).flat(&schema).map(Json::from)
    }

    #[test]
    fn merging_keeps_what_both_allow() {
        for (members, expected) in [
            ("{ type: [number, string] }, { type: integer }", "{ type: integer }"),
            ("{ enum: [a, b] }, { const: b }", "{ enum: [b] }"),
            (
                "{ minimum: 1, maxLength: 9 }, { minimum: 2, maxLength: 10 }",
                "{ minimum: 2, maxLength: 9 }",
            ),
            ("{ required: [a, b] }, { required: [c, a] }", "{ required: [a, b, c] }"),
            ("{ title: A }, { title: B }", "{ title: B }"),
            (
                "{ properties: { a: { minimum: 1 } } }, { properties: { a: { maximum: 2 } } }",
                "{ properties: { a: { allOf: [{ minimum: 1 }, { maximum: 2 }] } } }",
            ),
        ] {
            assert_eq!(merged(members), Some(json(expected)), "{members}");
        }
    }

    #[test]
    fn nothing_is_merged_that_one_object_cannot_say() {
        for members in [
            "{ type: string }, { type: integer }",
            "{ const: a }, { const: b }",
            "{ pattern: a }, { pattern: b }",
            "{ additionalProperties: false }, { properties: { a: {} } }",
            "{ prefixItems: [{}] }, { items: { type: string } }",
        ] {
            assert_eq!(merged(members), None, "{members}");
        }
    }

    #[test]
    fn null_is_allowed_only_if_every_keyword_allows_it() {
        for (schema, rest, is_nullable) in [
            ("{ type: [string, 'null'], enum: [a, null] }", "{ type: string, enum: [a] }", true),
            ("{ type: [string, 'null'], enum: [a] }", "{ type: string, enum: [a] }", false),
            ("{ anyOf: [{ minimum: 1 }, { type: 'null' }] }", "{ anyOf: [{ minimum: 1 }] }", true),
            ("{ type: [string, 'null'], not: {} }", "{ type: [string, 'null'], not: {} }", false),
            ("{ type: 'null' }", "{ type: [] }", false),
            ("{}", "{}", false),
        ] {
            let found = without_null(json(schema).as_object().unwrap());
            assert_eq!((Json::from(found.0), found.1), (json(rest), is_nullable), "{schema}");
        }
    }
}
