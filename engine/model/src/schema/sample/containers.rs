//! Made-up objects and arrays.

use super::{MAX_VALUES, Maker, count_bounds};
use crate::json::{Json, Object};
use crate::schema::Conjunction;

/// An array above this depth has two items, and a deeper one has one.
const PAIR_DEPTH: usize = 2;
/// An item may repeat another where they must be unique.
const ATTEMPTS_PER_ITEM: usize = 4;

impl<'d> Maker<'d, '_> {
    pub(super) fn object(&mut self, all: &Conjunction<'d>, depth: usize) -> Object {
        let required: Vec<_> =
            all.values("required").flat_map(Json::items).filter_map(Json::as_str).collect();
        let declared = all.values("properties").flat_map(Json::entries).map(|(name, _)| name);
        let (least, most) = count_bounds(all, "minProperties", "maxProperties");
        let is_full = depth < self.full_depth;

        let mut object = Object::default();
        for name in declared.chain(required.iter().copied()) {
            if object.contains_key(name) || all.property(name).is_hidden(self.sampler.direction) {
                continue;
            }
            let schemas = property_schemas(all, name);
            let has_room =
                object.len() < least || (is_full && object.len() + required.len() < most);
            let is_possible = !Conjunction::of(&schemas, self.sampler.components).is_impossible();
            if required.contains(&name) || (has_room && is_possible) {
                object.set(name, self.value(&schemas, name, depth + 1));
            }
        }

        let keys: Vec<_> = all.values("propertyNames").collect();
        let others: Vec<_> =
            all.values("additionalProperties").filter(|each| each.as_object().is_some()).collect();
        let shows_a_map = is_full && object.is_empty() && !others.is_empty();
        let count = if shows_a_map { least.max(1) } else { least };
        for _ in object.len()..count.min(most).min(MAX_VALUES) {
            let key = self.value(&keys, "key", depth + 1);
            object.set(key.as_str().unwrap_or_default(), self.value(&others, "", depth + 1));
        }
        object
    }

    pub(super) fn array(&mut self, all: &Conjunction<'d>, name: &str, depth: usize) -> Vec<Json> {
        let prefix = all.values("prefixItems").next_back().map_or(&[][..], Json::items);
        let rest: Vec<_> = all.values("items").chain(all.values("contains")).collect();
        let (least, most) = count_bounds(all, "minItems", "maxItems");
        let usual = if depth >= self.full_depth || !prefix.is_empty() {
            prefix.len()
        } else if depth < PAIR_DEPTH {
            2
        } else {
            1
        };
        let least = least.max(all.values("contains").count());
        let length = usual.max(least).min(most).min(MAX_VALUES);
        let is_unique = all.values("uniqueItems").any(Json::is_true);

        let mut items = Vec::new();
        for _ in 0..length * ATTEMPTS_PER_ITEM {
            if items.len() == length {
                break;
            }
            let item = match prefix.get(items.len()) {
                Some(own) => self.value(&[own], name, depth + 1),
                None => self.value(&rest, name, depth + 1),
            };
            if !is_unique || !items.contains(&item) {
                items.push(item);
            }
        }
        items
    }
}

/// A part that does not declare the property has its say through `additionalProperties`.
pub(super) fn property_schemas<'d>(all: &Conjunction<'d>, name: &str) -> Vec<&'d Json> {
    let schemas = all.parts().filter_map(|part| {
        let declared = part.at("properties").as_object().and_then(|each| each.get(name));
        declared.or(part.get("additionalProperties"))
    });
    schemas.collect()
}
