//! Keywords that no type or option stands for. They are carried as they are, with a warning.

use wireterms_model::text::is_listed;
use wireterms_model::{Diagnostic, Json, Object};

use super::covered::Covered;
use super::{Types, is_note, kinds, referenced};
use crate::convert::code::Tree;
use crate::convert::items::{Ty, Typed};

/// Keywords that only apply to one type.
const OF_TYPES: [(&str, &str); 4] = [
    ("string", "minLength maxLength pattern contentEncoding contentMediaType contentSchema"),
    ("integer number", "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"),
    ("array", "items prefixItems minItems maxItems uniqueItems contains minContains maxContains"),
    (
        "object",
        "properties required additionalProperties propertyNames minProperties maxProperties \
         dependentRequired",
    ),
];

fn has_no_effect(keyword: &str, own_type: &str) -> bool {
    let is_for_other_type = OF_TYPES
        .iter()
        .any(|(types, keywords)| is_listed(keyword, keywords) && !is_listed(own_type, types));
    keyword == "format" || is_for_other_type
}

impl Types<'_, '_> {
    /// Any JSON that passes the schema.
    pub(super) fn wholly_raw(&mut self, schema: &Json) -> Typed {
        let mut keywords = schema.as_object().cloned().unwrap_or_default();
        keywords.retain(|key, _| !is_note(key));
        if *schema == Json::Bool(false) {
            keywords.insert("not".to_owned(), Object::default().into());
        }
        let place = schema.as_object().unwrap_or(self.root);
        let warning = place.diagnostic(
            "no Rust type says what this schema does, so it is carried as a raw schema on any JSON",
        );
        Typed { rules: vec![self.raw(&keywords.into(), warning)], ..Typed::default() }
    }

    /// Adds the keywords of `flat` that the type does not cover.
    pub(super) fn with_rest_as_raw(&mut self, flat: &Object, covered: Covered) -> Typed {
        let Covered { mut typed, keywords } = covered;
        let mut rest = flat.clone();
        rest.retain(|key, _| !is_note(key) && key != "type" && !keywords.contains(&key.as_str()));

        // Those that have no effect on this type are kept without a warning, unless they hold
        // schemas.
        let own_type = kinds(flat).and_then(|kinds| kinds.into_iter().next()).unwrap_or("null");
        let mut ineffective = Tree::EMPTY;
        for (key, value) in rest.iter() {
            let holds_schemas = value.as_object().is_some() || key == "prefixItems";
            if has_no_effect(key, own_type) && !holds_schemas {
                ineffective.set(&[key], Tree::of(value));
            }
        }
        if !ineffective.is_empty() {
            typed.rules.push(format!("raw = {}", ineffective.print()));
        }

        rest.retain(|key, _| !has_no_effect(key, own_type));
        if !rest.is_empty() {
            let keys: Vec<_> = rest.keys().map(|key| format!("`{key}`")).collect();
            let warning = flat.diagnostic(format!(
                "no option says what {} does here, so it is carried as a raw schema",
                keys.join(" and ")
            ));
            typed.rules.push(self.raw(&rest.into(), warning));
        }
        typed
    }

    fn raw(&mut self, keywords: &Json, warning: Diagnostic) -> String {
        self.raw_count += 1;
        self.warnings.push(warning);
        format!("raw = {}", self.linked(keywords).print())
    }

    /// The schema, with a type for each reference.
    fn linked(&mut self, schema: &Json) -> Tree {
        let Some(keywords) = schema.as_object() else { return Tree::of(schema) };
        let inner: Vec<_> = schema.subschemas().map(std::ptr::from_ref).collect();
        let mut tree = Tree::EMPTY;
        for (key, value) in keywords.iter() {
            if !["$ref", "$defs", "definitions"].contains(&key.as_str()) {
                tree.set(&[key], self.linked_keyword(value, &inner));
            }
        }
        for (tag, target) in schema.at("discriminator").at("mapping").entries() {
            let name = target.as_str().and_then(|text| text.strip_prefix("#/components/schemas/"));
            if let Some(ty @ Ty::Item(_)) = name.map(|name| self.component(name).ty) {
                tree.set(&["discriminator", "mapping", tag], Tree::Code(self.items.spell(&ty)));
            }
        }
        let Some(target) = referenced(schema).map(|name| self.component(name)) else { return tree };
        let code = Tree::Code(self.items.spell(&target.whole_type()));
        if target.is_nullable {
            let others = keywords.at("allOf").items().iter().map(|member| self.linked(member));
            tree.set(&["allOf"], Tree::List(others.chain([code]).collect()));
        } else {
            tree.set(&["$ref"], code);
        }
        tree
    }

    /// A keyword's value, which is a schema, holds some, or is plain data.
    fn linked_keyword(&mut self, value: &Json, schemas: &[*const Json]) -> Tree {
        let is_schema = |value: &Json| schemas.contains(&std::ptr::from_ref(value));
        if is_schema(value) {
            return self.linked(value);
        }
        let mut link = |inner| if is_schema(inner) { self.linked(inner) } else { Tree::of(inner) };
        match value {
            Json::Array(items) => Tree::List(items.iter().map(link).collect()),
            Json::Object(_) => Tree::Entries(
                value.entries().map(|(key, inner)| (key.to_owned(), link(inner))).collect(),
            ),
            _ => Tree::of(value),
        }
    }
}
