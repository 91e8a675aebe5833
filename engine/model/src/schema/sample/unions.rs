//! A value of one member of each union, with the tag that selects that member.

use super::Maker;
use super::containers::property_schemas;
use crate::json::Json;
use crate::schema::{Conjunction, Discriminator, component_name, is_null};

const ATTEMPTS: usize = 6;

/// A schema with one member of each of its unions.
struct Choice<'d> {
    all: Conjunction<'d>,
    /// Each discriminator's property and its value, from the outermost union in.
    tags: Vec<(&'d str, &'d str)>,
}

impl<'d> Maker<'d, '_> {
    pub(super) fn union(
        &mut self,
        schemas: &[&'d Json],
        all: &Conjunction<'d>,
        name: &str,
        depth: usize,
    ) -> Json {
        let mut value = Json::Null;
        for attempt in 0..ATTEMPTS {
            // Null says little, but it ends a recursion.
            let prefers_null = depth >= self.full_depth || attempt >= ATTEMPTS / 2;
            let choice = self.choose(all.clone(), prefers_null);
            // Every other attempt counts as deeper, which puts less in it.
            let depth = depth + attempt % 2;
            value = match self.listed(schemas, &choice.all) {
                Some(listed) => listed.clone(),
                None => {
                    let settled: Vec<_> = choice.tags.iter().map(|(name, _)| *name).collect();
                    self.with_subtype(&choice.all, &settled, name, depth)
                }
            };
            if let Some(object) = value.as_object_mut() {
                for (property, tag) in choice.tags {
                    // A member may leave no room for its name, as where its tag is a number.
                    if self.passes(&property_schemas(&choice.all, property), &tag.into()) {
                        object.set(property, tag);
                    }
                }
            }
            if self.budget == 0 || self.passes(schemas, &value) {
                break;
            }
        }
        value
    }

    fn choose(&mut self, mut all: Conjunction<'d>, prefers_null: bool) -> Choice<'d> {
        let mut tags = Vec::new();
        while let Some((holder, union)) = all.open_union() {
            all.settle(union);
            let mut members: Vec<_> = union.items().iter().collect();
            self.rng.shuffle(&mut members);
            // A schema that builds on a member is that member.
            let is_base = |member| component_name(member).is_some_and(|name| all.builds_on(name));
            let best = members
                .into_iter()
                .min_by_key(|member| (!is_base(member), is_null(member) != prefers_null));
            let Some(member) = best else { continue };
            if let Some(discriminator) = Discriminator::of(holder)
                && let Some(tag) = discriminator.tags(member, self.sampler.components).first()
            {
                tags.push((discriminator.property, *tag));
            }
            all = all.and(member);
        }
        Choice { all, tags }
    }
}
