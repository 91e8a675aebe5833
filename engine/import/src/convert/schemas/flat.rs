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

/// Whether a keyword needs no Rust type or rule, because `notes` or a field's options carry it as it is.
pub fn is_note(keyword: &str) -> bool {
    Role::of(keyword) != Role::Rule
}

fn type_of<'n>(names: impl IntoIterator<Item = &'n str>) -> Json {
    let mut all: Vec<_> = names.into_iter().map(Json::from).collect();
    if all.len() == 1 { all.remove(0) } else { all.into() }
}

/// An `allOf` that only puts annotations on one schema is that schema.
pub fn unwrapped(schema: &Json) -> Cow<'_, Json> {
    let (members, mut notes): (Vec<_>, Vec<_>) =
        schema.at("allOf").items().iter().partition(|each| !says_nothing(each));
    let ([Json::Object(only)], true) =
        (&members[..], schema.entries().all(|(key, _)| key == "allOf" || !limits_values(key)))
    else {
        return Cow::Borrowed(schema);
    };
    notes.push(schema);
    let mut inner = only.clone();
    inner.extend(
        notes
            .iter()
            .flat_map(|each| each.entries())
            .filter(|(key, _)| *key != "allOf")
            .map(|(key, value)| (key.to_owned(), value.clone())),
    );
    Cow::Owned(unwrapped(&Json::Object(inner)).into_owned())
}

/// The schema for every value but null, and whether null is allowed too. Where other keywords
/// could have a say in that, the schema is left as it is.
pub fn without_null(flat: &Object) -> (Object, bool) {
    let unions: Vec<_> =
        ["oneOf", "anyOf"].into_iter().filter(|key| flat.contains_key(*key)).collect();
    let is_plain = unions.iter().all(|key| flat.at(key).items().iter().any(is_null));
    let mut rest = flat.clone();
    if !is_plain || flat.contains_key("not") || flat.contains_key("if") {
        return (rest, false);
    }
    let mut votes = vec![true; unions.len()];
    for (key, value) in rest.iter_mut() {
        match (key.as_str(), &mut *value) {
            ("type", _) => {
                votes.push(type_names(value).any(|name| name == "null"));
                *value = type_of(type_names(value).filter(|name| *name != "null"));
            }
            ("enum", Json::Array(values)) => {
                votes.push(values.contains(&Json::Null));
                values.retain(|each| !each.is_null());
            }
            ("oneOf" | "anyOf", Json::Array(members)) => members.retain(|each| !is_null(each)),
            _ => {}
        }
    }
    let is_nullable = !votes.is_empty() && !votes.contains(&false);
    if is_nullable
        && ["type", "enum", "oneOf", "anyOf"]
            .iter()
            .any(|key| *rest.at(key) == Json::Array(Vec::new()))
    {
        rest.retain(|key, _| is_note(key));
        rest.insert("type".to_owned(), Json::Array(Vec::new()));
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
                    Role::of(key).is_on_the_wire() && (is_union || key != "discriminator")
                });
            }
            self.merged.insert(name.to_owned(), flat);
        }
        self.merged.get(name)?.as_ref().map(Cow::Borrowed)
    }

    /// `None` if its parts contradict each other, or cannot be said in one object.
    pub fn flat(&mut self, schema: &Json) -> Option<Object> {
        let Some(own) = schema.as_object() else {
            return (*schema != Json::Bool(false)).then(Object::default);
        };
        let mut rest = own.clone();
        rest.retain(|key, _| !matches!(key.as_str(), "$ref" | "allOf" | "$defs" | "definitions"));
        if let Some(only) = rest.shift_remove("const") {
            and(&mut rest, object([("enum", vec![only].into())]).as_object()?)?;
        }
        if referenced(schema).is_none() && !own.contains_key("allOf") {
            return Some(rest);
        }
        let mut all = rest.clone();
        all.clear();
        if let Some(name) = referenced(schema) {
            and(&mut all, &*self.component(name)?)?;
        }
        for member in own.at("allOf").items() {
            and(&mut all, &self.flat(member)?)?;
        }
        and(&mut all, &rest).map(|()| all)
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
        members
            .extend(own.iter().filter(|each| !members.contains(each)).cloned().collect::<Vec<_>>());
    }
    // The copy has the place, for warnings.
    let mut holder = first.as_object().cloned().unwrap_or_default();
    holder.clear();
    holder.insert("allOf".to_owned(), members.into());
    holder.into()
}

fn and(all: &mut Object, part: &Object) -> Option<()> {
    for (one, other) in [(&*all, part), (part, &*all)] {
        let is_closed = one.get("additionalProperties").is_some_and(|others| !says_nothing(others));
        let adds_names = other
            .at("properties")
            .entries()
            .any(|(name, _)| one.at("properties").at(name).is_null());
        let is_plain = other.keys().all(|key| is_note(key) || key == "type" || key == "required");
        if (is_closed && adds_names)
            || (!is_plain && CONTEXTUAL.iter().any(|key| one.contains_key(*key)))
        {
            return None;
        }
    }
    for (key, value) in part.iter() {
        let merged = match all.get(key) {
            Some(own) if own != value && limits_values(key) => keyword(key, own, value)?,
            _ => value.clone(),
        };
        all.insert(key.clone(), merged);
    }
    Some(())
}

fn keyword(key: &str, first: &Json, second: &Json) -> Option<Json> {
    Some(match key {
        "type" => {
            let covers = |given, name| {
                type_names(given)
                    .any(|other| other == name || (other, name) == ("number", "integer"))
            };
            let mut shared: Vec<_> =
                type_names(first).filter(|name| covers(second, *name)).collect();
            shared.extend(
                type_names(second)
                    .filter(|name| covers(first, *name) && !shared.contains(name))
                    .collect::<Vec<_>>(),
            );
            type_of(Some(shared).filter(|shared| !shared.is_empty())?)
        }
        "enum" => {
            let shared = first
                .items()
                .iter()
                .filter(|value| second.items().iter().any(|other| value.equals(other)));
            Some(shared.cloned().collect::<Vec<_>>()).filter(|shared| !shared.is_empty())?.into()
        }
        "required" => {
            let added = second.items().iter().filter(|name| !first.items().contains(name));
            first.items().iter().chain(added).cloned().collect::<Vec<_>>().into()
        }
        "properties" => {
            let mut all = first.as_object()?.clone();
            for (name, schema) in second.entries() {
                let merged = all
                    .get(name)
                    .filter(|own| *own != schema)
                    .map_or_else(|| schema.clone(), |own| both(own, schema));
                all.insert(name.to_owned(), merged);
            }
            all.into()
        }
        "items" | "additionalProperties" | "propertyNames" => both(first, second),
        "uniqueItems" => true.into(),
        _ if ["min", "max", "exclusiveM"].iter().any(|start| key.starts_with(start)) => {
            let is_greater = first.as_number()?.to_f64() > second.as_number()?.to_f64();
            if is_greater == key.to_lowercase().contains("min") { first } else { second }.clone()
        }
        _ => return None,
    })
}
