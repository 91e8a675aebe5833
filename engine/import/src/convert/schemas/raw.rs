//! Keywords that no type or option stands for. They are carried as they are, with a warning.

use wireterms_model::{Diagnostic, Json, Object};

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
        "properties required additionalProperties propertyNames minProperties maxProperties dependentRequired",
    ),
];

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

    /// Adds the keywords of `flat` that are not among `used`.
    pub(super) fn keep_rest(&mut self, flat: &Object, used: &[&str], typed: &mut Typed) {
        let kind = kinds(flat).and_then(|kinds| kinds.into_iter().next()).unwrap_or("null");
        let is_idle = |key: &str| {
            key == "format"
                || OF_TYPES.iter().any(|(kinds, keys)| {
                    !kinds.contains(kind) && keys.split(' ').any(|other| other == key)
                })
        };
        let (mut rest, mut idle) = (flat.clone(), Tree::EMPTY);
        rest.retain(|key, value| {
            let is_left = !is_note(key) && key != "type" && !used.contains(&key.as_str());
            if is_left && is_idle(key) && value.as_object().is_none() && key != "prefixItems" {
                idle.set(&[key], Tree::of(value));
            }
            is_left && !is_idle(key)
        });
        // They have no effect on this type, so they are kept without a warning.
        typed.rules.extend(idle.filled().map(|json| format!("raw = {json}")));
        if !rest.is_empty() {
            let keys: Vec<_> = rest.keys().map(|key| format!("`{key}`")).collect();
            let warning = flat.diagnostic(format!(
                "no option says what {} does here, so it is carried as a raw schema",
                keys.join(" and ")
            ));
            typed.rules.push(self.raw(&rest.into(), warning));
        }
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
        for (key, value) in keywords
            .iter()
            .filter(|(key, _)| !["$ref", "$defs", "definitions"].contains(&key.as_str()))
        {
            tree.set(&[key], self.linked_within(value, &inner, 0));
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
    fn linked_within(&mut self, value: &Json, schemas: &[*const Json], depth: usize) -> Tree {
        match value {
            _ if schemas.contains(&std::ptr::from_ref(value)) => self.linked(value),
            Json::Array(items) if depth == 0 => {
                Tree::List(items.iter().map(|item| self.linked_within(item, schemas, 1)).collect())
            }
            Json::Object(_) if depth == 0 => Tree::Entries(
                value
                    .entries()
                    .map(|(key, inner)| (key.to_owned(), self.linked_within(inner, schemas, 1)))
                    .collect(),
            ),
            _ => Tree::of(value),
        }
    }
}
