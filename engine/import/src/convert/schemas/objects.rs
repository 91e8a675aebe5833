//! Objects and arrays.

use wireterms_model::names::snake;
use wireterms_model::schema::Conjunction;
use wireterms_model::wire::Direction;
use wireterms_model::{Json, Object};

use super::flat::without_null;
use super::scalars::{WithKeywords, counts};
use super::{Slot, Types, is_note, kinds};
use crate::convert::items::{Field, Kind, Ty, Typed};

/// They look at what the keywords beside them have covered, so they cannot stand beside a type's.
const COVERING: [&str; 3] = ["patternProperties", "unevaluatedProperties", "unevaluatedItems"];

fn required(flat: &Object) -> impl Iterator<Item = &str> {
    flat.at("required").items().iter().filter_map(Json::as_str)
}

impl Types<'_, '_> {
    pub(super) fn array(&mut self, flat: &Object, slot: &Slot) -> Option<WithKeywords> {
        const MAX_TUPLE: usize = 12;
        let first = flat.at("prefixItems").items();
        let count = |key| flat.at(key).as_number().map(|number| number.to_f64() as usize);
        if flat.contains_key("unevaluatedItems") {
            return None;
        }
        if !first.is_empty() {
            let most = if *flat.at("items") == Json::Bool(false) {
                Some(first.len())
            } else {
                count("maxItems")
            };
            if [count("minItems"), most] != [Some(first.len()); 2] || first.len() > MAX_TUPLE {
                return None;
            }
            let items = first.iter().enumerate().map(|(index, item)| {
                self.bare(item, &slot.child(&format!("item {}", index + 1))).0
            });
            return Some((
                Typed::of(Ty::Tuple(items.collect())),
                vec!["prefixItems", "items", "minItems", "maxItems"],
            ));
        }
        let inner = Slot {
            upload_depth: slot.upload_depth.filter(|depth| *depth == 1).map(|_| 2),
            ..slot.child("Item")
        };
        let (item, docs) = self.bare(flat.at("items"), &inner);
        let mut result =
            (Typed { docs, ..Typed::of(Ty::List(Box::new(item))) }, vec!["items", "uniqueItems"]);
        counts(flat, [("minItems", "min_items"), ("maxItems", "max_items")], &mut result);
        result.0.rules.extend(flat.at("uniqueItems").is_true().then(|| "unique".to_owned()));
        Some(result)
    }

    pub(super) fn object(
        &mut self,
        flat: &Object,
        bases: &[&str],
        slot: &Slot,
    ) -> Option<WithKeywords> {
        let (properties, others) = (flat.at("properties"), flat.at("additionalProperties"));
        let is_closed = *others == Json::Bool(false);
        if COVERING.iter().any(|key| flat.contains_key(*key))
            || (is_closed && required(flat).any(|name| properties.at(name).is_null()))
        {
            return None;
        }
        let mut used = vec!["properties", "required", "additionalProperties"];
        // Every key is a string.
        let is_idle = |(key, value): (&str, &Json)| {
            is_note(key) || (key, value.as_str()) == ("type", Some("string"))
        };
        used.extend(
            (*flat.at("propertyNames") != Json::Bool(false)
                && flat.at("propertyNames").entries().all(is_idle))
            .then_some("propertyNames"),
        );
        if properties.entries().next().is_none() && required(flat).next().is_none() && !is_closed {
            let (value, docs) = self.bare(others, &slot.child("Value"));
            let mut result = (Typed { docs, ..Typed::of(Ty::Map(Box::new(value))) }, used);
            counts(
                flat,
                [("minProperties", "min_items"), ("maxProperties", "max_items")],
                &mut result,
            );
            return Some(result);
        }

        // What the members of a raw union declare would otherwise be lost in reading.
        let members = ["oneOf", "anyOf"].iter().flat_map(|key| flat.at(key).items());
        let has_others = !is_closed
            && (!others.is_null()
                || members
                    .flat_map(Json::entries)
                    .any(|(key, _)| ["properties", "$ref", "allOf"].contains(&key)));
        let typed = self.own_item(flat, slot, |this, slot| {
            let bases =
                if is_closed || has_others || slot.upload_depth.is_some() { &[] } else { bases };
            let (mut fields, inherited) = this.flattened(flat, bases);
            let undeclared = required(flat)
                .filter(|name| properties.at(name).is_null())
                .map(|name| (name, others));
            for (name, schema) in properties
                .entries()
                .chain(undeclared)
                .filter(|(name, _)| !inherited.iter().any(|other| other == name))
            {
                let is_required = required(flat).any(|other| other == name);
                fields.push(Field { is_required, ..this.field(name, schema, slot) });
            }
            if has_others {
                let typed = Typed::of(Ty::Map(Box::new(this.bare(others, &slot.child("Value")).0)));
                fields.push(Field {
                    name: "other_properties".to_owned(),
                    typed,
                    is_required: true,
                    is_flattened: true,
                    ..Field::default()
                });
            }
            Kind::Struct { fields, is_closed }
        });
        Some((typed, used))
    }

    /// A field for each base that the object takes over unchanged, and the properties that those bring.
    fn flattened(&mut self, flat: &Object, bases: &[&str]) -> (Vec<Field>, Vec<String>) {
        let (mut fields, mut inherited) = (Vec::new(), Vec::new());
        for name in bases {
            let Some((base, false)) = self.merger.component(name).map(|base| without_null(&base))
            else {
                continue;
            };
            let properties = base.at("properties");
            let is_kept = |(name, schema): (&str, &Json)| {
                flat.at("properties").at(name) == schema
                    && required(flat).any(|other| other == name)
                        == required(&base).any(|other| other == name)
                    && !inherited.iter().any(|other| other == name)
            };
            let is_plain = kinds(&base).is_some_and(|kinds| kinds == ["object"])
                && base
                    .keys()
                    .all(|key| ["type", "properties", "required"].contains(&key.as_str()))
                && required(&base).all(|name| !properties.at(name).is_null());
            if is_plain
                && properties.entries().next().is_some()
                && properties.entries().all(is_kept)
            {
                inherited.extend(properties.entries().map(|(name, _)| name.to_owned()));
                fields.push(Field {
                    name: snake(name),
                    typed: self.component(name),
                    is_required: true,
                    is_flattened: true,
                    ..Field::default()
                });
            }
        }
        (fields, inherited)
    }

    fn field(&mut self, name: &str, schema: &Json, owner: &Slot) -> Field {
        let slot = Slot {
            upload_depth: owner.upload_depth.filter(|depth| *depth == 0).map(|_| 1),
            ..owner.child(name)
        };
        let mut typed = self.typed(schema, &slot);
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
