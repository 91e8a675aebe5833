//! Where a schema is a parent, a value of one of its subtypes, with the tag that selects it.

use super::{Families, Maker};
use crate::json::Json;
use crate::schema::Conjunction;

const ATTEMPTS: usize = 6;

/// A schema with a subtype of each of its parents.
struct Choice<'d> {
    all: Conjunction<'d>,
    subtypes: Vec<&'d Json>,
    tags: Vec<(&'d str, &'d str)>,
}

impl<'d> Maker<'d, '_> {
    /// `settled` are the tags that a union has chosen.
    pub(super) fn with_subtype(
        &mut self,
        all: &Conjunction<'d>,
        settled: &[&'d str],
        name: &str,
        depth: usize,
    ) -> Json {
        if !all.has("discriminator") {
            return self.by_type(all, name, depth);
        }
        let mut value = Json::Null;
        for attempt in 0..ATTEMPTS {
            let choice = self.choose_subtypes(all, settled, depth >= self.full_depth);
            // Every other attempt counts as deeper, which puts less in it.
            value = self.by_type(&choice.all, name, depth + attempt % 2);
            if let Some(object) = value.as_object_mut() {
                for (property, tag) in choice.tags {
                    object.set(property, tag);
                }
            }
            if self.budget == 0 || self.passes(&choice.subtypes, &value) {
                break;
            }
        }
        value
    }

    /// A subtype that requires little is preferred when `is_deep`, since that ends a recursion.
    fn choose_subtypes(
        &mut self,
        all: &Conjunction<'d>,
        settled: &[&'d str],
        is_deep: bool,
    ) -> Choice<'d> {
        let components = self.sampler.components;
        let families = self.families.get_or_init(|| Families::of(components));
        let mut choice = Choice { all: all.clone(), subtypes: Vec::new(), tags: Vec::new() };
        let mut settled = settled.to_vec();
        while let Some((asked, mut family)) = families.open_family(&choice.all, &settled) {
            settled.push(family.property);
            self.rng.shuffle(&mut family.members);
            let required = |name| {
                let whole = Conjunction::of_component(name, components);
                whole.values("required").flat_map(Json::items).count()
            };
            // A parent is often abstract, and any other type that was asked for is given as it is.
            let is_poor = |name| (name == asked) == families.is_parent(asked);
            let best = family.members.iter().min_by_key(|(name, _)| {
                (is_poor(*name), if is_deep { required(*name) } else { 0 })
            });
            let Some((name, tags)) = best else { continue };
            choice.all = choice.all.and_component(name);
            choice.subtypes.push(components.at(name));
            choice.tags.extend(tags.first().map(|tag| (family.property, *tag)));
        }
        choice
    }
}
