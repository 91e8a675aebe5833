//! Objects and arrays.

use wireterms_model::names::snake;
use wireterms_model::schema::Conjunction;
use wireterms_model::wire::Direction;
use wireterms_model::{Json, Object};

use super::covered::Covered;
use super::flat::without_null;
use super::{Slot, Types, is_note, kinds};
use crate::convert::items::{Field, Kind, Ty, Typed};

/// They look at what the keywords beside them have covered, so they cannot stand beside a type's.
const COVERING: [&str; 3] = ["patternProperties", "unevaluatedProperties", "unevaluatedItems"];

fn required(flat: &Object) -> impl Iterator<Item = &str> {
    flat.at("required").items().iter().filter_map(Json::as_str)
}

fn is_required(flat: &Object, name: &str) -> bool {
    required(flat).any(|other| other == name)
}

fn has_properties(flat: &Object) -> bool {
    flat.at("properties").entries().next().is_some()
}

fn is_closed(flat: &Object) -> bool {
    *flat.at("additionalProperties") == Json::Bool(false)
}

fn requires_undeclared(flat: &Object) -> bool {
    required(flat).any(|name| flat.at("properties").at(name).is_null())
}

/// Whether `propertyNames` is absent, or only says that a key is a string.
fn allows_any_key(flat: &Object) -> bool {
    let names = flat.at("propertyNames");
    let is_harmless = |(key, value): (&str, &Json)| {
        is_note(key) || (key == "type" && value.as_str() == Some("string"))
    };
    *names != Json::Bool(false) && names.entries().all(is_harmless)
}

/// Whether its struct needs a map for the properties that it does not declare.
fn keeps_other_properties(flat: &Object) -> bool {
    // What the members of a raw union declare would otherwise be lost in reading.
    let members = ["oneOf", "anyOf"].iter().flat_map(|key| flat.at(key).items());
    let members_declare_some = members
        .flat_map(Json::entries)
        .any(|(key, _)| ["properties", "$ref", "allOf"].contains(&key));
    !is_closed(flat) && (!flat.at("additionalProperties").is_null() || members_declare_some)
}

/// Whether `base` becomes a struct with some fields and no other rule.
fn is_plain_struct(base: &Object) -> bool {
    kinds(base).is_some_and(|kinds| kinds == ["object"])
        && base.keys().all(|key| ["type", "properties", "required"].contains(&key.as_str()))
        && has_properties(base)
        && !requires_undeclared(base)
}

impl Types<'_, '_> {
    pub(super) fn array(&mut self, flat: &Object, slot: &Slot) -> Option<Covered> {
        if flat.contains_key("unevaluatedItems") {
            return None;
        }
        if !flat.at("prefixItems").items().is_empty() {
            return self.tuple(flat, slot);
        }
        let (item, docs) = self.bare(flat.at("items"), &slot.of_item());
        let mut covered = Covered::new(Ty::List(Box::new(item)), &["items", "uniqueItems"]);
        covered.typed.docs = docs;
        covered.add_counts(flat, "minItems", "maxItems", "items");
        if flat.at("uniqueItems").is_true() {
            covered.typed.rules.push("unique".to_owned());
        }
        Some(covered)
    }

    /// `None` unless it has exactly the items of its `prefixItems`.
    fn tuple(&mut self, flat: &Object, slot: &Slot) -> Option<Covered> {
        // Rust's own traits stop at this length.
        const MAX_LENGTH: usize = 12;
        let items = flat.at("prefixItems").items();
        let is_length = |key| {
            flat.at(key).as_number().is_some_and(|count| count.to_f64() as usize == items.len())
        };
        let has_no_more = *flat.at("items") == Json::Bool(false) || is_length("maxItems");
        if !is_length("minItems") || !has_no_more || items.len() > MAX_LENGTH {
            return None;
        }
        let mut types = Vec::new();
        for (number, item) in (1..).zip(items) {
            types.push(self.bare(item, &slot.child(&format!("item {number}"))).0);
        }
        Some(Covered::new(Ty::Tuple(types), &["prefixItems", "items", "minItems", "maxItems"]))
    }

    pub(super) fn object(&mut self, flat: &Object, bases: &[&str], slot: &Slot) -> Option<Covered> {
        let is_contradictory = is_closed(flat) && requires_undeclared(flat);
        if is_contradictory || COVERING.iter().any(|key| flat.contains_key(*key)) {
            return None;
        }
        let mut covered =
            Covered::new(Ty::Any, &["properties", "required", "additionalProperties"]);
        if allows_any_key(flat) {
            covered.keywords.push("propertyNames");
        }
        if has_properties(flat) || required(flat).next().is_some() || is_closed(flat) {
            covered.typed = self.own_item(flat, slot, |this, slot| Kind::Struct {
                fields: this.fields(flat, bases, slot),
                is_closed: is_closed(flat),
            });
        } else {
            covered.typed = self.map(flat, slot);
            covered.add_counts(flat, "minProperties", "maxProperties", "items");
        }
        Some(covered)
    }

    /// A map of the object's `additionalProperties`.
    fn map(&mut self, flat: &Object, slot: &Slot) -> Typed {
        let (value, docs) = self.bare(flat.at("additionalProperties"), &slot.child("Value"));
        Typed { docs, ..Typed::of(Ty::Map(Box::new(value))) }
    }

    fn fields(&mut self, flat: &Object, bases: &[&str], slot: &Slot) -> Vec<Field> {
        let keeps_others = keeps_other_properties(flat);
        let can_flatten = !is_closed(flat) && !keeps_others && slot.upload.is_none();
        let mut fields = Vec::new();
        let mut inherited = Vec::new();
        for base in if can_flatten { bases } else { &[] } {
            if let Some(names) = self.inheritable(flat, base)
                && !names.iter().any(|name| inherited.contains(name))
            {
                inherited.extend(names);
                fields.push(Field::flattened(snake(base), self.component(base)));
            }
        }

        let properties = flat.at("properties");
        let undeclared = required(flat)
            .filter(|name| properties.at(name).is_null())
            .map(|name| (name, flat.at("additionalProperties")));
        for (name, schema) in properties.entries().chain(undeclared) {
            if !inherited.iter().any(|other| other == name) {
                let field = self.field(name, schema, slot);
                fields.push(Field { is_required: is_required(flat, name), ..field });
            }
        }
        if keeps_others {
            let others = Typed::of(self.map(flat, slot).ty);
            fields.push(Field::flattened("other_properties".to_owned(), others));
        }
        fields
    }

    /// The properties of the component `base`, if `flat` takes all of them over unchanged.
    fn inheritable(&mut self, flat: &Object, base: &str) -> Option<Vec<String>> {
        let (base, is_nullable) = without_null(&*self.merger.component(base)?);
        let properties = base.at("properties").entries();
        let is_unchanged = properties.clone().all(|(name, schema)| {
            flat.at("properties").at(name) == schema
                && is_required(flat, name) == is_required(&base, name)
        });
        if is_nullable || !is_plain_struct(&base) || !is_unchanged {
            return None;
        }
        Some(properties.map(|(name, _)| name.to_owned()).collect())
    }

    fn field(&mut self, name: &str, schema: &Json, owner: &Slot) -> Field {
        let mut typed = self.typed(schema, &owner.of_property(name));
        self.brand(name, &owner.name, &mut typed);
        let all = Conjunction::of(&[schema], self.components);
        let is_read_only = all.is_hidden(Direction::Request);
        if all.is_hidden(Direction::Response) {
            typed.notes.insert(0, "write_only".to_owned());
        }
        if is_read_only {
            typed.notes.insert(0, "read_only".to_owned());
        }
        Field { name: name.to_owned(), typed, is_read_only, ..Field::default() }
    }
}
