//! Parts of the document that stay JSON, for an `openapi` key. Their schemas still become types.

use wireterms_model::Json;
use wireterms_model::names::{lettered, pascal};
use wireterms_model::references::{component_of, resolved};
use wireterms_model::schema::Conjunction;

use crate::convert::code::Tree;
use crate::convert::files::module_name;
use crate::convert::items::{Home, Ty};
use crate::convert::schemas::{Slot, Types, has_string_rules, is_binary, names_its_content};

/// Callbacks can hold themselves.
const MAX_DEPTH: usize = 24;

impl Types<'_, '_> {
    pub(in crate::convert) fn warn(&mut self, place: &Json, message: String) {
        self.warnings.push(place.as_object().unwrap_or(self.root).diagnostic(message));
    }

    /// The types in a shared parameter, body or response are named after it.
    pub(super) fn shared_slot(&self, entry: &Json, suffix: &str) -> Option<Slot> {
        let (section, name) = component_of(entry)?;
        let name = lettered("Model", pascal(name));
        let suffix = if section == "headers" { "Header" } else { suffix };
        let home = Home::Schemas(module_name(&format!("shared {section}")));
        Some(Slot::new(if name.ends_with(suffix) { name } else { name + suffix }, home))
    }

    /// Whether it says no more than `File` does.
    pub(super) fn is_file(&mut self, schema: &Json) -> bool {
        self.flat(schema).is_some_and(|flat| {
            is_binary(&flat)
                && flat.contains_key("type")
                && !names_its_content(&flat)
                && !has_string_rules(&flat)
        })
    }

    pub(super) fn carried_schema(&mut self, schema: &Json, slot: &Slot) -> Tree {
        let has_format =
            Conjunction::of(&[schema], self.components).text("format") == Some("binary");
        let ty = if has_format && self.is_file(schema) {
            Ty::Plain("File")
        } else {
            self.bare(schema, &slot.as_body()).0
        };
        if ty == Ty::Any { Tree::EMPTY } else { Tree::Code(self.items.spell(&ty)) }
    }

    /// A type alone would lose the default.
    fn carried_with_default(&mut self, schema: &Json, slot: &Slot) -> Tree {
        let carried = self.carried_schema(schema, slot);
        let Some(default) = Conjunction::of(&[schema], self.components).default_value() else {
            return carried;
        };
        let mut tree = Tree::EMPTY;
        tree.set(&["allOf"], Tree::List(vec![carried]));
        tree.set(&["default"], Tree::of(default));
        tree
    }

    /// Examples and links are left to the overlay.
    pub(in crate::convert) fn carried(&mut self, value: &Json, slot: &Slot) -> Tree {
        self.carried_at(value, slot, 0)
    }

    fn carried_at(&mut self, entry: &Json, slot: &Slot, depth: usize) -> Tree {
        if depth > MAX_DEPTH {
            return Tree::EMPTY;
        }
        let value = resolved(self.root, entry);
        let shared = self.shared_slot(entry, "");
        let slot = shared.as_ref().unwrap_or(slot);
        match value {
            Json::Array(items) => Tree::List(
                items.iter().map(|item| self.carried_at(item, slot, depth + 1)).collect(),
            ),
            Json::Object(_) => {
                let mut entries = Vec::new();
                for (key, inner) in value.entries() {
                    let tree = match key {
                        "example" | "examples" | "links" => continue,
                        "schema" => match value.at("name").as_str() {
                            Some(parameter) => {
                                self.carried_with_default(inner, &slot.child(parameter))
                            }
                            None => self.carried_with_default(inner, slot),
                        },
                        "requestBody" => self.carried_at(inner, &slot.child("Body"), depth + 1),
                        "responses" => self.carried_at(inner, &slot.child("Response"), depth + 1),
                        _ => self.carried_at(inner, slot, depth + 1),
                    };
                    entries.push((key.to_owned(), tree));
                }
                Tree::Entries(entries)
            }
            _ => Tree::of(value),
        }
    }
}
